/** {@code quince simulate}: a play, step by step. */
package quince.cli.internal.simulate;
