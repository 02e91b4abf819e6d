/** Translations from formulas to formulas: between logics, and to normal forms. */
package quince.translate.internal.rewrite;
