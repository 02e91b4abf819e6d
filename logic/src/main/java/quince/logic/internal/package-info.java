/** The syntax tree of all logics, with its reader, its printer and its fragments. */
package quince.logic.internal;
