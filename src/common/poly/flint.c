#include "common/poly/flint.h"

void arf_discard(arf_t x) {
    if (ARF_HAS_PTR(x)) {
        flint_free(ARF_PTR_D(x));
        ARF_XSIZE(x) = 0;
    }
    arf_clear(x);
}

void arb_discard(arb_t x) {
    arf_discard(arb_midref(x));
    mag_clear(arb_radref(x));
}

void arb_poly_discard(arb_poly_t p) {
    for (slong i = 0; i < p->alloc; i++) {
        arb_discard(p->coeffs + i);
        arb_init(p->coeffs + i);
    }
    arb_poly_clear(p);
}

#define OWNED_BY_STORE(name, type, clear)                                                                    \
    static void clear_##name(void *object) {                                                                 \
        clear(object);                                                                                       \
    }                                                                                                        \
    type name##_in(Store *store) {                                                                           \
        type object = store_object(store, sizeof *object, clear_##name);                                     \
        name##_init(object);                                                                                 \
        return object;                                                                                       \
    }

OWNED_BY_STORE(fmpz, fmpz *, fmpz_clear)
OWNED_BY_STORE(fmpq, fmpq *, fmpq_clear)
OWNED_BY_STORE(arb, arb_ptr, arb_discard)
OWNED_BY_STORE(fmpz_poly, fmpz_poly_struct *, fmpz_poly_clear)
OWNED_BY_STORE(arb_poly, arb_poly_struct *, arb_poly_discard)

static void clear_matrix(void *matrix) {
    fmpz_mat_clear(matrix);
}

fmpz_mat_struct *fmpz_mat_in(Store *store, int rows, int columns) {
    fmpz_mat_struct *matrix = store_object(store, sizeof *matrix, clear_matrix);
    fmpz_mat_init(matrix, rows, columns);
    return matrix;
}
