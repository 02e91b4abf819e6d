/** Lets the commands that show or translate a model work below the public API. */
package quince.cli.internal.direct;
