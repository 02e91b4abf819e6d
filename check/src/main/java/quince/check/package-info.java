/** The choices of the public API that bear on model checking. */
package quince.check;
