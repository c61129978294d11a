#include "count/classify/open_cad.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

typedef struct {
    Store *store;
    const OpenCad *cad;
    PolyVec *factors;     /* by level */
    PolyVec *avoided;     /* by level: they cut no sector, but must not vanish at a sample */
    FormulaVec conjuncts; /* of the domain */
    Point *point;
    Bounds *bounds;
} Descent;

static void add_factors(const Descent *d, const Poly *p) {
    vec_each (factor, poly_factors(d->store, p))
        polys_add(d->store, &d->factors[poly_main_var(factor->base)], factor->base);
}

const Poly *in_squares(Store *store, const Poly *p, Var x) {
    const Poly *const *coefficients = poly_coefficients(store, p, x);
    PolyVec even = {0};
    bool odd = false;
    for (int i = 0; i <= poly_degree(p, x); i++)
        if (i % 2)
            odd |= !poly_is_zero(coefficients[i]);
        else
            vec_push(store, &even, coefficients[i]);
    p = odd || even.len < 2 ? p : poly_from_coefficients(store, even.at, even.len, x);
    vec_free(store, &even);
    return p;
}

/* The roots of an even polynomial meet where their squares do, and at 0. */
void open_cad_project(Store *store, const Poly *p, const Poly *q, PolyVec *factors) {
    Var x = poly_main_var(p);
    const Poly *halved = in_squares(store, p, x);
    if (p != q) {
        const Poly *other = halved != p ? in_squares(store, q, x) : q;
        polys_add_factors(store, factors, poly_resultant(store, other != q ? halved : p, other, x));
        return;
    }
    polys_add_factors(store, factors, poly_leading_coefficient(store, p, x));
    polys_add_factors(store, factors, poly_discriminant(store, halved, x));
    if (halved != p)
        polys_add_factors(store, factors, poly_coefficients(store, p, x)[0]);
}

static void project(const Descent *d, Var level) {
    PolyVec *polys = &d->factors[level];
    PolyVec found = {0};
    polys_sort(polys);
    vec_each (p, polys) {
        open_cad_project(d->store, *p, *p, &found);
        for (const Poly **q = polys->at; q < p; q++)
            open_cad_project(d->store, *p, *q, &found);
    }
    vec_each (p, &found)
        polys_add(d->store, &d->factors[poly_main_var(*p)], *p);
    vec_free(d->store, &found);
}

typedef struct {
    Real *value;
    RootOf name;
} Cut;

typedef VEC(Cut) CutVec;

static void insert_cut(const Descent *d, CutVec *cuts, Cut cut) {
    int low = 0, high = cuts->len;
    while (low < high) {
        int middle = (low + high) / 2;
        Sign side = real_compare(d->point, cut.value, cuts->at[middle].value);
        if (side == SIGN_ZERO)
            return;
        if (side == SIGN_NEGATIVE)
            high = middle;
        else
            low = middle + 1;
    }
    spend(d->store, cuts->len);
    vec_push(d->store, cuts, cut);
    for (int i = cuts->len - 1; i > low; i--)
        cuts->at[i] = cuts->at[i - 1];
    cuts->at[low] = cut;
}

static bool in_domain(const Descent *d, Var level) {
    vec_each (f, &d->conjuncts)
        if (((*f)->var_count ? (*f)->vars[(*f)->var_count - 1] : 0) == level &&
            !formula_holds_at(d->store, *f, d->point))
            return false;
    return true;
}

static CutVec cuts_at(const Descent *d, Var level) {
    CutVec cuts = {0};
    vec_each (p, &d->factors[level]) {
        const Roots *roots = point_roots(d->point, *p);
        for (int i = 0; i < roots->len; i++)
            insert_cut(d, &cuts, (Cut){roots->at[i], {*p, i + 1}});
    }
    return cuts;
}

/* If an avoided polynomial vanishes at the point, pops the last coordinate, and returns that polynomial's
 * first root above `below`. */
static Real *obstacle(const Descent *d, Var level, Real *below) {
    vec_each (p, &d->avoided[level])
        if (point_sign(d->point, *p) == SIGN_ZERO) {
            point_pop(d->point);
            const Roots *roots = point_roots(d->point, *p);
            int first = 0;
            while (below && real_compare(d->point, roots->at[first], below) != SIGN_POSITIVE)
                first++;
            return roots->at[first];
        }
    return NULL;
}

static void enter_sector(const Descent *d, Var level, const CutVec *cuts, int sector) {
    Cut below = {0}, above = {0};
    if (cuts->len && sector > 0)
        below = cuts->at[sector - 1];
    if (cuts->len && sector < cuts->len)
        above = cuts->at[sector];
    d->bounds[level] = (Bounds){below.name, above.name, false};
    do
        point_push_between(d->point, below.value, above.value);
    while ((above.value = obstacle(d, level, below.value)));
}

static void lift(const Descent *d, Var level);

static void lift_sector(const Descent *d, Var level, const CutVec *cuts, int sector) {
    enter_sector(d, level, cuts, sector);
    if (in_domain(d, level))
        lift(d, level + 1);
    else
        d->cad->visit(d->cad->data, NULL, d->bounds);
    point_pop(d->point);
}

