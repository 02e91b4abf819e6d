/** Parity automata on infinite words, and the HOA format. */
package quince.automata.internal.word;
