/* A search through the test points of the block's variables, which keeps each path that covers new values of
 * the parameters. A first pass of bounded effort takes real points only, with stand-ins for the epsilons and
 * infinities. A second takes the elimination sets as they are, and so covers whatever is left. */
#include "tasks/eliminate/witnesses.h"

#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/goal.h"
#include "strategy/tuning.h"
#include "tasks/eliminate/eliminate.h"
#include "vs/as_term.h"

#include <limits.h>

typedef struct {
    Store *store;
    const Problem *problem;
    const Formula *body;
    bool real_only;
    VEC(WitnessTerm) path; /* in the order of elimination */
    WitnessCases cases;
} WitnessSearch;

/* A variable to eliminate next, from a formula in which it stands for its own `power`. */
typedef struct {
    Var x;
    int power;
    const Formula *formula;
    EliminationSet *set;
} Move;

typedef struct {
    const Formula *formula;
    bool satisfiable;
} Question;

static Problem problem_about(Store *store, const Problem *whole, const Formula *f) {
    Problem problem = {.formula = f, .assumption = whole->assumption, .free = vars_copy(store, &whole->free)};
    for (int i = 0; i < f->var_count; i++)
        vars_add(store, &problem.free, f->vars[i]);
    return problem;
}

static void ask(Store *store, void *data) {
    Question *question = data;
    question->satisfiable = is_satisfiable(store, question->formula);
}

/* False only if `f` is shown to be unsatisfiable within the ticks. */
static bool may_hold(const WitnessSearch *search, const Formula *f, Ticks ticks) {
    if (f->kind == FORMULA_FALSE)
        return false;
    const Formula *given = search->problem->assumption;
    f = formula_without_roots(search->store, f);
    Question question = {
        given ? formula_and(search->store, formula_without_roots(search->store, given), f) : f, true};
    store_try(search->store, ticks, ask, &question);
    return question.satisfiable;
}

static const Formula *answer_by(const WitnessSearch *search, const Options *options, const Formula *f) {
    Problem problem = problem_about(search->store, search->problem, f);
    const Formula *result = eliminate_with(search->store, options, &problem).formula;
    vec_free(search->store, &problem.free);
    return result;
}

/* Whether `f` may hold outside all cases but the one at `except`. */
static bool may_be_new(const WitnessSearch *search, const Formula *f, int except) {
    Store *store = search->store;
    for (int i = 0; i < search->cases.len; i++)
        if (i != except)
            f = formula_and(store, f, formula_not(store, search->cases.at[i].condition));
    return may_hold(search, simplify(store, f), ms(WITNESS_QUESTION_MS));
}

static bool is_on_path(const WitnessSearch *search, Var var) {
    vec_each (term, &search->path)
        if (term->var == var)
            return true;
    return false;
}

static void add_case(WitnessSearch *search, const Formula *condition) {
    Store *store = search->store;
    if (!may_hold(search, condition, TICKS_UNLIMITED))
        return;
    WitnessCase found = {
        .condition =
            answer_by(search, &(Options){.simplify = search->store->job->options.simplify}, condition)};
    vec_each (var, &search->problem->block)
        if (!is_on_path(search, *var))
            vec_push(store, &found.terms,
                     (WitnessTerm){
                         .var = *var, .numerator = poly_int(store, 0), .denominator = poly_int(store, 1)});
    for (int i = search->path.len - 1; i >= 0; i--)
        vec_push(store, &found.terms, search->path.at[i]);
    vec_push(store, &search->cases, found);
}

static EliminationSet *plan(Facts *facts, const Formula *f, const Move *step) {
    return vs_plan(facts, f, step->x,
                   (PlanOptions){.max_degree = INT_MAX, .naming = term_naming(step->power)});
}

/* Its set is NULL if no variable of the block occurs. */
static Move cheapest_step(const WitnessSearch *search, Facts *facts, const Formula *f) {
    Move best = {0};
    for (int i = search->problem->block.len - 1; i >= 0; i--) {
        Move step = {search->problem->block.at[i], 1, f, NULL};
        if (!formula_has_var(f, step.x))
            continue;
        step.set = plan(facts, f, &step);
        const Formula *shifted =
            vs_summary(step.set).degree > 2 ? vs_degree_shift(search->store, f, step.x, &step.power) : NULL;
        if (shifted) {
            vs_free(step.set);
            step.formula = shifted;
            step.set = plan(facts, shifted, &step);
        }
        bool better = !best.set || vs_summary(step.set).cost < vs_summary(best.set).cost;
        vs_free(better ? best.set : step.set);
        best = better ? step : best;
    }
    return best;
}

static void explore(WitnessSearch *search, const Formula *f);

