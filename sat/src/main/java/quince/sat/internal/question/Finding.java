package quince.sat.internal.question;

import java.util.Optional;
import java.util.function.Supplier;
import quince.model.internal.Game;

/**
 * What a method of satisfiability found.
 *
 * @param model builds a model of a satisfiable formula, where the method can
 * @param absence why it cannot
 * @param remark what the user should know of the verdict or the model; may be empty
 */
public record Finding(
    boolean satisfiable, Supplier<Optional<Game>> model, String absence, String remark) {
  public static final Finding UNSATISFIABLE = new Finding(false, Optional::empty, "", "");

  public static Finding of(Supplier<Game> model) {
    return new Finding(true, () -> Optional.of(model.get()), "", "");
  }

  public Finding with(String other) {
    return new Finding(satisfiable, model, absence, other);
  }
}
