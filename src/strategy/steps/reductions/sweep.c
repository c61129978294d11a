/* Removes in one pass the variables of a large block that occur only in linear conjuncts, while that adds
 * none: Gaussian and Fourier-Motzkin steps on lists of occurrences, so that a step costs what it changes, and
 * not the size of the formula. */
#include "common/logic/walk.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

typedef struct {
    Store *store;
    VarSet block;
    FormulaVec conjuncts; /* NULL once removed */
    IntVec *occurrences;  /* by position in the block; they may list removed conjuncts */
    IntVec queue;         /* of positions */
    bool *queued;
} Sweep;

static void enqueue(Sweep *sweep, int position) {
    if (!sweep->queued[position])
        vec_push(sweep->store, &sweep->queue, position);
    sweep->queued[position] = true;
}

static void add_conjunct(Sweep *sweep, const Formula *f) {
    spend(sweep->store, 20 * (Ticks)f->var_count);
    for (int i = 0; i < f->var_count; i++) {
        int position = var_set_find(&sweep->block, f->vars[i]);
        if (position >= 0) {
            vec_push(sweep->store, &sweep->occurrences[position], sweep->conjuncts.len);
            enqueue(sweep, position);
        }
    }
    vec_push(sweep->store, &sweep->conjuncts, f);
}

static void remove_conjunct(Sweep *sweep, int index) {
    const Formula *f = sweep->conjuncts.at[index];
    for (int i = 0; i < f->var_count; i++)
        if (var_set_has(&sweep->block, f->vars[i]))
            enqueue(sweep, var_set_find(&sweep->block, f->vars[i]));
    sweep->conjuncts.at[index] = NULL;
}

/* The sign of the number that multiplies x, where the atom has x in no other term; else SIGN_ZERO. */
static Sign slope(const Formula *f, Var x) {
    Sign sign = SIGN_ZERO;
    for (int t = 0; f->kind == FORMULA_ATOM && t < f->poly->term_count; t++)
        term_each (power, f->poly, t)
            if (power.var == x) {
                if (poly_term_degree(f->poly, t) > 1)
                    return SIGN_ZERO;
                sign = sign_of(fmpz_sgn(f->poly->raw->coeffs + t));
            }
    return sign;
}

static const Formula *combine(Store *store, const Formula *lower, const Formula *upper, Var x) {
    bool weak = lower->relation & upper->relation & REL_EQ;
    Relation relation = weak ? upper->relation : upper->relation & REL_NE;
    return formula_at_root(store, formula_atom(store, upper->poly, relation), x, lower->poly);
}

static bool eliminate_variable(Sweep *sweep, Var x, IntVec *own) {
    Store *store = sweep->store;
    const Formula *equation = NULL;
    FormulaVec sides[2] = {{0}, {0}};
    int kept = 0;
    bool linear = true;
    bool ordered = true;
    vec_each (index, own)
        if (sweep->conjuncts.at[*index])
            own->at[kept++] = *index;
    own->len = kept;
    for (int i = 0; i < own->len && linear; i++) {
        const Formula *f = sweep->conjuncts.at[own->at[i]];
        spend(store, 20 + 10 * (Ticks)f->var_count);
        Sign sign = slope(f, x);
        linear = sign != SIGN_ZERO;
        ordered &= f->relation != REL_NE;
        if (linear && f->relation == REL_EQ &&
            (!equation || f->poly->term_count < equation->poly->term_count))
            equation = f;
        vec_push(store, &sides[(sign > 0) == ((f->relation & REL_LT) != 0)], f);
    }
    FormulaVec results = {0};
    bool done = linear && kept > 0;
    if (done && equation) {
        done = (int64_t)(equation->poly->term_count - 2) * (kept - 2) <= MOST_SWEPT_FILL;
        for (int i = 0; done && i < kept; i++)
            vec_push(store, &results,
                     formula_at_root(store, sweep->conjuncts.at[own->at[i]], x, equation->poly));
    } else if (done) {
        done = ordered && (int64_t)sides[0].len * sides[1].len < kept;
        for (int i = 0; done && i < sides[0].len * sides[1].len; i++)
            vec_push(store, &results,
                     combine(store, sides[0].at[i / sides[1].len], sides[1].at[i % sides[1].len], x));
    }
    for (int i = 0; done && i < kept; i++)
        remove_conjunct(sweep, own->at[i]);
    vec_each (result, &results)
        add_conjunct(sweep, *result);
    vec_free(store, &results);
    vec_free(store, &sides[0]);
    vec_free(store, &sides[1]);
    return done;
}

static bool reduce_linear_sweep(Goal *goal) {
    Store *store = goal->store;
    int count = goal->vars.len;
    if (count < LEAST_SWEPT_VARS || goal->formula->kind != FORMULA_AND)
        return false;
    Sweep sweep = {store, var_set_of(store, &goal->vars), .occurrences = store_array(store, IntVec, count),
                   .queued = store_array(store, bool, count)};
    vec_each (conjunct, goal->formula)
        add_conjunct(&sweep, *conjunct);
    int removed = 0;
    for (int next = 0; next < sweep.queue.len; next++) {
        int position = sweep.queue.at[next];
        sweep.queued[position] = false;
        removed += eliminate_variable(&sweep, goal->vars.at[position], &sweep.occurrences[position]);
    }
    vec_each (conjunct, &sweep.conjuncts)
        *conjunct = *conjunct ? *conjunct : formula_bool(store, true);
    goal->formula = formula_join_vec(store, FORMULA_AND, &sweep.conjuncts);
    for (int i = 0; i < count; i++)
        vec_free(store, &sweep.occurrences[i]);
    store_release(store, sweep.occurrences);
    store_release(store, sweep.queued);
    vec_free(store, &sweep.queue);
    var_set_free(store, &sweep.block);
    if (removed)
        explain(store, "%d variables: removed from linear conjuncts", removed);
    return removed > 0;
}

const StepKind LINEAR_SWEEP = {AT_REDUCTION, .reduce = reduce_linear_sweep};
