package quince.model.internal.srml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Names;
import quince.base.internal.Parsing;
import quince.base.internal.Source;
import quince.base.internal.Typography;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.grammar.SrmlLexer;
import quince.model.internal.grammar.SrmlParser;
import quince.model.internal.ispl.Program;

/** Parses the Simple Reactive Modules Language, and checks its names. */
public final class SrmlReader {
  private static final String ENVIRONMENT = "environment";
  private static final List<Operator> LOOSER =
      List.of(Operator.UNTIL, Operator.AND, Operator.OR, Operator.IMPLIES, Operator.IFF);
  private static final Set<Operator> UNASSOCIATIVE = Set.of(Operator.UNTIL, Operator.IMPLIES);

  /** A guarded command. Its name is the text of its assignments. */
  record Command(String name, List<Term> guards, Map<String, Term> assignments, Token start) {
    Term guard() {
      return Terms.and(guards);
    }
  }

  /** A player, or the environment. */
  record Module(String name, List<String> variables, List<Command> init, List<Command> update) {
    boolean isEnvironment() {
      return name.equals(ENVIRONMENT);
    }
  }

  private final Source source;
  private final Consumer<Warning> warnings;
  private final Set<String> variables = new LinkedHashSet<>();

  /** The variables that the goals and the property read, each with its first place. */
  private final Map<String, Token> observed = new LinkedHashMap<>();

