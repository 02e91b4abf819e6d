/** The lists of methods, and the only code that starts threads or takes turns for them. */
package quince.solver.internal.planner;
