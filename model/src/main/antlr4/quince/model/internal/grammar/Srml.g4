// The Simple Reactive Modules Language, as EVE has it. There 'and' and 'or' bind alike.
grammar Srml;

file : module+ ('property' '::' property=formula ';'?)? EOF ;

module
    : 'module' name=NAME 'controls' variables+=NAME (',' variables+=NAME)*
      'init' initial+=command+
      'update' update+=command*
      ('goal' '::' goal=formula ';'?)?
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

TRUE    : 'true' ;
AND     : 'and' ;
LEADS   : [~\u223C] '>' ;
PRIME   : ['\u2019\u2032] ;
NAME    : [\p{L}_] [\p{L}\p{M}\p{Nd}_]* ;
SPACE   : [\p{White_Space}]+ -> skip ;
COMMENT : '--' ~[\n]* -> skip ;
STRAY   : . ;
