/* `on_rational_circles` of symmetry.h. The line of slope t through (-1, 0) meets the unit circle again at
 * (1 - t^2, 2t) / (1 + t^2), and these are all its other points. */
#include "common/logic/walk.h"
#include "strategy/steps/symmetry/symmetry.h"

enum { MOST_CIRCLES = 4 };

/* Whether the atom is x^2 + y^2 = 1, for two bound variables. */
static bool is_unit_circle(Store *store, const Goal *goal, const Formula *atom) {
    const Poly *p = atom->poly;
    if (atom->relation != REL_EQ || p->var_count != 2 || p->term_count != 3)
        return false;
    const Poly *circle = poly_int(store, -1);
    for (int i = 0; i < 2; i++)
        if (vars_find(&goal->vars, p->vars[i]) >= 0)
            circle = poly_add(store, circle, poly_pow(store, poly_var(store, p->vars[i]), 2));
    return circle == p;
}

/* If so, no single point of the circle matters. */
static bool is_open_in(Store *store, const Formula *f, Var x, Var y) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    bool open = true;
    vec_each (atom, &atoms)
        open &= !((*atom)->relation & REL_EQ) || !(formula_has_var(*atom, x) || formula_has_var(*atom, y));
    vec_free(store, &atoms);
    return open;
}

/* `f` on the circle, with y for the slope. */
static const Formula *by_slope(Store *store, const Formula *f, Var x, Var y) {
    const Poly *one = poly_int(store, 1);
    const Poly *slope = poly_var(store, y);
    const Poly *square = poly_pow(store, slope, 2);
    const Formula *on_line = formula_substitute(
        store, f, y, poly_mul(store, slope, poly_add(store, poly_var(store, x), one)), one);
    const Formula *elsewhere =
        formula_substitute(store, on_line, x, poly_sub(store, one, square), poly_add(store, one, square));
    if (is_open_in(store, f, x, y))
        return elsewhere;
    f = formula_substitute(store, f, y, poly_int(store, 0), one);
    return formula_or(store, elsewhere, formula_substitute(store, f, x, poly_neg(store, one), one));
}

const Formula *on_rational_circles(Store *store, const Goal *goal) {
    FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
    VarVec pairs = {0};
    vec_each (conjunct, &conjuncts) {
        const Formula *atom = *conjunct;
        if (pairs.len < 2 * MOST_CIRCLES && is_unit_circle(store, goal, atom) &&
            vars_find(&pairs, atom->vars[0]) < 0 && vars_find(&pairs, atom->vars[1]) < 0) {
            vec_push(store, &pairs, atom->vars[0]);
            vec_push(store, &pairs, atom->vars[1]);
            *conjunct = formula_bool(store, true);
        }
    }
    const Formula *f = formula_join_vec(store, FORMULA_AND, &conjuncts);
    for (int i = 0; i < pairs.len; i += 2)
        f = by_slope(store, f, pairs.at[i + 1], pairs.at[i]);
    bool found = pairs.len;
    vec_free(store, &pairs);
    return found ? f : NULL;
}
