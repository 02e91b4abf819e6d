/** Parity games, their solvers and their verifier. They know nothing of logic. */
package quince.games.internal.parity;