  private SrmlReader(Source source, Consumer<Warning> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  public static SrmlFile read(Source source, Consumer<Warning> warnings) {
    return source.read(Typography.WORDS, text -> parse(text, warnings));
  }

  private static SrmlFile parse(Source source, Consumer<Warning> warnings) {
    List<Map.Entry<Integer, String>> expectations =
        List.of(Map.entry(SrmlLexer.TRUE, "a formula"), Map.entry(SrmlLexer.AND, "an operator"));
    SrmlParser parser = Parsing.parser(source, SrmlLexer::new, SrmlParser::new, expectations);
    return new SrmlReader(source, warnings).file(parser.file());
  }

  private SrmlFile file(SrmlParser.FileContext tree) {
    Set<String> names = new HashSet<>();
    for (SrmlParser.ModuleContext module : tree.module()) {
      declare(names, "module", module.name);
      module.variables.forEach(variable -> declare(variables, "variable", variable));
    }
    List<Module> modules = new ArrayList<>();
    Map<String, Term> goals = new LinkedHashMap<>();
    for (SrmlParser.ModuleContext context : tree.module()) {
      List<String> own = context.variables.stream().map(Token::getText).toList();
      List<Command> init = context.initial.stream().map(text -> command(text, own, true)).toList();
      List<Command> step = context.update.stream().map(text -> command(text, own, false)).toList();
      Module module = new Module(context.name.getText(), own, init, step);
      if (context.objective != null && module.isEnvironment()) {
        throw Parsing.error(source, context.objective.start, "the environment has no goal");
      }
      if (context.objective != null) {
        goals.put(module.name(), goal(context.objective));
      }
      modules.add(module);
    }
    if (modules.stream().allMatch(Module::isEnvironment)) {
      throw source.error(0, "the file needs a module other than the environment");
    }
    Optional<Term> property = Optional.ofNullable(tree.property).map(this::goal);
    List<Term> read = Stream.concat(goals.values().stream(), property.stream()).toList();
    Modules game = new Modules(source, modules, read, false);
    new EveDifferences(game, observed).warn(this::warn);
    Optional<Program> withFirstChoice =
        game.offersFirstChoice()
            ? Optional.of(new Modules(source, modules, read, true).program())
            : Optional.empty();
    return new SrmlFile(
        game.program(), withFirstChoice, goals, property, !game.environments.isEmpty());
  }

  private void declare(Set<String> known, String kind, Token name) {
    if (!known.add(name.getText())) {
      throw Parsing.error(source, name, "duplicate " + kind + " " + Names.quote(name.getText()));
    }
  }

  private Command command(SrmlParser.CommandContext context, List<String> own, boolean initial) {
    Map<String, Term> assignments = new LinkedHashMap<>();
    for (SrmlParser.AssignmentContext assignment : context.assignment()) {
      String variable = assignment.NAME().getText();
      if (!own.contains(variable)) {
        String name = Names.quote(variable) + Names.suggestion(variable, own);
        throw Parsing.error(source, assignment.start, "the module does not control " + name);
      }
      if (assignments.put(variable, condition(assignment.formula(), initial)) != null) {
        throw Parsing.error(source, assignment.start, Names.quote(variable) + " is assigned twice");
      }
    }
    List<Term> guards = context.guards.stream().map(part -> condition(part, initial)).toList();
    if (initial && Terms.and(guards) != Term.TRUE) {
      throw Parsing.error(source, context.start, "the guard of an init command must be true");
    }
    String name =
        assignments.entrySet().stream()
            .map(entry -> entry.getKey() + ":=" + entry.getValue())
            .collect(Collectors.joining(","));
    return new Command(name, guards, assignments, context.start);
  }

  private Term condition(SrmlParser.FormulaContext context, boolean constant) {
    Term term = formula(context);
    if (constant && term != Term.TRUE && term != Term.FALSE) {
      throw Parsing.error(source, context.start, "an init command takes only true and false");
    }
    if (!term.isPlainBoolean()) {
      throw Parsing.error(source, context.start, "a command has no temporal operators");
    }
    return term;
  }

  private Term formula(SrmlParser.FormulaContext context) {
    if (context.op == null) {
      return context.word == null ? formula(context.formula(0)) : word(context.word);
    }
    if (context.formula().size() == 2) {
      warnOfGrouping(context.formula(0).op, context.op);
    }
    return Term.of(
        operator(context.op), context.formula().stream().map(this::formula).toArray(Term[]::new));
  }

  /** EVE hands goals to LTL2BA, where all Boolean infixes bind alike and group to the left. */
  private Term goal(SrmlParser.GoalContext context) {
    if (context.word != null) {
      observed.putIfAbsent(context.word.getText(), context.word);
      return word(context.word);
    }
    if (context.op == null) {
      return goal(context.goal(0));
    }
    if (context.goal().size() == 2) {
      warnOfGrouping(context.goal(0).op, context.op);
    }
    return Term.of(
        operator(context.op), context.goal().stream().map(this::goal).toArray(Term[]::new));
  }

  private static Operator operator(Token sign) {
    return switch (sign.getText()) {
      case "and" -> Operator.AND;
      case "or" -> Operator.OR;
      default -> Operator.spelled(sign.getText());
    };
  }

  /** Warns if an infix takes a left operand that Quince's own grammar would not give it. */
  private void warnOfGrouping(@Nullable Token before, Token sign) {
    int left = before == null ? -1 : LOOSER.indexOf(operator(before));
    int own = LOOSER.indexOf(operator(sign));
    if (before != null && (left > own || (left == own && UNASSOCIATIVE.contains(operator(sign))))) {
      warn(
          sign,
          "as in EVE, this '%s' takes the whole '%s' before it; brackets would say what is meant"
              .formatted(sign.getText(), before.getText()));
    }
  }

  private void warn(Token place, String message) {
    warnings.accept(
        new Warning(Warning.Kind.READING, Parsing.place(source, place) + ": " + message));
  }

  private Term word(Token word) {
    if (word.getType() != SrmlLexer.NAME) {
      return word.getType() == SrmlLexer.TRUE ? Term.TRUE : Term.FALSE;
    }
    if (!variables.contains(word.getText())) {
      throw Parsing.error(source, word, Names.unknown("variable", word.getText(), variables));
    }
    return Term.atom(word.getText());
  }
}
