/* Completing squares brings a conic to a U^2 + V^2 + l W^2 = 0, with a and l free of squares, so that how it
 * was shifted or scaled no longer shows. The lines through one of its points then meet all the others. */
#include "common/logic/criteria/conic.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"

enum { MOST_HEIGHT = 5, MOST_TRIAL_DIVISOR = 1000 };

/* The point (x / w, y / w). */
typedef struct {
    const Poly *x, *y, *w;
} Projective;

/* With X = 2 A x + B y + D and Y = delta y + G, the conic is X^2 + delta y^2 + 2 G y + H = 0. Unless delta is
 * 0, that is delta X^2 + Y^2 + K = 0, where delta = a alpha^2 and K = l lambda^2. */
typedef struct {
    Store *store;
    Var x, y;
    const Poly *A, *B, *D, *delta, *G, *H, *K, *a, *alpha, *l, *lambda;
} Conic;

/* A polynomial whose square divides p, which is not 0. Only squares of large primes can be missed. */
static const Poly *square_part(Store *store, const Poly *p) {
    const Poly *root = poly_int(store, 1);
    if (!poly_is_constant(p))
        vec_each (factor, poly_factors(store, p))
            root = poly_mul(store, root, poly_pow(store, factor->base, factor->exponent / 2));
    fmpz *rest = fmpz_in(store), *number = fmpz_in(store);
    fmpz_abs(rest, poly_divide(store, p, poly_primitive(store, p))->raw->coeffs);
    fmpz_one(number);
    for (ulong d = 2; d <= MOST_TRIAL_DIVISOR && fmpz_cmp_ui(rest, d * d) >= 0; d++)
        while (fmpz_fdiv_ui(rest, d * d) == 0) {
            fmpz_divexact_ui(rest, rest, d * d);
            fmpz_mul_ui(number, number, d);
        }
    if (fmpz_is_square(rest)) {
        fmpz_sqrt(rest, rest);
        fmpz_mul(number, number, rest);
    }
    root = poly_mul(store, root, poly_fmpz(store, number));
    store_release(store, rest);
    store_release(store, number);
    return root;
}

const Poly *poly_square_root(Store *store, const Poly *p) {
    if (poly_leading_sign(p) != SIGN_POSITIVE || !fmpz_is_square(p->raw->coeffs))
        return poly_is_zero(p) ? p : NULL;
    const Poly *root = square_part(store, p);
    return poly_mul(store, root, root) == p ? root : NULL;
}

static int degree_in_both(const Poly *p, Var x, Var y) {
    int degree = 0;
    for (int t = 0; t < p->term_count; t++)
        degree = FLINT_MAX(degree, poly_term_degree_in(p, t, &(VarVec){(Var[]){x, y}, 2, 0}));
    return degree;
}

bool is_conic(const Poly *p, Var x, Var y) {
    return poly_degree(p, x) == 2 && poly_degree(p, y) == 2 && degree_in_both(p, x, y) == 2;
}

static const Poly *coefficient(Store *store, const Poly *p, Var x, int power) {
    return power > poly_degree(p, x) ? poly_int(store, 0) : poly_coefficients(store, p, x)[power];
}

/* a b + c d */
static const Poly *products(Store *store, const Poly *a, const Poly *b, const Poly *c, const Poly *d) {
    return poly_add(store, poly_mul(store, a, b), poly_mul(store, c, d));
}

/* 4 A times the conic, less X^2. */
static const Poly *beside_square(Store *store, const Poly *conic, Var x) {
    const Poly *const *c = poly_coefficients(store, conic, x);
    return products(store, poly_scale(store, c[2], 4), c[0], poly_neg(store, c[1]), c[1]);
}

const Poly *conic_discriminant(Store *store, const Poly *conic, Var x, Var y) {
    return coefficient(store, beside_square(store, conic, x), y, 2);
}

