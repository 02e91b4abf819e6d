/** Satisfiability with knowledge and belief, by the elimination of types. */
package quince.sat.internal.epistemic;
