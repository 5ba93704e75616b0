/** Reads what ledgers are made from, and stores them. */
package io.fettle.store.ledger;
