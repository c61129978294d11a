#include "tasks/solve/formulas.h"

#include "common/base/map.h"
#include "common/logic/length.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "count/branches/branches.h"
#include "count/classify/classify.h"
#include "strategy/goal.h"
#include "strategy/tuning.h"
#include "tasks/eliminate/eliminate.h"

/* Whether the next term is a later root of the same polynomial, and so is real only if this one is. */
static bool precedes_a_root(Store *store, const SolutionBranch *branch, int place) {
    const WitnessTerm *term = &branch->terms.at[place];
    return place + 1 < branch->terms.len && term[1].kind == WITNESS_ROOT && term[1].index >= term->index &&
           !poly_degree(term[1].poly, term->var) &&
           poly_exchange(store, term->poly, term->var, term[1].var) == term[1].poly;
}

typedef struct {
    const FormulaQuery *query;
    const Formula *domain; /* the conjuncts on the parameters alone, with what is assumed */
    PolyVec *excluded;
    const Formula *when;
} WhenSearch;

/* That a root exists. Off the discriminant, a cubic has three real roots where that is positive, and else
 * one. */
static const Formula *root_exists(Store *store, const WhenSearch *search, const WitnessTerm *term) {
    int degree = poly_degree(term->poly, term->var), parameters = 0;
    if (term->index == 1 && degree % 2)
        return formula_bool(store, true);
    vec_each (var, &search->query->parameters)
        parameters += poly_degree(term->poly, *var) > 0;
    if (degree != 3 || parameters + 1 != term->poly->var_count)
        return formula_at_least(store, term->index, term->var, formula_atom(store, term->poly, REL_EQ));
    const Poly *discriminant = poly_discriminant(store, term->poly, term->var);
    polys_add_factors(store, search->excluded, discriminant);
    return formula_atom(store, discriminant, REL_GT);
}

/* That the terms are real and satisfy the condition, with quantifiers for those that are no quotients. */
static const Formula *stated_condition(Store *store, const WhenSearch *search, const SolutionBranch *branch) {
    const Formula *f = branch->condition;
    for (int i = branch->terms.len - 1; i >= 0; i--) {
        const WitnessTerm *term = &branch->terms.at[i];
        const Poly *p = branch->equations.at[i];
        bool occurs = formula_has_var(f, term->var);
        if (poly_degree(p, term->var) == 1) {
            f = occurs ? formula_at_root(store, f, term->var, p) : f;
        } else if (!occurs && term->kind == WITNESS_SURD && (!term->radical || term->radical % 2)) {
            f = formula_and(store, f, formula_atom(store, term->radicand, REL_GE));
        } else if (!occurs && term->kind == WITNESS_ROOT) {
            if (!precedes_a_root(store, branch, i))
                f = formula_and(store, f, root_exists(store, search, term));
        } else {
            const Formula *definition = formula_without_roots(store, branch->definitions.at[i]);
            f = formula_quantify(store, FORMULA_EXISTS, term->var, formula_and(store, definition, f));
        }
    }
    return f;
}

/* The domain, off those excluded hypersurfaces that bound the condition. */
static const Formula *examined_part(Store *store, const WhenSearch *search) {
    const Formula *f = search->domain;
    PolyVec factors = {0};
    formula_collect_factors(store, search->when, &factors);
    vec_each (p, &factors)
        if (polys_contain(search->excluded, *p))
            f = formula_and(store, f, formula_atom(store, *p, REL_NE));
    vec_free(store, &factors);
    return f;
}

/* An equation in the parameters alone holds only on a hypersurface, which is excluded. */
static const Formula *generic_atom(Store *store, const Formula *atom, void *data) {
    WhenSearch *search = data;
    for (int i = 0; i < atom->var_count; i++)
        if (vars_find(&search->query->parameters, atom->vars[i]) < 0)
            return atom;
    polys_add_factors(store, search->excluded, atom->poly);
    Relation strict = (Relation)(atom->relation & REL_NE);
    return strict == REL_NE || !strict ? formula_bool(store, strict)
                                       : formula_atom(store, atom->poly, strict);
}

static const Formula *simplified_within(Store *store, const Formula *f, const Formula *known) {
    Facts *facts = facts_new(store);
    f = facts_assume(facts, known) ? simplify_under(facts, f) : formula_bool(store, false);
    facts_free(facts);
    return f;
}

static void tidy(Store *store, WhenSearch *search) {
    search->when = simplified_within(store, search->when, examined_part(store, search));
    if (!search->when->quantified)
        search->when = formula_map_atoms(store, search->when, NO_VAR, generic_atom, search);
}

static void eliminate_terms(Store *store, void *data) {
    WhenSearch *search = data;
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    PolyVec nonzero = {0};
    goal.generic = &search->query->parameters;
    goal.nonzero = &nonzero;
    facts_assume(goal.facts, examined_part(store, search));
    const Formula *answer = eliminate_all(&goal, search->when);
    vec_each (p, &nonzero)
        polys_add_factors(store, search->excluded, *p);
    search->when = answer;
    goal_free(&goal);
}

static void settle_if_constant(Store *store, void *data) {
    WhenSearch *search = data;
    const Formula *examined = examined_part(store, search);
    if (!is_satisfiable(store, formula_and(store, examined, search->when)))
        search->when = formula_bool(store, false);
    else if (!is_satisfiable(store, formula_and(store, examined, formula_not(store, search->when))))
        search->when = formula_bool(store, true);
}

static void shorten(Store *store, void *data) {
    WhenSearch *search = data;
    const Formula *examined = examined_part(store, search);
    Problem problem = {search->when, examined->kind == FORMULA_TRUE ? NULL : examined,
                       .free = formula_vars(formula_and(store, search->when, examined))};
    if (!is_satisfiable(store, examined))
        return;
    const Formula *answer = plain_answer(store, &problem);
    if (formula_is_shorter(store, answer, search->when))
        search->when = answer;
}

