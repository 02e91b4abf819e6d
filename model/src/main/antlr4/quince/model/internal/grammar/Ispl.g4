// ISPL, the language of MCMAS. Conditions and values share one rule and are told apart by type,
// and formulas are flat sequences, since their precedence depends on the logic.
grammar Ispl;

program
    : semantics? agent+
      'Evaluation' proposition* 'end' 'Evaluation'
      'InitStates' initial=condition ';' 'end' 'InitStates'
      ('Groups' group* 'end' 'Groups')?
      ('Fairness' (fairness+=formula ';')* 'end' 'Fairness')?
      'Formulae' query* 'end' 'Formulae' EOF
    ;

semantics : 'Semantics' '=' ('MultiAssignment' | 'MA' | single=('SingleAssignment' | 'SA')) ';' ;

agent
    : 'Agent' name=(NAME | ENVIRONMENT)
      ('Lobsvars' '=' observed=names ';')?
      (obsvars='Obsvars' ':' shared+=declaration* 'end' 'Obsvars')?
      ('Vars' ':' own+=declaration* 'end' 'Vars')?
      ('RedStates' ':' (red=condition ';')? 'end' 'RedStates')?
      'Actions' '=' actions=names ';'
      'Protocol' ':' protocolLine* ('Other' ':' other=names ';')? 'end' 'Protocol'
      'Evolution' ':' evolutionLine* 'end' 'Evolution'
      'end' 'Agent'
    ;

declaration   : NAME ':' ('boolean' | low=integer '..' high=integer | names) ';' ;
integer       : '-'? NUMBER ;
names         : '{' (members+=(NAME | ENVIRONMENT) (',' members+=(NAME | ENVIRONMENT))*)? '}' ;
protocolLine  : condition ':' names ';' ;
evolutionLine : assignments 'if' condition ';' ;
assignments   : assignment ('and' assignment)* ;
assignment    : NAME '=' value | '(' assignments ')' ;
proposition   : NAME 'if' condition ';' ;
group         : NAME '=' names ';' ;

condition   : conjunction ('or' conjunction)* ;
conjunction : comparison ('and' comparison)* ;
comparison  : nots+='!'* value (op=('=' | '<>' | '<' | '<=' | '>' | '>=') value)? ;

value
    : op='-' value
    | value op=('*' | '/') value
    | value op=('+' | '-') value
    | op='~' value
    | value op='&' value
    | value op=('|' | '^') value
    | '(' condition ')'
    | constant=(NUMBER | TRUE | 'false')
    | name=(NAME | ENVIRONMENT | ACTION) ('.' member=(NAME | ACTION))?
    ;

query   : logic=('LTL' | 'CTL*' | '#PR')? formula ';' ;
formula : operand (infixes+=('and' | 'or' | '->' | 'U') operand)* ;
operand : prefix* primary ;

prefix
    : op=('!' | 'A' | 'E' | 'X' | 'F' | 'G' | 'AX' | 'EX' | 'AF' | 'EF' | 'AG' | 'EG')
    | op='<' name=NAME '>'
    | op='<' '<' strategy=NAME '>' '>'
    | op='[' '[' strategy=NAME ']' ']'
    | op='(' name=(NAME | ENVIRONMENT) ',' strategy=NAME ')'
    ;

primary
    : name=(NAME | ENVIRONMENT) ('.' colour=('RedStates' | 'GreenStates'))?
    | op=('K' | 'O' | 'GK' | 'GCK' | 'DK') '(' name=(NAME | ENVIRONMENT) ',' formula ')'
    | '(' formula ')'
    ;

ENVIRONMENT : 'Environment' ;
ACTION      : 'Action' ;
TRUE        : 'true' ;
KNOWS       : 'K' ;
TIMES       : '*' ;
NAME        : [\p{L}] [\p{L}\p{M}\p{Nd}_]* ;
NUMBER      : [0-9]+ ;
SPACE       : [\p{White_Space}]+ -> skip ;
COMMENT     : '--' ~[\n]* -> skip ;
STRAY       : . ;
