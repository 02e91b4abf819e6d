/** {@code quince draw}: a model as DOT or SVG. */
package quince.cli.internal.draw;
