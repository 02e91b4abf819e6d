/** {@code quince mcmas}: MCMAS's flags and output. */
package quince.cli.internal.mcmas;
