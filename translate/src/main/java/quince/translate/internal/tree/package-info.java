/** QCTL* and MSO to EU automata, and back. */
package quince.translate.internal.tree;
