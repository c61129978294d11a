/* The race of steps for one goal. */
#include "common/logic/length.h"
#include "common/logic/walk.h"
#include "strategy/schedule/cost_model.h"
#include "strategy/schedule/side_by_side.h"
#include "strategy/schedule/table.h"
#include "strategy/tuning.h"

#include <assert.h>

typedef struct {
    Contest contest;
    const Formula *facts;
    Race race;
    Finding found;
    const Formula *result;
    const Formula *long_answer; /* the best of those that did not end the race, or NULL */
    Ticks patience;             /* the goal's when the race began, or 0 */
} Running;

typedef struct {
    Fork *fork;
    Finding finding;
    Ticks patience, regret;
} Arrival;

/* Whether a long answer leaves hope of a short one. A leader's subgoals are only parts of an answer. */
static bool may_wait(const Contest *contest) {
    const Goal *goal = contest->goal;
    return goal->patience && *goal->patience > 0 && !contest_is_sentence(contest) &&
           contest->whole->var_count <= MOST_VARS_FOR_WAITING && !leader_of(goal) &&
           !formula_is_linear(goal->store, goal->formula);
}

static Ticks regret_of_arrival(const void *arrival) {
    return ((const Arrival *)arrival)->regret;
}

static Finding follow(const Goal *goal, const Entrant *entrant, const Formula *input) {
    Goal own = subgoal(goal, &goal->vars, input);
    History entry;
    own = goal_after(&own, *entrant->step, &entry);
    const StepKind *kind = entrant->step->kind;
    return kind->follow ? kind->follow(&own, entrant) : (Finding){.formula = goal_answer(&own)};
}

/* An entrant without a step describes what has been found. */
static const void *run_entrant(Store *store, int index, const void *data) {
    const Running *running = data;
    const Entrant *entrant = &running->contest.entrants[index];
    Arrival *arrival = store_array(store, Arrival, 1);
    arrival->fork = fork_new(store, running->contest.goal, running->facts);
    /* Waiting in a route's own races holds up its result by at most half of the patience. */
    arrival->patience = (Ticks)((double)running->patience * running->race.share[index] / (2 * ALL_SHARES));
    arrival->fork->goal.patience = &arrival->patience;
    if (entrant->step) {
        arrival->finding = follow(&arrival->fork->goal, entrant, formula_import(store, entrant->input, NULL));
    } else {
        Finding cells = finding_import(store, &running->found);
        arrival->finding.formula = finding_describe(store, &cells);
    }
    /* Cells that come second are no better than those that came first. */
    if (arrival->finding.formula && running->found.formula)
        arrival->finding = (Finding){.formula = finding_describe(store, &arrival->finding)};
    if (running->patience && arrival->finding.formula && !arrival->finding.levels.len)
        arrival->regret = regret_of(store, arrival->finding.formula);
    return arrival->finding.formula ? arrival : NULL;
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    Running *running = data;
    const Arrival *arrival = result;
    fork_join(running->contest.goal, arrival->fork);
    if (arrival->regret) {
        running->long_answer = formula_import(store, arrival->finding.formula, NULL);
        return;
    }
    finding_free(store, &running->found);
    running->found = finding_import(store, &arrival->finding);
}

static void conclude(Store *store, Running *running, Finding *finding) {
    running->result = finding_describe(store, finding);
    if (running->contest.goal->point) {
        *running->contest.goal->point = finding->values;
        finding->values = (Model){0};
    }
}

static void describe_found(Store *store, void *data) {
    Running *running = data;
    conclude(store, running, &running->found);
}

static void run_latest_here(Store *store, void *data) {
    Running *running = data;
    Contest *contest = &running->contest;
    const Entrant *entrant = &contest->entrants[contest->count - 1];
    Finding finding = follow(contest->goal, entrant, entrant->input);
    if (!finding.formula)
        store_fail(store, STATUS_DECLINED, "the route does not apply");
    conclude(store, running, &finding);
    finding_free(store, &finding);
}

/* A long answer is left to the race, which weighs it against the others. */
static void run_latest_if_short(Store *store, void *data) {
    Running *running = data;
    run_latest_here(store, running);
    const Formula *result = running->result;
    running->result = NULL;
    if (result->atoms && may_wait(&running->contest) && regret_of(store, result))
        store_fail(store, STATUS_DECLINED, "the answer is long");
    running->result = result;
}

