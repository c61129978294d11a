/* Objects that inner loops use again with their memory, so that they need not allocate. One that unwinding
 * leaves behind stays with the store. For the layers below logic only. */
#ifndef QELIM_POLY_SCRATCH_H
#define QELIM_POLY_SCRATCH_H

#include "common/poly/flint.h"

typedef enum {
    SPARE_BALL,
    SPARE_BALL_POLY,
    SPARE_INTEGER,
    SPARE_INTEGER_POLY,
    SPARE_RATIONAL,
    SPARE_POINT,
    SPARE_REAL,
    SPARE_REFINEMENT,
    SPARE_ROOTS,
    SPARE_KINDS
} SpareKind;

/* An object as it was when it was kept, or NULL. */
void *spare_take(Store *store, SpareKind kind);
void spare_keep(Store *store, SpareKind kind, void *object);

/* The values are left over from earlier use. */
arb_ptr borrow_ball(Store *store);
arb_poly_struct *borrow_ball_poly(Store *store);
fmpz *borrow_integer(Store *store);
fmpz_poly_struct *borrow_integer_poly(Store *store);
fmpq *borrow_rational(Store *store);

#define give_back(store, object)                                                                             \
    spare_keep((store),                                                                                      \
               _Generic((object), arb_ptr                                                                    \
                        : SPARE_BALL, arb_poly_struct *                                                      \
                        : SPARE_BALL_POLY, fmpz *                                                            \
                        : SPARE_INTEGER, fmpz_poly_struct *                                                  \
                        : SPARE_INTEGER_POLY, fmpq *                                                         \
                        : SPARE_RATIONAL),                                                                   \
               (object))

#endif
