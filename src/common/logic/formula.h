/* Formulas: an interned DAG in negation normal form. They live as long as their store.
 *
 * Constructors fold constants, flatten, and drop repeated operands; anything more is the simplifier's
 * job. A variable may be bound in several places, but is never free in one place and bound in another,
 * nor bound again inside its own scope: readers give each binder a new variable. */
#ifndef QELIM_LOGIC_FORMULA_H
#define QELIM_LOGIC_FORMULA_H

#include "common/poly/poly.h"

typedef enum {
    FORMULA_FALSE,
    FORMULA_TRUE,
    FORMULA_ATOM, /* poly relation 0 */
    FORMULA_ROOT, /* var relation root(index, poly, var); false where that root does not exist */
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_EXISTS,
    FORMULA_FORALL,
    FORMULA_AT_LEAST, /* the body holds for at least `index` values of var */
    FORMULA_CONNECTED /* the values of var at which the body holds are an interval, perhaps empty */
} FormulaKind;

enum { INFINITELY_MANY = INT32_MAX };

typedef struct Formula {
    FormulaKind kind;
    int id; /* in order of creation: sort and hash by this, never by address */
    /* ATOM, ROOT: not constant, and its own `poly_primitive`. */
    const Poly *poly;
    Relation relation;
    Var var;      /* ROOT and the quantifiers */
    int index;    /* ROOT, AT_LEAST */
    bool negated; /* ROOT, AT_LEAST, CONNECTED: the node stands for its own negation */
    /* AND, OR: two or more operands, by ascending id. Quantifiers: the body. */
    int len;
    const struct Formula *const *at;

    int var_count;
    const Var *vars; /* the free variables, ascending */
    int depth;
    int64_t atoms;   /* as a reader would count them, with shared parts written out; saturates */
    bool quantified; /* a quantifier occurs */
    bool extended;   /* a ROOT, AT_LEAST or CONNECTED occurs */
} Formula;

typedef VEC(const Formula *) FormulaVec;

const Formula *formula_bool(Store *store, bool value);
const Formula *formula_atom(Store *store, const Poly *p, Relation relation);
/* Compares `var` with the index-th (from 1) distinct real root of p in `var`, which must occur in p. */
const Formula *formula_root(Store *store, Var var, Relation relation, int index, const Poly *p);
/* `kind` is FORMULA_AND or FORMULA_OR. */
const Formula *formula_join(Store *store, FormulaKind kind, const Formula *const *operands, int count);
/* The same, and frees the array. */
const Formula *formula_join_vec(Store *store, FormulaKind kind, FormulaVec *operands);
const Formula *formula_and(Store *store, const Formula *a, const Formula *b);
const Formula *formula_or(Store *store, const Formula *a, const Formula *b);
const Formula *formula_not(Store *store, const Formula *f);
const Formula *formula_implies(Store *store, const Formula *a, const Formula *b);
const Formula *formula_iff(Store *store, const Formula *a, const Formula *b);
/* `kind` is FORMULA_EXISTS or FORMULA_FORALL. A variable that does not occur is not bound. */
const Formula *formula_quantify(Store *store, FormulaKind kind, Var var, const Formula *body);
/* The first variable is the outermost, unless there are hundreds. */
const Formula *formula_quantify_all(Store *store, FormulaKind kind, const VarVec *vars, const Formula *body);
const Formula *formula_at_least(Store *store, int count, Var var, const Formula *body);
const Formula *formula_connected(Store *store, Var var, const Formula *body);
/* A node like `f`, a connective or quantifier, with `f->len` other operands. */
const Formula *formula_rebuild(Store *store, const Formula *f, const Formula *const *operands);

static inline bool formula_is_constant(const Formula *f) {
    return f->kind <= FORMULA_TRUE;
}
static inline bool formula_is_junction(const Formula *f) {
    return f->kind == FORMULA_AND || f->kind == FORMULA_OR;
}
static inline bool formula_is_quantifier(const Formula *f) {
    return f->kind >= FORMULA_EXISTS;
}
/* Swaps false with true, and with or, exists with forall. */
static inline FormulaKind formula_dual(FormulaKind kind) {
    return (FormulaKind)(kind ^ 1);
}
bool formula_has_var(const Formula *f, Var var);
/* The free variables, as a list that is only to be read. */
static inline VarVec formula_vars(const Formula *f) {
    return (VarVec){(Var *)f->vars, f->var_count, 0};
}
/* The position in the set of the first free variable that it has, or -1. */
static inline int formula_first_in(const Formula *f, const VarSet *set) {
    for (int i = 0; i < f->var_count; i++)
        if (var_set_has(set, f->vars[i]))
            return var_set_find(set, f->vars[i]);
    return -1;
}
/* A total order, smaller formulas first. */
int formula_compare(const Formula *f, const Formula *g);
void formulas_sort(FormulaVec *formulas);
/* The same order reversed. */
void formulas_sort_down(FormulaVec *formulas);

#endif
