/** Reads the reactive modules of EVE, as programs. */
package quince.model.internal.srml;
