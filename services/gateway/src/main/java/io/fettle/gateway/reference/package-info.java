/** The API's own description: the files of {@code schemas/}, and what they say, laid out for people. */
package io.fettle.gateway.reference;
