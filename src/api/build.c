/* Problems from parts.
 *
 * A quantifier binds a new variable, so
 * that none is both free and bound. */
#include "api/context/handles.h"
#include "common/logic/walk.h"
#include "io/input/builder.h"

#include <string.h>

/* A step takes the operands that it needs, and leaves the others NULL. */
typedef struct BuildStep {
    const void *(*make)(Store *store, const struct BuildStep *step);
    const char *text;
    const Poly *p, *q;
    const Formula *f, *g;
    int detail; /* an exponent, a relation or a kind of formula */
    qe_problem *owner;
    const void *made;
} BuildStep;

static void check_operand(Store *store, const Poly *p, const Formula *f) {
    if (p)
        require_own_poly(store, p);
    if (f)
        require_own_formula(store, f);
    if (f && f->depth > MAX_NESTING)
        store_fail(store, STATUS_BAD_INPUT, "a formula is nested more than %d deep", MAX_NESTING);
}

static void run_step(Store *store, void *data) {
    BuildStep *step = data;
    check_operand(store, step->p, step->f);
    check_operand(store, step->q, step->g);
    step->made = step->make(store, step);
}

/* A missing operand keeps the message of the step that failed to make it. */
static const void *build(qe_context *context, qe_problem *problem, bool has_operands, BuildStep step) {
    step.owner = problem;
    if (context && problem && has_operands)
        context_run(context, problem->store, run_step, &step);
    else if (qe_error_status(context) == QE_OK)
        context_refuse_null(context);
    return step.made;
}

static Var free_variable(Store *store, qe_problem *owner, const char *name) {
    VarVec *free = &owner->problem.free;
    if (!*name)
        store_fail(store, STATUS_BAD_INPUT, "a variable needs a name");
    for (; owner->named < free->len; owner->named++) {
        Var var = free->at[owner->named];
        Symbol *symbol = symbol_of(store, &owner->by_name, store_var_name(store, var));
        symbol->global = symbol->global ? symbol->global : (void *)poly_var(store, var);
    }
    const Poly *known = symbol_of(store, &owner->by_name, name)->global;
    if (known)
        return poly_main_var(known);
    Var var = store_new_var(store, name);
    vec_push(store, free, var);
    return var;
}

static const void *make_variable(Store *store, const BuildStep *step) {
    return poly_var(store, free_variable(store, step->owner, step->text));
}

static const void *make_integer(Store *store, const BuildStep *step) {
    const char *text = step->text, *digits = text + (*text == '-');
    if (!*digits || digits[strspn(digits, "0123456789")])
        store_fail(store, STATUS_BAD_INPUT, "'%s' is not an integer", text);
    fmpz *value = fmpz_in(store);
    fmpz_set_str(value, text, 10);
    const Poly *p = poly_fmpz(store, value);
    store_release(store, value);
    return p;
}

static const void *make_sum(Store *store, const BuildStep *step) {
    return poly_add(store, step->p, step->q);
}

static const void *make_difference(Store *store, const BuildStep *step) {
    return poly_sub(store, step->p, step->q);
}

static const void *make_product(Store *store, const BuildStep *step) {
    return poly_mul(store, step->p, step->q);
}

static const void *make_power(Store *store, const BuildStep *step) {
    if (step->detail < 0 || step->detail > MAX_EXPONENT)
        store_fail(store, STATUS_BAD_INPUT, "the exponent %d is not from 0 to %d", step->detail,
                   MAX_EXPONENT);
    return poly_pow(store, step->p, step->detail);
}

static const void *make_atom(Store *store, const BuildStep *step) {
    if (step->detail < QE_LT || step->detail > QE_GE)
        store_fail(store, STATUS_BAD_INPUT, "%d is not a relation", step->detail);
    return formula_atom(store, poly_sub(store, step->p, step->q), (Relation)step->detail);
}

static const void *make_negation(Store *store, const BuildStep *step) {
    return formula_not(store, step->f);
}

static const void *make_junction(Store *store, const BuildStep *step) {
    const Formula *operands[] = {step->f, step->g};
    return formula_join(store, (FormulaKind)step->detail, operands, 2);
}

static const void *make_quantifier(Store *store, const BuildStep *step) {
    Var free = free_variable(store, step->owner, step->text), bound = store_new_var(store, step->text);
    Var *rename = store_array(store, Var, bound + 1);
    for (Var var = 0; var <= bound; var++)
        rename[var] = var == free ? bound : var;
    const Formula *body = formula_import(store, step->f, rename);
    store_release(store, rename);
    return formula_quantify(store, (FormulaKind)step->detail, bound, body);
}

/* The body of a quantifier can be reached by walking, and is no formula of the problem by itself. */
static void require_closed(Store *store, const Problem *problem, const Formula *f) {
    bool *is_free = store_array(store, bool, store->names.len);
    vec_each (var, &problem->free)
        is_free[*var] = true;
    Var stray = NO_VAR;
    for (int i = 0; i < f->var_count; i++)
        if (!is_free[f->vars[i]])
            stray = f->vars[i];
    store_release(store, is_free);
    if (stray != NO_VAR)
        store_fail(store, STATUS_BAD_INPUT, "'%s' stands outside its quantifier",
                   store_var_name(store, stray));
}

