/* Slices: problems with values in place of some free variables. */
#include "api/context/reporting.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "io/lists.h"

typedef struct {
    qe_context *context;
    const qe_problem *problem;
    const char *values;
    qe_problem *slice;
} Slicing;

/* An irrational value is put in by a quantifier. */
static const Formula *with_value(Store *store, const Formula *f, Assignment given) {
    if (!f || !formula_has_var(f, given.var))
        return f;
    fmpq *rational = fmpq_in(store);
    if (algebraic_to_rational(rational, given.value))
        return formula_assign(store, formula_without_roots(store, f), given.var, rational);
    const Formula *is_value = formula_root(store, given.var, REL_EQ, given.value.index,
                                           poly_import(store, given.value.poly, &given.var));
    return formula_quantify(store, FORMULA_EXISTS, given.var, formula_and(store, is_value, f));
}

static VarVec without(Store *store, const VarVec *vars, Var left_out) {
    VarVec rest = {0};
    vec_each (var, vars)
        if (*var != left_out)
            vec_push(store, &rest, *var);
    return rest;
}

static void fix(Store *store, Problem *problem, Assignment given) {
    problem->assumption = with_value(store, problem->assumption, given);
    problem->block_body = with_value(store, problem->block_body, given);
    problem->formula =
        problem->block_body
            ? formula_quantify_all(store, problem->block_is_universal ? FORMULA_FORALL : FORMULA_EXISTS,
                                   &problem->block, problem->block_body)
            : with_value(store, problem->formula, given);
    problem->free = without(store, &problem->free, given.var);
    problem->order = without(store, &problem->order, given.var);
}

static const char *with_caption(Store *store, const char *earlier, Assignment given) {
    enum { DIGITS = 6 };
    const char *value = store_printf(store, "≈ %s", algebraic_decimal(store, given.value, DIGITS));
    fmpq *rational = fmpq_in(store);
    if (algebraic_to_rational(rational, given.value)) {
        size_t size =
            fmpz_sizeinbase(fmpq_numref(rational), 10) + fmpz_sizeinbase(fmpq_denref(rational), 10) + 3;
        value = store_printf(store, "= %s", fmpq_get_str(store_array(store, char, size), 10, rational));
    }
    return store_printf(store, "%s%s%s %s", earlier ? earlier : "", earlier ? ", " : "",
                        store_var_name(store, given.var), value);
}

static void make_slice(Store *store, void *data) {
    Slicing *slicing = data;
    const qe_problem *from = slicing->problem;
    if (from->polynomials.len || from->intent.objective.graph)
        store_fail(store, STATUS_BAD_INPUT, "only a formula has slices, not an objective or polynomials");
    const Problem whole = import_problem(store, from);
    qe_problem *slice = store_array(store, qe_problem, 1);
    *slice = (qe_problem){.store = store, .problem = whole, .intent.format = from->intent.format};
    slice->slice = from->slice ? store_printf(store, "%s", from->slice) : NULL;
    ItemVec items = list_items(store, slicing->values);
    vec_each (item, &items) {
        Assignment given = read_assignment(store, &whole, *item, "the slice", &slicing->context->diagnostics);
        if (vars_find(&slice->problem.free, given.var) < 0)
            store_fail(store, STATUS_BAD_INPUT, "'%s' is given two values", store_var_name(store, given.var));
        fix(store, &slice->problem, given);
        slice->slice = with_caption(store, slice->slice, given);
    }
    slicing->slice = slice;
}

qe_status qe_slice(qe_context *context, const qe_problem *problem, const char *values, qe_problem **slice) {
    set_output(slice, NULL);
    if (!context || !problem || !values || !slice)
        return context_refuse_null(context);
    Slicing slicing = {context, problem, values, NULL};
    qe_status status = context_run_in_new_store(context, make_slice, &slicing);
    if (status == QE_OK)
        *slice = slicing.slice;
    return status;
}
