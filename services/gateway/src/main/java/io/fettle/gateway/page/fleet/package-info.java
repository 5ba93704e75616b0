/** The first page of a planner's day. */
package io.fettle.gateway.page.fleet;
