/** Alternating parity automata on the unwinding of one graph: projection and reduction. */
package quince.automata.internal.alternating;
