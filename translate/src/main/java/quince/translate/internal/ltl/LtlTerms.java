package quince.translate.internal.ltl;

import java.util.List;
import quince.automata.internal.Alphabet;
import quince.base.InputException;
import quince.base.internal.Bdds;
import quince.base.internal.Names;
import quince.logic.internal.Term;

/** Turns terms that are pure future LTL into {@link Ltl}, with one BDD variable for each atom. */
public final class LtlTerms {
  private final LtlFactory factory;
  private final Alphabet alphabet;

  /** The terms' atoms are added to the alphabet. */
  public LtlTerms(LtlFactory factory, Alphabet alphabet) {
    this.factory = factory;
    this.alphabet = alphabet;
  }

  public Ltl convert(Term term) {
    List<Ltl> operands = term.operands().stream().map(this::convert).toList();
    Ltl a = operands.isEmpty() ? factory.letter(Bdds.TRUE) : operands.get(0);
    Ltl b = operands.size() < 2 ? a : operands.get(1);
    return switch (term.operator()) {
      case TRUE -> a;
      case FALSE, NOT -> a.not();
      case ATOM -> factory.letter(alphabet.letter(term.name()));
      case AND -> factory.and(operands);
      case OR -> factory.or(operands);
      case IMPLIES -> factory.or(List.of(a.not(), b));
      case IFF -> factory.or(List.of(factory.and(operands), factory.or(operands).not()));
      case NEXT -> factory.next(a);
      case FINALLY -> factory.eventually(a);
      case GLOBALLY -> factory.always(a);
      case UNTIL -> factory.until(a, b);
      case RELEASE -> factory.release(a, b);
      case WEAK_UNTIL -> factory.release(b, factory.or(operands));
      default ->
          throw InputException.malformed(Names.quote(term.toString()) + " is not future LTL");
    };
  }
}
