/* The signs and keywords of the infix languages. */
#ifndef QELIM_IO_SYNTAX_VOCABULARY_H
#define QELIM_IO_SYNTAX_VOCABULARY_H

#include "io/syntax/lexer.h"

typedef struct {
    const char *text;
    int languages;
    TokenKind kind;
    int value;
} Spelling;

/* Each ends with a null text. */
extern const Spelling infix_signs[], infix_words[];

#endif
