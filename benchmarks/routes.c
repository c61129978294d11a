/* Measures what each route would cost alone, for the races that a problem leads to. The output is the input
 * of fit_routes.py: a line for each entrant, with the problem, the race's number, the route, whether it
 * finished, its ticks and its features.
 *
 * Most published problems are too easy for a race. A VARIANT above 0 makes a harder one of the same kind, by
 * adding one to three parameters to atoms.
 *
 * usage: routes PROBLEM VARIANT */
#include "common/base/map.h"
#include "common/logic/walk.h"
#include "io/read.h"
#include "strategy/schedule/cost_model.h"
#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"

#include <stdio.h>
#include <string.h>

enum { MOST_RACES = 2, MOST_BYTES = 16 << 20 };
static const Ticks FIRST_BUDGET = 10 * TICKS_PER_MS;
static const Ticks LAST_BUDGET = 640 * TICKS_PER_MS;

static const char *path;
static int variant, races;

typedef struct {
    const Race *race;
    int index;
    bool finished;
    Ticks ticks, budget;
} Trial;

static void run_route(Store *store, void *data) {
    const Trial *trial = data;
    if (!trial->race->run(store, trial->index, trial->race->data))
        store_fail(store, STATUS_DECLINED, "the route does not apply");
}

static void run_within_budget(Store *store, void *data) {
    Trial *trial = data;
    trial->finished = store_try(store, trial->budget, run_route, trial);
}

/* In a job of its own, so that the races inside the route are not surveyed. */
static void run_trial(const Store *parent, Trial *trial) {
    Job job;
    job_init(&job);
    job.options.threads = 1;
    job.options.timeout = 10;
    job_start(&job);
    Store *store = store_child(parent);
    if (store) {
        store->job = &job;
        store_run(store, run_within_budget, trial);
        trial->ticks = trial->finished ? store->ticks : trial->budget;
        store_free(store);
    }
    job_clear(&job);
}

/* Budgets grow fourfold, until one round after the first route has finished. */
static bool run_trials(const Store *parent, Trial *trials, int count) {
    int rounds_with_result = 0;
    for (Ticks budget = FIRST_BUDGET; budget <= LAST_BUDGET && rounds_with_result < 2; budget *= 4) {
        bool any = false;
        for (int i = 0; i < count; i++) {
            trials[i].budget = budget;
            if (!trials[i].finished)
                run_trial(parent, &trials[i]);
            any |= trials[i].finished;
        }
        rounds_with_result += any;
    }
    return rounds_with_result > 0;
}

static void survey(const Store *store, const void *data) {
    const Survey *seen = data;
    const Contest *contest = seen->contest;
    const Features *features = seen->features;
    if (races++ >= MOST_RACES)
        return;
    Trial trials[MAX_ROUTES];
    for (int i = 0; i < contest->count; i++)
        trials[i] = (Trial){seen->race, i, .finished = false};
    bool solved = run_trials(store, trials, contest->count);
    for (int i = 0; solved && i < contest->count; i++) {
        printf("%s\t%d.%d\t%s\t%d\t%lld", path, variant, races, contest->entrants[i].step->name,
               trials[i].finished, (long long)trials[i].ticks);
        for (int k = 0; k < FEATURE_COUNT; k++)
            printf("\t%.4f", features[i].of[k]);
        putchar('\n');
    }
    if (!solved || races == MOST_RACES)
        atomic_store(&store->job->cancelled, true);
}

static const Formula *shift_atom(Store *store, const Formula *atom, void *chosen) {
    if (atom != *(const Formula **)chosen || atom->kind != FORMULA_ATOM)
        return atom;
    const Poly *parameter = poly_var(store, store_new_var(store, "parameter"));
    return formula_atom(store, poly_add(store, atom->poly, parameter), atom->relation);
}

static const Formula *with_parameter(Store *store, const Formula *f, uint64_t seed) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    return atoms.len ? formula_map_atoms(store, f, NO_VAR, shift_atom,
                                         (void *)&atoms.at[seed % (uint64_t)atoms.len])
                     : f;
}

static void solve(Store *store, void *file) {
    char *bytes = store_alloc(store, MOST_BYTES);
    Input input = {path, bytes, fread(bytes, 1, MOST_BYTES, file), FORMAT_AUTO};
    Problem problem = read_problem(store, &input, &(DiagnosticVec){0});
    for (int i = 0; variant > 0 && i <= (variant - 1) % 3; i++)
        problem.formula =
            with_parameter(store, problem.formula, hash_mix(input.size, 8 * (uint64_t)variant + (uint64_t)i));
    if (strstr(bytes, "(check-sat"))
        strategy_decide(store, &problem, NULL);
    else
        strategy_eliminate(store, &problem);
}

int main(int count, char **arguments) {
    path = count == 3 ? arguments[1] : NULL;
    variant = path ? (int)strtol(arguments[2], NULL, 10) : 0;
    FILE *file = path ? fopen(path, "rb") : NULL;
    if (!file) {
        (void)fputs("usage: routes PROBLEM VARIANT\n", stderr);
        return STATUS_BAD_INPUT;
    }
    Job job;
    job_init(&job);
    job.options = (Options){.simplify = SIMPLIFY_FAST, .threads = 1, .timeout = 20};
    job.survey = survey;
    job_start(&job);
    Store *store = store_new(&job);
    Status status = store ? store_run(store, solve, file) : STATUS_LIMIT;
    if (store && status == STATUS_BAD_INPUT)
        (void)fprintf(stderr, "%s\n", store->message);
    store_free(store);
    job_clear(&job);
    (void)fclose(file);
    return status == STATUS_BAD_INPUT ? STATUS_BAD_INPUT : 0;
}
