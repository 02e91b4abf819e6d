// Version 1 of the format of Babiak et al., "The Hanoi Omega-Automata Format".
grammar Hoa;

automaton : 'HOA:' NAME header* '--BODY--' state* '--END--' EOF ;

header
    : key='Start:' states
    | key='AP:' NUMBER STRING*
    | key='Alias:' ALIAS disjunction
    | key='Acceptance:' NUMBER disjunction
    | key=HEADER (NUMBER | STRING | NAME)*
    ;

state  : 'State:' label? NUMBER STRING? marks? edge* ;
edge   : label? states marks? ;
states : NUMBER ('&' NUMBER)* ;
label  : '[' disjunction ']' ;
marks  : '{' NUMBER* '}' ;

// Labels and acceptance conditions share these rules.
disjunction : conjunction ('|' conjunction)* ;
conjunction : factor ('&' factor)* ;
factor
    : '!' factor
    | '(' disjunction ')'
    | NAME ('(' complemented='!'? mark=NUMBER ')')?
    | NUMBER
    | ALIAS
    ;

HEADER  : [a-zA-Z_] [0-9a-zA-Z_.-]* ':' ;
NAME    : [a-zA-Z_] [0-9a-zA-Z_.-]* ;
ALIAS   : '@' [0-9a-zA-Z_-]+ ;
NUMBER  : [0-9]+ ;
STRING  : '"' (~["\\] | '\\' .)* '"' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> skip ;
SPACE   : [\p{White_Space}]+ -> skip ;
STRAY   : . ;
