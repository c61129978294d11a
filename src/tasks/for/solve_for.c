/* The last variable is taken first. Over a point that is not yet covered, the formula holds on some
 * intervals, whose ends are roots of its polynomials. Elimination gives all the points over which such a
 * range exists and lies within the formula; that condition is solved for the next variable in turn. There are
 * finitely many ranges, so this ends, and the other variables are never decomposed. */
#include "tasks/for/solve_for.h"

#include "common/logic/normal.h"
#include "common/logic/optimum.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/find_values.h"
#include "strategy/goal.h"
#include "strategy/tuning.h"
#include "tasks/for/along.h"
#include "tasks/for/range_ends.h"

#include <string.h>

typedef struct {
    Store *store;
    const VarVec *variables;
    const Formula *assumed; /* on the other variables */
    PolyVec *nonzero;       /* receives generic assumptions; NULL if none may be made */
    bool counts_multiplicities;
} Solving;

typedef struct {
    const Formula *when;
    BandRange range;
} Layer;

typedef VEC(Layer) Layers;

static bool is_possible(const Solving *s, const Formula *f) {
    return is_satisfiable(s->store, formula_and(s->store, s->assumed, f));
}

static const Formula *shortened(const Solving *s, const Formula *f) {
    Problem problem = {f, s->assumed->kind == FORMULA_TRUE ? NULL : s->assumed,
                       .free = {(Var *)f->vars, f->var_count, f->var_count}};
    return eliminate_with(s->store, &DEFAULT_OPTIONS, &problem).formula;
}

static const Formula *within(Store *store, const BandRange *range) {
    return formula_and(store, range->lower.plain, range->upper.plain);
}

static const Formula *layer_formula(Store *store, const Layer *layer) {
    return formula_and(store, layer->when, within(store, &layer->range));
}

static BandRange range_of(Store *store, const SeenRange *seen, Var var) {
    BandRange range = {seen->lower.end, seen->upper.end};
    range.lower.plain = end_plainly(store, &range.lower, var);
    range.upper.plain = end_plainly(store, &range.upper, var);
    return range;
}

static bool is_covered(const Fibre *fibre, const Layers *layers, const SeenRange *seen) {
    vec_each (layer, layers)
        if (ranges_equal(&layer->range, &(BandRange){seen->lower.end, seen->upper.end}) &&
            fibre_holds(fibre, layer->when))
            return true;
    return false;
}

static Layer layer_of(const Solving *s, const Fibre *fibre, const SeenRange *seen, const Formula *f,
                      const Formula *outside) {
    Store *store = s->store;
    BandRange range = range_of(store, seen, fibre->var);
    const Formula *inside = within(store, &range);
    const Formula *parts[] = {
        outside, end_domain(fibre, &seen->lower), end_domain(fibre, &seen->upper),
        quantified_along(store, FORMULA_EXISTS, fibre->var, inside),
        quantified_along(store, FORMULA_FORALL, fibre->var, formula_implies(store, inside, f))};
    return (Layer){shortened(s, formula_join(store, FORMULA_AND, parts, sizeof parts / sizeof *parts)),
                   range};
}

/* Whether the others cover the layer where this part of its condition holds. */
static bool is_needless(const Solving *s, const Layers *layers, const Layer *layer, const Formula *part,
                        Var var) {
    Store *store = s->store;
    const Formula *alone = formula_and(store, s->assumed, layer_formula(store, &(Layer){part, layer->range}));
    vec_each (other, layers)
        if (other != layer)
            alone = formula_and(store, alone, formula_not(store, layer_formula(store, other)));
    return !satisfiable_along(store, var, alone, NULL);
}

static void drop_needless_cases(const Solving *s, const Layers *layers, Layer *layer, Var var) {
    FormulaVec cases = formula_operands(s->store, layer->when, FORMULA_OR);
    vec_each (one, &cases)
        if (is_needless(s, layers, layer, *one, var))
            *one = formula_bool(s->store, false);
    layer->when = formula_join_vec(s->store, FORMULA_OR, &cases);
}

