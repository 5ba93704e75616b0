/** What Fettle would have done with a class's own history, and what that would have changed. */
package io.fettle.domain.review;
