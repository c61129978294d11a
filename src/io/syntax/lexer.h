/* The tokens of the infix languages: the text syntax, QEPCAD B, Redlog and Mathematica. */
#ifndef QELIM_IO_LEXER_H
#define QELIM_IO_LEXER_H

#include "io/input/source.h"
#include "io/symbol.h"

/* Sets of languages, for tables. */
enum {
    IN_TEXT = 1 << FORMAT_TEXT,
    IN_QEPCAD = 1 << FORMAT_QEPCAD,
    IN_REDLOG = 1 << FORMAT_REDLOG,
    IN_MATHEMATICA = 1 << FORMAT_MATHEMATICA,
    IN_ALL = IN_TEXT | IN_QEPCAD | IN_REDLOG | IN_MATHEMATICA
};

typedef enum {
    TOKEN_END,
    TOKEN_UNKNOWN,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_CONSTANT,   /* its value is a NodeKind */
    TOKEN_QUANTIFIER, /* its value is a NodeKind */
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
    TOKEN_AMPERSAND
} TokenKind;

typedef struct {
    TokenKind kind;
    int value; /* of a superscript, the exponent */
    int place, end;
    bool on_new_line;
    bool quoted;
    Symbol *symbol; /* of a name */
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
