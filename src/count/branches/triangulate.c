/* Splits a system into disjoint triangular sets, by elimination from the top with a case for each factor and
 * for each leading coefficient that may vanish (Seidenberg 1956; Wang 1993). The next variable is chosen in
 * each case anew, and linear equations go first. A factor in the parameters alone is excluded instead. */
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/branches/branches.h"
#include "count/branches/chain.h"

enum { MOST_NESTED_CASES = 400 };

typedef struct {
    TriangularSet set;
    PolyVec equations; /* still to be placed; they have no variable of a link */
    PolyVec nonzero;   /* irreducible polynomials that vanish nowhere in this case */
    Var current;       /* the variable that Euclid's algorithm is at, or NO_VAR */
    int depth;
} SystemCase;

static void triangulate(Brancher *brancher, SystemCase system);

static SystemCase case_copy(Store *store, const SystemCase *system) {
    SystemCase copy = *system;
    if (++copy.depth > MOST_NESTED_CASES)
        store_too_large(store, "the system has too many cases");
    spend(store, 2000);
    vec_detach(store, &copy.set.links);
    vec_detach(store, &copy.set.required);
    vec_detach(store, &copy.equations);
    vec_detach(store, &copy.nonzero);
    return copy;
}

/* The factors of `p` that can vanish in this case, off the hypersurfaces that this excludes. */
static PolyVec open_factors(Brancher *brancher, const SystemCase *system, const Poly *p) {
    PolyVec open = {0};
    vec_each (factor, poly_factors(brancher->store, p))
        if (!degree_in_unknowns(brancher, factor->base))
            polys_add(brancher->store, &brancher->found.excluded, factor->base);
        else if (!polys_contain(&system->nonzero, factor->base))
            vec_push(brancher->store, &open, factor->base);
    polys_sort(&open);
    return open;
}

static void require(Store *store, SystemCase *system, const PolyVec *factors) {
    vec_each (factor, factors)
        if (polys_add(store, &system->nonzero, *factor))
            vec_push(store, &system->set.required, *factor);
}

/* Makes the equations irreducible. False if the case is empty, or has been dealt with in parts. */
static bool split_by_factors(Brancher *brancher, SystemCase *system) {
    Store *store = brancher->store;
    PolyVec kept = {0}, split = {0};
    int place = -1;
    polys_sort(&system->equations);
    vec_each (p, &system->equations) {
        if (poly_is_zero(*p))
            continue;
        PolyVec factors = open_factors(brancher, system, *p);
        if (!factors.len)
            return false;
        if (factors.len > 1 && place < 0) {
            place = kept.len;
            split = factors;
        }
        polys_add(store, &kept, poly_product_of_factors(store, &factors));
    }
    system->equations = kept;
    for (int i = 0; i < split.len; i++) {
        SystemCase part = case_copy(store, system);
        part.equations.at[place] = split.at[i];
        require(store, &part, &(PolyVec){split.at, i, 0});
        triangulate(brancher, part);
    }
    return place < 0;
}

/* A low degree counts most, then a leading coefficient that needs no case, then little growth of the others.
 */
static double pivot_cost(Brancher *brancher, const SystemCase *system, ChainLink pivot) {
    Store *store = brancher->store;
    const Poly *lead = poly_leading_coefficient(store, pivot.poly, pivot.var);
    int degree = poly_degree(pivot.poly, pivot.var), elsewhere = -degree;
    vec_each (p, &system->equations)
        elsewhere += poly_degree(*p, pivot.var);
    int growth = elsewhere ? degree_in_unknowns(brancher, pivot.poly) - 1 : 0;
    return 1e9 * degree + 1e6 * (degree_in_unknowns(brancher, lead) + growth) +
           1e4 * degree_in_unknowns(brancher, lead) + 10.0 * elsewhere * (pivot.poly->term_count - 1) +
           !poly_is_constant(lead);
}

static ChainLink choose_pivot(Brancher *brancher, const SystemCase *system) {
    ChainLink best = {NULL, NO_VAR};
    double least = 0;
    bool goes_on = false;
    vec_each (p, &system->equations)
        goes_on |= system->current != NO_VAR && poly_degree(*p, system->current);
    for (int i = brancher->unknowns->len - 1; i >= 0; i--)
        vec_each (p, &system->equations) {
            ChainLink pivot = {*p, brancher->unknowns->at[i]};
            if (!poly_degree(*p, pivot.var) || (goes_on && pivot.var != system->current))
                continue;
            double cost = pivot_cost(brancher, system, pivot);
            if (!best.poly || cost < least) {
                best = pivot;
                least = cost;
            }
        }
    return best;
}

/* Carries what is known not to vanish over to the other variables. False if one of them does vanish. */
static bool reduce_nonzero(Store *store, SystemCase *system, ChainLink pivot) {
    PolyVec known = system->nonzero;
    system->nonzero = (PolyVec){0};
    vec_each (p, &known) {
        const Poly *rest = poly_degree(*p, pivot.var) < poly_degree(pivot.poly, pivot.var)
                               ? *p
                               : poly_pseudo_remainder(store, *p, pivot.poly, pivot.var);
        if (poly_is_zero(rest))
            return false;
        polys_add_factors(store, &system->nonzero, rest);
    }
    return true;
}

