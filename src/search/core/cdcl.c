#include "search/core/cdcl.h"

#include "search/core/activity.h"

#include <string.h>

enum { RESTART_UNIT = 100, FIRST_CLEANING = 2000, CLEANING_GROWTH = 300, KEPT_GLUE = 2 };

/* The first two literals are watched, and the first is the one that the clause implies. */
typedef struct {
    int len;
    int glue; /* how many levels its literals had when it was learnt; -1 once deleted */
    int used; /* the conflict in which it last took part */
    Lit at[];
} Clause;

typedef struct {
    Clause *clause;
    Lit blocker; /* if this holds, the clause does */
} Watch;

typedef VEC(Watch) WatchVec;

typedef struct {
    Clause *reason;
    int level;
    bool negative; /* the saved phase */
    bool seen;
} Boolean;

struct Cdcl {
    Store *store;
    Theory theory;
    VEC(Boolean) variables;
    IntVec values;         /* by literal: 1, -1, or 0 while open */
    VEC(WatchVec) watches; /* by the literal whose falling is of interest */
    Activity activity;
    LitVec trail;
    IntVec levels; /* where each decision level begins on the trail */
    int propagated, checked;
    VEC(Clause *) given, learnt;
    LitVec conflict, lesson, core;
    int conflicts, restarts, cleanings, next_cleaning;
    bool refuted;
};

static void assign(Cdcl *c, Lit lit, Clause *reason) {
    c->values.at[lit] = 1;
    c->values.at[lit_not(lit)] = -1;
    c->variables.at[lit / 2] = (Boolean){reason, c->levels.len, lit & 1, false};
    vec_push(c->store, &c->trail, lit);
}

Cdcl *cdcl_new(Store *store, Theory theory) {
    Cdcl *c = store_array(store, Cdcl, 1);
    *c = (Cdcl){store, theory, .next_cleaning = FIRST_CLEANING};
    assign(c, cdcl_new_lit(c), NULL);
    return c;
}

void cdcl_free(Cdcl *c) {
    Store *store = c->store;
    vec_each (clause, &c->given)
        store_release(store, *clause);
    vec_each (clause, &c->learnt)
        store_release(store, *clause);
    vec_each (watches, &c->watches)
        vec_free(store, watches);
    const void *const arrays[] = {c->variables.at,       c->values.at,
                                  c->watches.at,         c->trail.at,
                                  c->levels.at,          c->given.at,
                                  c->learnt.at,          c->conflict.at,
                                  c->lesson.at,          c->core.at,
                                  c->activity.scores.at, c->activity.heap.at,
                                  c->activity.places.at, c};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        store_release(store, arrays[i]);
}

Lit cdcl_new_lit(Cdcl *c) {
    vec_push(c->store, &c->variables, (Boolean){.negative = true});
    for (int sign = 0; sign < 2; sign++) {
        vec_push(c->store, &c->values, 0);
        vec_push(c->store, &c->watches, (WatchVec){0});
    }
    activity_add_variable(c->store, &c->activity);
    return c->values.len - 2;
}

void cdcl_prefer(Cdcl *c, Lit lit) {
    c->variables.at[lit / 2].negative = lit & 1;
}

static int level_of(const Cdcl *c, Lit lit) {
    return c->variables.at[lit / 2].level;
}

static void backtrack(Cdcl *c, int level) {
    if (c->levels.len <= level)
        return;
    c->store->ticks += 15 * (Ticks)(c->trail.len - c->levels.at[level]);
    while (c->trail.len > c->levels.at[level]) {
        Lit lit = c->trail.at[--c->trail.len];
        c->values.at[lit] = c->values.at[lit_not(lit)] = 0;
        activity_restore(&c->activity, lit / 2);
    }
    c->levels.len = level;
    c->propagated = c->trail.len;
    c->checked = c->checked < c->trail.len ? c->checked : c->trail.len;
}

static Clause *attach(Cdcl *c, const LitVec *lits) {
    size_t bytes = sizeof(Lit) * (size_t)lits->len;
    Clause *clause = store_alloc(c->store, sizeof *clause + bytes);
    clause->len = lits->len;
    memcpy(clause->at, lits->at, bytes);
    for (int i = 0; i < 2; i++)
        vec_push(c->store, &c->watches.at[clause->at[i]], (Watch){clause, clause->at[1 - i]});
    return clause;
}

static int compare_lits(const void *a, const void *b) {
    return *(const Lit *)a - *(const Lit *)b;
}