/* Gives the latest entrant a try in the contest's own store. A failed try leaves no trace. */
static void try_here(Running *running, Ticks budget, Task run) {
    const Goal *goal = running->contest.goal;
    Store *store = goal->store;
    int mark = facts_mark(goal->facts);
    int notes = store->notes.len;
    int assumed = goal->nonzero ? goal->nonzero->len : 0;
    const Stats stats = store->stats;
    if (store_try(store, budget, run, running))
        return;
    store->stats = stats;
    facts_undo(goal->facts, mark);
    store->notes.len = notes;
    if (goal->nonzero)
        goal->nonzero->len = assumed;
}

static bool is_admitted(const Contest *contest, const StepKind *kind, bool only_complete) {
    Method method = contest->goal->options->method;
    if (!(kind->moments & contest->moment) || !may_take(contest->goal, kind))
        return false;
    if (only_complete || contest->opening)
        return kind->complete || contest->opening;
    return method == METHOD_AUTO || kind->method == method ||
           (kind->method == METHOD_AUTO && method == METHOD_CAD);
}

/* Enters the steps that apply, unless a quick try on the way finds the result. */
static void enter_steps(Running *running, bool only_complete) {
    Contest *contest = &running->contest;
    for (const Step *step = STEPS; step < STEPS + STEP_COUNT && !running->result; step++) {
        const StepKind *kind = step->kind;
        const StepKind *foremost = contest->count ? contest->entrants[0].step->kind : kind;
        if (foremost->alone && foremost != kind)
            return;
        Entrant entrant = {step, .input = contest->goal->formula};
        if (!is_admitted(contest, kind, only_complete) || !kind->prepare(contest, &entrant)) {
            vec_free(contest->goal->store, &entrant.levels);
            continue;
        }
        bool first = true;
        for (int k = 0; k < contest->count; k++)
            first &= contest->entrants[k].step->kind != kind;
        assert(contest->count < MAX_ROUTES);
        contest->entrants[contest->count++] = entrant;
        if (first && kind->quick)
            try_here(running, ms(QUICK_TRY_MS), run_latest_if_short);
    }
}

/* The favourite goes first, so that it need not wait for the others' turns to end. */
static void sort_by_share(Contest *contest, double *shares) {
    for (int i = 1; i < contest->count; i++) {
        Entrant entrant = contest->entrants[i];
        double share = shares[i];
        int place = i;
        for (; place > 0 && shares[place - 1] < share; place--) {
            contest->entrants[place] = contest->entrants[place - 1];
            shares[place] = shares[place - 1];
        }
        contest->entrants[place] = entrant;
        shares[place] = share;
    }
}

/* Another substitution is no shorter, and shortening tries a CAD anyway. */
static uint64_t awaited_entrants(const Contest *contest) {
    uint64_t awaited = 0;
    for (int i = 0; i < contest->count; i++) {
        const Step *step = contest->entrants[i].step;
        awaited |= (uint64_t)(!step || !(step->kind->lead || step->kind->complete)) << i;
    }
    return awaited;
}

static int run_race(Running *running) {
    const Goal *goal = running->contest.goal;
    running->patience = may_wait(&running->contest) ? *goal->patience : 0;
    Patience patience = {regret_of_arrival, goal->patience, awaited_entrants(&running->contest)};
    return race_run_patiently(goal->store, &running->race, running->patience ? patience : (Patience){0});
}

/* Only the winner's cells are described. If that proves far harder than finding them, it races the others. */
static void describe_winner(Running *running, int winner, Ticks effort) {
    Contest *contest = &running->contest;
    Store *store = contest->goal->store;
    if (store_try(store, ms(LEAST_DESCRIBING_MS) + 2 * effort, describe_found, running))
        return;
    contest->entrants[winner].step = NULL;
    running->race.share[winner] = 0;
    for (int i = 0; i < contest->count; i++)
        running->race.share[winner] += i == winner ? 0 : running->race.share[i];
    if (run_race(running) >= 0)
        running->result =
            running->long_answer && running->found.levels.len ? running->long_answer : running->found.formula;
}

