/* Permutations of variables as symmetries, and the functions that they leave as they are. */
#ifndef QELIM_LOGIC_SYMMETRY_EXCHANGES_H
#define QELIM_LOGIC_SYMMETRY_EXCHANGES_H

#include "common/ideal/groebner.h"
#include "common/logic/formula.h"

typedef enum {
    KEEPS_FORMULA,    /* its atoms may change places */
    KEEPS_POLYNOMIALS /* each one, except in the atoms that compare a variable with 0 */
} ExchangeKeeps;

/* From `least` to `most` of the variables, any two of which may be exchanged, or else none. Those that must
 * change their sign for that are negated in `*f`, which has only plain atoms and no quantifier. */
VarVec find_exchanges(Store *store, const Formula **f, const VarVec *vars, ExchangeKeeps kept, int least,
                      int most);
/* `f` at -x. */
const Formula *formula_reflect(Store *store, const Formula *f, Var x);

/* Sets e[0] to e[count] to the elementary symmetric functions of the values. */
void elementary_functions(Store *store, const Poly *const *values, int count, const Poly **e);
/* A basis that reduces a polynomial in the functions, one for each of `vars`, to the same polynomial in the
 * variables from `first` on. */
Basis basis_of_functions(Store *store, const VarVec *vars, const Poly *const *functions, Var first);
/* `f` with each of `vars` standing for its function. NULL if an atom is too large, or not a polynomial in
 * them. */
const Formula *formula_in_functions(Store *store, const Formula *f, const VarVec *vars,
                                    const Poly *const *functions);

#endif
