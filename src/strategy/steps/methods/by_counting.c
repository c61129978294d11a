/* Gröbner bases and real root counting, for a conjunction with several equations. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/eliminate/comprehensive.h"
#include "count/eliminate/on_a_line.h"
#include "count/finite.h"
#include "count/pieces.h"
#include "strategy/step.h"

static bool prepare(Contest *contest, Entrant *entrant) {
    const Formula *f = contest->goal->formula;
    if (f->quantified || f->extended)
        return false;
    int equations = f->kind != FORMULA_AND && implies_an_equation(f);
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++)
        equations += implies_an_equation(f->at[i]);
    /* With fewer equations than unknowns, the hard part is left to the other methods. */
    entrant->step_by_equation = equations >= contest->goal->vars.len;
    return equations >= (contest->goal->options->method == METHOD_COUNT ? 1 : 2);
}

typedef struct {
    const Goal *goal;
    const VarVec *vars;
    const Formula *f;
    Finding found;
} Counting;

static void decide_finite(Store *store, void *data) {
    Counting *c = data;
    FiniteSet *set = finite_solve(store, c->f, c->vars);
    if (!set)
        return;
    explain(store, "%s: %d real solutions, by a Groebner basis", var_list(store, c->vars), finite_count(set));
    c->found.formula = formula_bool(store, finite_count(set) > 0);
    finite_free(set);
}

static void count_on_a_line(Store *store, void *data) {
    Counting *c = data;
    const Var *parameter = c->f->vars;
    while (vars_find(c->vars, *parameter) >= 0)
        parameter++;
    c->found.formula = eliminate_on_a_line(store, *parameter, c->vars, c->f);
    c->found.assumption = formula_bool(store, true);
    vec_push(store, &c->found.levels, (Level){*parameter, LEVEL_FREE, 0});
    explain(store, "%s: solutions counted between the walls, and on them", var_list(store, c->vars));
}

static const Formula *by_other_methods(void *goal, const VarVec *vars, const Formula *body) {
    return eliminate_block(goal, vars, body);
}

static void split_comprehensively(Store *store, void *data) {
    Counting *c = data;
    Facts *facts = c->goal->facts;
    c->found.formula =
        simplify_under(facts, eliminate_comprehensively(facts, c->vars, c->f,
                                                        (OtherMethods){by_other_methods, (void *)c->goal}));
    explain(store, "%s: a comprehensive Groebner system", var_list(store, c->vars));
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    Counting c = {goal, &goal->vars, .f = reduce_modulo_equations(store, &goal->vars, goal->formula)};
    if (formula_is_constant(c.f))
        return (Finding){.formula = c.f};
    int free_count = 0, mark = facts_mark(goal->facts);
    for (int i = 0; i < c.f->var_count; i++)
        free_count += vars_find(&goal->vars, c.f->vars[i]) < 0;
    if (free_count < 2)
        store_try(store, TICKS_UNLIMITED, free_count ? count_on_a_line : decide_finite, &c);
    if (!c.found.formula && !store_try(store, TICKS_UNLIMITED, split_comprehensively, &c))
        facts_undo(goal->facts, mark);
    if (!c.found.formula && free_count)
        c.f = with_eliminants(store, &goal->vars, c.f);
    if (!c.found.formula && c.f != goal->formula)
        c.found.formula = eliminate_block(goal, &goal->vars, c.f);
    return c.found;
}

const StepKind COUNTING = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_COUNT};
