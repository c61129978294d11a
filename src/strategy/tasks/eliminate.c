#include "strategy/tasks/eliminate.h"

#include "cad/local/cover.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/race/by_cad.h"
#include "strategy/shorten/shorten.h"
#include "strategy/tasks/find_values.h"
#include "strategy/tasks/verify.h"

static const Ticks SHORTEN_FLOOR = 100 * TICKS_PER_MS;
static const Ticks SHORTEN_FULL = 20000 * TICKS_PER_MS;
static const Ticks VERIFY_FLOOR = 2000 * TICKS_PER_MS;

static double begin_phase(Store *store, const char *description) {
    atomic_store(&store->job->phase, description);
    return job_seconds(store->job);
}

static void end_phase(Store *store, Phase phase, double began) {
    store->stats.seconds[phase] += job_seconds(store->job) - began;
}

/* Whatever method the options force. */
static bool is_consistent(Store *store, const Formula *assumption) {
    Detour detour = store_begin_detour(store, (Options){0});
    bool consistent = is_satisfiable(store, assumption);
    store_end_detour(store, &detour);
    return consistent;
}

/* The assumption without quantifiers, true if there is none. */
static const Formula *plain_assumption(Store *store, const Problem *problem) {
    if (!problem->assumption)
        return formula_bool(store, true);
    Detour detour = store_begin_detour(store, (Options){0});
    Solver s = solver_new(store);
    const Formula *assumption =
        eliminate_all(&s, simplify(store, formula_without_roots(store, problem->assumption)));
    facts_free(s.facts);
    if (!is_satisfiable(store, assumption))
        store_fail(store, STATUS_BAD_INPUT, "the assumptions contradict each other: no values satisfy them");
    store_end_detour(store, &detour);
    return assumption;
}

/* A long answer is worth more effort, and so is one that took long to find. */
static Ticks shortening_budget(const Options *options, const Formula *f, Ticks effort) {
    if (options->simplify == SIMPLIFY_FULL)
        return SHORTEN_FULL + 20 * effort;
    Ticks by_size = 3 * TICKS_PER_MS * (f->atoms < 100 ? f->atoms : 100);
    return SHORTEN_FLOOR + by_size + FLINT_MIN(effort, 500 * TICKS_PER_MS + effort / 10);
}

