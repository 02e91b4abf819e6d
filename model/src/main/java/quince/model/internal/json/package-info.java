/** Reads and writes Quince's own format for models, whole or partial. */
package quince.model.internal.json;
