/** Posts the changes of orders to webhooks. */
package io.fettle.dispatcher.webhook;
