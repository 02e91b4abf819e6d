/** {@code quince automaton}: operations on automata. */
package quince.cli.internal.automaton;
