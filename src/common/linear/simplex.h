/* An exact, incremental simplex with strict bounds (Dutertre and de Moura 2006).
 *
 * Columns are unknowns or integer combinations of unknowns, and all constraints are bounds on columns. Bounds
 * are added and withdrawn like a stack. A simplex stays usable if a limit unwinds one of these calls. */
#ifndef QELIM_LINEAR_SIMPLEX_H
#define QELIM_LINEAR_SIMPLEX_H

#include "common/base/vec.h"
#include "common/poly/flint.h"

typedef struct Simplex Simplex;
typedef int Column;
typedef enum { SIDE_LOWER, SIDE_UPPER } Side;

/* real + delta * d, for a positive d that is as small as need be. */
typedef struct {
    fmpq_t real, delta;
} Nearby;

/* One bound of an infeasible set. Written as `column <= value` or `-column <= -value`, the bounds times their
 * positive multipliers sum to a false inequality between numbers (Farkas 1902). */
typedef struct {
    int reason;
    fmpz_t multiplier;
} Culprit;

typedef struct {
    Culprit *at;
    int len;
} FarkasProof;

/* Give it back with `store_release`. */
Simplex *simplex_new(Store *store);
Column simplex_add_unknown(Simplex *simplex);
/* The columns are distinct unknowns, and the coefficients are not zero. It costs nothing while it has no
 * bound. */
Column simplex_add_sum(Simplex *simplex, const Column *unknowns, const fmpz *coefficients, int count);

/* False if the column's other bound contradicts it; it is then not added. `reason` is the caller's name for
 * it. */
bool simplex_bound(Simplex *simplex, Column column, Side side, const fmpq_t value, bool strict, int reason);
int simplex_mark(const Simplex *simplex);
void simplex_undo(Simplex *simplex, int mark);

/* Whether the bounds can all hold. If so, the values satisfy them. */
bool simplex_check(Simplex *simplex);
/* After a call has returned false. Valid until the next. */
FarkasProof simplex_certificate(const Simplex *simplex);
/* After a successful check, moves the column as far to one side as the bounds allow; false if there is no
 * end. A supremum that is not attained has a `delta`. */
bool simplex_optimise(Simplex *simplex, Column column, Side side);

/* Valid until the next call. */
const Nearby *simplex_value(Simplex *simplex, Column column);
/* After a successful check: a power of two, at most 1, that can stand for d in all values. */
void simplex_small_enough(Simplex *simplex, fmpq_t d);

#endif
