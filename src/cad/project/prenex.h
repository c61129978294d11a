/* The input of a decomposition: a prenex formula whose variables are renamed to their levels. */
#ifndef QELIM_CAD_PROJECT_PRENEX_H
#define QELIM_CAD_PROJECT_PRENEX_H

#include "common/logic/formula.h"

typedef enum { LEVEL_FREE, LEVEL_EXISTS, LEVEL_FORALL, LEVEL_AT_LEAST, LEVEL_CONNECTED } LevelKind;

typedef struct {
    Var var; /* the variable that this level stands for */
    LevelKind kind;
    int count; /* LEVEL_AT_LEAST: how many, perhaps INFINITELY_MANY */
} Level;

/* How to decompose. All zero leaves it to the engine, and asks for an exact result. */
typedef struct {
    ProjectionKind projection;
    ConstraintUse constraints;
    bool generic; /* sections in the free levels may be left out */
} CadChoices;

/* Free levels come first, and a counting level is the only bound one. In the formulas, variable k is
 * level k, so the last level is projected first and a polynomial's main variable is its level. */
typedef struct {
    VEC(Level) levels;
    int free_count;
    const Formula *matrix;     /* quantifier-free */
    const Formula *assumption; /* quantifier-free, on free levels; the result need hold only there */
    CadChoices choices;
} Prenex;

/* Renames a matrix and an assumption, given in the problem's variables, to these levels. */
Prenex prenex_new(Store *store, const Level *levels, int count, const Formula *matrix,
                  const Formula *assumption);
/* The same for one more polynomial, whose variables all have levels. */
const Poly *prenex_import_poly(Store *store, const Prenex *prenex, const Poly *p);
/* From levels back to the problem's variables. */
const Formula *prenex_restore(Store *store, const Prenex *prenex, const Formula *f);
const Poly *prenex_restore_poly(Store *store, const Prenex *prenex, const Poly *p);

#endif
