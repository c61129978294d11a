/* SMT-LIB's S-expressions. */
#ifndef QELIM_IO_SEXPR_H
#define QELIM_IO_SEXPR_H

#include "io/input/source.h"
#include "io/input/tree.h"

/* Finds where each outermost expression ends, in a text that may still grow. All zero at the start. */
typedef struct {
    int start, place;
    int depth;
    char closer; /* of the comment, string or quoted symbol that `place` is in, or 0 */
    bool in_atom;
} Splitter;

/* True if an expression is complete; it then lies from `*from` to `*to`. With `last`, whatever is left
 * counts as one. */
bool sexpr_next(Splitter *splitter, const Source *source, bool last, int *from, int *to);
/* Gives lists, names, numbers and strings. A name's link is set if it was quoted. */
Node *sexpr_parse(Source *source, Tree *tree, SymbolTable *symbols, int from, int to);

/* The text of a name, and "" for any other node or NULL. */
const char *sexpr_word(const Node *node);
/* The name, between bars if it needs them. */
const char *sexpr_symbol(Store *store, const char *name);
void sexpr_write(const Source *source, const Node *node, Text *out);

#endif
