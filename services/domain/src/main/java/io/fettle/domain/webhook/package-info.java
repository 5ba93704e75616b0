/** What the gateway, which defines webhooks, and the dispatcher, which posts to them, have in common. */
@NullMarked
package io.fettle.domain.webhook;

import org.jspecify.annotations.NullMarked;
