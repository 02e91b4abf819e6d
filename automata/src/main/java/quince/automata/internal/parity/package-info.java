/** Parity conditions: their simplification, their combination, and the one determinisation. */
package quince.automata.internal.parity;
