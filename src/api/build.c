/* Problems from parts.
 *
 * The problem's list of free variables doubles as the table of names. A quantifier binds a new variable, so
 * that none is both free and bound. */
#include "api/handles.h"
#include "common/logic/walk.h"

#include <string.h>

typedef struct Step Step;

struct Step {
    const void *(*make)(Store *store, const Step *step);
    const void *a, *b; /* polynomials, formulas or strings */
    int detail;        /* an exponent, a relation or a kind of formula */
    Problem *problem;
    const void *made;
};

static void run_step(Store *store, void *data) {
    Step *step = data;
    step->made = step->make(store, step);
}

/* A step with one operand gives it twice. A missing one keeps the message of the step that failed. */
static const void *build(qe_context *context, qe_problem *problem, const void *(*make)(Store *, const Step *),
                         const void *a, const void *b, int detail) {
    if (!problem || !a || !b) {
        if (context->error.status == QE_OK)
            context_fail(context, QE_BAD_INPUT, "an argument is NULL");
        return NULL;
    }
    Step step = {make, a, b, detail, &problem->problem, NULL};
    context_run(context, problem->store, run_step, &step);
    return step.made;
}

static Var free_variable(Store *store, Problem *problem, const char *name) {
    if (!*name)
        store_fail(store, STATUS_BAD_INPUT, "a variable needs a name");
    vec_each (var, &problem->free)
        if (strcmp(store_var_name(store, *var), name) == 0)
            return *var;
    Var var = store_new_var(store, name);
    vec_push(store, &problem->free, var);
    return var;
}

static const void *make_variable(Store *store, const Step *step) {
    return poly_var(store, free_variable(store, step->problem, step->a));
}

static const void *make_integer(Store *store, const Step *step) {
    const char *text = step->a, *digits = text + (*text == '-');
    if (!*digits || digits[strspn(digits, "0123456789")])
        store_fail(store, STATUS_BAD_INPUT, "'%s' is not an integer", text);
    fmpz *value = fmpz_in(store);
    fmpz_set_str(value, text, 10);
    const Poly *p = poly_fmpz(store, value);
    store_release(store, value);
    return p;
}

static const void *make_sum(Store *store, const Step *step) {
    return poly_add(store, step->a, step->b);
}

static const void *make_difference(Store *store, const Step *step) {
    return poly_sub(store, step->a, step->b);
}

static const void *make_product(Store *store, const Step *step) {
    return poly_mul(store, step->a, step->b);
}

static const void *make_power(Store *store, const Step *step) {
    if (step->detail < 0)
        store_fail(store, STATUS_BAD_INPUT, "the exponent %d is negative", step->detail);
    return poly_pow(store, step->a, step->detail);
}

static const void *make_atom(Store *store, const Step *step) {
    if (step->detail < QE_LT || step->detail > QE_GE)
        store_fail(store, STATUS_BAD_INPUT, "%d is not a relation", step->detail);
    return formula_atom(store, poly_sub(store, step->a, step->b), (Relation)step->detail);
}

static const void *make_negation(Store *store, const Step *step) {
    return formula_not(store, step->a);
}

static const void *make_junction(Store *store, const Step *step) {
    const Formula *operands[] = {step->a, step->b};
    return formula_join(store, (FormulaKind)step->detail, operands, 2);
}

static const void *make_quantifier(Store *store, const Step *step) {
    Var free = free_variable(store, step->problem, step->a), bound = store_new_var(store, step->a);
    Var *rename = store_array(store, Var, bound + 1);
    for (Var var = 0; var <= bound; var++)
        rename[var] = var == free ? bound : var;
    const Formula *body = formula_import(store, step->b, rename);
    store_release(store, rename);
    return formula_quantify(store, (FormulaKind)step->detail, bound, body);
}

static const void *set_formula(Store *store, const Step *step) {
    const Formula *formula = step->a;
    bool universal = formula->kind == FORMULA_FORALL;
    VarVec block = {0};
    const Formula *body = formula_strip(store, formula, universal ? FORMULA_FORALL : FORMULA_EXISTS, &block);
    Problem *problem = step->problem;
    vec_free(store, &problem->block);
    problem->formula = formula;
    problem->block = block;
    problem->block_is_universal = universal;
    problem->block_body = block.len ? body : NULL;
    return formula;
}

static const void *add_assumption(Store *store, const Step *step) {
    Problem *problem = step->problem;
    problem->assumption = problem->assumption ? formula_and(store, problem->assumption, step->a) : step->a;
    return problem->assumption;
}

qe_status qe_problem_set(qe_context *context, qe_problem *problem, const qe_formula *formula) {
    return build(context, problem, set_formula, formula, formula, 0) ? QE_OK : context->error.status;
}

qe_status qe_problem_assume(qe_context *context, qe_problem *problem, const qe_formula *assumption) {
    return build(context, problem, add_assumption, assumption, assumption, 0) ? QE_OK : context->error.status;
}

const qe_poly *qe_variable(qe_context *context, qe_problem *problem, const char *name) {
    return build(context, problem, make_variable, name, name, 0);
}

const qe_poly *qe_integer(qe_context *context, qe_problem *problem, const char *digits) {
    return build(context, problem, make_integer, digits, digits, 0);
}

const qe_poly *qe_add(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b) {
    return build(context, problem, make_sum, a, b, 0);
}

const qe_poly *qe_subtract(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b) {
    return build(context, problem, make_difference, a, b, 0);
}

const qe_poly *qe_multiply(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b) {
    return build(context, problem, make_product, a, b, 0);
}

const qe_poly *qe_power(qe_context *context, qe_problem *problem, const qe_poly *base, int exponent) {
    return build(context, problem, make_power, base, base, exponent);
}

const qe_formula *qe_compare(qe_context *context, qe_problem *problem, const qe_poly *left,
                             qe_relation relation, const qe_poly *right) {
    return build(context, problem, make_atom, left, right, (int)relation);
}

const qe_formula *qe_not(qe_context *context, qe_problem *problem, const qe_formula *formula) {
    return build(context, problem, make_negation, formula, formula, 0);
}

const qe_formula *qe_and(qe_context *context, qe_problem *problem, const qe_formula *a, const qe_formula *b) {
    return build(context, problem, make_junction, a, b, FORMULA_AND);
}

const qe_formula *qe_or(qe_context *context, qe_problem *problem, const qe_formula *a, const qe_formula *b) {
    return build(context, problem, make_junction, a, b, FORMULA_OR);
}

const qe_formula *qe_exists(qe_context *context, qe_problem *problem, const char *name,
                            const qe_formula *body) {
    return build(context, problem, make_quantifier, name, body, FORMULA_EXISTS);
}

const qe_formula *qe_forall(qe_context *context, qe_problem *problem, const char *name,
                            const qe_formula *body) {
    return build(context, problem, make_quantifier, name, body, FORMULA_FORALL);
}
