/* From a triangular set to its branches: the links are solved from the last to the first. */
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "count/branches/branches.h"
#include "count/branches/chain.h"

enum { MOST_BRANCHES = 5040, MOST_PERMUTED = 7 };
/* For the proof that a polynomial vanishes only over a hypersurface; without it, it stays in the condition.
 */
#define NORM_TICKS (50 * TICKS_PER_MS)

/* A triangular set whose links are irreducible and in the order of evaluation. */
typedef struct {
    Brancher *brancher;
    TriangularSet set;
    VarVec free;
} SolvedSet;

/* Whether the link gives its variable as a quotient in the parameters and the free unknowns. */
static bool is_explicit(const SolvedSet *solved, const ChainLink *link) {
    vec_each (other, &solved->set.links)
        if (poly_degree(link->poly, other->var) != (other == link))
            return false;
    return true;
}

/* A multiple of `p` by leading coefficients, reduced by the explicit links or by all. */
static const Poly *reduced(const SolvedSet *solved, const Poly *p, bool by_all) {
    for (int i = solved->set.links.len - 1; i >= 0; i--) {
        const ChainLink *link = &solved->set.links.at[i];
        if (poly_degree(p, link->var) >= poly_degree(link->poly, link->var) &&
            (by_all || is_explicit(solved, link)))
            p = poly_pseudo_remainder(solved->brancher->store, p, link->poly, link->var);
    }
    return p;
}

typedef struct {
    const SolvedSet *solved;
    const Poly *poly;
} IteratedNorm;

/* The iterated resultant lies in the ideal of the polynomial and the links. */
static void take_norm(Store *store, void *data) {
    IteratedNorm *norm = data;
    for (int i = norm->solved->set.links.len - 1; i >= 0; i--) {
        const ChainLink *link = &norm->solved->set.links.at[i];
        if (poly_degree(norm->poly, link->var))
            norm->poly = poly_resultant(store, norm->poly, link->poly, link->var);
    }
    poly_factors(store, norm->poly);
}

/* That `p` is not zero on the set: as far as possible by excluding hypersurfaces, and else by the result. */
static const Formula *nonzero_on(const SolvedSet *solved, const Poly *p) {
    Brancher *brancher = solved->brancher;
    Store *store = brancher->store;
    p = reduced(solved, p, false);
    if (poly_is_zero(reduced(solved, p, true)))
        return formula_bool(store, false);
    const Formula *f = formula_bool(store, true);
    vec_each (factor, poly_factors(store, p)) {
        IteratedNorm norm = {solved, factor->base};
        bool is_known =
            !degree_in_unknowns(brancher, norm.poly) || store_try(store, NORM_TICKS, take_norm, &norm);
        if (is_known && !poly_is_zero(norm.poly) && !degree_in_unknowns(brancher, norm.poly))
            polys_add_factors(store, &brancher->found.excluded, norm.poly);
        else
            f = formula_and(store, f, formula_atom(store, factor->base, REL_NE));
    }
    return f;
}

static SolutionBranch extended(Store *store, SolutionBranch branch, const Poly *equation,
                               const LinkValue *value) {
    vec_detach(store, &branch.terms);
    vec_detach(store, &branch.equations);
    vec_detach(store, &branch.definitions);
    vec_push(store, &branch.terms, value->term);
    vec_push(store, &branch.equations, equation);
    vec_push(store, &branch.definitions, value->definition);
    return branch;
}

static void add_branch(Brancher *brancher, SolutionBranch branch) {
    if (brancher->found.list.len == MOST_BRANCHES)
        store_too_large(brancher->store, "the system has too many branches");
    spend(brancher->store, 2000);
    vec_push(brancher->store, &brancher->found.list, branch);
}

static void choose_values(const SolvedSet *solved, SolutionBranch branch) {
    Store *store = solved->brancher->store;
    if (branch.condition->kind == FORMULA_FALSE)
        return;
    if (branch.terms.len == solved->set.links.len) {
        add_branch(solved->brancher, branch);
        return;
    }
    ChainLink link = solved->set.links.at[branch.terms.len];
    LinkValues values = link_values(store, link);
    vec_each (value, &values) {
        SolutionBranch next = extended(store, branch, link.poly, value);
        if (value->repeats)
            next.condition = formula_and(store, next.condition, nonzero_on(solved, value->repeats));
        if (value->boundary && nonzero_on(solved, value->boundary)->kind != FORMULA_TRUE &&
            value->term.negated)
            next.condition =
                formula_and(store, next.condition, formula_atom(store, poly_var(store, link.var), REL_NE));
        choose_values(solved, next);
    }
}

/* Whether the links are the divided differences of the first, down to degree 1. Their zeros are then the
 * orderings of its roots (Cauchy's modules). */
