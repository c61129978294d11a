/* The inside of a simplex: sparse rows of integers, and the values that satisfy them. For simplex.c only.
 *
 * All arrays belong to FLINT's allocator, so that one `clear` frees them with their numbers. Nothing here
 * unwinds. */
#ifndef QELIM_LINEAR_TABLEAU_H
#define QELIM_LINEAR_TABLEAU_H

#include "common/linear/simplex.h"

typedef struct {
    Column column;
    fmpz coefficient;
} RowEntry;

/* The entries, by ascending column, sum to zero. */
typedef struct {
    RowEntry *at;
    int len, cap;
} Row;

typedef struct {
    Nearby value;
    int reason;
    Column column;
    Side side;
    int older; /* the bound that it replaced, or -1 */
} Limit;

typedef struct {
    Nearby value;
    int bounds[2]; /* by side: positions among the limits, or -1 */
    Row row;       /* not empty while the column is basic, with a positive coefficient for it */
    Row sum;       /* its definition, without itself; empty for an unknown */
    bool dormant;  /* a sum that is not in the tableau, and whose value is stale */
    bool suspect;  /* it is among the `suspects` */
    IntVec users;  /* basic columns whose rows have it, and some whose rows no longer do */
    int stamp;
} Variable;

struct Simplex {
    Store *store;
    VEC(Variable) columns;
    VEC(Limit) limits;     /* initialised up to `cap` */
    IntVec suspects;       /* every basic column that violates a bound, and others */
    VEC(Culprit) culprits; /* initialised up to `cap` */
    Row scratch;
    Nearby step;
    fmpq_t ratio;
    fmpz_t left, right;
    int stamp;
};

/* Makes room for one more item, which is zeroed the first time. */
#define tableau_reserve(vec)                                                                                 \
    ((vec)->len == (vec)->cap ? (void)((vec)->at = tableau_grow((vec)->at, &(vec)->cap, sizeof *(vec)->at))  \
                              : (void)0)
void *tableau_grow(void *items, int *cap, size_t item_size);

void nearby_init(Nearby *x);
void nearby_set(Nearby *out, const Nearby *x);
void nearby_sub(Nearby *out, const Nearby *x, const Nearby *y);
/* out += x * factor */
void nearby_add_multiple(Nearby *out, const Nearby *x, const fmpq_t factor);
int nearby_compare(const Nearby *x, const Nearby *y);

Simplex *tableau_new(Store *store);
/* NULL if the row lacks the column. */
const fmpz *row_coefficient(const Row *row, Column column);
void tableau_suspect(Simplex *s, Column column);
/* Sets a dormant column's value from its definition. */
void tableau_evaluate(Simplex *s, Column column);
/* Makes a dormant column basic. */
void tableau_wake(Simplex *s, Column column);
/* Exactly the basic columns whose rows have this other one. Sums without bounds fall dormant instead, but for
 * `kept`. */
const IntVec *tableau_users(Simplex *s, Column column, Column kept);
/* Adds `s->step` to a column that is not basic, and updates those that are. */
void tableau_move(Simplex *s, Column column, Column kept);
/* Exchanges the roles of the two, right after `tableau_move` of the second. */
void tableau_pivot(Simplex *s, Column basic, Column entering);

#endif
