/** Single sign-on by OpenID Connect. */
package io.fettle.gateway.sso;
