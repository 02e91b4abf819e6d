/** The alphabet that all automata share. They know nothing of agents or formulas. */
package quince.automata.internal;