static Conic conic_of(Store *store, const Poly *p, Var x, Var y) {
    const Poly *linear = coefficient(store, p, x, 1), *rest = beside_square(store, p, x);
    Conic c = {store, x, y, .A = coefficient(store, p, x, 2)};
    c.B = coefficient(store, linear, y, 1);
    c.D = coefficient(store, linear, y, 0);
    c.delta = coefficient(store, rest, y, 2);
    c.G = poly_divide(store, coefficient(store, rest, y, 1), poly_int(store, 2));
    c.H = coefficient(store, rest, y, 0);
    c.K = products(store, c.delta, c.H, poly_neg(store, c.G), c.G);
    if (!poly_is_zero(c.delta) && !poly_is_zero(c.K)) {
        c.alpha = square_part(store, c.delta);
        c.a = poly_divide(store, c.delta, poly_pow(store, c.alpha, 2));
        c.lambda = square_part(store, c.K);
        c.l = poly_divide(store, c.K, poly_pow(store, c.lambda, 2));
    }
    return c;
}

/* From X and y to x and y, in lowest terms. */
static Projective from_square(const Conic *c, Projective p) {
    Store *store = c->store;
    const Poly *twice = poly_scale(store, c->A, 2);
    p = (Projective){poly_sub(store, p.x, products(store, c->B, p.y, c->D, p.w)), poly_mul(store, twice, p.y),
                     poly_mul(store, twice, p.w)};
    const Poly *common = poly_gcd(store, poly_gcd(store, p.w, p.y), p.x);
    return (Projective){poly_divide(store, p.x, common), poly_divide(store, p.y, common),
                        poly_divide(store, p.w, common)};
}

/* Where the line from a point (U, V, W) in the direction (u, v, 0) meets the conic again. */
static Projective second_point(const Conic *c, Projective from, const Poly *u, const Poly *v) {
    Store *store = c->store;
    const Poly *au = poly_mul(store, c->a, u);
    const Poly *norm = products(store, au, u, v, v);
    const Poly *step = poly_scale(store, products(store, au, from.x, v, from.y), -2);
    const Poly *U = poly_mul(store, c->lambda, products(store, norm, from.x, step, u));
    const Poly *V = poly_mul(store, c->lambda, products(store, norm, from.y, step, v));
    const Poly *W = poly_mul(store, norm, from.w);
    return from_square(c, (Projective){poly_mul(store, U, poly_mul(store, c->a, c->alpha)),
                                       poly_sub(store, V, poly_mul(store, c->G, W)),
                                       poly_mul(store, c->delta, W)});
}

typedef struct {
    Var x, y;
    Projective at;
} Placing;

static const Formula *atom_at(Store *store, const Formula *atom, void *data) {
    const Placing *to = data;
    int degree = degree_in_both(atom->poly, to->x, to->y);
    const Poly *sum = poly_int(store, 0);
    for (int i = 0; i <= poly_degree(atom->poly, to->x); i++) {
        const Poly *row = coefficient(store, atom->poly, to->x, i);
        if (poly_is_zero(row))
            continue;
        const Poly *scale = poly_pow(store, to->at.w, degree - i - poly_degree(row, to->y));
        row = poly_mul(store, scale, poly_substitute(store, row, to->y, to->at.y, to->at.w));
        sum = poly_add(store, sum, poly_mul(store, row, poly_pow(store, to->at.x, i)));
    }
    const Poly *w = to->at.w;
    bool has_sign = poly_is_constant(w) ||
                    (w->var_count == 1 && w->term_count == 2 && w->total_degree == 2 &&
                     poly_term_degree(w, 1) == 0 && fmpz_sgn(w->raw->coeffs) == fmpz_sgn(w->raw->coeffs + 1));
    if (degree % 2 && atom->relation != relation_mirror(atom->relation))
        sum = has_sign ? poly_scale(store, sum, poly_leading_sign(w)) : poly_mul(store, sum, w);
    return formula_atom(store, sum, atom->relation);
}

