/** What the owner's reports need of each asset's past, worked out once so that a fleet's is quick to add up. */
package io.fettle.domain.ledger;
