/** Parity games with one counter. */
package quince.games.internal.counter;
