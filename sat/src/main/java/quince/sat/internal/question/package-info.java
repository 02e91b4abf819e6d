/** A question of satisfiability, its answer, and the check of each model that is found. */
package quince.sat.internal.question;
