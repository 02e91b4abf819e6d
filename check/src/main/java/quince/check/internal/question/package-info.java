/** A question of model checking, and the work on a model that questions share. */
package quince.check.internal.question;
