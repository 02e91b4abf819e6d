/**
 * EU tree automata, which read trees of any branching, with their constructions and text format.
 */
package quince.automata.internal.eu;
