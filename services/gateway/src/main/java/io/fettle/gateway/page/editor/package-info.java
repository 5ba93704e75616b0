/** Forms that are drawn from the records that they edit, so that a new policy or field needs only its label. */
package io.fettle.gateway.page.editor;
