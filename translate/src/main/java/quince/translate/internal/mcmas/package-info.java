/** Rewrites a program's own formulas to what MCMAS and its relatives check. */
package quince.translate.internal.mcmas;
