/* What the parts of the writer share: each format's notation, and the names of variables. */
#ifndef QELIM_IO_WRITER_H
#define QELIM_IO_WRITER_H

#include "io/symbol.h"
#include "io/text.h"
#include "io/write.h"

enum { DECIMAL_DIGITS = 10 };

/* What stands before, between and after some items. */
typedef struct {
    const char *open, *between, *close;
} Brackets;

typedef struct {
    const char *title;
    const char *(*spell)(Store *store, const char *name);
    bool has_roots; /* that depend on variables, and the counting quantifiers */
    const char *truth[2];
    Brackets conjunction, disjunction; /* without `open`, the connective is infix */
    Brackets negation, group, comment;
    Brackets relations[REL_ALWAYS];
    bool chains; /* 0 < a < 1 can be written */
    const char *times;
    Brackets power, fraction, sqrt;
    /* The variables are listed between `open` and `close`, the body follows, and then `end`. */
    Brackets exists, forall;
    const char *end;
} Notation;

struct Writer {
    Store *store;
    Format format; /* of formulas: FORMAT_TEXT inside JSON */
    bool json;
    const Notation *notation;
    int width;
    Map names;             /* by variable */
    SymbolTable spellings; /* `global`: some variable's own name; `local`: given out */
    SymbolTable own_names; /* `local`: a variable of this name was written */
    int reserved;          /* so many variables have their own names entered */
    int made_up;           /* the last number that made a name distinct */
    Text renamings;
    Map phrases; /* by formula */
    int phrase_count;
    Ticks searched; /* for natural forms */
};

const Notation *notation_of(Format format);

const char *writer_name(Writer *writer, Var var);
/* A name that no variable has, made from letters and digits. */
const char *writer_fresh_name(Writer *writer, const char *stem);
/* Compares strings, with runs of digits by their value: x2 < x10. */
int compare_naturally(const char *a, const char *b);
/* Sorts by name. */
void writer_sort_vars(Writer *writer, Var *vars, int count);

const char *enclose(Store *store, Brackets brackets, const char *first, const char *second);

#endif
