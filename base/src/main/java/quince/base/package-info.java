/** The exceptions and warnings of the public API. */
package quince.base;
