/** {@code quince verify}: judges evidence. */
package quince.cli.internal.verify;
