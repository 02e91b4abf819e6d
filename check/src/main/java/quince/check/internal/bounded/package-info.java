/** Quantifiers over machines with bounded memory, by a SAT solver and counterexamples. */
package quince.check.internal.bounded;
