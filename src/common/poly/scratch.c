#include "common/poly/scratch.h"

#include "common/poly/intern.h"

void *spare_take(Store *store, SpareKind kind) {
    SpareVec *spares = &poly_table(store)->spares[kind];
    return spares->len ? spares->at[--spares->len] : NULL;
}

void spare_keep(Store *store, SpareKind kind, void *object) {
    SpareVec *spares = &poly_table(store)->spares[kind];
    vec_push(store, spares, object);
}

#define BORROWED(name, type, kind, make)                                                                     \
    type borrow_##name(Store *store) {                                                                       \
        type object = spare_take(store, kind);                                                               \
        return object ? object : make(store);                                                                \
    }

BORROWED(ball, arb_ptr, SPARE_BALL, arb_in)
BORROWED(ball_poly, arb_poly_struct *, SPARE_BALL_POLY, arb_poly_in)
BORROWED(integer, fmpz *, SPARE_INTEGER, fmpz_in)
BORROWED(integer_poly, fmpz_poly_struct *, SPARE_INTEGER_POLY, fmpz_poly_in)
BORROWED(rational, fmpq *, SPARE_RATIONAL, fmpq_in)
