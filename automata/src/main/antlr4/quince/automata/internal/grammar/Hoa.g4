// Versions 1 and 1.1 of the format of Babiak et al., "The Hanoi Omega-Automata Format".
grammar Hoa;

stream    : automaton* EOF ;
automaton : 'HOA:' NAME header* '--BODY--' state* END ;

header
    : key='States:' NUMBER
    | key='Start:' states
    | key='AP:' NUMBER STRING*
    | key='Alias:' ALIAS disjunction
    | key='Acceptance:' NUMBER disjunction
    | key=HEADER (NUMBER | STRING | '!'? NAME)*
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

END     : '--END--' ;
HEADER  : [a-zA-Z_] [0-9a-zA-Z_.-]* ':' ;
NAME    : [a-zA-Z_] [0-9a-zA-Z_.-]* ;
ALIAS   : '@' [0-9a-zA-Z_.-]+ ;
NUMBER  : [0-9]+ ;
STRING  : '"' (~["\\] | '\\' .)* '"' ;
SPACE   : [\p{White_Space}]+ -> skip ;

// HoaTokens drops what these two start or end.
COMMENT : '/*' ;
ABORT   : '--ABORT--' ;

STRAY   : . ;
