/** PGSolver's formats for games and solutions. */
package quince.games.internal.pgsolver;
