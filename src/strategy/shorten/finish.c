#include "strategy/shorten/finish.h"

#include "cad/local/cover.h"
#include "common/linear/polyhedra.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"

static const Formula *as_intervals(Store *store, const Formula *f, const Formula *assumption) {
    FormulaVec known = formula_operands(store, assumption, FORMULA_AND);
    vec_each (conjunct, &known)
        if ((*conjunct)->var_count != 1 || (*conjunct)->vars[0] != f->vars[0])
            *conjunct = formula_bool(store, true);
    assumption = formula_join_vec(store, FORMULA_AND, &known);
    Prenex prenex = prenex_new(store, &(Level){.var = f->vars[0], .kind = LEVEL_FREE}, 1, f, assumption);
    CellFormula cells = cover_eliminate(store, &prenex);
    if (!cells.cells->extended) {
        Facts *facts = facts_new(store);
        facts_assume(facts, assumption);
        f = simplify_under(facts, prenex_restore(store, &prenex, cells.cells));
        facts_free(facts);
    }
    vec_free(store, &cells.factors);
    vec_free(store, &prenex.levels);
    return f;
}

static const Formula *without_redundant_rows(Store *store, const Formula *f) {
    FormulaVec rows = formula_operands(store, f, FORMULA_AND);
    formulas_sort(&rows);
    Polyhedron polyhedron = {0};
    vec_each (row, &rows)
        if ((*row)->poly && (*row)->poly->total_degree == 1 && (*row)->relation != REL_NE) {
            polyhedron_add(store, &polyhedron, (*row)->poly, (*row)->relation);
            *row = formula_bool(store, true);
        }
    vec_push(store, &rows, formula_bool(store, polyhedron_minimise(store, &polyhedron)));
    vec_each (row, &polyhedron)
        vec_push(store, &rows, formula_atom(store, row->poly, row->relation));
    vec_free(store, &polyhedron);
    return formula_join_vec(store, FORMULA_AND, &rows);
}

const Formula *finish_answer(Store *store, const Formula *f, const Formula *assumption) {
    if (f->var_count == 1 && !formula_is_linear(store, f))
        return as_intervals(store, f, assumption);
    if (!formula_is_junction(f) || f->len < 3)
        return f;
    return f->kind == FORMULA_AND ? without_redundant_rows(store, f)
                                  : formula_not(store, without_redundant_rows(store, formula_not(store, f)));
}
