/** LTL to word automata. */
package quince.translate.internal.ltl;
