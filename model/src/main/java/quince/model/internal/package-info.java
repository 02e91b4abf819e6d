/** Concurrent games and Kripke structures with their states listed, and what a model file says. */
package quince.model.internal;
