/* The tokens of the infix languages: the text syntax, QEPCAD B, Tarski, Redlog, Mathematica and SymPy. */
#ifndef QELIM_IO_LEXER_H
#define QELIM_IO_LEXER_H

#include "io/input/source.h"
#include "io/symbol.h"

/* Sets of languages, for tables. */
enum {
    IN_TEXT = 1 << FORMAT_TEXT,
    IN_TARSKI = 1 << FORMAT_TARSKI,
    IN_QEPCAD = 1 << FORMAT_QEPCAD | IN_TARSKI,
    IN_REDLOG = 1 << FORMAT_REDLOG,
    IN_MATHEMATICA = 1 << FORMAT_MATHEMATICA,
    IN_SYMPY = 1 << FORMAT_SYMPY,
    IN_ALL = IN_TEXT | IN_QEPCAD | IN_REDLOG | IN_MATHEMATICA | IN_SYMPY
};

/* From loose to tight. Those with a sign are one language's own. */
typedef enum {
    BINDS_NOTHING,
    BINDS_SEQUENCE,     /* ; */
    BINDS_ASSIGN,       /* := */
    BINDS_AFTERWARDS,   /* // */
    BINDS_FUNCTION,     /* & */
    BINDS_REPLACE,      /* /. */
    BINDS_RULE,         /* -> */
    BINDS_ALTERNATIVES, /* | */
    BINDS_IFF,
    BINDS_IMPLIES,
    BINDS_COMMA,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARE,
    BINDS_BIT_OR,  /* | */
    BINDS_BIT_XOR, /* ^ */
    BINDS_BIT_AND, /* & */
    BINDS_SHIFT,   /* >> */
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_SIGN,
    BINDS_DOT, /* . */
    BINDS_POWER,
    BINDS_APPLY,  /* @@ */
    BINDS_PREFIX, /* @ */
    BINDS_CALL,   /* [ ] */
    BINDS_OPERAND
} Binding;

typedef enum {
    TOKEN_END,
    TOKEN_UNKNOWN,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_STRING,
    TOKEN_CONSTANT,   /* its value is a NodeKind */
    TOKEN_QUANTIFIER, /* its value is a NodeKind; or it begins another operand of one language's own */
    TOKEN_RELATION,   /* its value is a Relation */
    TOKEN_OPEN,       /* its value is the closing character */
    TOKEN_CLOSE,      /* its value is that character */
    TOKEN_SUPERSCRIPT,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_RADICAL,
    TOKEN_BAR,
    TOKEN_INDEXED_ROOT,
    TOKEN_NOT,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_IMPLIES,
    TOKEN_IMPLIED_BY,
    TOKEN_IFF,
    TOKEN_ELEMENT,
    TOKEN_COMMA,
    TOKEN_DOT,
    TOKEN_COLON,
    TOKEN_SEMICOLON,
    TOKEN_ASSIGN,
    TOKEN_SUBJECT_TO,
    TOKEN_OPERATOR /* of one language's own */
} TokenKind;

typedef struct {
    TokenKind kind;
    int value; /* of a superscript, the exponent */
    int place, end;
    bool on_new_line;
    bool quoted;
    Symbol *symbol;  /* of a name */
    Binding binding; /* if it is an operator of one language's own */
} Token;

typedef struct {
    Source *source;
    Format format;
    SymbolTable symbols;
    Text name; /* scratch */
} Lexer;

/* The first token at or after `place`. */
Token lexer_token(Lexer *lexer, int place);
/* Whether the text syntax reads `name` as that very name, without quotes. */
bool is_plain_text_name(const char *name);

#endif
