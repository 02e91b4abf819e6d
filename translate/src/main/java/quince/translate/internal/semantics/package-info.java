/** Reduces the memoryful, floating, elementary and timeline semantics to the classical one. */
package quince.translate.internal.semantics;
