#include "tasks/for/fibre.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"

#include <math.h>

typedef VEC(SeenEnd) SeenEnds;

Fibre fibre_new(Store *store, const Formula *f, Var var, const Model *model) {
    Fibre fibre = {store, var, store_array(store, Var, store->names.len), point_new(store), false};
    for (int i = 0; i < f->var_count; i++) {
        if (f->vars[i] == var)
            continue;
        Algebraic value = {poly_var(store, 0), 1};
        vec_each (coordinate, model)
            value = coordinate->var == f->vars[i] ? coordinate->value : value;
        fibre.levels[f->vars[i]] = point_dimension(fibre.point);
        point_push_algebraic(fibre.point, value);
    }
    fibre.levels[var] = point_dimension(fibre.point);
    return fibre;
}

void fibre_free(Fibre *fibre) {
    point_free(fibre->point);
    store_release(fibre->store, fibre->levels);
}

bool fibre_holds(const Fibre *fibre, const Formula *f) {
    return formula_holds_at(fibre->store, formula_import(fibre->store, f, fibre->levels), fibre->point);
}

static Sign sign_there(const Fibre *fibre, const Poly *p) {
    return point_sign(fibre->point, poly_import(fibre->store, p, fibre->levels));
}

static const Roots *roots_there(const Fibre *fibre, const Poly *p) {
    return point_roots(fibre->point, poly_import(fibre->store, p, fibre->levels));
}

int fibre_multiplicity(const Fibre *fibre, const Poly *p, int index) {
    int count = 1;
    point_push(fibre->point, roots_there(fibre, p)->at[index - 1]);
    for (p = poly_derivative(fibre->store, p, fibre->var); !sign_there(fibre, p); count++)
        p = poly_derivative(fibre->store, p, fibre->var);
    point_pop(fibre->point);
    return count;
}

Algebraic fibre_number(const Fibre *fibre, const RangeEnd *end) {
    const Roots *roots = roots_there(fibre, end->poly);
    int place = end->index ? end->index - 1 : 0;
    if (end->slope == sign_there(fibre, poly_leading_coefficient(fibre->store, end->poly, fibre->var)))
        place = roots->len - 1;
    point_push(fibre->point, roots->at[place]);
    Algebraic number =
        real_algebraic(fibre->point, point_coordinate(fibre->point, fibre->levels[fibre->var]));
    point_pop(fibre->point);
    return number;
}

void range_end_set_number(Store *store, RangeEnd *end, Var var, Algebraic number) {
    end->number = number;
    end->poly = poly_import(store, number.poly, &var);
    end->slope = SIGN_ZERO;
    end->index = end->counted = number.index;
}

static bool is_simpler(const SeenEnd *a, const SeenEnd *b, Var var) {
    if (a->guard->atoms != b->guard->atoms)
        return a->guard->atoms < b->guard->atoms;
    return poly_degree(a->end.poly, var) < poly_degree(b->end.poly, var);
}

static void insert(const Fibre *fibre, SeenEnds *sorted, SeenEnd seen) {
    int place = sorted->len;
    Sign order = SIGN_NEGATIVE;
    while (place && (order = real_compare(fibre->point, seen.value, sorted->at[place - 1].value)) < 0)
        place--;
    if (order == SIGN_ZERO) {
        if (is_simpler(&seen, sorted->at + place - 1, fibre->var))
            sorted->at[place - 1] = seen;
        return;
    }
    vec_push(fibre->store, sorted, seen);
    for (int i = sorted->len - 1; i > place; i--)
        sorted->at[i] = sorted->at[i - 1];
    sorted->at[place] = seen;
}

/* `p` is irreducible. */
static void add_roots(const Fibre *fibre, SeenEnds *sorted, const Poly *p, const Formula *guard) {
    Store *store = fibre->store;
    int degree = poly_degree(p, fibre->var);
    if (!degree)
        return;
    const Poly *lead = poly_leading_coefficient(store, p, fibre->var);
    Sign leading = sign_there(fibre, lead);
    if (!leading) {
        const Poly *rest = poly_reductum(store, p, fibre->var);
        const Factors *factors = poly_is_constant(rest) ? NULL : poly_factors(store, rest);
        guard = formula_and(store, guard, formula_atom(store, lead, REL_EQ));
        for (int i = 0; factors && i < factors->len; i++)
            add_roots(fibre, sorted, factors->at[i].base, guard);
        return;
    }
    const Roots *roots = roots_there(fibre, p);
    for (int i = 0, counted = 1; i < roots->len; i++) {
        RangeEnd end = {.poly = p, .position = real_approximate(fibre->point, roots->at[i])};
        if (p->var_count == 1) {
            const Poly *const *c = poly_coefficients(store, p, fibre->var);
            end.number = (Algebraic){poly_from_coefficients(store, c, degree + 1, 0), i + 1};
            end.index = end.counted = i + 1;
        } else if (degree == 2) {
            end.slope = i ? leading : (Sign)-leading;
        } else if (degree > 2) {
            end.index = i + 1;
            end.counted = fibre->counts ? counted : 0;
            counted += fibre->counts ? fibre_multiplicity(fibre, p, i + 1) : 0;
        }
        insert(fibre, sorted, (SeenEnd){end, guard, roots->at[i]});
    }
}

/* Even cells are the sectors, and odd ones the roots. */
static bool holds_in_cell(const Fibre *fibre, const Formula *in_levels, const SeenEnds *ends, int cell) {
    int above = cell / 2;
    if (cell % 2)
        point_push(fibre->point, ends->at[above].value);
    else
        point_push_between(fibre->point, above ? ends->at[above - 1].value : NULL,
                           above < ends->len ? ends->at[above].value : NULL);
    bool holds = formula_holds_at(fibre->store, in_levels, fibre->point);
    point_pop(fibre->point);
    return holds;
}

static SeenRange range_of_cells(const SeenEnds *ends, int first, int last) {
    SeenRange range = {.lower.end.position = -INFINITY, .upper.end.position = INFINITY};
    if (first) {
        range.lower = ends->at[(first - 1) / 2];
        range.lower.end.relation = first % 2 == 0 ? REL_GT : first == last ? REL_EQ : REL_GE;
    }
    if (range.lower.end.relation == REL_EQ) {
        range.upper.end.position = range.lower.end.position;
    } else if (last < 2 * ends->len) {
        range.upper = ends->at[last / 2];
        range.upper.end.relation = last % 2 ? REL_LE : REL_LT;
    }
    return range;
}

SeenRanges fibre_ranges(const Fibre *fibre, const Formula *f) {
    Store *store = fibre->store;
    PolyVec factors = {0};
    formula_collect_factors(store, f, &factors);
    polys_sort(&factors);
    SeenEnds ends = {0};
    vec_each (p, &factors)
        add_roots(fibre, &ends, *p, formula_bool(store, true));
    const Formula *in_levels = formula_import(store, f, fibre->levels);
    SeenRanges ranges = {0};
    for (int cell = 0, first = 0; cell <= 2 * ends.len + 1; cell++) {
        if (cell <= 2 * ends.len && holds_in_cell(fibre, in_levels, &ends, cell))
            continue;
        if (first < cell)
            vec_push(store, &ranges, range_of_cells(&ends, first, cell - 1));
        first = cell + 1;
    }
    vec_free(store, &factors);
    vec_free(store, &ends);
    return ranges;
}