void cdcl_add_clause(Cdcl *c, const Lit *lits, int count) {
    spend(c->store, 150 + 15 * (Ticks)count);
    backtrack(c, 0);
    c->lesson.len = 0;
    for (int i = 0; i < count; i++)
        vec_push(c->store, &c->lesson, lits[i]);
    vec_sort(&c->lesson, compare_lits);
    c->lesson.len = 0;
    for (int i = 0, last = NO_LIT; i < count; last = c->lesson.at[i++]) {
        Lit lit = c->lesson.at[i];
        if (c->values.at[lit] > 0 || lit_not(lit) == last)
            return;
        if (c->values.at[lit] == 0 && lit != last)
            c->lesson.at[c->lesson.len++] = lit;
    }
    if (c->lesson.len > 1)
        vec_push(c->store, &c->given, attach(c, &c->lesson));
    else if (c->lesson.len)
        assign(c, c->lesson.at[0], NULL);
    else
        c->refuted = true;
}

/* Whether another literal than the two that are watched can take the place of the second. */
static bool rewatch(Cdcl *c, Clause *clause) {
    for (int k = 2; k < clause->len; k++) {
        Lit lit = clause->at[k];
        if (c->values.at[lit] >= 0) {
            clause->at[k] = clause->at[1];
            clause->at[1] = lit;
            vec_push(c->store, &c->watches.at[lit], (Watch){clause, clause->at[0]});
            return true;
        }
    }
    return false;
}

/* Returns a clause whose literals are all false, or NULL. */
static Clause *propagate(Cdcl *c) {
    Clause *broken = NULL;
    while (c->propagated < c->trail.len && !broken) {
        Lit fallen = lit_not(c->trail.at[c->propagated++]);
        WatchVec *watches = &c->watches.at[fallen];
        c->store->ticks += 30 + 10 * watches->len;
        int kept = 0;
        vec_each (watch, watches) {
            Clause *clause = watch->clause;
            if (!broken && c->values.at[watch->blocker] <= 0) {
                watch->blocker = clause->at[0] = clause->at[0] ^ clause->at[1] ^ fallen;
                clause->at[1] = fallen;
                int value = c->values.at[clause->at[0]];
                if (value <= 0 && rewatch(c, clause))
                    continue;
                if (value == 0)
                    assign(c, clause->at[0], clause);
                else if (value < 0)
                    broken = clause;
            }
            watches->at[kept++] = *watch;
        }
        watches->len = kept;
    }
    return broken;
}

/* False on a conflict, whose literals, all true, are then in `c->conflict`. */
static bool settle(Cdcl *c) {
    Clause *broken = propagate(c);
    c->conflict.len = 0;
    if (broken) {
        broken->used = c->conflicts;
        vec_each (lit, broken)
            vec_push(c->store, &c->conflict, lit_not(*lit));
        return false;
    }
    int kept = c->checked;
    c->checked = c->trail.len;
    return c->theory.check(c->theory.data, &c->trail, kept, &c->conflict);
}

/* Takes a false literal into the analysis; true if it is new and of the last level. */
static bool notice(Cdcl *c, Lit lit) {
    Boolean *v = &c->variables.at[lit / 2];
    if (v->seen || v->level == 0)
        return false;
    v->seen = true;
    c->store->ticks += 40;
    activity_bump(&c->activity, lit / 2);
    if (v->level < c->levels.len)
        vec_push(c->store, &c->lesson, lit);
    return v->level == c->levels.len;
}

static bool is_implied(const Cdcl *c, Lit lit, int depth) {
    const Clause *reason = c->variables.at[lit / 2].reason;
    for (int i = 1; reason && i < reason->len; i++) {
        const Boolean *v = &c->variables.at[reason->at[i] / 2];
        c->store->ticks += 6;
        if (!v->seen && v->level > 0 && (depth == 0 || !is_implied(c, reason->at[i], depth - 1)))
            return false;
    }
    return reason;
}

/* Resolves the conflict down to the first unique implication point, which leads the lesson. */
static void analyse(Cdcl *c) {
    c->lesson.len = 0;
    vec_push(c->store, &c->lesson, NO_LIT);
    int open = 0;
    vec_each (lit, &c->conflict)
        open += notice(c, lit_not(*lit));
    for (int position = c->trail.len - 1;; position--) {
        Boolean *v = &c->variables.at[c->trail.at[position] / 2];
        if (!v->seen)
            continue;
        v->seen = false;
        c->lesson.at[0] = lit_not(c->trail.at[position]);
        if (--open == 0)
            break;
        v->reason->used = c->conflicts;
        for (int i = 1; i < v->reason->len; i++)
            open += notice(c, v->reason->at[i]);
    }
    int kept = 1;
    for (int i = 1; i < c->lesson.len; i++)
        if (!is_implied(c, c->lesson.at[i], 2)) {
            Lit lit = c->lesson.at[i];
            c->lesson.at[i] = c->lesson.at[kept];
            c->lesson.at[kept++] = lit;
        }
    vec_each (lit, &c->lesson)
        c->variables.at[*lit / 2].seen = false;
    c->lesson.len = kept;
}

