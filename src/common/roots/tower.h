/* The inside of points and their coordinates, shared by the files that implement point.h.
 *
 * Signs, roots and refinement call one another, since each asks the others about earlier coordinates.
 * Isolation and real.c call none of them. */
#ifndef QELIM_ROOTS_TOWER_H
#define QELIM_ROOTS_TOWER_H

#include "common/base/map.h"
#include "common/poly/factor.h"
#include "common/poly/scratch.h"
#include "common/roots/point.h"

typedef enum {
    REAL_RATIONAL, /* `value` */
    REAL_PLAIN,    /* a root of `integer_poly` */
    REAL_TOWER     /* a root of `defining`, which also has earlier irrational coordinates in it */
} RealKind;

/* Unless rational, the number is a simple root of its polynomial, and the only root in the interval from
 * `lower` to `upper`, ends included. It lies strictly inside, and zero does not. */
struct Real {
    RealKind kind;
    Var var;
    int serial; /* shared with copies */
    fmpq_t value;
    arf_t lower, upper; /* for a rational, bounds that may be exact */
    slong accuracy; /* the interval's relative width is known to be at most 2^-accuracy, if that is below 1 */
    Sign sign_at_lower; /* SIGN_ZERO until it is needed */

    fmpz_poly_t integer_poly;
    bool minimal;         /* `integer_poly` is irreducible */
    const Poly *defining; /* its leading coefficient does not vanish; made on demand if plain */
    bool general;         /* `defining` may still have rational coordinates in it; never so once pushed */
    const Poly *source;   /* the polynomial whose roots were asked for, or NULL */

    arb_poly_t balls; /* the polynomial's coefficients, computed with `precision` */
    slong precision;
    slong guard_bits; /* what evaluation near the root has been seen to lose */
    slong speed;      /* the bits that the next refinement step tries to gain */
};

typedef VEC(Real *) RealVec;

enum { CACHED_POWERS = 16 };

/* Cached roots, with the array that holds them. */
typedef struct {
    Roots roots;
    RealVec list;
} RootList;

/* Level k of a point. The first part is about the coordinates before k, the second includes k. */
typedef struct {
    Map roots;     /* a RootList, by polynomial */
    Map vanishing; /* by a root's serial and a polynomial: known exact tests */

    Real *value;
    Map signs;
    int magnitude; /* the value is 0, or between 2^-magnitude and 2^magnitude; 0 until it is needed */
    int accuracy;  /* the value's, when it was rounded */
    double error;  /* relative, of the rounded value */
    double powers[CACHED_POWERS];
} Floor;

struct Point {
    Store *store;
    int dimension;
    VEC(Floor *) floors; /* at least dimension + 1 */
    int serials;
    fmpz_poly_struct *integer_scratch;
    arb_poly_struct *ball_scratch;
};

/* `top`, if not NULL, stands in for the coordinate of its variable; so a root can be examined before it is
 * pushed. */
static inline Real *coordinate_or(Point *point, Real *top, Var var) {
    return top && top->var == var ? top : point->floors.at[var]->value;
}

/* point.c: pushes a value, which the point then owns. */
void push_owned(Point *point, Real *value);

/* real.c */
Real *real_new(Point *point, Var var);
Real *real_copy(Point *point, const Real *real);
void real_free(Point *point, Real *real);
void real_set_root_of_linear(Real *real, const fmpz_poly_t linear);
void real_set_rational(Real *real, const fmpq_t value);
void real_set_defining(Point *point, Real *real, const Poly *defining);
const Poly *real_defining(Point *point, Real *real);
/* The sign of `p` at a number where it is not zero. */
Sign nonzero_sign_at(Store *store, const fmpz_poly_t p, const arf_t x);
/* Negates the intervals from position `first` on, and reverses their order. */
void mirror_roots(RealVec *roots, int first);
/* Frees the roots from position `first` on. */
void drop_roots(Point *point, RealVec *roots, int first);

