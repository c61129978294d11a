#include "count/classify/orbits.h"

#include "common/base/map.h"
#include "common/logic/symmetry/exchanges.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/classify/segments.h"

#include <math.h>

enum { LEAST_PARAMETERS = 3, MOST_PARAMETERS = 4, LEAST_DEGREE = 12, RECENT_CELLS = 3000, NEIGHBOURS = 6 };

typedef struct {
    Point *point;
    double place[MOST_PARAMETERS];
    uint64_t signs; /* a hash of the walls' */
} Visited;

/* The parameters are the first `dimension` of the `size` values that are permuted; one more is minus their
 * sum. Level k of the quotient space is their elementary symmetric function of degree `degrees[k]`. */
typedef struct {
    Store *store;
    const OpenCad *cad;
    int dimension, size;
    const Poly *values[MOST_PARAMETERS + 1];
    const Poly *functions[MOST_PARAMETERS + 2]; /* by degree, in the parameters */
    int degrees[MOST_PARAMETERS];
    PolyVec walls;        /* in the levels, with the one where two values meet */
    const Poly *of_roots; /* over the levels, with the values as its roots */
    VEC(Visited) cells;
} Orbits;

static const Poly *exchanged(const Orbits *o, const Poly *p, int k) {
    Store *store = o->store;
    return poly_primitive(store, k + 1 < o->dimension
                                     ? poly_exchange(store, p, k, k + 1)
                                     : poly_substitute(store, p, k, o->values[k + 1], poly_int(store, 1)));
}

/* Appends a symmetric polynomial for each orbit of walls. Only planes may have images that are no walls. */
static bool add_orbits(const Orbits *o, const PolyVec *walls, PolyVec *products) {
    PolyVec seen = {0};
    bool symmetric = true;
    vec_each (wall, walls) {
        int first = seen.len;
        const Poly *product = poly_int(o->store, 1);
        polys_add(o->store, &seen, *wall);
        for (int i = first; i < seen.len && symmetric; i++) {
            symmetric = seen.at[i]->total_degree == 1 || polys_contain(walls, seen.at[i]);
            product = poly_mul(o->store, product, seen.at[i]);
            for (int k = 0; k + 1 < o->size && symmetric; k++)
                polys_add(o->store, &seen, exchanged(o, seen.at[i], k));
        }
        if (symmetric && seen.len > first)
            vec_push(o->store, products,
                     poly_exchange(o->store, product, 0, 1) == product ? product
                                                                       : poly_pow(o->store, product, 2));
    }
    vec_free(o->store, &seen);
    return symmetric;
}

static bool find_symmetry(Orbits *o, PolyVec *products) {
    Store *store = o->store;
    PolyVec walls = {0};
    o->values[o->dimension] = poly_int(store, 0);
    for (Var k = 0; k < o->dimension; k++) {
        o->values[k] = poly_var(store, k);
        o->values[o->dimension] = poly_sub(store, o->values[o->dimension], o->values[k]);
    }
    polys_add_factors(store, &walls, poly_sub(store, o->values[0], o->values[1]));
    vec_each (wall, o->cad->walls)
        polys_add(store, &walls, *wall);
    for (o->size = o->dimension + 1; o->size >= o->dimension && !add_orbits(o, &walls, products); o->size--)
        products->len = 0;
    vec_free(store, &walls);
    return products->len;
}

/* The variable of degree `size - j` is `dimension + j`. */
static void rewrite_in_functions(Orbits *o, PolyVec *products) {
    Store *store = o->store;
    elementary_functions(store, o->values, o->size, o->functions);
    const Poly *descending[MOST_PARAMETERS];
    VarVec parameters = {0};
    for (int j = 0; j < o->dimension; j++) {
        vec_push(store, &parameters, j);
        descending[j] = o->functions[o->size - j];
    }
    Basis basis = basis_of_functions(store, &parameters, descending, o->dimension);
    vec_each (p, products)
        *p = basis_reduce(store, &basis, *p);
    basis_free(store, &basis);
    vec_free(store, &parameters);
}

/* The functions of low degree in the walls are projected first. */
static void choose_levels(Orbits *o, const PolyVec *products) {
    Store *store = o->store;
    int n = o->dimension;
    int cost[MOST_PARAMETERS] = {0};
    Var rename[2 * MOST_PARAMETERS] = {0};
    for (int j = 0; j < n; j++)
        vec_each (p, products)
            cost[j] = FLINT_MAX(cost[j], poly_degree(in_squares(store, *p, n + j), n + j));
    o->of_roots = poly_pow(store, poly_var(store, n), o->size);
    for (int j = 0; j < n; j++) {
        for (int other = 0; other < n; other++)
            rename[n + j] += cost[other] > cost[j] || (cost[other] == cost[j] && other > j);
        o->degrees[rename[n + j]] = o->size - j;
        const Poly *term =
            poly_mul(store, poly_var(store, rename[n + j]), poly_pow(store, poly_var(store, n), j));
        o->of_roots = ((o->size - j) % 2 ? poly_sub : poly_add)(store, o->of_roots, term);
    }
    vec_each (p, products)
        polys_add_factors(store, &o->walls, poly_import(store, *p, rename));
    polys_sort(&o->walls);
}

