/** Reads and writes JSON, with the place of each value. */
package quince.base.internal.json;
