/** The methods of model checking, each with its requirements. */
package quince.check.internal.methods;
