// The Simple Reactive Modules Language, as EVE has it. In commands 'and' and 'or' bind alike,
// and in goals all four Boolean infixes do.
grammar Srml;

file : module+ ('property' '::' property=goal ';'?)? EOF ;

module
    : 'module' name=NAME 'controls' variables+=NAME (',' variables+=NAME)*
      'init' initial+=command+
      'update' update+=command*
      ('goal' '::' objective=goal ';'?)?
    ;

command    : '::' guards+=formula (',' guards+=formula)* LEADS assignment ((',' | ';') assignment)* ';'? ;
assignment : NAME PRIME ':=' formula ;

formula
    : op=('!' | 'X' | 'F' | 'G') formula
    | formula op='U' formula
    | formula op=(AND | 'or') formula
    | formula op=('->' | '<->') formula
    | '(' formula ')'
    | word=(NAME | TRUE | 'false')
    ;

goal
    : op=('!' | 'X' | 'F' | 'G') goal
    | goal op='U' goal
    | goal op=(AND | 'or' | '->' | '<->') goal
    | '(' goal ')'
    | word=(NAME | TRUE | 'false')
    ;

TRUE    : 'true' ;
AND     : 'and' ;
LEADS   : [~\u223C] '>' ;
PRIME   : ['\u2019\u2032] ;
NAME    : [\p{L}_] [\p{L}\p{M}\p{Nd}_]* ;
SPACE   : [\p{White_Space}]+ -> skip ;
COMMENT : '--' ~[\n]* -> skip ;
STRAY   : . ;
