#include "strategy/schedule/side_by_side.h"

#include "common/base/race.h"
#include "common/logic/walk.h"

Fork *fork_new(Store *child, const Goal *parent, const Formula *facts) {
    Fork *fork = store_alloc(child, sizeof *fork);
    fork->goal = *parent;
    fork->goal.store = child;
    fork->goal.point = NULL;
    fork->goal.patience = NULL;
    fork->goal.facts = facts_new(child);
    fork->goal.nonzero = &fork->nonzero;
    facts_assume(fork->goal.facts, formula_import(child, facts, NULL));
    return fork;
}

void fork_join(const Goal *parent, const Fork *fork) {
    vec_each (p, &fork->nonzero)
        polys_add(parent->store, parent->nonzero, poly_import(parent->store, *p, NULL));
}

typedef struct {
    const Goal *goal;
    FormulaKind kind;
    const Formula *facts;
    const Formula *parts[TEAM_SIZE]; /* each is replaced by its result */
} Team;

static const void *run_part(Store *store, int index, const void *data) {
    const Team *team = data;
    Fork *fork = fork_new(store, team->goal, team->facts);
    fork->result = eliminate_all(&fork->goal, formula_import(store, team->parts[index], NULL));
    return fork;
}

static bool settles(const void *fork, const void *data) {
    const Team *team = data;
    return ((const Fork *)fork)->result->kind == (team->kind == FORMULA_OR ? FORMULA_TRUE : FORMULA_FALSE);
}

static void collect_part(Store *store, int index, const void *fork, void *data) {
    Team *team = data;
    fork_join(team->goal, fork);
    team->parts[index] = formula_import(store, ((const Fork *)fork)->result, NULL);
}

const Formula *eliminate_side_by_side(const Goal *goal, FormulaKind kind, const Formula *const *operands,
                                      int count) {
    Store *store = goal->store;
    Team team = {goal, kind, .facts = facts_about(goal->facts, formula_join(store, kind, operands, count))};
    int members = FLINT_MIN(count, TEAM_SIZE);
    for (int i = 0; i < members; i++) {
        FormulaVec own = {0};
        for (int k = i; k < count; k += members)
            vec_push(store, &own, operands[k]);
        team.parts[i] = formula_join_vec(store, kind, &own);
    }
    explain(store, "%d independent subproblems: side by side", count);
    race_run(
        store,
        &(Race){.count = members, .run = run_part, .wins = settles, .collect = collect_part, .data = &team});
    return formula_join(store, kind, team.parts, members);
}
