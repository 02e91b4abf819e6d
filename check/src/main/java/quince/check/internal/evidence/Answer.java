package quince.check.internal.evidence;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.translate.internal.core.Claim;

/**
 * What a method of checking found.
 *
 * @param proof reads the evidence off the run that gave the verdict, if that run has any
 */
public record Answer(boolean holds, @Nullable Supplier<Proof> proof) {
  public static Answer of(boolean holds) {
    return new Answer(holds, null);
  }

  /** The claim holds just if its evidence was found. */
  public static Answer of(Claim claim, Optional<Supplier<Proof>> found) {
    return new Answer(found.isPresent() == claim.affirms(), found.orElse(null));
  }
}
