/** {@code quince batch}: job files, worker processes and results. */
package quince.cli.internal.batch;
