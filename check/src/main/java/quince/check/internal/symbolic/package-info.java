/** The engine for programs in BDDs: fixpoints for sentences with one goal. */
package quince.check.internal.symbolic;
