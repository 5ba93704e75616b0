/** When to replace a machine, and what to charge for its maintenance. Both read their costs from its forecast. */
package io.fettle.domain.ownership;
