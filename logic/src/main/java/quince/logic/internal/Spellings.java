package quince.logic.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import quince.base.Warning;
import quince.base.internal.DeepStack;
import quince.base.internal.Names;

/**
 * Settles the words whose meaning depends on the model. {@code True} or {@code 0} is a constant
 * unless the model has such a label, and {@code GFa} gets a warning unless it has. The reader knows
 * no model, so it leaves their {@link Term#spelling} on the leaves.
 */
public final class Spellings {
  private static final Map<String, Boolean> CONSTANTS =
      Map.of("True", true, "TRUE", true, "1", true, "False", false, "FALSE", false, "0", false);

  private Spellings() {}

  /** The constant that this word spells, other than by its keyword. */
  static Optional<Term> constant(String word) {
    return Optional.ofNullable(CONSTANTS.get(word)).map(value -> value ? Term.TRUE : Term.FALSE);
  }

  /** The formula without spellings, as read over a model with these labels. */
  public static Term settle(Term written, Set<String> labels, Consumer<Warning> warnings) {
    Term formula = withConstants(written, labels);
    if (Terms.parts(formula).stream().anyMatch(Spellings::mayBeGlued)) {
      Set<String> known = Terms.names(formula);
      known.addAll(labels);
      Term unquoted = respelled(formula, leaf -> Term.TRUE);
      for (String name : DeepStack.call(() -> new Dependencies().freeNames(unquoted))) {
        if (!labels.contains(name)) {
          GluedOperators.apart(name, known::contains)
              .ifPresent(meant -> warnings.accept(warning(name, meant)));
        }
      }
    }
    return respelled(formula, leaf -> Term.atom(leaf.name()));
  }

  /** Settles just the constants, for a part of a formula that is yet to be settled. */
  public static Term withConstants(Term written, Set<String> labels) {
    return respelled(
        written,
        leaf -> {
          String word = leaf.spelling().orElseThrow();
          return labels.contains(word) && leaf.operator() != Operator.ATOM
              ? Term.atom(word)
              : constant(word).orElse(leaf);
        });
  }

  /** Forgets which names were quoted, so that a name equals itself however it was written. */
  static Term withoutQuotes(Term written) {
    return respelled(
        written, leaf -> leaf.operator() == Operator.ATOM ? Term.atom(leaf.name()) : leaf);
  }

  private static boolean mayBeGlued(Term term) {
    return term.operator() == Operator.ATOM && GluedOperators.mayHide(term.name());
  }

  private static Warning warning(String name, String meant) {
    String message =
        "%s is read as one name; for operators write %s, and for a name %s"
            .formatted(Names.quote(name), Names.quote(meant), Names.escaped(name));
    return new Warning(Warning.Kind.READING, message);
  }

  private static Term respelled(Term formula, UnaryOperator<Term> change) {
    Map<Term, Term> changes = new HashMap<>();
    for (Term part : Terms.parts(formula)) {
      if (part.spelling().isPresent()) {
        changes.put(part, change.apply(part));
      }
    }
    return changes.isEmpty() ? formula : DeepStack.call(() -> Terms.replace(formula, changes));
  }
}
