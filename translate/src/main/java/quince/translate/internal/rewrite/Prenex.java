package quince.translate.internal.rewrite;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.implies;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Shortcut;
import quince.logic.Semantics;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.translate.internal.core.Prefixes;

/**
 * The prenex form of QCTL (Da Costa, Laroussinie and Markey, "Quantified CTL: expressiveness and
 * model checking", Proposition 9 and Remark 10). A quantified operand becomes a mark, which is
 * checked at whichever places a universal proposition picks. These must not share the values of the
 * quantifiers: in a tree they are roots of disjoint subtrees, and in a structure just one state.
 * The paper's rules for EG and EU ask for a path without chords, which need not exist.
 */
public record Prenex(FreshNames names, boolean onTrees, Budget budget) {
  private record Quantifier(boolean some, String variable) {
    Term term() {
      return some ? Terms.exists(variable, Term.TRUE) : Terms.forall(variable, Term.TRUE);
    }
  }

  private record Form(List<Quantifier> prefix, Term matrix) {}

  public static Term of(Term formula, Semantics semantics, Budget budget) {
    Term qctl = Qctl.of(formula, semantics, budget);
    FreshNames names = new FreshNames(Mso.propositions(qctl));
    Form form = new Prenex(names, semantics.hasRecall(), budget).form(qctl, true, Map.of());
    return Prefixes.around(form.prefix().stream().map(Quantifier::term), form.matrix());
  }

  /** The form of the term; its prefix is that of the term's negation if not {@code positive}. */
  private Form form(Term term, boolean positive, Map<String, String> renamed) {
    budget.tick();
    if (term.operator() == Operator.ATOM) {
      return new Form(List.of(), Term.atom(renamed.getOrDefault(term.name(), term.name())));
    }
    if (term.kind() == Kind.QUANTIFIER) {
      Map<String, String> inner = new HashMap<>(renamed);
      String variable = names.fresh(term.name());
      inner.put(term.name(), variable);
      boolean some = (term.operator() == Operator.EXISTS) == positive;
      return prefixed(some, variable, form(term.first(), positive, inner));
    }

    boolean shares =
        term.kind() == Kind.PATH
            && !Shortcut.DISJOINT_SUBTREES.applies(
                onTrees && term.first().operator() == Operator.NEXT);
    if (shares && term.uses(Kind.QUANTIFIER)) {
      return temporal(term, positive, renamed);
    }
    List<Form> forms = new ArrayList<>();
    for (Term operand : term.operands()) {
      boolean negated =
          term.operator() == Operator.NOT
              || (term.operator() == Operator.IMPLIES && forms.isEmpty());
      forms.add(form(operand, positive != negated, renamed));
    }
    Deque<Form> left = new ArrayDeque<>(forms);
    return new Form(interleaved(forms), Terms.map(term, unused -> left.pop().matrix()));
  }

  /** Replaces each quantified operand by a mark, which may hold only where the operand does. */
  private Form temporal(Term term, boolean positive, Map<String, String> renamed) {
    List<Form> checks = new ArrayList<>();
    List<String> marks = new ArrayList<>();
    Term marked =
        Terms.map(
            term.first(),
            operand -> marked(form(operand, positive, renamed), positive, marks, checks));
    Term matrix =
        and(Term.of(term.operator(), marked), and(checks.stream().map(Form::matrix).toList()));
    Form result = new Form(interleaved(checks), matrix);
    for (String mark : marks) {
      result = prefixed(positive, mark, result);
    }
    return result;
  }

  /** What stands for the operand. If that is a new mark, it is added with its check. */
  private Term marked(Form operand, boolean positive, List<String> marks, List<Form> checks) {
    if (operand.prefix().isEmpty()) {
      return operand.matrix();
    }
    Term mark = Term.atom(names.fresh("mark"));
    marks.add(mark.name());
    if (Shortcut.UNIVERSAL_PRENEX.applies(
        !onTrees && operand.prefix().stream().allMatch(own -> own.some() != positive))) {
      checks.add(new Form(operand.prefix(), apply("AG", implies(mark, operand.matrix()))));
      return mark;
    }
    Term stop = Term.atom(names.fresh("stop"));
    Form check = new Form(operand.prefix(), implies(and(stop, mark), operand.matrix()));
    Form atStops = onTrees ? atFirst(stop, check) : ifSingle(stop, check, positive);
    checks.add(prefixed(!positive, stop.name(), atStops));
    return mark;
  }

  private static Form atFirst(Term stop, Form check) {
    return new Form(check.prefix(), apply("A", Term.of(Operator.RELEASE, stop, check.matrix())));
  }

  /** Nothing is asked if a further proposition can tell two stops apart. */
  private Form ifSingle(Term stop, Form check, boolean positive) {
    Term side = Term.atom(names.fresh("side"));
    Term several = and(apply("EF", and(stop, side)), apply("EF", and(stop, Terms.not(side))));
    Form split = new Form(List.of(new Quantifier(positive, side.name())), several);
    Term matrix = Terms.or(several, apply("AG", check.matrix()));
    return new Form(interleaved(List.of(split, check)), matrix);
  }

  private static Form prefixed(boolean some, String variable, Form form) {
    return new Form(
        Stream.concat(Stream.of(new Quantifier(some, variable)), form.prefix().stream()).toList(),
        form.matrix());
  }

  /** Merges independent prefixes with as few alternations as possible. */
  private static List<Quantifier> interleaved(List<Form> forms) {
    List<List<Quantifier>> someFirst = blocks(forms, true);
    List<List<Quantifier>> allFirst = blocks(forms, false);
    return (someFirst.size() <= allFirst.size() ? someFirst : allFirst)
        .stream().flatMap(List::stream).toList();
  }

  private static List<List<Quantifier>> blocks(List<Form> forms, boolean startWithSome) {
    List<List<Quantifier>> blocks = new ArrayList<>();
    for (Form form : forms) {
      int block = 0;
      for (Quantifier quantifier : form.prefix()) {
        block += (block % 2 == 0) == (quantifier.some() == startWithSome) ? 0 : 1;
        while (blocks.size() <= block) {
          blocks.add(new ArrayList<>());
        }
        blocks.get(block).add(quantifier);
      }
    }
    return blocks;
  }
}
