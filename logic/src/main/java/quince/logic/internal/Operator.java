package quince.logic.internal;

/** The operators of the one grammar, with their spelling. */
public enum Operator {
  TRUE("true", Kind.LEAF),
  FALSE("false", Kind.LEAF),
  ATOM("", Kind.LEAF),
  PRESENT("present", Kind.LEAF),
  NOT("!", Kind.BOOLEAN),
  AND("&", Kind.BOOLEAN),
  OR("|", Kind.BOOLEAN),
  IMPLIES("->", Kind.BOOLEAN),
  IFF("<->", Kind.BOOLEAN),
  NEXT("X", Kind.FUTURE),
  FINALLY("F", Kind.FUTURE),
  GLOBALLY("G", Kind.FUTURE),
  UNTIL("U", Kind.FUTURE),
  RELEASE("R", Kind.FUTURE),
  WEAK_UNTIL("W", Kind.FUTURE),
  YESTERDAY("Y", Kind.PAST),
  ONCE("O", Kind.PAST),
  HISTORICALLY("H", Kind.PAST),
  SINCE("S", Kind.PAST),
  SOME_PATH("E", Kind.PATH),
  ALL_PATHS("A", Kind.PATH),
  CAN("<<>>", Kind.COALITION),
  CANNOT_AVOID("[[]]", Kind.COALITION),
  CAN_IN_CONTEXT("<..>", Kind.CONTEXT_COALITION),
  CANNOT_AVOID_IN_CONTEXT("[..]", Kind.CONTEXT_COALITION),
  EXISTS("exists", Kind.QUANTIFIER),
  FORALL("forall", Kind.QUANTIFIER),
  BIND("", Kind.BINDING),
  UNBIND("unbind", Kind.BINDING),
  KNOWS("K", Kind.KNOWLEDGE),
  BELIEVES("B", Kind.KNOWLEDGE),
  EVERYBODY_KNOWS("EK", Kind.KNOWLEDGE),
  DISTRIBUTED_KNOWLEDGE("DK", Kind.KNOWLEDGE),
  COMMON_KNOWLEDGE("CK", Kind.KNOWLEDGE),
  COUNT("", Kind.COUNTING),
  WORSE("<", Kind.PREFERENCE),
  BETTER(">", Kind.PREFERENCE),
  SOME_CLASS("exists", Kind.PREFERENCE),
  ALL_CLASSES("forall", Kind.PREFERENCE),
  PREDICATE("", Kind.MSO_ATOM),
  EQUALS("=", Kind.MSO_ATOM);

  /** Operators that most code treats alike. */
  public enum Kind {
    LEAF,
    BOOLEAN,
    FUTURE,
    PAST,
    PATH,
    COALITION,
    CONTEXT_COALITION,
    QUANTIFIER,
    BINDING,
    KNOWLEDGE,
    COUNTING,
    PREFERENCE,
    MSO_ATOM
  }

  /** What a variable of {@link #SOME_CLASS} or {@link #ALL_CLASSES} ranges over. */
  public static final String CLASSES = "class";

  public static final String UNIONS = "classes";

  private final String symbol;
  private final Kind kind;

  Operator(String symbol, Kind kind) {
    this.symbol = symbol;
    this.kind = kind;
  }

  public String symbol() {
    return symbol;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether the operand is a path formula: true of E, A and the four coalition brackets. */
  public boolean rangesOverPlays() {
    return kind == Kind.PATH || kind == Kind.COALITION || kind == Kind.CONTEXT_COALITION;
  }

  public static Operator spelled(String symbol) {
    for (Operator operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    throw new IllegalArgumentException(symbol);
  }
}
