/**
 * The engine for listed states: automata that are built on the model, and their acceptance games.
 */
package quince.check.internal.product;
