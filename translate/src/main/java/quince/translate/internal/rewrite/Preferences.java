package quince.translate.internal.rewrite;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Preference;

/**
 * Eliminates comparisons of path formulas, and quantifiers over classes of plays (Guelev, "On
 * Qualitative Preference in Alternating-time Temporal Logic with Strategy Contexts", sections 3 and
 * 4). A class is about the whole play, so after the start it is read back from the first position.
 */
public final class Preferences {
  private static final int MOST_UNITED_CLASSES = 12;

  private final Map<String, Preference> preferences;
  private final boolean quantifiesProposition;

  private Preferences(Term formula, Map<String, Preference> preferences) {
    this.preferences = preferences;
    quantifiesProposition =
        Terms.parts(formula).stream().anyMatch(new PathFormulas()::isProposition);
  }

  public static Term eliminate(Term formula, Map<String, Preference> preferences) {
    return new Preferences(formula, preferences).rewrite(formula, Map.of(), Set.of(), true);
  }

  /**
   * For each way in which the classes can fail to partition the plays, a formula that says that
   * they do not.
   */
  public static Map<String, Term> partitionRules(String agent, Preference preference) {
    Map<String, Term> rules = new LinkedHashMap<>();
    List<Term> classes = preference.classes();
    String whose = "in the preference of " + Names.quote(agent) + ", ";
    for (int second = 0; second < classes.size(); second++) {
      for (int first = 0; first < second; first++) {
        rules.put(
            whose
                + "the classes "
                + Names.quote(preference.names().get(first))
                + " and "
                + Names.quote(preference.names().get(second))
                + " overlap",
            Terms.apply("A", Terms.not(Terms.and(classes.get(first), classes.get(second)))));
      }
    }
    rules.put(
        whose
            + "the classes "
            + preference.names().stream().map(Names::quote).collect(Collectors.joining(", "))
            + " leave plays out",
        Terms.apply("A", Terms.or(classes)));
    return rules;
  }

  /**
   * {@code sets} gives each class variable an LTL formula; {@code quantified} are the other names
   * around.
   */
  private Term rewrite(Term term, Map<String, Term> sets, Set<String> quantified, boolean atStart) {
    if (term.operator() == Operator.ATOM && sets.containsKey(term.name())) {
      Term plays = whole(sets.get(term.name()), quantified, atStart);
      // The variable keeps the quantifiers beside it on the path, even if its class needs no path.
      return quantifiesProposition && !plays.isPathFormula()
          ? Term.of(Operator.UNTIL, Term.FALSE, plays)
          : plays;
    }
    if (!term.uses(Kind.PREFERENCE) && Collections.disjoint(Terms.names(term), sets.keySet())) {
      return term;
    }
    if (term.kind() == Kind.KNOWLEDGE) {
      throw InputException.unsupported(
          "preference is about whole plays, so it cannot stand under knowledge, which forgets the past");
    }
    if (term.kind() == Kind.PREFERENCE) {
      return term.operands().size() == 2
          ? comparison(term, sets, quantified, atStart)
          : classes(term, sets, quantified, atStart);
    }
    Map<String, Term> visible = new HashMap<>(sets);
    Set<String> more = new HashSet<>(quantified);
    if (term.kind() == Kind.QUANTIFIER) {
      visible.remove(term.name());
      more.add(term.name());
    }
    boolean stays = atStart && !Set.of(Kind.FUTURE, Kind.PAST, Kind.COUNTING).contains(term.kind());
    return Terms.map(term, operand -> rewrite(operand, visible, more, stays));
  }

  private static Term whole(Term path, Set<String> quantified, boolean atStart) {
    for (String name : Terms.names(path)) {
      if (quantified.contains(name)) {
        throw InputException.malformed(
            "the quantified name "
                + Names.quote(name)
                + " hides a proposition of a preference class; rename it");
      }
    }
    return Shortcut.CLASS_AT_START.applies(atStart)
        ? path
        : Term.of(
            Operator.ONCE, Terms.and(Terms.not(Term.of(Operator.YESTERDAY, Term.TRUE)), path));
  }

  private Preference preference(Term term) {
    String agent = term.names().get(term.names().size() - 1);
    Preference preference = preferences.get(agent);
    if (preference == null) {
      throw InputException.malformed(
          "the model gives "
              + Names.quote(agent)
              + " no preference"
              + Names.suggestion(agent, preferences.keySet()));
    }
    return preference;
  }

  private static Term possible(Term path) {
    return Term.named(Operator.CANNOT_AVOID, List.of(), path);
  }

  private static Term ranging(
      boolean some, IntStream members, IntFunction<Term> possible, IntFunction<Term> body) {
    return some
        ? Terms.or(
            members
                .mapToObj(member -> Terms.and(possible.apply(member), body.apply(member)))
                .toList())
        : Terms.and(
            members
                .mapToObj(member -> Terms.implies(possible.apply(member), body.apply(member)))
                .toList());
  }

  private Term comparison(
      Term term, Map<String, Term> sets, Set<String> quantified, boolean atStart) {
    Preference preference = preference(term);
    int size = preference.classes().size();
    List<List<Term>> sides =
        term.operands().stream()
            .map(operand -> rewrite(operand, sets, quantified, atStart))
            .map(
                side ->
                    preference.classes().stream()
                        .map(path -> possible(Terms.and(side, whole(path, quantified, atStart))))
                        .toList())
            .toList();
    return ranging(
        term.name().charAt(0) == 'E',
        IntStream.range(0, size),
        sides.get(0)::get,
        left -> {
          BitSet related =
              term.operator() == Operator.WORSE
                  ? preference.better().get(left)
                  : preference.worse(left);
          return ranging(
              term.name().charAt(1) == 'E',
              IntStream.range(0, size),
              sides.get(1)::get,
              right -> related.get(right) ? Term.TRUE : Term.FALSE);
        });
  }

  private Term classes(Term term, Map<String, Term> sets, Set<String> quantified, boolean atStart) {
    Preference preference = preference(term);
    int size = preference.classes().size();
    boolean unions = term.names().get(1).equals(Operator.UNIONS);
    if (unions && size > MOST_UNITED_CLASSES) {
      throw InputException.unsupported(
          "quantifying over unions is limited to "
              + MOST_UNITED_CLASSES
              + " classes; quantify over single ones");
    }
    return ranging(
        term.operator() == Operator.SOME_CLASS,
        IntStream.range(0, unions ? 1 << size : size),
        member ->
            unions
                ? Term.TRUE
                : possible(whole(preference.classes().get(member), quantified, atStart)),
        member -> {
          Map<String, Term> more = new HashMap<>(sets);
          more.put(
              term.name(),
              preference.union(unions ? BitSet.valueOf(new long[] {member}) : Bits.of(member)));
          Term body = rewrite(term.first(), more, quantified, atStart);
          return PathFormulas.closed(body);
        });
  }
}
