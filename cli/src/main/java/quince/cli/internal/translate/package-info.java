/** {@code quince translate}: formulas in another logic. */
package quince.cli.internal.translate;
