/** The rental desk: a hire's page, a machine's hires, and their forms. */
package io.fettle.gateway.page.hires;
