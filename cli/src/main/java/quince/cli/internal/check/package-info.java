/** {@code quince check}: formulas on a model. */
package quince.cli.internal.check;
