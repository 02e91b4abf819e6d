package quince.solver;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.EuSize;
import quince.automata.internal.eu.EuWriter;
import quince.automata.internal.eu.Operations;
import quince.automata.internal.eu.Simulation;
import quince.automata.internal.eu.Trees;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.internal.eu.Emptiness;
import quince.check.internal.eu.Laboratory;
import quince.check.internal.eu.Membership;
import quince.check.internal.eu.Simplifier;
import quince.logic.Formula;
import quince.logic.internal.TermReader;

/**
 * An alternating EU-parity tree automaton over trees of any finite branching. It is immutable.
 *
 * <p>Operations throw {@link quince.base.InputException} on bad input, such as two different
 * alphabets, and {@link quince.base.LimitException} when they run out of time or memory.
 */
public final class TreeAutomaton {
  /** Which trees a question is about. */
  public enum Leaves {
    ALLOWED,
    FORBIDDEN
  }

  /** The five-part size of Laroussinie and Markey; docs/automata.md defines the parts. */
  public record Size(int states, int formula, int existential, int universal, int priorities) {}

  private final String text;
  private final long nanos;

  private TreeAutomaton(String text, long nanos) {
    this.text = text;
    this.nanos = nanos;
  }

  /** Reads the text format. */
  public static TreeAutomaton parse(String text) {
    return new TreeAutomaton(text, Long.MAX_VALUE).change((laboratory, automaton) -> automaton);
  }

  /**
   * The automaton of a formula of CTL, QCTL*, LTL or MSO, over its own propositions and these. MSO
   * and QCTL also speak of trees with leaves, where {@code EX} fails and {@code AX} holds.
   */
  public static TreeAutomaton of(Formula formula, String... propositions) {
    return made(
        laboratory ->
            laboratory.fromFormula(
                Property.term(formula),
                List.of(propositions),
                Simulation.Effort.PRUNED,
                Trees.ANY));
  }

  /** Like {@link #of}, but nothing is simplified or pruned on the way. */
  public static TreeAutomaton unsimplified(Formula formula, String... propositions) {
    return made(
        laboratory ->
            laboratory.fromFormula(
                Property.term(formula), List.of(propositions), Simulation.Effort.PLAIN, Trees.ANY));
  }

  /** The trees in which some branch is accepted by a word automaton, given in the HOA format. */
  public static TreeAutomaton someBranch(String hoa) {
    return made(
        laboratory ->
            Operations.someBranch(
                laboratory.readHoa(new Source("hoa", hoa)), laboratory.alphabet().bdds()));
  }

  /** The trees in which every branch is accepted by a word automaton, given in the HOA format. */
  public static TreeAutomaton allBranches(String hoa) {
    return made(
        laboratory ->
            Operations.allBranches(
                laboratory.readHoa(new Source("hoa", hoa)), laboratory.alphabet().bdds()));
  }

  private static TreeAutomaton made(Function<Laboratory, EuAutomaton> construction) {
    return new TreeAutomaton(
        run(Long.MAX_VALUE, laboratory -> laboratory.write(construction.apply(laboratory))),
        Long.MAX_VALUE);
  }

  /** The same automaton, whose operations, and those of their results, each get this much time. */
  public TreeAutomaton withTimeout(Duration timeout) {
    return new TreeAutomaton(text, TimeUnit.NANOSECONDS.convert(timeout));
  }

  public TreeAutomaton union(TreeAutomaton other) {
    return change((laboratory, own) -> Operations.union(own, other.in(laboratory)));
  }

  public TreeAutomaton intersection(TreeAutomaton other) {
    return change((laboratory, own) -> Operations.intersection(own, other.in(laboratory)));
  }

  public TreeAutomaton complement() {
    return change((laboratory, own) -> Operations.complement(own));
  }

  /** An equivalent automaton without alternation. */
  public TreeAutomaton simulate() {
    return change((laboratory, own) -> laboratory.simulate(own, Simulation.Effort.PRUNED));
  }

