/** What the gateway, which defines webhooks, and the dispatcher, which posts to them, have in common. */
package io.fettle.domain.webhook;
