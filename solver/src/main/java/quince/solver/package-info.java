/** The public API. Start with {@link quince.solver.Checker}. */
package quince.solver;
