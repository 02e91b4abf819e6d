/** {@code quince solve}: parity games. */
package quince.cli.internal.solve;
