/** What work has really cost, beside the prices that a class was given. */
package io.fettle.domain.price;
