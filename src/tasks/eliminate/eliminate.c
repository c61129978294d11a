#include "tasks/eliminate/eliminate.h"

#include "cad/local/cover.h"
#include "common/logic/length.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/by_cad.h"
#include "strategy/normalise.h"
#include "strategy/shorten/shorten.h"
#include "strategy/steps/symmetry/combinations.h"
#include "strategy/tuning.h"
#include "tasks/stages.h"

static bool is_consistent(Store *store, const Formula *assumption) {
    Detour detour = store_begin_detour(store);
    bool consistent = is_satisfiable(store, assumption);
    store_end_detour(store, &detour);
    return consistent;
}

/* A long answer is worth more effort, and so is one that took long to find. Of that time, races have `waited`
 * for a shorter one, and in vain if it is still long. */
static Ticks shortening_budget(const Goal *goal, const Formula *f, Ticks effort, Ticks waited) {
    Store *store = goal->store;
    if (goal->options->simplify == SIMPLIFY_FULL)
        return ms(SHORTEN_FULL_MS) + 20 * effort;
    Ticks by_size = 3 * TICKS_PER_MS * (f->atoms < 100 ? f->atoms : 100);
    by_size += formula_length(store, f) > UNREADABLE_LENGTH && f->var_count <= MOST_VARS_FOR_PATIENCE
                   ? ms(SHORTEN_PATIENCE_MS) - waited / 2
                   : 0;
    return ms(SHORTEN_FLOOR_MS) + by_size + FLINT_MIN(effort, 500 * TICKS_PER_MS + effort / 10);
}

/* Without the input, the answer has been shortened in other variables, and gets only a brief look. */
static void shorten_answer(const Goal *goal, Answer *answer, const Formula *input, const Formula *assumption,
                           Ticks effort, Ticks waited) {
    Store *store = goal->store;
    double began = begin_phase(store, "simplifying the answer");
    Ticks budget =
        input ? shortening_budget(goal, answer->formula, effort, waited) : ms(SHORTEN_FLOOR_MS) / 4;
    Shortening shortening = {answer->formula,
                             assumption,
                             budget,
                             true,
                             input && input->quantified && goal->options->method == METHOD_AUTO ? input
                                                                                                : NULL,
                             effort < ms(SHORTEN_FLOOR_MS)};
    Status status = store_run(store, shorten, &shortening);
    if (status != STATUS_OK && status != STATUS_LIMIT)
        store_rethrow(store, store);
    answer->cut_short = status == STATUS_LIMIT;
    if (answer->cut_short)
        store_waive_limits(store);
    explain(store, "simplification: %lld atoms became %lld", (long long)answer->formula->atoms,
            (long long)shortening.best->atoms);
    answer->formula = shortening.best;
    end_phase(store, PHASE_SHORTEN, began);
}

/* Nested bounds, in the user's order or else in that of the variables' declaration. */
static const Formula *as_cells(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    LevelVec levels = {0};
    levels_of(store, f, &levels);
    Goal ordered = *goal;
    const VarVec declared = {(Var *)f->vars, f->var_count, f->var_count};
    ordered.order = goal->order->len ? goal->order : &declared;
    arrange_levels(&ordered, &levels, f, ORDER_BY_DEGREE);
    Prenex prenex = prenex_new(store, levels.at, levels.len, f, NULL);
    return prenex_restore(store, &prenex, cover_eliminate(store, &prenex).cells);
}

/* Eliminates and shortens. Returns the assumption with the generic ones; NULL if those exclude it. */
static const Formula *find_answer(const Goal *goal, const Formula *input, const Formula *assumption,
                                  Answer *answer) {
    Store *store = goal->store;
    const Options *options = goal->options;
    double began = begin_phase(store, "eliminating quantifiers");
    Ticks before = store->ticks;
    bool shortens = options->simplify == SIMPLIFY_AUTO || options->simplify == SIMPLIFY_FULL;
    bool assumes = assumption->kind != FORMULA_TRUE;
    int mark = facts_mark(goal->facts);
    facts_assume(goal->facts, assumption);
    Ticks patience = ms(RACE_PATIENCE_MS);
    Goal patient = *goal;
    patient.patience = shortens && options->method == METHOD_AUTO ? &patience : NULL;
    answer->formula = options->simplify == SIMPLIFY_OFF && !input->quantified
                          ? input
                          : eliminate_all(&patient, simplify_under(goal->facts, input));
    Ticks waited = ms(RACE_PATIENCE_MS) - patience;
    polys_sort(&answer->nonzero);
    vec_each (p, &answer->nonzero)
        assumption = formula_and(store, assumption, formula_atom(store, *p, REL_NE));
    /* Generic assumptions that exclude all of the user's would make any answer right. */
    if (answer->nonzero.len && assumes && !is_consistent(store, assumption))
        assumption = NULL;
    else if (answer->nonzero.len && facts_assume(goal->facts, assumption))
        answer->formula = simplify_under(goal->facts, answer->formula);
    facts_undo(goal->facts, mark);
    end_phase(store, PHASE_ELIMINATE, began);
    if (shortens && assumption)
        shorten_answer(goal, answer, input, assumption, store->ticks - before, waited);
    return assumption;
}

