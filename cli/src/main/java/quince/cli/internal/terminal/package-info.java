/** Where a command prints and writes, and its exit status. */
package quince.cli.internal.terminal;