/* Whether a segment joins the cell to one of the nearest that came before. Notes it for those to come. */
static bool is_known(Orbits *o, Point *sample) {
    Visited own = {point_copy(sample), .signs = 0};
    for (Var k = 0; k < o->dimension; k++)
        own.place[k] = fmpq_get_d(real_rational(point_coordinate(sample, k)));
    vec_each (wall, &o->walls)
        own.signs = hash_mix(own.signs, (uint64_t)point_sign(sample, *wall));
    bool known = false;
    double tried = -1;
    for (int attempt = 0; attempt < NEIGHBOURS && !known && tried < INFINITY; attempt++) {
        const Visited *nearest = NULL;
        double least = INFINITY;
        spend(o->store, 10 * (Ticks)RECENT_CELLS);
        for (int i = FLINT_MAX(o->cells.len - RECENT_CELLS, 0); i < o->cells.len; i++) {
            double distance = 0;
            for (Var k = 0; k < o->dimension; k++)
                distance += fabs(o->cells.at[i].place[k] - own.place[k]);
            if (o->cells.at[i].signs == own.signs && distance > tried && distance < least) {
                least = distance;
                nearest = &o->cells.at[i];
            }
        }
        tried = least;
        known = nearest && segment_is_clear(o->store, &o->walls, nearest->point, sample);
    }
    vec_push(o->store, &o->cells, own);
    return known;
}

static void push_value(const Orbits *o, Point *to, const Poly *p, Point *at) {
    fmpq *value = fmpq_in(o->store);
    fmpq *term = fmpq_in(o->store);
    for (int t = 0; t < p->term_count; t++) {
        fmpq_set_fmpz_frac(term, p->raw->coeffs + t, &(fmpz){1});
        term_each (power, p, t)
            for (int i = 0; i < power.exponent; i++)
                fmpq_mul(term, term, real_rational(point_coordinate(at, power.var)));
        fmpq_add(value, value, term);
    }
    point_push_rational(to, value);
    store_release(o->store, term);
    store_release(o->store, value);
}

/* Dyadic parameters whose functions lie in the sample's component. */
static Point *preimage(const Orbits *o, Point *sample, const Roots *roots) {
    fmpq *value = fmpq_in(o->store);
    Point *parameters = NULL;
    for (slong bits = 4; !parameters; bits += 1 + bits / 3) {
        parameters = point_new(o->store);
        for (int k = 0; k < o->dimension; k++) {
            real_round(sample, roots->at[k], bits, value);
            point_push_rational(parameters, value);
        }
        Point *image = point_new(o->store);
        for (int k = 0; k < o->dimension; k++)
            push_value(o, image, o->functions[o->degrees[k]], parameters);
        if (!segment_is_clear(o->store, &o->walls, sample, image)) {
            point_free(parameters);
            parameters = NULL;
        }
        point_free(image);
    }
    store_release(o->store, value);
    return parameters;
}

static void visit_images(const Orbits *o, Point *parameters, Point *image, unsigned used) {
    if (point_dimension(image) == o->dimension && formula_holds_at(o->store, o->cad->domain, image))
        o->cad->visit(o->cad->data, image, NULL);
    for (int i = 0; i < o->size && point_dimension(image) < o->dimension; i++)
        if (!(used >> i & 1)) {
            push_value(o, image, o->values[i], parameters);
            visit_images(o, parameters, image, used | 1U << i);
            point_pop(image);
        }
}

/* Over a component of the quotient space in which the values are real, the parameters' space has one
 * component for each order of the values. */
static void visit_cell(void *data, Point *sample, const Bounds *bounds) {
    (void)bounds;
    Orbits *o = data;
    const Roots *roots = point_roots(sample, o->of_roots);
    if (roots->len < o->size || is_known(o, sample))
        return;
    Point *parameters = preimage(o, sample, roots);
    Point *image = point_new(o->store);
    visit_images(o, parameters, image, 0);
    point_free(image);
    point_free(parameters);
}

bool sample_orbits(Store *store, const OpenCad *cad) {
    int degree = 0;
    vec_each (wall, cad->walls)
        degree = FLINT_MAX(degree, (*wall)->total_degree);
    Orbits o = {store, cad, .dimension = cad->dimension};
    PolyVec products = {0};
    bool applies = o.dimension >= LEAST_PARAMETERS && o.dimension <= MOST_PARAMETERS &&
                   degree >= LEAST_DEGREE && find_symmetry(&o, &products);
    if (applies) {
        rewrite_in_functions(&o, &products);
        choose_levels(&o, &products);
        open_cad_run(store,
                     &(OpenCad){o.dimension, &o.walls, formula_bool(store, true), visit_cell, &o, NULL});
        explain(store, "counting: the walls are symmetric; %d cells in symmetric functions", o.cells.len);
    }
    vec_each (cell, &o.cells)
        point_free(cell->point);
    vec_free(store, &o.cells);
    vec_free(store, &o.walls);
    vec_free(store, &products);
    return applies;
}
