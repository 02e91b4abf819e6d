// The text format of EU tree automata; docs/automata.md describes it.
grammar Eu;

automaton
    : 'eu-automaton' version=NUMBER
      alphabet='propositions' (propositions+=name (','? propositions+=name)*)? ';'
      'initial' initial=name ';'
      state* EOF
    ;

state : 'state' name 'priority' NUMBER '=' disjunction ';' ;

// Transitions, their guards and their entries share these rules.
disjunction : conjunction ('|' conjunction)* ;
conjunction : factor ('&' factor)* ;
factor
    : constant=(TRUE | 'false')
    | name
    | '!' factor
    | '(' disjunction ')'
    | '[' guard=disjunction ']'
    | pair='<' (each+=repeated (',' each+=repeated)*)? ';' (rest+=disjunction (',' rest+=disjunction)*)? '>'
    ;
repeated : (NUMBER '*')? disjunction ;
name     : NAME | QUOTED_NAME ;

TRUE        : 'true' ;
NUMBER      : [0-9]+ ;
NAME        : [\p{L}_] [\p{L}\p{M}\p{Nd}_]* ;
QUOTED_NAME : '"' (~["\\] | '\\' .)* '"' ;
SPACE       : [\p{White_Space}]+ -> skip ;
COMMENT     : '#' ~[\n]* -> skip ;
STRAY       : . ;