/* False if the conflict rests on no decision. */
static bool learn(Cdcl *c) {
    int highest = 0;
    vec_each (lit, &c->conflict)
        highest = level_of(c, *lit) > highest ? level_of(c, *lit) : highest;
    if (highest == 0)
        return false;
    backtrack(c, highest);
    analyse(c);
    uint64_t levels = 0;
    Lit *lits = c->lesson.at;
    for (int i = 1; i < c->lesson.len; i++) {
        Lit lit = lits[i];
        levels |= (uint64_t)1 << level_of(c, lit) % 64;
        if (level_of(c, lit) > level_of(c, lits[1])) {
            lits[i] = lits[1];
            lits[1] = lit;
        }
    }
    backtrack(c, c->lesson.len > 1 ? level_of(c, lits[1]) : 0);
    Clause *clause = c->lesson.len > 1 ? attach(c, &c->lesson) : NULL;
    assign(c, lits[0], clause);
    if (clause) {
        clause->glue = __builtin_popcountll(levels);
        clause->used = c->conflicts;
        vec_push(c->store, &c->learnt, clause);
    }
    activity_decay(&c->activity);
    c->conflicts++;
    return true;
}

/* Deletes the loose clauses that have lain idle for long. Nothing has been decided, so no reason matters. */
static void clean(Cdcl *c) {
    int interval = FIRST_CLEANING + CLEANING_GROWTH * ++c->cleanings;
    c->next_cleaning = c->conflicts + interval;
    vec_each (clause, &c->learnt)
        if ((*clause)->glue > KEPT_GLUE && c->conflicts - (*clause)->used > 3 * interval / (*clause)->glue)
            (*clause)->glue = -1;
    vec_each (watches, &c->watches) {
        int kept = 0;
        c->store->ticks += 5 + 10 * watches->len;
        vec_each (watch, watches)
            if (watch->clause->glue >= 0)
                watches->at[kept++] = *watch;
        watches->len = kept;
    }
    int kept = 0;
    vec_each (clause, &c->learnt)
        if ((*clause)->glue < 0)
            store_release(c->store, *clause);
        else
            c->learnt.at[kept++] = *clause;
    c->learnt.len = kept;
}

/* The assumptions that make this one false, and itself. */
static void find_core(Cdcl *c, Lit failed) {
    vec_push(c->store, &c->core, failed);
    c->variables.at[failed / 2].seen = level_of(c, failed) > 0;
    for (int position = c->trail.len - 1; c->levels.len && position >= c->levels.at[0]; position--) {
        Boolean *v = &c->variables.at[c->trail.at[position] / 2];
        if (v->seen && !v->reason)
            vec_push(c->store, &c->core, c->trail.at[position]);
        for (int i = 1; v->seen && v->reason && i < v->reason->len; i++)
            c->variables.at[v->reason->at[i] / 2].seen = level_of(c, v->reason->at[i]) > 0;
        v->seen = false;
    }
}

/* 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman 1993). */
static int luby(int index) {
    for (int size = 1;; size = 2 * size + 1)
        if (index <= size)
            return index == size ? (size + 1) / 2 : luby(index - size / 2);
}

static Lit next_decision(Cdcl *c) {
    for (int variable; (variable = activity_pop(&c->activity)) >= 0;) {
        c->store->ticks += 60;
        if (!c->values.at[2 * variable])
            return c->theory.phase(c->theory.data, 2 * variable + c->variables.at[variable].negative);
    }
    return NO_LIT;
}

Verdict cdcl_solve(Cdcl *c, const LitVec *assumptions, Ticks deadline) {
    backtrack(c, 0);
    c->checked = c->core.len = 0;
    for (int restart = c->conflicts + RESTART_UNIT; !c->refuted;) {
        spend(c->store, 20);
        if (!settle(c)) {
            c->refuted = !learn(c);
            continue;
        }
        if (c->store->ticks >= deadline)
            return VERDICT_UNKNOWN;
        if (c->conflicts >= restart || c->conflicts >= c->next_cleaning) {
            restart = c->conflicts + RESTART_UNIT * luby(++c->restarts);
            backtrack(c, 0);
            if (c->conflicts >= c->next_cleaning)
                clean(c);
        }
        Lit lit = c->levels.len < assumptions->len ? assumptions->at[c->levels.len] : next_decision(c);
        if (lit == NO_LIT)
            return VERDICT_SAT;
        if (c->values.at[lit] < 0) {
            find_core(c, lit);
            break;
        }
        vec_push(c->store, &c->levels, c->trail.len);
        if (!c->values.at[lit])
            assign(c, lit, NULL);
    }
    return VERDICT_UNSAT;
}

bool cdcl_holds(const Cdcl *c, Lit lit) {
    return c->values.at[lit] > 0;
}

const LitVec *cdcl_core(const Cdcl *c) {
    return &c->core;
}
