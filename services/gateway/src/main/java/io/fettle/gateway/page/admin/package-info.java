/** Who may use Fettle, what it is connected to, and what it has refused. */
package io.fettle.gateway.page.admin;
