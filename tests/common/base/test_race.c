#include "common/base/map.h"
#include "common/base/race.h"
#include "common/base/spread.h"
#include "support/harness.h"

/* Route i works for lengths[i] milliseconds' ticks; a negative length declines after that long. */
typedef struct {
    int lengths[3];
    bool nested;
    int collected;
} Plan;

static int run_plan(Store *parent, Plan *plan);

static const void *work(Store *child, int index, const void *data) {
    const Plan *plan = data;
    if (plan->nested)
        run_plan(child, &(Plan){{30, 20, 40}, false, 0});
    for (int i = 0; i < abs(plan->lengths[index]); i++)
        spend(child, TICKS_PER_MS);
    return plan->lengths[index] < 0 ? NULL : store_printf(child, "%d", index);
}

static void keep(Store *parent, int index, const void *result, void *data) {
    (void)parent;
    ck_assert_int_eq(*(const char *)result - '0', index);
    ((Plan *)data)->collected++;
}

static int run_plan(Store *parent, Plan *plan) {
    return race_run(parent, &(Race){.count = 3, .run = work, .collect = keep, .data = plan});
}

static const struct {
    Plan plan;
    int winner;
} cases[] = {{{{500, 50, 300}, false, 0}, 1}, {{{50, 50, 50}, false, 0}, 0},  {{{-1, -5, 900}, false, 0}, 2},
             {{{-1, -5, -9}, false, 0}, -1},  {{{500, 400, 90}, true, 0}, 2}, {{{7, 4, 5}, false, 0}, 1},
             {{{8, -2, 7}, true, 0}, 0}};

START_TEST(the_winner_and_the_ticks_do_not_depend_on_the_cores) {
    Ticks charged[3];
    for (int i = 0; i < 3; i++) {
        store->job->options.threads = 1 + 2 * i;
        job_start(store->job);
        Plan plan = cases[_i].plan;
        Ticks before = store->ticks;
        ck_assert_int_eq(run_plan(store, &plan), cases[_i].winner);
        ck_assert_int_eq(plan.collected, cases[_i].winner >= 0);
        ck_assert_int_eq(store->job->idle_cores, 2 * i);
        charged[i] = store->ticks - before;
        ck_assert_int_eq(charged[i], charged[0]);
    }
}
END_TEST

/* Route 0 leaves 400 ms of regret, route 1 leaves 100 ms, and route 2 none. */
static Ticks regret(const void *result) {
    return (Ticks[]){400, 100, 0}[*(const char *)result - '0'] * TICKS_PER_MS;
}

START_TEST(a_patient_race_waits_for_a_better_result_as_long_as_it_may) {
    static const struct {
        Plan plan;
        int patience, winner;
    } waits[] = {{{{5, 900, 100}, false, 0}, 1000, 2}, {{{5, 900, 100}, false, 0}, 50, 0},
                 {{{5, 900, 900}, false, 0}, 5000, 0}, {{{5, 20, 200}, false, 0}, 1000, 1},
                 {{{20, 5, -30}, false, 0}, 1000, 1},  {{{5, -9, -30}, false, 0}, 1000, 0},
                 {{{5, -20, 100}, false, 0}, 1000, 0}};
    Ticks left[3];
    for (int i = 0; i < 3; i++) {
        store->job->options.threads = 1 + 2 * i;
        job_start(store->job);
        Plan plan = waits[_i].plan;
        Race race = {.count = 3, .run = work, .collect = keep, .data = &plan};
        left[i] = waits[_i].patience * TICKS_PER_MS;
        ck_assert_int_eq(race_run_patiently(store, &race, (Patience){regret, &left[i], _i < 6 ? 7 : 3}),
                         waits[_i].winner);
        ck_assert_int_eq(plan.collected, waits[_i].winner == 2 ? 2 : 1);
        ck_assert(left[i] >= 0 && left[i] < waits[_i].patience * TICKS_PER_MS);
        ck_assert_int_eq(left[i], left[0]);
    }
}
END_TEST

static void run_long_race(Store *parent, void *data) {
    run_plan(parent, data);
}

START_TEST(a_budget_or_a_cancellation_ends_all_routes) {
    Plan plan = {{9000, 9000, 9000}, true, 0};
    ck_assert(!store_try(store, 400 * TICKS_PER_MS, run_long_race, &plan));
    store->job->cancel_at = store->ticks + 200 * TICKS_PER_MS;
    ck_assert_int_eq(store_run(store, run_long_race, &plan), STATUS_CANCELLED);
    ck_assert_int_eq(plan.collected, 0);
}
END_TEST

static bool is_last(const void *result, const void *data) {
    return ((const Plan *)data)->nested && *(const char *)result == '2';
}

static void run_team(Store *parent, void *data) {
    race_run(parent, &(Race){.count = 3, .run = work, .wins = is_last, .collect = keep, .data = data});
}

