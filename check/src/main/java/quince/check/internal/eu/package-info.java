/** What is decided of EU automata by games: membership, emptiness and useless states. */
package quince.check.internal.eu;