static void lift_slice(const Descent *d, const CutVec *cuts, Slice *slice) {
    enum { WORTHWHILE_SETUPS = 4 };
    slice->sectors = cuts->len + 1;
    slice->setup = d->store->ticks;
    slice->next = slice->first;
    for (int done = 1; slice->next < slice->sectors; done++) {
        lift_sector(d, 0, cuts, slice->next);
        int left = (slice->sectors - 1 - slice->next) / slice->step;
        slice->next += slice->step;
        Ticks spent = d->store->ticks - slice->setup;
        slice->rest = spent / done * left;
        if (spent > slice->ticks && left > 1 && slice->rest / WORTHWHILE_SETUPS > slice->setup)
            return;
    }
}

static void lift(const Descent *d, Var level) {
    Store *store = d->store;
    if (level == d->cad->dimension) {
        stats_count_cell(&store->stats, level - 1);
        d->cad->visit(d->cad->data, d->point, d->bounds);
        return;
    }
    CutVec cuts = cuts_at(d, level);
    if (level == 0 && d->cad->slice)
        lift_slice(d, &cuts, d->cad->slice);
    else
        for (int i = 0; i <= cuts.len; i++)
            lift_sector(d, level, &cuts, i);
    d->bounds[level] = (Bounds){0};
    vec_free(store, &cuts);
}

static Descent descent_new(Store *store, const OpenCad *cad) {
    Descent d = {store,
                 cad,
                 store_array(store, PolyVec, cad->dimension),
                 store_array(store, PolyVec, cad->dimension),
                 formula_operands(store, cad->domain, FORMULA_AND),
                 point_new(store),
                 store_array(store, Bounds, cad->dimension)};
    vec_each (wall, cad->walls)
        add_factors(&d, *wall);
    return d;
}

static void project_down(const Descent *d, Var from, Var to) {
    for (Var level = from; level > to; level--)
        project(d, level);
}

static void descent_free(Descent *d) {
    for (Var level = 0; level < d->cad->dimension; level++) {
        vec_free(d->store, &d->factors[level]);
        vec_free(d->store, &d->avoided[level]);
    }
    store_release(d->store, d->avoided);
    store_release(d->store, d->factors);
    store_release(d->store, d->bounds);
    vec_free(d->store, &d->conjuncts);
    point_free(d->point);
}

void open_cad_run(Store *store, const OpenCad *cad) {
    Descent d = descent_new(store, cad);
    project_down(&d, cad->dimension - 1, 0);
    for (Var level = 0; level < cad->dimension; level++)
        vec_each (p, &d.factors[level])
            stats_count_factor(&store->stats, level, (*p)->total_degree);
    lift(&d, 0);
    descent_free(&d);
}

/* Leading coefficients are avoided too, so that nothing avoided vanishes on a whole line. */
static void avoid(const Descent *d, const Poly *p) {
    vec_each (factor, poly_factors(d->store, p)) {
        Var level = poly_main_var(factor->base);
        if (polys_add(d->store, &d->avoided[level], factor->base))
            avoid(d, poly_leading_coefficient(d->store, factor->base, level));
    }
}

/* `d` has been projected along its last two variables. Keeps what the other order of these yields too. */
static void keep_common_factors(Store *store, void *data) {
    const Descent *d = data;
    Var last = d->cad->dimension - 1;
    PolyVec exchanged = {0};
    vec_each (wall, d->cad->walls)
        vec_push(store, &exchanged, poly_exchange(store, *wall, last, last - 1));
    const OpenCad cad = {last + 1, &exchanged, .domain = d->cad->domain};
    Descent other = descent_new(store, &cad);
    project_down(&other, last, last - 2);
    /* All are avoided before any is dropped, since the work may be given up at any point. */
    for (Var level = 0; level < last - 1; level++)
        vec_each (p, &d->factors[level])
            if (!polys_contain(&other.factors[level], *p))
                avoid(d, *p);
    for (Var level = 0; level < last - 1; level++) {
        int kept = 0;
        vec_each (p, &d->factors[level])
            if (polys_contain(&other.factors[level], *p))
                d->factors[level].at[kept++] = *p;
        d->factors[level].len = kept;
    }
    descent_free(&other);
    vec_free(store, &exchanged);
}

void open_cad_sample(Store *store, const OpenCad *cad) {
    enum { OTHER_ORDER_FACTOR = 20, OTHER_ORDER_MS = 3000 };
    Descent d = descent_new(store, cad);
    Ticks before = store->ticks;
    project_down(&d, cad->dimension - 1, cad->dimension - 3);
    store_try(store, OTHER_ORDER_MS * TICKS_PER_MS + OTHER_ORDER_FACTOR * (store->ticks - before),
              keep_common_factors, &d);
    project_down(&d, cad->dimension - 3, 0);
    lift(&d, 0);
    descent_free(&d);
}

SampleVec open_cad_base(Store *store, int dimension, const PolyVec *walls) {
    const OpenCad cad = {dimension, walls, .domain = formula_bool(store, true)};
    Descent d = descent_new(store, &cad);
    project_down(&d, dimension - 1, 0);
    CutVec cuts = cuts_at(&d, 0);
    SampleVec samples = {0};
    for (int i = 0; i <= cuts.len; i++) {
        enter_sector(&d, 0, &cuts, i);
        vec_push(store, &samples,
                 algebraic_from_rational(store, real_rational(point_coordinate(d.point, 0))));
        point_pop(d.point);
    }
    vec_free(store, &cuts);
    descent_free(&d);
    return samples;
}
