#include "count/walls/limit.h"

#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"

typedef struct {
    Facts *facts;
    const Drift *drift;
    VarVec steps; /* the infinitesimals, each far smaller than any power of the one before */
} Beyond;

const Poly *drift_derivative(Store *store, const Drift *drift, const Poly *p) {
    const Poly *sum = poly_int(store, 0);
    for (Var var = 0; var < drift->count; var++)
        sum = poly_add(store, sum, poly_mul(store, drift->speeds[var], poly_derivative(store, p, var)));
    return sum;
}

/* Appends the coefficients of p in the first `count` steps, from the dominant one on. False after one that
 * cannot vanish with those before it. */
static bool add_coefficients(const Beyond *b, const Poly *p, int count, PolyVec *list) {
    Store *store = facts_store(b->facts);
    if (!count) {
        if (facts_signs(b->facts, p) != REL_EQ)
            vec_push(store, list, p);
        return facts_assume(b->facts, simplify_under(b->facts, formula_atom(store, p, REL_EQ)));
    }
    const Poly *const *c = poly_coefficients(store, p, b->steps.at[count - 1]);
    bool goes_on = true;
    for (int i = 0; i <= poly_degree(p, b->steps.at[count - 1]) && goes_on; i++)
        goes_on = add_coefficients(b, c[i], count - 1, list);
    return goes_on;
}

/* p at y + step * drift(y), where the drift is taken at the first y. */
static const Poly *moved(const Beyond *b, const Poly *p) {
    Store *store = facts_store(b->facts);
    const Poly *one = poly_int(store, 1);
    for (Var var = 0; var < b->drift->count; var++) {
        const Poly *place =
            poly_add(store, poly_var(store, var), poly_var(store, b->steps.at[b->drift->count - var]));
        place =
            poly_add(store, place, poly_mul(store, poly_var(store, b->steps.at[0]), b->drift->speeds[var]));
        p = poly_substitute(store, p, var, place, one);
    }
    return p;
}

static const Formula *atom_beyond(Store *store, const Formula *atom, void *data) {
    const Beyond *b = data;
    Relation side = atom->relation & REL_NE;
    if (side == REL_NEVER || side == REL_NE)
        return formula_bool(store, side == REL_NE);
    PolyVec list = {0};
    int mark = facts_mark(b->facts);
    add_coefficients(b, moved(b, atom->poly), b->steps.len, &list);
    facts_undo(b->facts, mark);
    const Formula *f = formula_bool(store, false);
    for (int i = list.len - 1; i >= 0; i--)
        f = formula_and(store, formula_atom(store, list.at[i], side | REL_EQ),
                        formula_or(store, formula_atom(store, list.at[i], REL_NE), f));
    vec_free(store, &list);
    return f;
}

const Formula *formula_just_beyond(Facts *facts, const Formula *f, const Drift *drift) {
    Store *store = facts_store(facts);
    Beyond b = {facts, drift, {0}};
    for (int i = 0; i <= drift->count; i++)
        vec_push(store, &b.steps, store_new_var(store, "epsilon"));
    f = simplify_under(facts, formula_map_atoms(store, f, NO_VAR, atom_beyond, &b));
    vec_free(store, &b.steps);
    return f;
}
