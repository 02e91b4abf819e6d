/** EU tree automata, which read trees of any branching: their constructions and text format. */
package quince.automata.internal.eu;
