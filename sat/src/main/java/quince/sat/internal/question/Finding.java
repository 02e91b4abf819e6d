package quince.sat.internal.question;

import java.util.Optional;
import java.util.function.Supplier;
import quince.model.internal.Game;

/**
 * What a decision procedure found.
 *
 * @param model builds a model of a satisfiable formula, where the procedure can
 * @param remark what the user should know of the verdict or the model; may be empty
 */
public record Finding(
    boolean satisfiable, String engine, Supplier<Optional<Game>> model, String remark) {
  public static Finding unsatisfiable(String engine) {
    return new Finding(false, engine, Optional::empty, "");
  }

  public static Finding of(String engine, Supplier<Game> model) {
    return new Finding(true, engine, () -> Optional.of(model.get()), "");
  }

  public Finding with(String other) {
    return new Finding(satisfiable, engine, model, other);
  }
}
