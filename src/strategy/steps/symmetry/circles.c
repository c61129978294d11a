/* `on_rational_circles` of symmetry.h: each conic in two bound variables alone comes to be a line. */
#include "common/logic/criteria/conic.h"
#include "common/logic/walk.h"
#include "strategy/steps/symmetry/symmetry.h"
#include "strategy/tuning.h"

const Formula *on_rational_circles(Store *store, const Goal *goal) {
    FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
    FormulaVec conics = {0};
    VarVec used = {0};
    vec_each (conjunct, &conjuncts) {
        const Formula *atom = *conjunct;
        bool fits = conics.len < MOST_CONICS && atom->relation == REL_EQ && atom->var_count == 2 &&
                    is_conic(atom->poly, atom->vars[0], atom->vars[1]);
        for (int i = 0; i < 2 && fits; i++)
            fits = vars_find(&goal->vars, atom->vars[i]) >= 0 && vars_find(&used, atom->vars[i]) < 0;
        if (!fits ||
            !along_conic(store, atom->poly, atom->vars[1], atom->vars[0], formula_bool(store, true)).formula)
            continue;
        vec_push(store, &used, atom->vars[0]);
        vec_push(store, &used, atom->vars[1]);
        vec_push(store, &conics, atom);
        *conjunct = formula_bool(store, true);
    }
    const Formula *f = formula_join_vec(store, FORMULA_AND, &conjuncts);
    f = conics.len ? f : NULL;
    vec_each (conic, &conics)
        f = along_conic(store, (*conic)->poly, (*conic)->vars[1], (*conic)->vars[0], f).formula;
    vec_free(store, &used);
    vec_free(store, &conics);
    return f;
}
