/** Satisfiability of ATL*, SL[1G], QCTL* and MSO, by games. */
package quince.sat.internal.strategic;
