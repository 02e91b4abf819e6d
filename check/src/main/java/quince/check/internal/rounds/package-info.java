/** One round of a sentence with one goal, as a tree of choices. */
package quince.check.internal.rounds;
