/* What `--explain` says about a decomposition. */
#include "cad/lift/plan.h"
#include "cad/project/projection.h"

#include <string.h>

static const char *const event_texts[EVENT_COUNT] = {
    [EVENT_RELATIVE_ORDER] = "another factor vanishes on a section, and Theorem 5 lets it be omitted",
    [EVENT_NOT_SECOND] = "Theorem 5 covers only the second projection: omitted polynomials added",
    [EVENT_CODIMENSION] = "Theorem 5 fails over a cell of codimension above 1: omitted polynomials added",
    [EVENT_SINGULAR] = "Theorem 5 fails on a singular section of the pivot: omitted polynomials added",
    [EVENT_NOT_COPRIME] =
        "Theorem 5 fails for a polynomial not coprime to the pivot: omitted polynomials added",
    [EVENT_PIVOT_NULLIFIED] = "a constraint vanishes identically over a cell, and is no pivot there",
    [EVENT_DERIVATIVES] = "a factor vanishes identically over a cell: its derivatives keep its order",
    [EVENT_RESIDUE] = "a factor vanishes identically over a cell: its Lazard evaluation is lifted",
    [EVENT_LAZARD_PAIR] =
        "a resultant with the pivot vanishes on a cell: the semi-restricted operator is used",
};

static const char *pivot_text(const Lifting *lifting, const PolyVec *pivots) {
    enum { LONGEST = 70, MOST = 3 };
    Store *store = lifting->store;
    const char *list = pivots->len == 0 ? "no pivot" : pivots->len == 1 ? "pivot" : "pivots";
    for (int i = 0; i < pivots->len && i < MOST; i++) {
        const Poly *p = pivots->at[i];
        const char *text = poly_text(store, prenex_restore_poly(store, lifting->request.input, p));
        if (strlen(text) > LONGEST)
            text = store_printf(store, "of degree %d with %d terms", p->degrees[0], p->term_count);
        list = store_printf(store, "%s%s %s", list, i ? "," : "", text);
    }
    return pivots->len > MOST ? store_printf(store, "%s and %d more", list, pivots->len - MOST) : list;
}

static const char *restriction_text(const Lifting *lifting, Var level) {
    if (lifting->levels[level].pivots.len == 0)
        return "";
    bool top = level == lifting->request.input->levels.len - 1;
    return plan_is_restricted(lifting->request.input->choices.constraints, top, level) ? "fully restricted "
                                                                                       : "semi-restricted ";
}

void lifting_explain(const Lifting *lifting) {
    Store *store = lifting->store;
    const Prenex *input = lifting->request.input;
    if (!store_explains(store))
        return;
    for (int level = input->levels.len - 1; level >= 0; level--) {
        const LevelState *state = &lifting->levels[level];
        const char *name = store_var_name(store, input->levels.at[level].var);
        const char *projection =
            level ? store_printf(store, "%s%s projection; ", restriction_text(lifting, level),
                                 lifting->projection->name)
                  : "";
        explain(store, "level %d (%s): %s; %sfactors %d, cells %lld", level + 1, name,
                pivot_text(lifting, &state->pivots), projection, state->factors.len, (long long)state->cells);
        for (int event = 0; event < EVENT_COUNT; event++)
            if (state->happened[event])
                explain(store, "level %d (%s): %s", level + 1, name, event_texts[event]);
    }
}
