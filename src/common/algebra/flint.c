#include "common/algebra/flint.h"

#define OWNED_BY_STORE(name, type)                                                                           \
    static void clear_##name(void *object) {                                                                 \
        name##_clear(object);                                                                                \
    }                                                                                                        \
    type name##_in(Store *store) {                                                                           \
        type object = store_object(store, sizeof *object, clear_##name);                                     \
        name##_init(object);                                                                                 \
        return object;                                                                                       \
    }

OWNED_BY_STORE(fmpz, fmpz *)
OWNED_BY_STORE(fmpq, fmpq *)
OWNED_BY_STORE(arb, arb_ptr)
OWNED_BY_STORE(fmpz_poly, fmpz_poly_struct *)
OWNED_BY_STORE(arb_poly, arb_poly_struct *)
