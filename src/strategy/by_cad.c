#include "strategy/by_cad.h"

#include "cad/describe/describe.h"
#include "cad/local/cover.h"
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"

const Formula *levels_of(Store *store, const Formula *f, LevelVec *levels) {
    for (int i = 0; i < f->var_count; i++)
        vec_push(store, levels, (Level){.var = f->vars[i], .kind = LEVEL_FREE});
    PrenexForm form = formula_prenex(store, f);
    for (int i = 0; i < form.blocks.len; i++) {
        vec_each (var, &form.blocks.at[i])
            vec_push(store, levels, (Level){.var = *var, .kind = i % 2 ? LEVEL_FORALL : LEVEL_EXISTS});
        vec_free(store, &form.blocks.at[i]);
    }
    vec_free(store, &form.blocks);
    return form.matrix;
}

void arrange_levels(const Goal *goal, LevelVec *levels, const Formula *matrix, OrderHeuristic heuristic) {
    VarVec user = {0};
    for (int position = 0; position < goal->order->len; position++)
        vec_each (level, levels)
            if (goal_order_position(goal, level->var) == position)
                vec_push(goal->store, &user, level->var);
    order_levels(goal->store, levels->at, levels->len, matrix, heuristic, &user);
    vec_free(goal->store, &user);
}

/* Only the problem's own free variables may be assumed generic, not those bound further out. */
static bool may_be_generic(const Goal *goal, const LevelVec *levels) {
    vec_each (level, levels)
        if (level->kind == LEVEL_FREE && (!goal->generic || vars_find(goal->generic, level->var) < 0))
            return false;
    return goal->generic;
}

static void explain_cad(Store *store, const LevelVec *levels, bool global) {
    VarVec all = {0};
    VarVec bound = {0};
    vec_each (level, levels) {
        vec_push(store, &all, level->var);
        if (level->kind != LEVEL_FREE)
            vec_push(store, &bound, level->var);
    }
    explain(store, "%s: %s, in the order %s", var_list(store, &bound),
            global ? "partial CAD" : "CAD with local projection", var_list(store, &all));
    vec_free(store, &all);
    vec_free(store, &bound);
}

Finding find_by_cad(const Goal *goal, const LevelVec *levels, const Formula *matrix,
                    const CadChoices *global) {
    Store *store = goal->store;
    explain_cad(store, levels, global);
    VarVec bound = {0};
    vec_each (level, levels)
        if (level->kind != LEVEL_FREE)
            vec_push(store, &bound, level->var);
    const Formula *scope = formula_quantify_all(store, FORMULA_EXISTS, &bound, matrix);
    vec_free(store, &bound);
    Prenex prenex = prenex_new(store, levels->at, levels->len, matrix, facts_about(goal->facts, scope));
    prenex.choices = global ? *global : (CadChoices){0};
    prenex.choices.generic = may_be_generic(goal, levels);
    store->stats.projections |= global ? 1U << global->projection : LOCAL_PROJECTION;
    CellFormula cells = global ? cad_eliminate(store, &prenex) : cover_eliminate(store, &prenex);
    Finding finding = {cells.cells, .assumption = prenex.assumption, .hints = cells.factors};
    vec_each (p, &cells.nonzero) {
        finding.assumption = formula_and(store, finding.assumption, formula_atom(store, *p, REL_NE));
        polys_add(store, goal->nonzero, poly_primitive(store, prenex_restore_poly(store, &prenex, *p)));
    }
    for (int k = 0; k < prenex.free_count && !formula_is_constant(cells.cells); k++)
        vec_push(store, &finding.levels, levels->at[k]);
    vec_free(store, &cells.nonzero);
    vec_free(store, &prenex.levels);
    return finding;
}

Finding finding_import(Store *store, const Finding *finding) {
    Finding copy = {.formula = formula_import(store, finding->formula, NULL)};
    vec_each (own, &finding->values)
        vec_push(store, &copy.values,
                 (Assignment){own->var, {poly_import(store, own->value.poly, NULL), own->value.index}});
    if (!finding->levels.len)
        return copy;
    copy.assumption = formula_import(store, finding->assumption, NULL);
    vec_each (level, &finding->levels)
        vec_push(store, &copy.levels, *level);
    vec_each (p, &finding->hints)
        vec_push(store, &copy.hints, poly_import_factored(store, *p));
    FormulaVec atoms = {0};
    formula_collect_atoms(store, finding->formula, &atoms);
    vec_each (atom, &atoms)
        poly_import_factored(store, (*atom)->poly);
    vec_free(store, &atoms);
    return copy;
}

const Formula *finding_describe(Store *store, const Finding *finding) {
    int count = finding->levels.len;
    if (!count)
        return finding->formula;
    Description wanted = {finding->formula, finding->assumption, count, &finding->hints, false};
    return prenex_restore(store, &(Prenex){.levels = {finding->levels.at, count, count}},
                          describe(store, &wanted));
}

void finding_free(Store *store, Finding *finding) {
    vec_free(store, &finding->levels);
    vec_free(store, &finding->hints);
    vec_free(store, &finding->values);
}

const Formula *eliminate_counting(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    if (goal->options->method == METHOD_VS)
        store_fail(store, STATUS_DECLINED, "virtual substitution cannot count the values of %s",
                   store_var_name(store, f->var));
    const Formula *body = eliminate_all(goal, f->at[0]);
    if (!formula_has_var(body, f->var))
        return formula_rebuild(store, f, &body);
    LevelVec levels = {0};
    for (int i = 0; i < body->var_count; i++)
        if (body->vars[i] != f->var)
            vec_push(store, &levels, (Level){.var = body->vars[i], .kind = LEVEL_FREE});
    LevelKind kind = f->kind == FORMULA_CONNECTED ? LEVEL_CONNECTED : LEVEL_AT_LEAST;
    vec_push(store, &levels, (Level){f->var, kind, f->index});
    arrange_levels(goal, &levels, body, ORDER_BY_DEGREE);
    Finding finding = find_by_cad(goal, &levels, body, NULL);
    const Formula *result = finding_describe(store, &finding);
    finding_free(store, &finding);
    vec_free(store, &levels);
    return result;
}
