/** Classes: their programmes, what Fettle has learned of them, and their editor. */
package io.fettle.gateway.page.classes;