static void describe_within_regret(Store *store, void *data) {
    Running *running = data;
    Ticks *left = running->contest.goal->patience;
    Ticks budget = FLINT_MIN(regret_of(store, running->long_answer), *left + ms(RACE_PATIENCE_MS) / 2);
    Ticks before = store->ticks;
    store_try(store, ms(LEAST_DESCRIBING_MS) + budget, describe_found, running);
    *left -= FLINT_MIN(*left, store->ticks - before);
}

/* A long answer stands unless a later winner has a shorter one, and its cells are soon described. */
static void weigh_long_answer(Running *running) {
    Store *store = running->contest.goal->store;
    Status status = running->found.formula ? store_run(store, describe_within_regret, running) : STATUS_OK;
    if (status == STATUS_LIMIT)
        store_waive_limits(store);
    else if (status != STATUS_OK)
        store_rethrow(store, store);
    if (running->result && formula_is_shorter(store, running->result, running->long_answer))
        return;
    explain(store, "no route had a shorter answer in time");
    running->result = running->long_answer;
}

static void race_entrants(Running *running) {
    Contest *contest = &running->contest;
    Store *store = contest->goal->store;
    Features features[MAX_ROUTES] = {0};
    running->facts = facts_about(contest->goal->facts, contest->whole);
    running->race = (Race){contest->count, .run = run_entrant, .collect = collect, .data = running};
    measure_features(contest, features);
    if (store->job->survey)
        store->job->survey(store, &(Survey){contest, &running->race, features});
    predict_shares(contest, features, running->race.share);
    sort_by_share(contest, running->race.share);
    Ticks before = store->ticks;
    int winner = run_race(running);
    if (running->long_answer)
        weigh_long_answer(running);
    else if (winner >= 0)
        describe_winner(running, winner, store->ticks - before);
    finding_free(store, &running->found);
}

static void hold_contest(Running *running, bool only_complete) {
    Contest *contest = &running->contest;
    enter_steps(running, only_complete);
    if (!running->result && contest->count == 1)
        try_here(running, TICKS_UNLIMITED, run_latest_here);
    else if (!running->result && contest->count > 1)
        race_entrants(running);
    for (; contest->count > 0; contest->count--)
        vec_free(contest->goal->store, &contest->entrants[contest->count - 1].levels);
}

/* The complete steps back up a leader, and a forced method that declines. */
static const Formula *run_contest(const Goal *goal, Moment moment) {
    bool opening = moment != AT_RACE;
    Store *store = goal->store;
    Method method = goal->options->method;
    Running *running = store_array(store, Running, 1);
    running->contest = (Contest){goal, goal_whole(goal), .opening = opening, .moment = moment};
    hold_contest(running, leader_of(goal));
    if (!running->result && !opening && method != METHOD_AUTO && method != METHOD_CAD)
        hold_contest(running, true);
    const Formula *result = running->result;
    vec_free(store, &running->contest.levels);
    store_release(store, running);
    if (!result)
        store_too_large(store, "every method passed a limit on the size of polynomials");
    return result;
}

const Formula *answer_by_race(const Goal *goal) {
    return run_contest(goal, AT_RACE);
}

const Formula *answer_by_opening_race(const Goal *goal) {
    extern const StepKind REDUCTIONS, BY_CERTIFICATE;
    const Formula *f = goal->formula;
    Method method = goal->options->method;
    if (leader_of(goal) || f->extended || !f->var_count || f->var_count > goal->vars.len ||
        goal->order->len || !may_take(goal, &REDUCTIONS))
        return NULL;
    bool is_large = f->var_count >= LEAST_OPENING_VARS ||
                    (f->atoms >= LEAST_OPENING_ATOMS && formula_is_linear(goal->store, f));
    if (!is_large && !goal->history && f->quantified &&
        BY_CERTIFICATE.prepare(&(Contest){goal, goal_whole(goal), .moment = AT_ROOTS}, NULL))
        return run_contest(goal, AT_ROOTS);
    if ((method != METHOD_SEARCH && (method != METHOD_AUTO || !is_large)) || goal_whole(goal)->var_count)
        return NULL;
    return run_contest(goal, AT_OPENING);
}
