/** Picks the reader for a model. */
package quince.model.internal.formats;
