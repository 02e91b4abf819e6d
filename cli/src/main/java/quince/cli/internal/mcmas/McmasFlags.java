package quince.cli.internal.mcmas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.check.internal.mcmas.UniformStrategies;
import quince.cli.internal.mcmas.McmasStates.Fault;
import quince.logic.internal.Operator;
import quince.model.internal.ispl.Program;

/** The flags of MCMAS 1.3.0, MCMAS-SLK and MCMAS-SL[1G]. */
final class McmasFlags {
  private static final int MOST = 3;

  @Option(names = "-k", description = "Say whether there is a deadlock, and show one.")
  private boolean deadlocks;

  @Option(names = "-a", description = "Say whether there is an overflow, and show one.")
  private boolean overflows;

  @Option(names = "-q", description = "Print bare verdicts.")
  boolean quiet;

  @Option(
      names = "-v",
      paramLabel = "N",
      description = "Above 0, show each formula's engine and time.")
  int verbosity;

  @Option(
      names = "-atlk",
      paramLabel = "N",
      description =
          "0 or 1: ATL with perfect information; 2: with memoryless strategies on what each agent sees, which must win from all that the group cannot tell apart.")
  int atlk = -1;

  @Option(
      names = "-uniform",
      description = "A formula is true if it holds under some uniform memoryless strategies.")
  boolean uniform;

  @Option(
      names = "-ufgroup",
      paramLabel = "NAME",
      description = "The group that -uniform is about; by default all agents.")
  private @Nullable String group;

  @Option(
      names = {"-p", "-cex_prefix"},
      paramLabel = "FOLDER",
      description = "Where -c and -exportmodel write their files.")
  Path folder = Path.of("");

  @Option(
      names = "-c",
      paramLabel = "N",
      description =
          "Witnesses and counterexamples: 1 prints them, 2 writes formulaN.dot and formulaN.info, 3 does both. Likewise for -k and -a.")
  private int counterexamples;

  @Option(
      names = "-exportmodel",
      description = "Write the states and transitions to model.dot and model.info.")
  boolean export;

  @Option(names = "-s", hidden = true)
  private boolean simulate;

  @Option(
      names = {
        "-e",
        "-o",
        "-g",
        "-bddgroup",
        "-d",
        "-dao",
        "-f",
        "-fullatl",
        "-l",
        "-atlcex",
        "-uc",
        "-t",
        "-sd",
        "-separate_determinization"
      },
      hidden = true)
  @SuppressWarnings("UnusedVariable") // They tune MCMAS, or go with the flags above.
  private List<String> ignoredSettings = new ArrayList<>();

  @Option(
      names = {
        "-u",
        "-bdd_stats",
        "-nobddcache",
        "-w",
        "-atlnewstate",
        "-n",
        "-nosubset",
        "-newpo",
        "-debug",
        "-solutions"
      },
      hidden = true)
  @SuppressWarnings("UnusedVariable") // Likewise.
  private List<Boolean> ignoredSwitches = new ArrayList<>();

  void refuseUnsupported(Program program) {
    if (simulate) {
      throw InputException.unsupported("instead of -s, use 'quince simulate'");
    }
    if (atlk > MOST) {
      throw InputException.unsupported("MCMAS has no -atlk " + atlk);
    }
    if (atlk == 0
        && !program.fairness().isEmpty()
        && program.formulas().stream()
            .anyMatch(query -> query.reader().get().uses(Operator.Kind.COALITION))) {
      throw InputException.unsupported(
          "with Fairness, -atlk 0 is an older reading of ATL; leave it out, or give -atlk 1");
    }
  }

  List<Fault> faults() {
    return Stream.of(Fault.values())
        .filter(fault -> fault == Fault.DEADLOCK ? deadlocks : overflows)
        .toList();
  }

  boolean printsEvidence() {
    return counterexamples > 0 && counterexamples != 2;
  }

  boolean writesEvidence() {
    return counterexamples > 1;
  }

  boolean showsEvidence() {
    return counterexamples > 0;
  }

  UniformStrategies.Ability ability() {
    return atlk == 2 ? UniformStrategies.Ability.UNIFORM : UniformStrategies.Ability.INFORMED;
  }

  /** Those whom {@code -uniform} gives a strategy. */
  List<String> uniformAgents(Program program) {
    Map<String, List<String>> groups = program.specification().groups();
    List<String> members = group == null ? program.agentNames() : groups.get(group);
    if (members == null) {
      throw InputException.malformed(
          "-ufgroup: " + Names.unknown("group", String.valueOf(group), groups.keySet()));
    }
    return program.agentNames().stream().filter(members::contains).toList();
  }
}
