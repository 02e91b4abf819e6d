/** {@code quince info}: facts about a model. */
package quince.cli.internal.info;
