/** Formulas, and the names of their semantics. */
package quince.logic;