  /** Like {@link #simulate}, but every way to merge two pairs is kept. */
  public TreeAutomaton simulateUnpruned() {
    return change((laboratory, own) -> laboratory.simulate(own, Simulation.Effort.PLAIN));
  }

  /** Quantifies the propositions existentially. The automaton must not be alternating. */
  public TreeAutomaton project(String... propositions) {
    return change((laboratory, own) -> laboratory.project(own, List.of(propositions)));
  }

  /** An equivalent automaton whose entries are single states, with at most one in each U. */
  public TreeAutomaton normalise() {
    return change((laboratory, own) -> Operations.normalForm(own));
  }

  /**
   * An automaton that is equivalent on these trees, without unreachable, empty, universal or
   * subsumed parts.
   */
  public TreeAutomaton simplify(Leaves leaves) {
    return change((laboratory, own) -> Simplifier.simplify(own, trees(leaves)));
  }

  public boolean isAlternating() {
    return ask((laboratory, own) -> own.isAlternating());
  }

  public Size size() {
    EuSize size = ask((laboratory, own) -> EuSize.of(own));
    return new Size(
        size.states(), size.formula(), size.existential(), size.universal(), size.priorities());
  }

  /** Whether it accepts the model's unwinding from every initial state. */
  public boolean accepts(Model model) {
    return ask(
        (laboratory, own) ->
            Membership.accepts(own, model.structure(own.bdds().budget()), laboratory.alphabet()));
  }

  /** A finite structure that it accepts; nothing if it accepts none of these trees. */
  public Optional<Model> findModel(Leaves leaves) {
    return ask((laboratory, own) -> Emptiness.model(own, trees(leaves), laboratory.alphabet()))
        .map(Model::of);
  }

  /** A structure that this accepts and the other rejects; nothing if its language is included. */
  public Optional<Model> findOutside(TreeAutomaton other, Leaves leaves) {
    return ask((laboratory, own) ->
            Emptiness.difference(own, other.in(laboratory), trees(leaves), laboratory.alphabet()))
        .map(Model::of);
  }

  /** A structure that just one of the two accepts; nothing if they are equivalent. */
  public Optional<Model> findDifference(TreeAutomaton other, Leaves leaves) {
    return ask((laboratory, own) ->
            laboratory.distinguish(own, other.in(laboratory), trees(leaves)))
        .map(Model::of);
  }

  /** A formula of EQ²CTL that holds in the same trees. */
  public Formula toQctl() {
    return Formula.parse(formula(TermReader.Syntax.TEMPORAL));
  }

  /** A sentence of MSO that holds in the same trees. */
  public Formula toMso() {
    return Formula.parseMso(formula(TermReader.Syntax.MSO));
  }

  private String formula(TermReader.Syntax syntax) {
    return ask(
        (laboratory, own) -> laboratory.toFormula(own, syntax).toString(own.bdds().budget()));
  }

  /** A drawing for Graphviz. */
  public String toDot() {
    return ask((laboratory, own) -> new EuWriter(own, laboratory.alphabet()).drawing().toDot());
  }

  /** The text format, which {@link #parse} reads. */
  @Override
  public String toString() {
    return text;
  }

  private static Trees trees(Leaves leaves) {
    return leaves == Leaves.ALLOWED ? Trees.ANY : Trees.LEAFLESS;
  }

  private EuAutomaton in(Laboratory laboratory) {
    return laboratory.read(new Source("automaton", text));
  }

  private TreeAutomaton change(BiFunction<Laboratory, EuAutomaton, EuAutomaton> operation) {
    return new TreeAutomaton(
        ask((laboratory, own) -> laboratory.write(operation.apply(laboratory, own))), nanos);
  }

  private <T> T ask(BiFunction<Laboratory, EuAutomaton, T> question) {
    return run(nanos, laboratory -> question.apply(laboratory, in(laboratory)));
  }

  private static <T> T run(long nanos, Function<Laboratory, T> work) {
    Budget budget = new Budget(nanos, Long.MAX_VALUE, line -> {});
    return budget.run(() -> work.apply(new Laboratory(budget)));
  }
}
