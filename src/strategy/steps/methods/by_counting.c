/* Gröbner bases and real root counting, for a conjunction with several equations. */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/eliminate/comprehensive.h"
#include "count/eliminate/on_a_line.h"
#include "count/finite.h"
#include "count/pieces.h"
#include "strategy/step.h"

static bool prepare(Contest *contest, Entrant *entrant) {
    const Solver *s = contest->solver;
    const Formula *f = contest->problem.formula;
    if (s->after_counting || f->quantified || f->extended)
        return false;
    int equations = f->kind != FORMULA_AND && implies_an_equation(f);
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++)
        equations += implies_an_equation(f->at[i]);
    /* With fewer equations than unknowns, the hard part is left to the other methods. */
    entrant->claim = equations >= contest->problem.vars.len ? 0.25 : 0.05;
    return equations >= (s->store->options.method == METHOD_COUNT ? 1 : 2);
}

typedef struct {
    Solver *solver;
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

static const Formula *by_other_methods(void *solver, const VarVec *vars, const Formula *body) {
    return eliminate_block(solver, vars, body);
}

static void split_comprehensively(Store *store, void *data) {
    Counting *c = data;
    Facts *facts = c->solver->facts;
    c->found.formula = simplify_under(
        facts, eliminate_comprehensively(facts, c->vars, c->f, (OtherMethods){by_other_methods, c->solver}));
    explain(store, "%s: a comprehensive Groebner system", var_list(store, c->vars));
}

static Finding follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)entrant;
    Store *store = s->store;
    s->after_counting = true;
    Counting c = {s, vars, .f = reduce_modulo_equations(store, vars, input)};
    if (formula_is_constant(c.f))
        return (Finding){.formula = c.f};
    int free_count = 0, mark = facts_mark(s->facts);
    for (int i = 0; i < c.f->var_count; i++)
        free_count += vars_find(vars, c.f->vars[i]) < 0;
    if (free_count < 2)
        store_try(store, TICKS_UNLIMITED, free_count ? count_on_a_line : decide_finite, &c);
    if (!c.found.formula && !store_try(store, TICKS_UNLIMITED, split_comprehensively, &c))
        facts_undo(s->facts, mark);
    if (!c.found.formula && free_count)
        c.f = with_eliminants(store, vars, c.f);
    if (!c.found.formula && c.f != input)
        c.found.formula = eliminate_block(s, vars, c.f);
    return c.found;
}

const RouteKind COUNTING = {prepare, follow, .method = METHOD_COUNT};
