/* The table that interns polynomials, and the way between them and FLINT. For the layers below logic only. */
#ifndef QELIM_POLY_INTERN_H
#define QELIM_POLY_INTERN_H

#include "common/base/map.h"
#include "common/poly/factor.h"
#include "common/poly/scratch.h"

typedef const fmpz_mpoly_ctx_struct *Context;

/* What has been computed about one polynomial. */
typedef struct PolyCache {
    Context context;
    const Poly *same_hash;
    const Poly *primitive;
    const Poly *itself; /* the coefficient list for an absent variable */
    const Factors *factors;
    bool remembered;                  /* it is among the table's `divisors` */
    const Poly *const **coefficients; /* for each of the polynomial's variables */
    const double *approximations;     /* of the coefficients, if some are large */
} PolyCache;

typedef VEC(void *) SpareVec;

typedef struct PolyTable {
    Map by_hash;
    int count;
    Map contexts;                                              /* by the number of variables */
    Map derivatives, discriminants, resultants, subresultants; /* by operands and variable */
    const Poly *small[5];                                      /* the integers -2 to 2 */
    VEC(ulong) primes;                                         /* for modular methods */
    VEC(struct Divisor *) divisors;                            /* images.c: the latest used comes first */
    SpareVec spares[SPARE_KINDS];
    IntVec degrees, exponents;     /* scratch space of intern.c */
    const struct PolyTable *elder; /* whose resultants may be looked up */
} PolyTable;

PolyTable *poly_table(Store *store);

/* What intern.c lends to draft.c. */
Context context_of(Store *store, int var_count);
flint_bitcnt_t exponent_bits(const Poly *p, Context context);
/* Writes p's exponents into the zeroed `raw->exps`, for a frame with the variables `vars`. */
void pack_exponents(fmpz_mpoly_t raw, const Poly *p, const Var *vars, Context context);
int *room_in(Store *store, IntVec *scratch, int count);
_Noreturn void degree_too_high(Store *store);

/* A list of variables, descending, with a FLINT context for them. */
typedef struct {
    Var *vars;
    int count;
    Context context;
} Frame;

Frame frame_of_vars(Store *store, const Var *descending, int count);
/* The variables of all the polynomials, but for `without`. */
Frame frame_of_polys(Store *store, const Poly *const *polys, int count, Var without);
void frame_free(Store *store, Frame *frame);

/* A FLINT polynomial at work, owned by the store. */
typedef struct {
    fmpz_mpoly_t raw;
    Context context;
    bool borrowed; /* a view: the coefficients are another's */
} Draft;

Draft *draft_new(Store *store, const Frame *frame);
/* `p` in a frame that has its variables, for reading only. */
Draft *draft_view(Store *store, const Poly *p, const Frame *frame);
/* The same in the frame of its own variables. */
Draft *draft_of(Store *store, const Poly *p);
/* Interns the draft and releases it. */
const Poly *draft_finish(Store *store, Draft *draft, const Frame *frame);
const Poly *poly_from_raw(Store *store, const fmpz_mpoly_t raw, const Frame *frame);
/* The ticks of multiplying or dividing with these operands. */
double product_cost(const fmpz_mpoly_t a, const fmpz_mpoly_t b);
/* What a product of so many terms costs beyond that if the context has very many variables. */
void spend_on_width(Store *store, slong left_terms, slong right_terms, Context context);

/* Non-zero terms in descending order, laid out as in a narrow Poly. Variables need not occur. */
typedef struct {
    const Var *vars;
    int var_count, term_count;
    const int *exponents;
    const fmpz *coefficients;
} Terms;

const Poly *poly_from_terms(Store *store, Terms terms);
/* The same from terms that are laid out as in a wide Poly. */
const Poly *poly_from_powers(Store *store, int term_count, const int *starts, const Power *powers,
                             const fmpz *coefficients);
/* The monomials of `p`, which may be another store's, with other non-zero coefficients. */
const Poly *poly_like(Store *store, const Poly *p, const fmpz *coefficients);
/* The table's own copy of another store's polynomial, or NULL if it has none. It only reads the table. */
const Poly *poly_find(const PolyTable *table, const Poly *p);
/* The first position in `p->vars` with the least degree. */
int poly_least_degree_position(const Poly *p);

#endif
