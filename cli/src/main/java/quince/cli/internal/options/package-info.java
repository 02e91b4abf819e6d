/** The options that several commands share. They use only the public API. */
package quince.cli.internal.options;
