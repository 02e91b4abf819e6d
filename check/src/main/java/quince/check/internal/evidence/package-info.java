/** Answers, and the strategies and traces behind them, with their files. */
package quince.check.internal.evidence;
