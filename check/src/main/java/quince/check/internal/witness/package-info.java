/** Searches for evidence, and checks it by other means. */
package quince.check.internal.witness;
