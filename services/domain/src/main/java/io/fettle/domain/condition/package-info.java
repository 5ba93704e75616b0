/** What symptoms say of a unit: their smoothing, their effect on the hazard, the control limit, and the usage left until it. */
package io.fettle.domain.condition;
