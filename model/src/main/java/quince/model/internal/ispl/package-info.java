/** Reads the programs of MCMAS, and lists their states. */
package quince.model.internal.ispl;
