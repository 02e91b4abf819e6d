/**
 * What every module may use: the budget, text and files, graphs, and the only wrappers around
 * JavaBDD and Sat4j.
 */
package quince.base.internal;