START_TEST(a_team_collects_every_result_until_one_wins) {
    store->job->options.threads = 1 + 2 * _i;
    job_start(store->job);
    Plan all = {{60, 1, 30}, false, 0};
    run_team(store, &all);
    ck_assert_int_eq(all.collected, 3);
    Plan cut_short = {{9000, 1, 300}, true, 0};
    run_team(store, &cut_short);
    ck_assert_int_eq(cut_short.collected, 2);
    ck_assert_int_eq(store_run(store, run_team, &(Plan){{60, -5, 30}, false, 0}), STATUS_DECLINED);
}
END_TEST

/* A tree of races, teams, budgets and uneven charges that the seed determines. */
typedef struct {
    uint64_t seed;
    int depth;
    uint64_t outcome;
} Tree;

static void run_tree(Store *parent, void *data);

static const void *run_branch(Store *child, int index, const void *data) {
    const Tree *tree = data;
    uint64_t draw = hash_mix(tree->seed, (uint64_t)index);
    Tree inner = {draw, tree->depth - 1, 0};
    if (inner.depth > 0 && draw % 3)
        store_try(child, (Ticks)(draw % 200) * TICKS_PER_MS, run_tree, &inner);
    for (uint64_t steps = draw % 13; steps > 0; steps--) {
        draw = hash_mix(draw, steps);
        spend(child, (Ticks)1 << draw % 25);
    }
    uint64_t *result = store_alloc(child, sizeof *result);
    *result = hash_mix(inner.outcome, (uint64_t)child->ticks);
    return draw % 7 ? result : NULL;
}

static bool wins_sometimes(const void *result, const void *data) {
    (void)data;
    return *(const uint64_t *)result % 4 == 0;
}

static void add_outcome(Store *parent, int index, const void *result, void *data) {
    (void)parent;
    Tree *tree = data;
    tree->outcome = hash_mix(tree->outcome + (uint64_t)index, *(const uint64_t *)result);
}

static void run_tree(Store *parent, void *data) {
    const Tree *tree = data;
    race_run(parent, &(Race){2 + (int)(tree->seed % 3),
                             {0.1, 3, 1, 0.5},
                             run_branch,
                             tree->seed % 5 < 2 ? wins_sometimes : NULL,
                             add_outcome,
                             data});
}

START_TEST(running_ahead_changes_neither_results_nor_ticks) {
    for (uint64_t seed = 1; seed <= 40; seed++) {
        uint64_t first = 0;
        for (int threads = 1; threads <= 4; threads++) {
            store->job->options.threads = threads;
            job_start(store->job);
            Tree tree = {hash_mix(1, seed), 3, 0};
            Ticks before = store->ticks;
            Status status = store_run(store, run_tree, &tree);
            uint64_t all = hash_mix(tree.outcome + status, (uint64_t)(store->ticks - before));
            first = threads == 1 ? all : first;
            ck_assert_uint_eq(all, first);
            ck_assert_int_eq(store->job->idle_cores, threads - 1);
            ck_assert_int_eq(store->job->hungry_races, 0);
        }
    }
}
END_TEST

typedef struct {
    int runs[100];
    int by_worker[3];
} Tally;

static void count_step(void *data, int worker, int index) {
    ((Tally *)data)->runs[index]++;
    ((Tally *)data)->by_worker[worker]++;
}

START_TEST(a_spread_loop_runs_each_step_once_at_one_price) {
    store->job->options.threads = 1 + _i;
    job_start(store->job);
    Tally tally = {0};
    Ticks before = store->ticks;
    int workers = spread_workers(store, 1e8);
    ck_assert_int_eq(workers, 1 + _i);
    spread(store, &(Loop){LENGTH(tally.runs), 1e6, workers, count_step, &tally});
    for (int i = 0; i < LENGTH(tally.runs); i++)
        ck_assert_int_eq(tally.runs[i], 1);
    ck_assert_int_eq(tally.by_worker[0] + tally.by_worker[1] + tally.by_worker[2], LENGTH(tally.runs));
    ck_assert_int_eq(store->ticks - before, 100 * TICKS_PER_MS);
    ck_assert_int_eq(store->job->idle_cores, _i);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_team_collects_every_result_until_one_wins, 0, 2);
    tcase_add_loop_test(tests, a_spread_loop_runs_each_step_once_at_one_price, 0, 3);
    tcase_add_loop_test(tests, the_winner_and_the_ticks_do_not_depend_on_the_cores, 0, LENGTH(cases));
    tcase_add_loop_test(tests, a_patient_race_waits_for_a_better_result_as_long_as_it_may, 0, 7);
    tcase_add_test(tests, running_ahead_changes_neither_results_nor_ticks);
    tcase_add_test(tests, a_budget_or_a_cancellation_ends_all_routes);
}
