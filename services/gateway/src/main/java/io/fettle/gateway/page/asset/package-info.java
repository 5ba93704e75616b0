/** One asset: its ages, its plan and its records. */
package io.fettle.gateway.page.asset;
