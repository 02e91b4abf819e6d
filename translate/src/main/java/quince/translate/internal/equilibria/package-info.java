/** Goals and solution concepts as formulas of Strategy Logic. */
package quince.translate.internal.equilibria;
