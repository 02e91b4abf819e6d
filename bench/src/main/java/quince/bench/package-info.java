/** Measurements of speed and size, against other tools and as inputs grow. */
package quince.bench;
