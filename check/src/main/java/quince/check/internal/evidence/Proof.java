package quince.check.internal.evidence;

import quince.model.internal.Game;

/** Evidence, and the game whose states it speaks of. That may be just a part of the model. */
public record Proof(Evidence evidence, Game game) {}
