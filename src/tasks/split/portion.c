#include "tasks/split/portion.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "strategy/tuning.h"
#include "tasks/decide/decide.h"
#include "tasks/split/subdivide.h"
#include "tasks/stages.h"

#include <math.h>

/* Whether the largest quantified part is universal. */
static bool is_mainly_universal(const Formula *f) {
    while (formula_is_junction(f) && f->quantified) {
        const Formula *largest = NULL;
        vec_each (operand, f)
            if ((*operand)->quantified && (!largest || (*operand)->atoms > largest->atoms))
                largest = *operand;
        if (!largest)
            return false;
        f = largest;
    }
    return f->kind == FORMULA_FORALL;
}

Portion portion_of_problem(Store *store, const Problem *problem, Errand errand, const SolveQuery *query,
                           bool witness) {
    Portion whole = {errand, .order = problem->order, .step = 1};
    if (errand == ERRAND_COUNT) {
        whole.formula = problem->assumption ? formula_and(store, problem->formula, problem->assumption)
                                            : problem->formula;
        whole.parameters = query->parameters;
        whole.unknowns = vars_copy(store, &query->unknowns);
        vec_each (var, &problem->free)
            if (vars_find(&whole.parameters, *var) < 0)
                vars_add(store, &whole.unknowns, *var);
        return whole;
    }
    const Formula *assumption = plain_assumption(store, problem);
    const Formula *f = formula_without_roots(store, problem->formula);
    if (errand == ERRAND_ELIMINATE) {
        whole.negated = is_mainly_universal(f);
        whole.formula = formula_and(store, assumption, whole.negated ? formula_not(store, f) : f);
        return whole;
    }
    DecisionQuestion question =
        decision_question(store, problem, formula_and(store, assumption, f), assumption);
    whole.negated = question.negated;
    whole.formula = question.formula;
    whole.unknowns = witness ? question.vars : (VarVec){0};
    return whole;
}

bool finding_decides(const Yield *finding) {
    return finding->answer ? finding->answer->kind == FORMULA_TRUE : !finding->counted.slice.step;
}

static Ticks scaled(Ticks ticks, double factor) {
    return (double)ticks * factor < (double)TICKS_UNLIMITED / 2 ? (Ticks)((double)ticks * factor)
                                                                : TICKS_UNLIMITED;
}

/* A slice keeps what it has sampled. Its rest is dealt out in turn, since neighbouring sectors cost alike. */
static Advance advance_count(Store *store, const Portion *portion, Ticks ticks, bool may_split) {
    Slice wanted = {portion->first, portion->step,
                    .ticks =
                        may_split ? scaled(ticks, portion->depth ? SLICE_TOLERANCE : 1) : TICKS_UNLIMITED};
    SolveQuery query = {portion->parameters, portion->unknowns, DETAIL_COUNTS, .slice = wanted};
    Advance advance = {.has_finding = true};
    advance.finding.counted =
        strategy_solve(store, &(Problem){portion->formula, .order = portion->order}, &query);
    const Slice *slice = &advance.finding.counted.slice;
    if (slice->next >= slice->sectors)
        return advance;
    int left = (slice->sectors - 1 - slice->next) / slice->step + 1;
    Ticks worthwhile = slice->rest / FLINT_MAX(ticks, 2 * slice->setup);
    int count = (int)FLINT_MIN(FLINT_MAX(worthwhile, 2), FLINT_MIN(left, MOST_SLICES));
    for (int i = 0; i < count; i++) {
        Portion next = *portion;
        next.depth++;
        next.first = slice->next + i * slice->step;
        next.step = count * slice->step;
        vec_push(store, &advance.rest, next);
    }
    return advance;
}

typedef struct {
    const Portion *portion;
    Yield finding;
} Attempt;

static void attempt(Store *store, void *data) {
    Attempt *a = data;
    const Portion *portion = a->portion;
    Problem problem = {portion->formula, .free = portion->unknowns, .order = portion->order};
    if (portion->errand == ERRAND_DECIDE) {
        bool truth = strategy_decide(store, &problem, portion->unknowns.len ? &a->finding.model : NULL);
        a->finding.answer = formula_bool(store, truth);
        return;
    }
    /* The joined answer is shortened and put in its form. */
    Options options = store->job->options;
    options.form = FORM_PLAIN;
    if (portion->depth && options.simplify != SIMPLIFY_OFF)
        options.simplify = SIMPLIFY_FAST;
    a->finding.answer = eliminate_with(store, &options, &problem).formula;
}

Advance portion_advance(Store *store, const Portion *portion, Ticks ticks, bool may_split) {
    if (portion->errand == ERRAND_COUNT)
        return advance_count(store, portion, ticks, may_split);
    ticks = scaled(ticks,
                   pow(DEPTH_GROWTH_PERCENT / 100.0, portion->depth) * pow(RETRY_FACTOR, portion->retries));
    Attempt a = {.portion = portion};
    bool finished = store_try(store, ticks, attempt, &a);
    if (finished)
        return (Advance){true, .finding = a.finding};
    /* What is too large as a whole may well be split. */
    if (store->status != STATUS_OUT_OF_TICKS && !(store->too_large && may_split))
        store_rethrow(store, store);
    const char *too_large =
        store->status != STATUS_OUT_OF_TICKS ? store_printf(store, "%s", store->message) : NULL;
    Advance advance = {0};
    Portion next = *portion;
    FormulaVec cases = {0};
    store->job->phase = "splitting";
    Subdivision division = {portion->formula,          portion->errand == ERRAND_DECIDE,
                            portion->unknowns.len > 0, &portion->order,
                            PORTIONS_PER_SPLIT,        FLINT_MAX(ticks / 2, ms(LEAST_SPLITTING_MS))};
    if (!may_split || !subdivide(store, &division, &cases)) {
        if (too_large)
            store_too_large(store, too_large);
        next.retries += may_split;
        vec_push(store, &advance.rest, next);
        return advance;
    }
    next.depth++;
    vec_each (one, &cases) {
        next.formula = *one;
        vec_push(store, &advance.rest, next);
    }
    advance.has_finding = !cases.len;
    advance.finding.answer = formula_bool(store, false);
    return advance;
}
