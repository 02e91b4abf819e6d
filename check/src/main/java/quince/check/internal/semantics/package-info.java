/** The games that the translations of the other semantics leave to be solved. */
package quince.check.internal.semantics;
