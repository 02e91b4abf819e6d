/** Nash equilibria by punishment regions. */
package quince.check.internal.nash;