/* minimal.c */
/* Puts the rational coordinates into a general polynomial, which may change the root's kind. */
void real_specialise(Point *point, Real *real);
/* Specialises, and factors a plain root's polynomial, which may show that the root is rational. */
void real_make_minimal(Point *point, Real *real);

/* refine.c: narrows the interval to a relative width of 2^-bits. */
void real_refine(Point *point, Real *real, slong bits);
void real_ball(Point *point, Real *real, arb_t out, slong precision);
/* The sign at `x` of `p`, in `var`, over the earlier coordinates; it is not zero. */
Sign nonzero_sign_over(Point *point, const Poly *p, Var var, const arf_t x);

/* at_point.c */
/* Whether p's variables, from the position `first` in its list, have rational values. */
bool rational_from(Point *point, const Poly *p, int first);
/* A positive multiple of p at rational coordinates: a constant, or in its main variable if `keep_main`. */
void evaluate_exactly(Point *point, const Poly *p, bool keep_main, fmpz_poly_t out);
void evaluate_ball(Point *point, Real *top, const Poly *p, arb_t out, slong precision);
void coefficient_balls(Point *point, const Poly *p, Var var, arb_poly_t out, slong precision);
/* A positive multiple of p with the rational ones of the coordinates before `end` put in. */
const Poly *specialise(Point *point, Real *top, const Poly *p, Var end);

/* zero.c */
/* Exact and slow; for when balls have failed. */
bool vanishes(Point *point, Real *top, const Poly *p);
/* p without the leading terms in `var` that vanish at the point. */
const Poly *true_degree_part(Point *point, const Poly *p, Var var);
/* A gcd in `var` at the point, or NULL if it is constant. Neither leading coefficient vanishes,
 * deg p >= deg q >= 1, and the gcd is known to have at least the degree `least`. */
const Poly *gcd_at(Point *point, const Poly *p, const Poly *q, Var var, int least);

/* shared_root.c: a quick proof that `q` vanishes at `real` and, if `of_q` is given, that this root of `q`,
 * its source, equals `real`. False proves nothing. */
bool is_the_common_root(Point *point, Real *real, const Poly *q, Real *of_q);
/* Whether p's discriminant has been factored, and vanishes. */
bool known_discriminant_vanishes(Point *point, const Poly *p);
/* True if p and q, in the same main variable, have a gcd of degree at most 1, whose root is then in the ball.
 */
bool enclose_common_root(Point *point, const Poly *p, const Poly *q, arb_t root, slong precision);

/* The most sign changes in a sequence, where SIGN_ZERO stands for any sign: by how the sequence ends. */
typedef struct {
    int positive, negative;
} SignChanges;

enum { IMPOSSIBLE_ENDING = -2 * MAX_DEGREE };

static inline SignChanges changes_from(Sign first) {
    return (SignChanges){first < 0 ? IMPOSSIBLE_ENDING : 0, first > 0 ? IMPOSSIBLE_ENDING : 0};
}

static inline void changes_append(SignChanges *c, Sign sign) {
    *c = (SignChanges){sign < 0 ? IMPOSSIBLE_ENDING : FLINT_MAX(c->positive, c->negative + 1),
                       sign > 0 ? IMPOSSIBLE_ENDING : FLINT_MAX(c->negative, c->positive + 1)};
}

static inline int changes_most(SignChanges c) {
    return FLINT_MAX(c.positive, c.negative);
}

/* descartes.c, bernstein.c: append the real roots, ascending, with their intervals set. */
/* `p` is squarefree. */
void isolate_integer_roots(Point *point, Var var, const fmpz_poly_t p, bool irreducible, RealVec *roots);
/* Zero is not a root. False if the balls are too wide, as they always are at a multiple real root. */
bool isolate_ball_roots(Point *point, Var var, const arb_poly_t p, slong precision, RealVec *roots);

/* The real root of the factors that a ball is known to hold, or one with no polynomial if this precision
 * cannot tell which it is. `line` has no coordinates. */
Algebraic only_root_in_ball(Point *line, const Factors *factors, arb_srcptr ball, slong precision);

#endif
