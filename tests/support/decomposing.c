#include "support/decomposing.h"

#include "cad/local/cover.h"

#include <string.h>

Prenex prenex_of(const char *text) {
    const Formula *f = formula_of(text);
    VEC(Level) levels = {0};
    for (int i = 0; i < f->var_count; i++)
        vec_push(store, &levels, (Level){f->vars[i], LEVEL_FREE, 0});
    for (; formula_is_quantifier(f); f = f->at[0])
        vec_push(store, &levels, (Level){f->var, f->kind == FORMULA_EXISTS ? LEVEL_EXISTS : LEVEL_FORALL, 0});
    return prenex_new(store, levels.at, levels.len, f, formula_bool(store, true));
}

bool answer_is(const Prenex *input, const CellFormula *answer, const Formula *expected) {
    const Formula *differs = formula_not(store, formula_iff(store, answer->cells, expected));
    differs = formula_and(store, differs, input->assumption);
    vec_each (p, &answer->nonzero)
        differs = formula_and(store, differs, formula_atom(store, *p, REL_NE));
    return !cover_extend(store, differs, input->free_count, point_new(store));
}

bool explained(const char *words) {
    vec_each (note, &store->notes)
        if (strstr(*note, words))
            return true;
    return false;
}

CellFormula cad_as_chosen(const Prenex *input) {
    const Options *options = &store->job->options;
    Prenex chosen = *input;
    chosen.choices = (CadChoices){options->projection, options->constraints, options->generic};
    return cad_eliminate(store, &chosen);
}