/* The pivot's leading coefficient does not vanish. */
static void divide_by_pivot(Brancher *brancher, SystemCase system, ChainLink pivot) {
    Store *store = brancher->store;
    PolyVec others = {0};
    bool is_alone = true;
    vec_each (p, &system.equations) {
        if (*p == pivot.poly)
            continue;
        const Poly *rest =
            poly_degree(*p, pivot.var) ? poly_pseudo_remainder(store, *p, pivot.poly, pivot.var) : *p;
        is_alone &= !poly_degree(rest, pivot.var);
        vec_push(store, &others, rest);
    }
    if (is_alone && !reduce_nonzero(store, &system, pivot))
        return;
    if (is_alone)
        vec_push(store, &system.set.links, pivot);
    else
        vec_push(store, &others, pivot.poly);
    system.equations = others;
    system.current = is_alone ? NO_VAR : pivot.var;
    triangulate(brancher, system);
}

static void triangulate(Brancher *brancher, SystemCase system) {
    Store *store = brancher->store;
    if (!split_by_factors(brancher, &system))
        return;
    if (!system.equations.len) {
        branches_add_set(brancher, &system.set);
        return;
    }
    ChainLink pivot = choose_pivot(brancher, &system);
    const Poly *coefficient = poly_leading_coefficient(store, pivot.poly, pivot.var);
    PolyVec lead = open_factors(brancher, &system, coefficient);
    SystemCase regular = case_copy(store, &system);
    require(store, &regular, &lead);
    /* Known factors too: what implies that they are not zero may cancel once the quotient is put in. */
    polys_add_factors(store, &regular.set.required, coefficient);
    divide_by_pivot(brancher, regular, pivot);
    if (!lead.len)
        return;
    SystemCase singular = case_copy(store, &system);
    vec_each (p, &singular.equations)
        if (*p == pivot.poly)
            *p = poly_reductum(store, *p, pivot.var);
    vec_push(store, &singular.equations, poly_product_of_factors(store, &lead));
    singular.current = pivot.var;
    triangulate(brancher, singular);
}

typedef struct {
    const Poly *poly;
    Relation signs;
} KnownSigns;

static const Formula *with_known_signs(Store *store, const Formula *atom, void *data) {
    const KnownSigns *known = data;
    Relation common = (Relation)(atom->relation & known->signs);
    if (atom->poly != known->poly || (common && common != known->signs))
        return atom;
    return formula_bool(store, common != REL_NEVER);
}

/* An equation with an unknown, a conjunct if possible; or NULL. */
static const Formula *next_equation(Brancher *brancher, const Formula *f, bool *is_conjunct) {
    FormulaVec atoms = formula_operands(brancher->store, f, FORMULA_AND);
    int conjuncts = atoms.len;
    formula_collect_atoms(brancher->store, f, &atoms);
    vec_each (atom, &atoms)
        if ((*atom)->kind == FORMULA_ATOM && (*atom)->relation == REL_EQ &&
            degree_in_unknowns(brancher, (*atom)->poly)) {
            *is_conjunct = atom - atoms.at < conjuncts;
            return *atom;
        }
    return NULL;
}

static void start_elimination(Brancher *brancher, SystemCase system) {
    Store *store = brancher->store;
    FormulaVec conjuncts = formula_operands(store, system.set.rest, FORMULA_AND);
    vec_each (part, &conjuncts) {
        if ((*part)->kind != FORMULA_ATOM)
            continue;
        if ((*part)->relation == REL_EQ)
            vec_push(store, &system.equations, (*part)->poly);
        else if (!((*part)->relation & REL_EQ))
            polys_add_factors(store, &system.nonzero, (*part)->poly);
    }
    triangulate(brancher, system);
}

/* An equation within a disjunction makes two cases: it holds, or it does not. */
static void split_by_equations(Brancher *brancher, SystemCase system) {
    Store *store = brancher->store;
    while (system.set.rest->kind != FORMULA_FALSE) {
        bool is_conjunct = false;
        const Formula *f = system.set.rest, *equation = next_equation(brancher, f, &is_conjunct);
        if (!equation) {
            start_elimination(brancher, system);
            return;
        }
        KnownSigns known = {equation->poly, is_conjunct ? REL_EQ : REL_NE};
        system.set.rest = formula_map_atoms(store, f, NO_VAR, with_known_signs, &known);
        if (is_conjunct) {
            vec_push(store, &system.equations, equation->poly);
            continue;
        }
        SystemCase holds = case_copy(store, &system);
        holds.set.rest = formula_and(store, f, equation);
        split_by_equations(brancher, holds);
        PolyVec factors = open_factors(brancher, &system, equation->poly);
        require(store, &system, &factors);
    }
}

SolutionBranches branches_find(Store *store, const Formula *f, const VarVec *unknowns) {
    Brancher brancher = {store, .unknowns = unknowns};
    split_by_equations(&brancher, (SystemCase){.set.rest = f, .current = NO_VAR});
    polys_sort(&brancher.found.excluded);
    return brancher.found;
}
