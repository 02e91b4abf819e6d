/** {@code quince equilibrium}: questions about equilibria. */
package quince.cli.internal.equilibrium;