static void shorten_answer(Store *store, Answer *answer, const Formula *input, const Formula *assumption,
                           Ticks effort) {
    double began = begin_phase(store, "simplifying the answer");
    bool cad_untried = store->options.method == METHOD_AUTO && input->quantified && effort < SHORTEN_FLOOR;
    Shortening shortening = {answer->formula, assumption,
                             shortening_budget(&store->options, answer->formula, effort), true,
                             cad_untried ? input : NULL};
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

static void verify(Store *store, const Formula *input, const Formula *assumption, Ticks effort,
                   Answer *answer) {
    double began = begin_phase(store, "verifying the answer");
    verify_answer(store, input, assumption, VERIFY_FLOOR + 2 * effort, answer);
    end_phase(store, PHASE_VERIFY, began);
}

/* Nested bounds, in the user's order or else in that of the variables' declaration. */
static const Formula *as_cells(const Solver *s, const Formula *f) {
    Store *store = s->store;
    LevelVec levels = {0};
    levels_of(store, f, &levels);
    Solver ordered = *s;
    const VarVec declared = {(Var *)f->vars, f->var_count, f->var_count};
    ordered.order = s->order->len ? s->order : &declared;
    arrange_levels(&ordered, &levels, f, ORDER_BY_DEGREE);
    Prenex prenex = prenex_new(store, levels.at, levels.len, f, NULL);
    store->options.generic = false;
    return prenex_restore(store, &prenex, cover_eliminate(store, &prenex).cells);
}

Answer strategy_eliminate(Store *store, const Problem *problem) {
    const Options options = store->options;
    Answer answer = {0};
    double began = begin_phase(store, "eliminating quantifiers");
    Ticks before = store->ticks;
    const Formula *assumption = plain_assumption(store, problem);
    const Formula *input = formula_without_roots(store, problem->formula);
    const VarVec free = {(Var *)input->vars, input->var_count, input->var_count};
    Solver s = solver_new(store);
    s.order = &problem->order;
    s.generic = options.generic ? &free : NULL;
    s.nonzero = &answer.nonzero;
    facts_assume(s.facts, assumption);
    bool untouched = options.simplify == SIMPLIFY_OFF && !input->quantified;
    answer.formula = untouched ? input : eliminate_all(&s, simplify_under(s.facts, input));
    polys_sort(&answer.nonzero);
    vec_each (p, &answer.nonzero)
        assumption = formula_and(store, assumption, formula_atom(store, *p, REL_NE));
    /* Generic assumptions that exclude all of the user's would make any answer right. */
    if (answer.nonzero.len && problem->assumption && !is_consistent(store, assumption)) {
        facts_free(s.facts);
        end_phase(store, PHASE_ELIMINATE, began);
        store->options.generic = false;
        answer = strategy_eliminate(store, problem);
        store->options = options;
        return answer;
    }
    if (answer.nonzero.len && facts_assume(s.facts, assumption))
        answer.formula = simplify_under(s.facts, answer.formula);
    facts_free(s.facts);
    Ticks effort = store->ticks - before;
    end_phase(store, PHASE_ELIMINATE, began);

    if (options.simplify == SIMPLIFY_AUTO || options.simplify == SIMPLIFY_FULL)
        shorten_answer(store, &answer, input, assumption, effort);
    if (options.form == FORM_DNF)
        answer.formula = formula_dnf(store, answer.formula);
    if (options.verify)
        verify(store, input, assumption, effort, &answer);
    if (options.form == FORM_CELLS)
        answer.formula = as_cells(&s, answer.formula);
    store->options = options;
    return answer;
}

/* The question whose solutions show the truth of `f`, the problem's formula with its assumption: values of
 * its free variables and an existential block, or a counterexample to a universal sentence. */
typedef struct {
    VarVec vars;
    const Formula *formula;
    bool negated;
} Question;

static Question question_of(Store *store, const Problem *problem, const Formula *f,
                            const Formula *assumption) {
    bool universal = problem->block_body && problem->block_is_universal;
    Question question = {.formula = f, .negated = universal && f->var_count == 0};
    if (!question.negated)
        question.vars = vars_copy(store, &problem->free);
    VarSet listed = var_set_of(store, &question.vars);
    for (int i = 0; i < f->var_count; i++)
        if (!var_set_has(&listed, f->vars[i]))
            vec_push(store, &question.vars, f->vars[i]);
    if (problem->block_body && universal == question.negated) {
        const Formula *body = formula_without_roots(store, problem->block_body);
        question.formula = formula_and(store, assumption, universal ? formula_not(store, body) : body);
        vec_each (var, &problem->block)
            if (!var_set_has(&listed, *var))
                vec_push(store, &question.vars, *var);
    }
    var_set_free(store, &listed);
    return question;
}

Answer strategy_decision(Store *store, const Problem *problem, Model *model) {
    double began = begin_phase(store, "deciding");
    const Formula *assumption = plain_assumption(store, problem);
    const Formula *f = formula_and(store, assumption, formula_without_roots(store, problem->formula));
    Solver s = solver_new(store);
    s.order = &problem->order;
    Ticks before = store->ticks;
    Question question = question_of(store, problem, f, assumption);
    if (model)
        *model = (Model){0};
    bool truth = find_model_if_any(&s, &question.vars, question.formula, model) != question.negated;
    if (model && truth && question.negated)
        *model = find_model(store, &problem->free, formula_bool(store, true));
    Answer answer = {.formula = formula_bool(store, truth)};
    Ticks effort = store->ticks - before;
    vec_free(store, &question.vars);
    facts_free(s.facts);
    end_phase(store, PHASE_ELIMINATE, began);
    if (store->options.verify)
        verify(store,
               formula_quantify_all(store, FORMULA_EXISTS, &(VarVec){(Var *)f->vars, f->var_count, 0}, f),
               formula_bool(store, true), effort, &answer);
    return answer;
}

bool strategy_decide(Store *store, const Problem *problem, Model *model) {
    return strategy_decision(store, problem, model).formula->kind == FORMULA_TRUE;
}
