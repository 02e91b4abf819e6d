/** The core logic, QCTL* with guards, and the translation of every logic into it. */
package quince.translate.internal.core;