typedef struct {
    const Goal *goal;
    Answer *answer;
} Quest;

static const Formula *answer_to(void *data, const Formula *f, const Formula *assumption) {
    const Quest *quest = data;
    find_answer(quest->goal, f, assumption, quest->answer);
    return quest->answer->formula;
}

/* False if the quantified conjuncts have no symmetry that saves a free variable. */
static bool find_answer_in_combinations(const Goal *goal, const Formula *input, const Formula *assumption,
                                        Answer *answer) {
    Store *store = goal->store;
    if (!input->quantified || input->extended || goal->options->method != METHOD_AUTO || goal->generic ||
        goal->order->len)
        return false;
    FormulaVec conjuncts = formula_operands(store, input, FORMULA_AND);
    FormulaVec plain = {0};
    vec_each (conjunct, &conjuncts)
        if (!(*conjunct)->quantified) {
            vec_push(store, &plain, *conjunct);
            *conjunct = formula_bool(store, true);
        }
    const Formula *outside = formula_join_vec(store, FORMULA_AND, &plain);
    const Formula *part = formula_join_vec(store, FORMULA_AND, &conjuncts);
    Combinations combinations = find_combinations(store, part, formula_and(store, outside, assumption));
    if (combinations.part == part || !is_consistent(store, combinations.context))
        return false;
    Quest quest = {goal, answer};
    const Formula *f = restore_variables(
        store, &combinations, answer_to(&quest, combinations.part, combinations.context), answer_to, &quest);
    int mark = facts_mark(goal->facts);
    facts_assume(goal->facts, assumption);
    answer->formula = simplify_under(goal->facts, formula_and(store, outside, f));
    facts_undo(goal->facts, mark);
    /* The conditions beside the quantified part have not been weighed against it yet. */
    if (!answer->cut_short && goal->options->simplify != SIMPLIFY_OFF &&
        goal->options->simplify != SIMPLIFY_FAST)
        shorten_answer(goal, answer, NULL, assumption, 0, 0);
    return true;
}

Answer eliminate_with(Store *store, const Options *options, const Problem *problem) {
    Answer answer = {0};
    Ticks before = store->ticks;
    begin_phase(store, "eliminating quantifiers");
    const Formula *given = plain_assumption(store, problem);
    const Formula *input = formula_without_roots(store, problem->formula);
    const VarVec free = {(Var *)input->vars, input->var_count, input->var_count};
    Goal goal = goal_new(store, options);
    goal.order = &problem->order;
    goal.generic = options->generic ? &free : NULL;
    goal.nonzero = &answer.nonzero;
    const Formula *posed = normalised(&goal, input);
    const Formula *assumption = given;
    if (!find_answer_in_combinations(&goal, posed, given, &answer) &&
        !(assumption = find_answer(&goal, posed, given, &answer))) {
        goal.generic = NULL;
        answer.nonzero.len = 0;
        assumption = find_answer(&goal, posed, given, &answer);
    }
    if (options->form == FORM_DNF)
        answer.formula = formula_dnf(store, answer.formula);
    if (options->verify)
        verify_phase(store, input, assumption, store->ticks - before, &answer);
    if (options->form == FORM_CELLS)
        answer.formula = as_cells(&goal, answer.formula);
    goal_free(&goal);
    return answer;
}

Answer strategy_eliminate(Store *store, const Problem *problem) {
    return eliminate_with(store, &store->job->options, problem);
}

const Formula *plain_answer(Store *store, const Problem *problem) {
    Options exact = store->job->options;
    exact.generic = exact.verify = false;
    exact.form = FORM_PLAIN;
    return eliminate_with(store, &exact, problem).formula;
}
