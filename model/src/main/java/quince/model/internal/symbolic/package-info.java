/** A program's game in BDDs. */
package quince.model.internal.symbolic;
