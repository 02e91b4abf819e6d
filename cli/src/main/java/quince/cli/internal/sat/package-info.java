/** {@code quince sat}, {@code valid} and {@code equivalent}: questions about all models. */
package quince.cli.internal.sat;
