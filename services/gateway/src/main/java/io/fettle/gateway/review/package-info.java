/** Makes reviews, and sets Fettle's advice beside a fleet's present rule. */
package io.fettle.gateway.review;
