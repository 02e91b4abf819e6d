package quince.model.internal.srml;

import java.util.Map;
import java.util.Optional;
import quince.logic.internal.Term;
import quince.model.internal.ispl.Program;

/**
 * A file of reactive modules, as EVE reads them.
 *
 * @param program starts in each state that the init commands can make
 * @param withFirstChoice where the modules choose among init commands, the same game with one step
 *     in front for that choice
 */
public record SrmlFile(
    Program program,
    Optional<Program> withFirstChoice,
    Map<String, Term> goals,
    Optional<Term> property,
    boolean hasEnvironment) {
  /** The proposition that holds before the first choice. */
  public static final String STARTING = "(starting)";
}