static const Formula *formula_at(const Conic *c, const Formula *f, Projective at) {
    return formula_map_atoms(c->store, f, NO_VAR, atom_at, &(Placing){c->x, c->y, at});
}

/* The number of terms in the atoms. `open` says whether all comparisons in x or y are strict. */
static int weigh(const Conic *c, const Formula *f, bool *open) {
    FormulaVec atoms = {0};
    formula_collect_atoms(c->store, f, &atoms);
    int terms = 0;
    *open = true;
    vec_each (atom, &atoms) {
        terms += (*atom)->poly->term_count;
        *open &= !((*atom)->relation & REL_EQ) || !degree_in_both((*atom)->poly, c->x, c->y);
    }
    vec_free(c->store, &atoms);
    return terms;
}

/* In an open set no single point matters, so neither that of the infinite slope, nor those at infinity. */
static const Formula *by_slopes(const Conic *c, const Formula *f, Projective from, bool open) {
    Store *store = c->store;
    const Poly *one = poly_int(store, 1), *slope = poly_var(store, c->y);
    const Formula *found = formula_at(c, f, second_point(c, from, slope, one));
    if (open)
        return found;
    if (!poly_is_constant(c->a) || poly_leading_sign(c->a) != SIGN_POSITIVE) {
        const Poly *norm = products(store, poly_mul(store, c->a, slope), slope, one, one);
        found = formula_and(store, found, formula_atom(store, norm, REL_NE));
    }
    return formula_or(store, found, formula_at(c, f, second_point(c, from, one, poly_int(store, 0))));
}

/* The first small point with U = 0 or without; its w is NULL if there is none. U = l + 1 serves a = -1. */
static Projective small_point(const Conic *c, bool on_axis) {
    Store *store = c->store;
    for (int w = 1; w <= MOST_HEIGHT; w++)
        for (int u = !on_axis; u <= (on_axis ? 0 : MOST_HEIGHT + 1); u++) {
            const Poly *U = u <= MOST_HEIGHT ? poly_int(store, u) : poly_add(store, c->l, poly_int(store, 1));
            const Poly *square =
                products(store, c->a, poly_pow(store, U, 2), c->l, poly_int(store, (long)w * w));
            const Poly *V = poly_square_root(store, poly_neg(store, square));
            if (V)
                return (Projective){U, V, poly_int(store, w)};
        }
    return (Projective){0};
}

Conditional along_conic(Store *store, const Poly *conic, Var x, Var y, const Formula *f) {
    Conic c = conic_of(store, conic, x, y);
    const Formula *proper =
        formula_and(store, formula_atom(store, c.A, REL_NE), formula_atom(store, c.K, REL_NE));
    if (poly_is_zero(c.K))
        return (Conditional){0};
    if (poly_is_zero(c.delta)) {
        const Poly *X = poly_var(store, y), *w = poly_scale(store, c.G, -2);
        Projective at = {poly_mul(store, X, w), poly_add(store, poly_pow(store, X, 2), c.H), w};
        return (Conditional){formula_at(&c, f, from_square(&c, at)), proper};
    }
    Conditional best = {NULL, formula_and(store, proper, formula_atom(store, c.delta, REL_NE))};
    bool open, unused;
    weigh(&c, f, &open);
    /* The sparsest of up to four, so that the choice does not depend on which variable is x. */
    for (int on_axis = 1, least = 0; on_axis >= 0; on_axis--) {
        Projective from = small_point(&c, on_axis);
        for (int side = 0; side < 2 && from.w; side++, from.w = poly_neg(store, from.w)) {
            const Formula *found = by_slopes(&c, f, from, open);
            int terms = weigh(&c, found, &unused);
            if (!best.formula || terms < least) {
                best.formula = found;
                least = terms;
            }
        }
    }
    return best;
}