static bool lists_all_roots(const SolvedSet *solved) {
    Store *store = solved->brancher->store;
    const ChainLink *links = solved->set.links.at;
    int count = solved->set.links.len;
    if (count < 3 || count > MOST_PERMUTED || solved->free.len ||
        poly_degree(links->poly, links->var) != count)
        return false;
    for (int i = 1; i < count; i++) {
        Var x = links[i - 1].var, y = links[i].var;
        const Poly *p = links[i - 1].poly;
        const Poly *difference = poly_divide(store, poly_sub(store, p, poly_exchange(store, p, x, y)),
                                             poly_sub(store, poly_var(store, x), poly_var(store, y)));
        const Poly *rest = poly_pseudo_remainder(store, difference, links[i].poly, y);
        if (poly_degree(links[i].poly, y) != count - i || !poly_is_zero(reduced(solved, rest, true)))
            return false;
    }
    return true;
}

/* `used` has a bit for each root that an earlier variable has taken. */
static void permute_roots(const SolvedSet *solved, SolutionBranch branch, unsigned used) {
    Store *store = solved->brancher->store;
    const ChainLink *links = solved->set.links.at;
    int place = branch.terms.len, count = solved->set.links.len;
    if (place == count) {
        add_branch(solved->brancher, branch);
        return;
    }
    Var var = links[place].var;
    ChainLink link = {place ? poly_exchange(store, links->poly, links->var, var) : links->poly, var};
    for (int index = 1; index <= count; index++) {
        if (used >> index & 1)
            continue;
        LinkValue value = indexed_value(store, link, index);
        SolutionBranch next = extended(store, branch, link.poly, &value);
        next.permuted |= index != place + 1;
        permute_roots(solved, next, used | 1U << index);
    }
}

/* Whether exchanging variables of the links leaves `f` as it is. */
static bool is_symmetric(const SolvedSet *solved, const Formula *f) {
    Store *store = solved->brancher->store;
    Var *rename = store_array(store, Var, store->names.len), first = solved->set.links.at->var;
    bool same = true;
    vec_each (link, &solved->set.links) {
        for (Var var = 0; var < store->names.len; var++)
            rename[var] = var == first ? link->var : var == link->var ? first : var;
        same &= formula_import(store, f, rename) == f;
    }
    store_release(store, rename);
    return same;
}

static void write_branches(const SolvedSet *solved) {
    Store *store = solved->brancher->store;
    const ChainLink *first = solved->set.links.at;
    SolutionBranch branch = {.free = solved->free, .condition = solved->set.rest};
    vec_each (p, &solved->set.required)
        if (poly_is_zero(reduced(solved, *p, true)))
            return;
    vec_each (link, &solved->set.links)
        if (is_explicit(solved, link) && formula_has_var(branch.condition, link->var))
            branch.condition = formula_at_root(store, branch.condition, link->var, link->poly);
    vec_each (p, &solved->set.required)
        if (branch.condition->kind != FORMULA_FALSE)
            branch.condition = formula_and(store, branch.condition, nonzero_on(solved, *p));
    if (branch.condition->kind != FORMULA_FALSE && lists_all_roots(solved) &&
        is_symmetric(solved, branch.condition)) {
        polys_add_factors(store, &solved->brancher->found.excluded,
                          poly_discriminant(store, first->poly, first->var));
        permute_roots(solved, branch, 0);
    } else
        choose_values(solved, branch);
}

/* Solves the first `count` links of `set`, over those that are solved. Their values may let a link factor. */
static void solve_links(SolvedSet solved, const TriangularSet *set, int count) {
    Store *store = solved.brancher->store;
    if (!count) {
        write_branches(&solved);
        return;
    }
    Var x = set->links.at[count - 1].var;
    const Poly *p = set->links.at[count - 1].poly;
    if (poly_is_zero(reduced(&solved, poly_leading_coefficient(store, p, x), true)))
        return;
    p = reduced(&solved, p, false);
    if (poly_degree(p, x) == 2 && poly_is_zero(reduced(&solved, poly_discriminant(store, p, x), true)))
        p = poly_derivative(store, p, x);
    vec_detach(store, &solved.set.required);
    vec_each (factor, poly_factors(store, p)) {
        if (!poly_degree(factor->base, x))
            continue;
        SolvedSet part = solved;
        vec_detach(store, &part.set.links);
        vec_push(store, &part.set.links, (ChainLink){factor->base, x});
        solve_links(part, set, count - 1);
        vec_push(store, &solved.set.required, factor->base);
    }
}

void branches_add_set(Brancher *brancher, const TriangularSet *set) {
    SolvedSet solved = {brancher, .set = {.required = set->required, .rest = set->rest}};
    vec_each (var, brancher->unknowns) {
        bool is_free = true;
        vec_each (link, &set->links)
            is_free &= link->var != *var;
        if (is_free)
            vec_push(brancher->store, &solved.free, *var);
    }
    solve_links(solved, set, set->links.len);
}

const Formula *branch_condition_without_quotients(Store *store, const SolutionBranch *branch) {
    const Formula *f = branch->condition;
    for (int i = branch->terms.len - 1; i >= 0; i--) {
        Var var = branch->terms.at[i].var;
        if (poly_degree(branch->equations.at[i], var) == 1 && formula_has_var(f, var))
            f = formula_at_root(store, f, var, branch->equations.at[i]);
    }
    return f;
}
