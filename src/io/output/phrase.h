/* Phrases: formulas as they will be written, with their operands in order, but not yet laid out in lines.
 * They share their parts as formulas do. */
#ifndef QELIM_IO_PHRASE_H
#define QELIM_IO_PHRASE_H

#include "io/output/polynomial.h"

typedef struct Phrase Phrase;
typedef VEC(const Phrase *) PhraseVec;

struct Phrase {
    int id;
    Brackets brackets; /* round the parts; a leaf is just its `open` */
    PhraseVec parts;
    double width;   /* on one line */
    bool is_loose;  /* as an operand of an infix connective it needs parentheses */
    bool is_packed; /* several parts may share a line */
    bool binds;     /* its parts may not be moved out of it */

    /* What it was made from, for ordering and chaining. */
    const Formula *formula;
    Sides sides;
};

const Phrase *phrase_of(Writer *writer, const Formula *f);
Phrase *phrase_leaf(Writer *writer, const char *text);
/* Takes over the array. */
Phrase *phrase_list(Writer *writer, Brackets brackets, PhraseVec parts);
Phrase *phrase_wrap(Writer *writer, const char *open, const Phrase *part, const char *close);

/* In SMT-LIB, names the repeated parts with `let` if that saves much. */
const Phrase *phrase_share(Writer *writer, const Phrase *phrase);
const char *phrase_text(Writer *writer, const Phrase *phrase);

#endif