/* Within the domain. `end` is the tick count after which nothing more is tried. */
static const Formula *find_when(Store *store, WhenSearch search, Ticks end) {
    Ticks patience = search.query->patience;
    tidy(store, &search);
    if (search.when->quantified && store->ticks < end)
        store_try(store, patience, eliminate_terms, &search);
    search.when = simplified_within(store, search.when, examined_part(store, &search));
    if (!formula_is_constant(search.when) && store->ticks < end + patience)
        store_try(store, patience / 4, settle_if_constant, &search);
    if (!search.when->quantified && search.when->atoms > 1 && store->ticks < end)
        store_try(store, patience / 4, shorten, &search);
    tidy(store, &search);
    return search.when;
}

static bool can_stand_at(const SolutionBranch *branch, int from, int place) {
    for (int i = place; i < from; i++)
        if (poly_degree(branch->equations.at[from], branch->terms.at[i].var))
            return false;
    return true;
}

#define move_back(vec, from, to)                                                                             \
    for (int at_ = (from); at_ > (to); at_--) {                                                              \
        __typeof__(*(vec)->at) moved_ = (vec)->at[at_];                                                      \
        (vec)->at[at_] = (vec)->at[at_ - 1];                                                                 \
        (vec)->at[at_ - 1] = moved_;                                                                         \
    }

static void order_terms(SolutionBranch *branch, const VarVec *unknowns) {
    for (int place = 0; place < branch->terms.len; place++) {
        int best = place;
        for (int i = place + 1; i < branch->terms.len; i++)
            if (vars_find(unknowns, branch->terms.at[i].var) <
                    vars_find(unknowns, branch->terms.at[best].var) &&
                can_stand_at(branch, i, place))
                best = i;
        move_back(&branch->terms, best, place);
        move_back(&branch->equations, best, place);
        move_back(&branch->definitions, best, place);
    }
}

/* Larger families first, then shorter conditions, then fewer terms. */
static bool is_simpler(Store *store, const SolutionBranch *a, const SolutionBranch *b) {
    if (a->free.len != b->free.len)
        return a->free.len > b->free.len;
    if (a->when != b->when)
        return a->when->kind == FORMULA_TRUE ||
               (b->when->kind != FORMULA_TRUE &&
                formula_length(store, a->when) < formula_length(store, b->when));
    int excess = 0;
    for (int i = 0; i < a->equations.len; i++)
        excess += a->equations.at[i]->term_count - b->equations.at[i]->term_count;
    return excess < 0;
}

static void drop_walls_outside(Store *store, PolyVec *excluded, const Formula *domain) {
    Facts *facts = facts_new(store);
    bool is_possible = facts_assume(facts, domain);
    int kept = 0;
    vec_each (p, excluded)
        if (is_possible && facts_signs(facts, *p) & REL_EQ)
            excluded->at[kept++] = *p;
    excluded->len = kept;
    facts_free(facts);
    polys_sort(excluded);
}

typedef struct {
    const Formula *formula;
    const VarVec *unknowns;
    SolutionBranches found;
} BranchSearch;

static void search_branches(Store *store, void *data) {
    BranchSearch *search = data;
    const Formula *f = search->formula;
    if (f->quantified || f->extended)
        search->formula = plain_answer(store, &(Problem){f, .free = formula_vars(f)});
    store->job->phase = "finding the branches";
    search->found = branches_find(store, search->formula, search->unknowns);
}

bool branches_are_closed(const SolutionBranches *branches) {
    vec_each (branch, &branches->list) {
        bool is_last = branch + 1 == branches->list.at + branches->list.len;
        bool permutes = branch->permuted || (!is_last && branch[1].permuted);
        if (branch->when && branch->when->quantified)
            return false;
        vec_each (term, &branch->terms)
            if (term->kind == WITNESS_ROOT && !permutes)
                return false;
    }
    return true;
}

SolutionBranches solve_as_formulas(Store *store, const FormulaQuery *query) {
    BranchSearch branches = {query->formula, .unknowns = &query->unknowns};
    if (!store_try(store, query->search, search_branches, &branches))
        store_too_large(store, "the system is too large to be solved by formulas");
    if (query->only_closed && !branches_are_closed(&branches.found))
        store_fail(store, STATUS_DECLINED, "the solutions have no closed forms");
    const Formula *own = parameter_domain(store, branches.formula, &query->parameters);
    SolutionBranches all = branches.found, kept = {.excluded = all.excluded};
    WhenSearch search = {query, formula_and(store, own, query->assumed), .excluded = &kept.excluded};
    own = simplified_within(store, own, query->assumed);
    Ticks end = store->ticks + BRANCH_PATIENCES * query->patience;
    Map known = {0};
    const Formula *when = NULL;
    Detour detour = store_begin_detour(store);
    vec_each (branch, &all.list) {
        if (!branch->permuted) {
            search.when = stated_condition(store, &search, branch);
            if (!map_get(&known, search.when->id, 0))
                map_put(store, &known, search.when->id, 0, find_when(store, search, end));
            when = map_get(&known, search.when->id, 0);
        }
        branch->when = formula_and(store, own, when);
        if (branch->when->kind == FORMULA_FALSE)
            continue;
        order_terms(branch, &query->unknowns);
        vec_push(store, &kept.list, *branch);
        int place = kept.list.len - 1;
        while (place && is_simpler(store, branch, &kept.list.at[place - 1]))
            place--;
        move_back(&kept.list, kept.list.len - 1, place);
    }
    store_end_detour(store, &detour);
    map_free(store, &known);
    drop_walls_outside(store, &kept.excluded, search.domain);
    return kept;
}
