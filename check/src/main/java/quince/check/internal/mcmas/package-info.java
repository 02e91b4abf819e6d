/** The methods and warnings that give a program's own formulas their meaning in MCMAS. */
package quince.check.internal.mcmas;
