/** Reads a class's past for its review and its actual costs, and keeps what came of them. */
package io.fettle.store.review;
