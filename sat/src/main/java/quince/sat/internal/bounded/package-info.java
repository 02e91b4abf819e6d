/** Searches for models of a given size with a SAT solver. */
package quince.sat.internal.bounded;
