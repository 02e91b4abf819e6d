// The one grammar of formulas. Rules run from the loosest operator to the tightest.
grammar Logic;

whole       : equivalence EOF ;
list        : equivalence (';' equivalence)* EOF ;
equivalence : implication (IFF implication)* ;
implication : disjunction (IMPLIES disjunction)* ;
disjunction : conjunction (OR conjunction)* ;
conjunction : comparison (AND comparison)* ;
comparison  : temporal (COMPARE word '}' temporal)? ;
temporal    : unary (INFIX unary)* ;
unary       : prefix* primary ;

prefix
    : op=(NOT | LETTERS | PAST | COUNT)
    | op='<<' names '>>'
    | op='[[' names ']]'
    | op='<.' names '.>'
    | op='[.' names '.]'
    | op=(UNBIND | KNOWLEDGE) '{' names '}'
    | op='(' agent=word ',' strategy=name ')'
    ;

primary
    : constant=(TRUE | FALSE | PRESENT)
    | predicate=name '(' arguments+=name (',' arguments+=name)* ')'
    | arguments+=name sign=('=' | '!=') arguments+=name
    | atom=name
    | '(' equivalence ')'
    | quantifier=(EXISTS | FORALL) variable (',' variable)* '.' equivalence
    ;

variable : name (':' ('{' names '}' | range=NAME '{' word '}'))? ;
names    : (word (',' word)*)? ;
name     : NAME | QUOTED_NAME | KNOWLEDGE ;
// Only a name can stand in a list of agents, so one that spells an operator needs no quotes there.
word     : name | LETTERS | PAST | INFIX ;

TRUE      : 'true' | '\u22A4' ;
FALSE     : 'false' | '\u22A5' ;
PRESENT   : 'present' ;
NOT       : '!' | '~' | 'not' | '\u00AC' ;
AND       : '&' | '&&' | 'and' | '/\\' | '\u2227' ;
OR        : '|' | '||' | 'or' | '\\/' | '\u2228' ;
IMPLIES   : '->' | '=>' | '\u2192' | '\u21D2' | '\u27F6' | '\u27F9' ;
IFF       : '<->' | '<=>' | '\u2194' | '\u21D4' | '\u27F7' | '\u27FA' ;
EXISTS    : 'exists' | '\u2203' ;
FORALL    : 'forall' | '\u2200' ;
UNBIND    : 'unbind' ;
KNOWLEDGE : 'K' | 'B' | 'EK' | 'DK' | 'CK' ;
LETTERS   : [EAXFG]+ ;
COUNT     : [EAXFG]* 'E' ' '* ('>=' | '<=' | [=<>\u2264\u2265]) ' '* [0-9]+ ' '* 'X' ;
COMPARE   : [<>] ([AE] [AE])? '{' ;
PAST      : [YOH] ;
INFIX     : [URWS] ;

SOME_STRATEGY : '<<' ;
ALL_STRATEGIES : '[[' ;
SOME_IN_CONTEXT : '<.' ;
ALL_IN_CONTEXT : '[.' ;
OPEN : '(' ;
CLOSE : ')' ;

NAME        : [\p{L}\p{Nd}_] [\p{L}\p{M}\p{Nd}_]* ;
QUOTED_NAME : '"' (~["\\] | '\\' .)* '"' ;
SPACE       : [\p{White_Space}]+ -> skip ;
COMMENT     : '#' ~[\n]* -> skip ;
STRAY       : . ;