static void explore_point(WitnessSearch *search, Facts *facts, const Move *step, int test_point) {
    Store *store = search->store;
    const TestPoint *point = vs_test_point(step->set, test_point);
    const Formula *branch = vs_branch(step->set, test_point);
    bool indexed = term_needs_index(point, step->power);
    for (int index = 1; branch->kind != FORMULA_FALSE && index <= (indexed ? point->root.slot : 1); index++) {
        Substitution sub = substitution_new(facts, step->x);
        const Formula *f =
            indexed ? formula_and(store, branch, root_has_index(&sub, &point->root, index)) : branch;
        substitution_free(&sub);
        vec_push(store, &search->path, test_point_term(store, point, step->x, step->power, index));
        explore(search, simplify(store, f));
        search->path.len--;
    }
}

static void explore_points(WitnessSearch *search, Facts *facts, const Move *step, bool real) {
    for (int i = 0; i < vs_summary(step->set).test_points; i++)
        if (real == !vs_test_point(step->set, i)->side)
            explore_point(search, facts, step, i);
}

/* The polynomial whose roots are those of p, moved by 1. */
static const Poly *moved(Store *store, const Poly *p, Var x, Sign side) {
    return poly_substitute(store, p, x, poly_sub(store, poly_var(store, x), poly_int(store, side)),
                           poly_int(store, 1));
}

/* Polynomials whose roots lie in the open intervals that a test point stands for. Between neighbouring roots
 * of p and q lies one of (pq)', by Rolle's theorem; for linear ones it is the midpoint. */
static void add_stand_ins(Store *store, PolyVec *stand_ins, const TestPoint *point, const PolyVec *factors,
                          Var x) {
    const Poly *p = point->origin;
    vec_each (q, factors)
        if (poly_degree(*q, x))
            polys_add(store, stand_ins,
                      p ? poly_derivative(store, p == *q ? p : poly_mul(store, p, *q), x)
                        : moved(store, *q, x, point->side));
    polys_add(store, stand_ins, p ? moved(store, p, x, point->side) : poly_var(store, x));
}

static void explore_stand_ins(WitnessSearch *search, Facts *facts, const Move *step) {
    Store *store = search->store;
    SetSummary summary = vs_summary(step->set);
    PolyVec factors = {0}, stand_ins = {0};
    formula_collect_factors(store, step->formula, &factors);
    for (int i = 0; i < summary.test_points; i++)
        if (vs_test_point(step->set, i)->side)
            add_stand_ins(store, &stand_ins, vs_test_point(step->set, i), &factors, step->x);
    for (int degree = 1; degree <= summary.degree + 2; degree++)
        vec_each (p, &stand_ins) {
            if (poly_degree(*p, step->x) != degree || !may_be_new(search, step->formula, -1))
                continue;
            Move other = *step;
            other.set = plan(facts, formula_and(store, formula_atom(store, *p, REL_EQ), step->formula), step);
            explore_points(search, facts, &other, true);
            vs_free(other.set);
        }
    vec_free(store, &factors);
    vec_free(store, &stand_ins);
}

static void explore(WitnessSearch *search, const Formula *f) {
    if (!may_be_new(search, f, -1))
        return;
    Facts *facts = facts_new(search->store);
    Move step = cheapest_step(search, facts, f);
    if (!step.set) {
        add_case(search, f);
    } else if (f->kind == FORMULA_OR) {
        vec_each (operand, f)
            explore(search, *operand);
    } else {
        explore_points(search, facts, &step, true);
        if (search->real_only)
            explore_stand_ins(search, facts, &step);
        else
            explore_points(search, facts, &step, false);
    }
    vs_free(step.set);
    facts_free(facts);
}

/* Drops the cases, from `first` on, that the others cover. */
static void drop_covered(WitnessSearch *search, int first) {
    WitnessCases *cases = &search->cases;
    for (int i = cases->len - 1; i >= first && cases->len > 1; i--) {
        if (may_be_new(search, cases->at[i].condition, i))
            continue;
        vec_free(search->store, &cases->at[i].terms);
        cases->len--;
        for (int j = i; j < cases->len; j++)
            cases->at[j] = cases->at[j + 1];
    }
}

static void real_pass(Store *store, void *data) {
    (void)store;
    WitnessSearch *search = data;
    explore(search, search->body);
}

static void find_cases(Store *store, void *data) {
    WitnessSearch *search = data;
    const Problem *problem = search->problem;
    const Formula *body = problem->block_body;
    body = problem->block_is_universal ? formula_not(store, body) : body;
    search->body = body->quantified || body->extended
                       ? answer_by(search, &(Options){.simplify = SIMPLIFY_FAST}, body)
                       : simplify(store, body);

    search->real_only = true;
    store_try(store, ms(REAL_WITNESSES_MS), real_pass, search);
    drop_covered(search, 0);
    int real_cases = search->cases.len;
    search->real_only = false;
    search->path.len = 0;
    explore(search, search->body);
    drop_covered(search, real_cases);
}

WitnessCases strategy_cases(Store *store, const Problem *problem) {
    WitnessSearch search = {.store = store, .problem = problem};
    if (!problem->block_body)
        return search.cases;
    Detour detour = store_begin_detour(store);
    Status status = store_run(store, find_cases, &search);
    store_end_detour(store, &detour);
    vec_free(store, &search.path);
    if (status != STATUS_OK)
        store_rethrow(store, store);
    return search.cases;
}
