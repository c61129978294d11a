#include "support/random_system.h"

#include "support/harness.h"

static const Poly *random_line(int vars) {
    const Poly *line = poly_var(store, random_int(0, vars - 1));
    if (random_int(0, 2) == 0)
        line = poly_sub(store, line, poly_var(store, random_int(0, vars - 1)));
    return random_int(0, 2) ? line : poly_add(store, line, poly_int(store, random_int(-1, 1)));
}

static const Poly *random_product(int vars) {
    const Poly *first = random_line(vars);
    return poly_mul(store, first, random_line(vars));
}

static const Poly *random_surface(int vars, const Poly *shared) {
    Var var = random_int(vars > 1 ? vars - 2 : 0, vars - 1);
    int lower = var ? var : 1;
    const Poly *x = poly_var(store, var);
    const Poly *plain = random_poly(var + 1, 2, 2);
    const Poly *coefficient = random_line(lower);
    const Poly *product = random_product(lower);
    switch (random_int(0, 6)) {
    case 0: /* a shared factor */
        return poly_mul(store, shared, poly_sub(store, x, coefficient));
    case 1: /* a content */
        return poly_mul(store, coefficient, poly_sub(store, x, plain));
    case 2: /* vanishes identically somewhere */
        return poly_add(store, poly_mul(store, coefficient, x), product);
    case 3: /* a cone or an umbrella */
        return poly_sub(store, poly_mul(store, x, x),
                        random_int(0, 1) ? product : poly_mul(store, product, coefficient));
    case 4: /* a vanishing leading coefficient */
        return poly_add(store, poly_mul(store, coefficient, poly_mul(store, x, x)), plain);
    default:
        return poly_add(store, poly_pow(store, x, random_int(1, 2)), plain);
    }
}

const Formula *random_system(int vars, int equations, int inequalities) {
    const Poly *shared = random_line(vars);
    FormulaVec parts = {0};
    for (int i = 0; i < equations + inequalities; i++) {
        const Poly *p = random_surface(vars, shared);
        const Formula *part =
            formula_atom(store, p, i < equations ? REL_EQ : (Relation)random_int(REL_LE, REL_GE));
        if (random_int(0, 5) == 0) {
            const Formula *branch = formula_atom(store, random_surface(vars, shared), REL_EQ);
            branch = formula_and(store, branch, formula_atom(store, random_line(vars), REL_GT));
            part = formula_or(store, part, branch);
        }
        vec_push(store, &parts, part);
    }
    return formula_join_vec(store, FORMULA_AND, &parts);
}