/* Single values go first, as they are often what is left of an interval. */
static void drop_covered(const Solving *s, Layers *layers, Var var) {
    for (int points = 1; points >= 0 && layers->len > 1; points--)
        vec_each (layer, layers)
            if ((layer->range.lower.relation == REL_EQ) == points)
                drop_needless_cases(s, layers, layer, var);
}

/* Equivalent conditions become the same formula. */
static void unify_conditions(const Solving *s, Layers *layers) {
    for (int i = 0; i < layers->len && layers->len <= MOST_COMPARED_CONDITIONS; i++)
        for (int j = 0; j < i; j++) {
            const Formula *a = layers->at[j].when, *b = layers->at[i].when;
            if (a->kind == FORMULA_FALSE || b->kind == FORMULA_FALSE)
                continue;
            if (a == b || !is_possible(s, formula_not(s->store, formula_iff(s->store, a, b)))) {
                layers->at[i].when = a;
                break;
            }
        }
}

static void assume_regular(Solving *s, const Formula *f, Var var) {
    Store *store = s->store;
    PolyVec factors = {0}, leading = {0};
    formula_collect_factors(store, f, &factors);
    vec_each (p, &factors)
        if (poly_degree(*p, var))
            polys_add_factors(store, &leading, poly_leading_coefficient(store, *p, var));
    polys_sort(&leading);
    vec_each (p, &leading) {
        const Formula *regular = formula_atom(store, *p, REL_NE);
        bool has_solved = false;
        vec_each (solved, s->variables)
            has_solved |= formula_has_var(regular, *solved);
        if (has_solved || !is_possible(s, regular) || !is_possible(s, formula_not(store, regular)))
            continue;
        s->assumed = formula_and(store, s->assumed, regular);
        polys_add(store, s->nonzero, *p);
    }
    vec_free(store, &factors);
    vec_free(store, &leading);
}

static Layers layers_of(Solving *s, const Formula *whole, Var var) {
    Store *store = s->store;
    const Formula *f = formula_bool(store, true), *outside = f;
    FormulaVec conjuncts = formula_operands(store, whole, FORMULA_AND);
    vec_each (conjunct, &conjuncts) {
        const Formula **part = formula_has_var(*conjunct, var) ? &f : &outside;
        *part = formula_and(store, *part, *conjunct);
    }
    vec_free(store, &conjuncts);
    if (s->nonzero)
        assume_regular(s, f, var);
    Layers layers = {0};
    const Formula *everything = formula_and(store, s->assumed, whole);
    const Formula *left = everything;
    for (Model sample = {0}; satisfiable_along(store, var, left, &sample); sample = (Model){0}) {
        Fibre fibre = fibre_new(store, everything, var, &sample);
        fibre.counts = s->counts_multiplicities;
        SeenRanges ranges = fibre_ranges(&fibre, f);
        int before = layers.len;
        vec_each (seen, &ranges) {
            if (f->var_count <= 1) {
                vec_push(store, &layers, (Layer){outside, range_of(store, seen, var)});
            } else if (!is_covered(&fibre, &layers, seen)) {
                vec_push(store, &layers, layer_of(s, &fibre, seen, f, outside));
                left = formula_and(store, left,
                                   formula_not(store, layer_formula(store, layers.at + layers.len - 1)));
            }
        }
        vec_free(store, &ranges);
        fibre_free(&fibre);
        if (f->var_count <= 1)
            return layers;
        if (layers.len == before)
            store_fail(store, STATUS_INTERNAL, "no range covers a point of the answer");
    }
    drop_covered(s, &layers, var);
    unify_conditions(s, &layers);
    return layers;
}

