/** What a method is, for checking and for satisfiability alike. */
package quince.check.internal.method;
