/** The entry points of the command line, and of the processes that run a batch. */
package quince.cli.internal;
