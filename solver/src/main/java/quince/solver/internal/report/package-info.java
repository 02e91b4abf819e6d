/** Shows results: accounts, drawings and the HTML page. */
package quince.solver.internal.report;
