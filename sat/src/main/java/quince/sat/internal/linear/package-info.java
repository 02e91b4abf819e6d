/** Satisfiability of LTL with past, by lassos and a symbolic tableau. */
package quince.sat.internal.linear;
