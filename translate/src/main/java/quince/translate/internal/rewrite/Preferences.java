package quince.translate.internal.rewrite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
public record Preferences(Map<String, Preference> preferences, boolean quantifiesProposition) {
  private static final int MOST_UNITED_CLASSES = 12;

  /** {@code sets} gives each class variable an LTL formula; the other names are quantified. */
  private record Scope(Map<String, Term> sets, Set<String> quantified, boolean atStart) {}

  public static Term eliminate(Term formula, Map<String, Preference> preferences) {
    boolean labels = Terms.parts(formula).stream().anyMatch(new PathFormulas()::isProposition);
    Scope top = new Scope(Map.of(), Set.of(), true);
    return new Preferences(preferences, labels).rewrite(formula, top);
  }

  /**
   * For each way in which the classes can fail to partition the plays, a formula that says that
   * they do not.
   */
  public static Map<String, Term> partitionRules(String agent, Preference preference) {
    Map<String, Term> rules = new LinkedHashMap<>();
    List<Term> classes = preference.classes();
    String whose = "in the preference of " + Names.quote(agent) + ", the classes ";
    List<String> names = preference.names().stream().map(Names::quote).toList();
    for (int second = 0; second < classes.size(); second++) {
      for (int first = 0; first < second; first++) {
        String pair = names.get(first) + " and " + names.get(second);
        Term both = Terms.and(classes.get(first), classes.get(second));
        rules.put(whose + pair + " overlap", Terms.apply("A", Terms.not(both)));
      }
    }
    rules.put(
        whose + String.join(", ", names) + " leave plays out", Terms.apply("A", Terms.or(classes)));
    return rules;
  }

  private Term rewrite(Term term, Scope scope) {
    Map<String, Term> sets = scope.sets;
    if (term.operator() == Operator.ATOM && sets.containsKey(term.name())) {
      Term plays = whole(sets.get(term.name()), scope);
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
      return term.operands().size() == 2 ? comparison(term, scope) : classes(term, scope);
    }
    Map<String, Term> visible = new HashMap<>(sets);
    Set<String> more = new HashSet<>(scope.quantified);
    if (term.kind() == Kind.QUANTIFIER) {
      visible.remove(term.name());
      more.add(term.name());
    }
    boolean stays =
        scope.atStart && !Set.of(Kind.FUTURE, Kind.PAST, Kind.COUNTING).contains(term.kind());
    return Terms.map(term, operand -> rewrite(operand, new Scope(visible, more, stays)));
  }

  private static Term whole(Term path, Scope scope) {
    for (String name : Terms.names(path)) {
      if (scope.quantified.contains(name)) {
        throw InputException.malformed(
            "the quantified name "
                + Names.quote(name)
                + " hides a proposition of a preference class; rename it");
      }
    }
    Term fromStart = Terms.and(Terms.not(Term.of(Operator.YESTERDAY, Term.TRUE)), path);
    return Shortcut.CLASS_AT_START.applies(scope.atStart)
        ? path
        : Term.of(Operator.ONCE, fromStart);
  }

  private Preference preference(Term term) {
    String agent = term.names().get(term.names().size() - 1);
    Preference preference = preferences.get(agent);
    if (preference == null) {
      String nearest = Names.suggestion(agent, preferences.keySet());
      throw InputException.malformed(
          "the model gives " + Names.quote(agent) + " no preference" + nearest);
    }
    return preference;
  }

  private static Term possible(Term path) {
    return Term.named(Operator.CANNOT_AVOID, List.of(), path);
  }

  /** Says that the body holds of some possible member below {@code size}, or else of all. */
  private static Term ranging(
      boolean some, int size, IntFunction<Term> possible, IntFunction<Term> body) {
    BinaryOperator<Term> link = some ? Terms::and : Terms::implies;
    List<Term> cases =
        IntStream.range(0, size)
            .mapToObj(i -> link.apply(possible.apply(i), body.apply(i)))
            .toList();
    return some ? Terms.or(cases) : Terms.and(cases);
  }

  private Term comparison(Term term, Scope scope) {
    Preference preference = preference(term);
    int size = preference.classes().size();
    List<List<Term>> sides = new ArrayList<>();
    for (Term operand : term.operands()) {
      Term side = rewrite(operand, scope);
      Stream<Term> classes = preference.classes().stream().map(path -> whole(path, scope));
      sides.add(classes.map(path -> possible(Terms.and(side, path))).toList());
    }
    IntFunction<BitSet> related =
        term.operator() == Operator.WORSE ? preference.better()::get : preference::worse;
    IntFunction<Term> compared =
        left -> {
          BitSet others = related.apply(left);
          IntFunction<Term> holds = right -> others.get(right) ? Term.TRUE : Term.FALSE;
          return ranging(term.name().charAt(1) == 'E', size, sides.get(1)::get, holds);
        };
    return ranging(term.name().charAt(0) == 'E', size, sides.get(0)::get, compared);
  }

  private Term classes(Term term, Scope scope) {
    Preference preference = preference(term);
    int size = preference.classes().size();
    boolean unions = term.names().get(1).equals(Operator.UNIONS);
    if (unions && size > MOST_UNITED_CLASSES) {
      throw InputException.unsupported(
          "quantifying over unions is limited to "
              + MOST_UNITED_CLASSES
              + " classes; quantify over single ones");
    }
    IntFunction<Term> possible =
        member -> unions ? Term.TRUE : possible(whole(preference.classes().get(member), scope));
    IntFunction<Term> body =
        member -> {
          BitSet members = unions ? BitSet.valueOf(new long[] {member}) : Bits.of(member);
          Map<String, Term> more = new HashMap<>(scope.sets);
          more.put(term.name(), preference.union(members));
          return PathFormulas.closed(
              rewrite(term.first(), new Scope(more, scope.quantified, scope.atStart)));
        };
    return ranging(
        term.operator() == Operator.SOME_CLASS, unions ? 1 << size : size, possible, body);
  }
}
