/* Traversals of formulas. Each visits a shared subformula once. */
#ifndef QELIM_LOGIC_WALK_H
#define QELIM_LOGIC_WALK_H

#include "common/logic/formula.h"
#include "common/roots/point.h"

typedef const Formula *(*AtomMap)(Store *store, const Formula *atom, void *data);

/* Replaces each ATOM and ROOT in which `var` is free, or all of them for NO_VAR. */
const Formula *formula_map_atoms(Store *store, const Formula *f, Var var, AtomMap map, void *data);
/* Appends the distinct ATOM and ROOT nodes. */
void formula_collect_atoms(Store *store, const Formula *f, FormulaVec *atoms);
/* Whether no atom has a product of variables. */
bool formula_is_linear(Store *store, const Formula *f);
/* Whether writing out the shared parts would multiply the size of `f`. */
bool formula_is_tangled(Store *store, const Formula *f);
/* Adds the irreducible factors of the atoms' polynomials. */
void formula_collect_factors(Store *store, const Formula *f, PolyVec *factors);
/* The operands if `f` is a junction of this kind, none if it is the kind's neutral constant, else `f`. */
FormulaVec formula_operands(Store *store, const Formula *f, FormulaKind kind);
/* The other conjuncts of `f`. */
const Formula *formula_without(Store *store, const Formula *f, const Formula *conjunct);
/* Appends the variables of the leading quantifiers of this kind, and returns what they enclose. */
const Formula *formula_strip(Store *store, const Formula *f, FormulaKind kind, VarVec *vars);

/* f at var = numerator / denominator, where the denominator is not zero. `f` has no ROOT in `var`. */
const Formula *formula_substitute(Store *store, const Formula *f, Var var, const Poly *numerator,
                                  const Poly *denominator);
/* f at the root of `linear`, whose leading coefficient in `var` is not zero. */
const Formula *formula_at_root(Store *store, const Formula *f, Var var, const Poly *linear);
const Formula *formula_assign(Store *store, const Formula *f, Var var, const fmpq_t value);
/* f for all x far enough out on one side, or else near enough to 0 on that side. `f` has no ROOT in x. */
const Formula *formula_in_the_limit(Store *store, const Formula *f, Var x, Sign side, bool infinite);
/* Copies `f`, which may be another store's, renaming as `poly_import` does, bound variables too. */
const Formula *formula_import(Store *store, const Formula *f, const Var *rename);

/* The truth of a quantifier-free formula whose variables all have values. The variable of a ROOT must
 * be its polynomial's main variable. */
bool formula_holds_at(Store *store, const Formula *f, Point *point);

#endif