/* Solves `f` for the first `count` variables. The later ranges of the bands are left empty. */
static Bands bands_of(Solving *s, const Formula *f, int count) {
    Store *store = s->store;
    Bands all = {*s->variables, .counts_multiplicities = s->counts_multiplicities};
    if (!count) {
        vec_push(store, &all.bands, (Band){f, store_array(store, BandRange, s->variables->len)});
        return all;
    }
    Layers layers = layers_of(s, f, s->variables->at[count - 1]);
    for (int i = 0; i < layers.len; i++) {
        const Formula *when = layers.at[i].when;
        if (when->kind == FORMULA_FALSE)
            continue;
        Bands below = bands_of(s, when, count - 1);
        vec_each (layer, &layers) {
            if (layer->when != when)
                continue;
            layer->when = formula_bool(store, false);
            vec_each (base, &below.bands) {
                Band band = {base->when, store_array(store, BandRange, s->variables->len)};
                memcpy(band.ranges, base->ranges, sizeof(BandRange) * (size_t)(count - 1));
                band.ranges[count - 1] = layer->range;
                vec_push(store, &all.bands, band);
            }
        }
    }
    vec_free(store, &layers);
    return all;
}

static const Formula *plainly(Store *store, const Formula *f) {
    return f->quantified || f->extended ? eliminated(store, &DEFAULT_OPTIONS, formula_without_roots(store, f))
                                        : f;
}

static bool have_equal_ranges(const Band *a, const Band *b, int count) {
    for (const BandRange *first = a->ranges, *second = b->ranges; count--; first++, second++)
        if (!ranges_equal(first, second) || first->lower.plain != second->lower.plain ||
            first->upper.plain != second->upper.plain)
            return false;
    return true;
}

/* Different ends may have become the same by substitution. */
static void merge_bands(const Solving *s, Bands *solved) {
    int kept = 0;
    vec_each (band, &solved->bands) {
        if (band->when->kind == FORMULA_FALSE)
            continue;
        Band *same = solved->bands.at;
        spend(s->store, 10 * (Ticks)kept);
        while (same < solved->bands.at + kept && !have_equal_ranges(same, band, solved->variables.len))
            same++;
        if (same == solved->bands.at + kept)
            solved->bands.at[kept++] = *band;
        else
            same->when = shortened(s, formula_or(s->store, same->when, band->when));
    }
    solved->bands.len = kept;
}

Bands strategy_solve_for(Store *store, const Problem *problem, Answer *answer, const VarVec *variables,
                         bool counts_multiplicities) {
    PolyVec nonzero = {0};
    Solving s = {store, variables, formula_bool(store, true), store->job->options.generic ? &nonzero : NULL,
                 counts_multiplicities};
    Detour detour = store_begin_detour(store);
    atomic_store(&store->job->phase, "solving for the variables");
    VarVec others = {0};
    vec_each (var, &problem->free)
        if (vars_find(variables, *var) < 0)
            vec_push(store, &others, *var);
    const Formula *f = answer->formula;
    const Formula *assumed = assumption_on(store, problem->assumption, &others, &f);
    s.assumed = assumed ? plainly(store, assumed) : s.assumed;
    vec_each (p, &answer->nonzero) {
        assumed = assumption_on(store, formula_atom(store, *p, REL_NE), &others, NULL);
        s.assumed = assumed ? formula_and(store, s.assumed, assumed) : s.assumed;
        vec_push(store, &nonzero, *p);
    }
    Bands solved = bands_of(&s, plainly(store, f), variables->len);
    vec_each (band, &solved.bands) {
        if (nonzero.len > answer->nonzero.len)
            band->when = shortened(&s, band->when);
        band_substitute_back(store, variables, band);
    }
    merge_bands(&s, &solved);
    polys_sort(&nonzero);
    answer->nonzero = nonzero;
    store_end_detour(store, &detour);
    return solved;
}

void bands_describe_roots(Store *store, Bands *solved) {
    Detour detour = store_begin_detour(store);
    for (int i = 0; i < bands_end_count(solved); i++) {
        PlacedEnd placed = bands_end(solved, i);
        placed.end->plain = described_along(store, placed.var, placed.end->plain, placed.band->when);
    }
    store_end_detour(store, &detour);
}