static const void *set_formula(Store *store, const BuildStep *step) {
    Problem *problem = &step->owner->problem;
    require_closed(store, problem, step->f);
    bool universal = step->f->kind == FORMULA_FORALL;
    VarVec block = {0};
    const Formula *body = formula_strip(store, step->f, universal ? FORMULA_FORALL : FORMULA_EXISTS, &block);
    vec_free(store, &step->owner->polynomials);
    vec_free(store, &problem->block);
    problem->formula = step->f;
    problem->block = block;
    problem->block_is_universal = universal;
    problem->block_body = block.len ? body : NULL;
    return step->f;
}

static const void *add_assumption(Store *store, const BuildStep *step) {
    Problem *problem = &step->owner->problem;
    require_closed(store, problem, step->f);
    problem->assumption = problem->assumption ? formula_and(store, problem->assumption, step->f) : step->f;
    return problem->assumption;
}

static const void *set_objective(Store *store, const BuildStep *step) {
    Var value = store_new_var(store, "value");
    const Poly *gap = poly_sub(store, poly_mul(store, step->q, poly_var(store, value)), step->p);
    require_closed(store, &step->owner->problem, formula_atom(store, step->p, REL_EQ));
    require_closed(store, &step->owner->problem, formula_atom(store, step->q, REL_EQ));
    const Formula *graph =
        formula_and(store, formula_atom(store, gap, REL_EQ), formula_atom(store, step->q, REL_NE));
    step->owner->intent.objective = (Objective){graph, value, false};
    step->owner->intent.goal = GOAL_NONE;
    return graph;
}

qe_status qe_problem_objective(qe_context *context, qe_problem *problem, const qe_poly *numerator,
                               const qe_poly *denominator) {
    BuildStep step = {.make = set_objective, .p = core_poly(numerator), .q = core_poly(denominator)};
    return build(context, problem, numerator && denominator, step) ? QE_OK : qe_error_status(context);
}

qe_status qe_problem_set(qe_context *context, qe_problem *problem, const qe_formula *formula) {
    BuildStep step = {.make = set_formula, .f = core_formula(formula)};
    return build(context, problem, formula, step) ? QE_OK : qe_error_status(context);
}

qe_status qe_problem_assume(qe_context *context, qe_problem *problem, const qe_formula *assumption) {
    BuildStep step = {.make = add_assumption, .f = core_formula(assumption)};
    return build(context, problem, assumption, step) ? QE_OK : qe_error_status(context);
}

const qe_poly *qe_variable(qe_context *context, qe_problem *problem, const char *name) {
    return build(context, problem, name, (BuildStep){.make = make_variable, .text = name});
}

const qe_poly *qe_integer(qe_context *context, qe_problem *problem, const char *digits) {
    return build(context, problem, digits, (BuildStep){.make = make_integer, .text = digits});
}

const qe_poly *qe_add(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b) {
    return build(context, problem, a && b,
                 (BuildStep){.make = make_sum, .p = core_poly(a), .q = core_poly(b)});
}

const qe_poly *qe_subtract(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b) {
    return build(context, problem, a && b,
                 (BuildStep){.make = make_difference, .p = core_poly(a), .q = core_poly(b)});
}

const qe_poly *qe_multiply(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b) {
    return build(context, problem, a && b,
                 (BuildStep){.make = make_product, .p = core_poly(a), .q = core_poly(b)});
}

const qe_poly *qe_power(qe_context *context, qe_problem *problem, const qe_poly *base, int exponent) {
    return build(context, problem, base,
                 (BuildStep){.make = make_power, .p = core_poly(base), .detail = exponent});
}

const qe_formula *qe_compare(qe_context *context, qe_problem *problem, const qe_poly *left,
                             qe_relation relation, const qe_poly *right) {
    BuildStep step = {
        .make = make_atom, .p = core_poly(left), .q = core_poly(right), .detail = (int)relation};
    return build(context, problem, left && right, step);
}

const qe_formula *qe_not(qe_context *context, qe_problem *problem, const qe_formula *formula) {
    return build(context, problem, formula, (BuildStep){.make = make_negation, .f = core_formula(formula)});
}

const qe_formula *qe_and(qe_context *context, qe_problem *problem, const qe_formula *a, const qe_formula *b) {
    BuildStep step = {
        .make = make_junction, .f = core_formula(a), .g = core_formula(b), .detail = FORMULA_AND};
    return build(context, problem, a && b, step);
}

const qe_formula *qe_or(qe_context *context, qe_problem *problem, const qe_formula *a, const qe_formula *b) {
    BuildStep step = {
        .make = make_junction, .f = core_formula(a), .g = core_formula(b), .detail = FORMULA_OR};
    return build(context, problem, a && b, step);
}

const qe_formula *qe_exists(qe_context *context, qe_problem *problem, const char *name,
                            const qe_formula *body) {
    BuildStep step = {
        .make = make_quantifier, .text = name, .f = core_formula(body), .detail = FORMULA_EXISTS};
    return build(context, problem, name && body, step);
}

const qe_formula *qe_forall(qe_context *context, qe_problem *problem, const char *name,
                            const qe_formula *body) {
    BuildStep step = {
        .make = make_quantifier, .text = name, .f = core_formula(body), .detail = FORMULA_FORALL};
    return build(context, problem, name && body, step);
}
