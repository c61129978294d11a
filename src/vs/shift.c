/* The global degree shift (Košta 2016, Proposition 68).
 *
 * Write each atom's polynomial as x^k h(x^d). Only the sign of x^k matters, so k need not be a multiple of
 * d: the new x, or its square, has the same sign unless d is even and k odd. */
#include "vs/vs.h"

#include "common/logic/walk.h"

typedef struct {
    Var x;
    int power;
} Shift;

static int lowest_exponent(const Poly *const *coefficients) {
    int exponent = 0;
    while (poly_is_zero(coefficients[exponent]))
        exponent++;
    return exponent;
}

static const Formula *shift_atom(Store *store, const Formula *atom, void *data) {
    const Shift *shift = data;
    const Poly *const *old = poly_coefficients(store, atom->poly, shift->x);
    int lowest = lowest_exponent(old);
    bool needs_square = lowest % 2 == 0 && shift->power % 2 && only_sign(atom->relation);
    PolyVec coefficients = {0};
    for (int i = lowest ? 1 + needs_square : 0; i > 0; i--)
        vec_push(store, &coefficients, poly_int(store, 0));
    for (int i = lowest; i <= poly_degree(atom->poly, shift->x); i += shift->power)
        vec_push(store, &coefficients, old[i]);
    const Poly *shifted = poly_from_coefficients(store, coefficients.at, coefficients.len, shift->x);
    vec_free(store, &coefficients);
    return formula_atom(store, shifted, atom->relation);
}

static bool excludes_negative_x(Store *store, const Formula *f, Var x) {
    if (f->kind == FORMULA_AND)
        vec_each (operand, f)
            if ((*operand)->poly == poly_var(store, x) && !((*operand)->relation & REL_LT))
                return true;
    return false;
}

/* The largest power that serves, or 0 if every atom is a monomial in x. */
static int shift_power(Store *store, const Formula *f, Var x) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    ulong power = 0;
    bool sign_matters = false;
    for (int a = 0; a < atoms.len && power != 1; a++) {
        const Formula *atom = atoms.at[a];
        int degree = poly_degree(atom->poly, x);
        if (degree == 0)
            continue;
        const Poly *const *coefficients = poly_coefficients(store, atom->poly, x);
        int lowest = lowest_exponent(coefficients);
        sign_matters |= lowest % 2 && only_sign(atom->relation);
        for (int i = lowest + 1; i <= degree; i++)
            if (!poly_is_zero(coefficients[i]))
                power = n_gcd((ulong)(i - lowest), power);
    }
    vec_free(store, &atoms);
    if (power && sign_matters && !excludes_negative_x(store, f, x))
        while (power % 2 == 0)
            power /= 2;
    return (int)power;
}

const Formula *vs_degree_shift(Store *store, const Formula *f, Var x, int *power) {
    Shift shift = {x, shift_power(store, f, x)};
    if (shift.power < 2)
        return NULL;
    *power = shift.power;
    const Formula *shifted = formula_map_atoms(store, f, x, shift_atom, &shift);
    if (shift.power % 2)
        return shifted;
    return formula_and(store, formula_atom(store, poly_var(store, x), REL_GE), shifted);
}
