#include "api/context/handles.h"

static _Noreturn void refuse_foreign(Store *store) {
    store_fail(store, STATUS_BAD_INPUT, "a part belongs to another problem or result");
}

/* A store interns its polynomials, so it gives back the very one that it made. */
void require_own_poly(Store *store, const Poly *p) {
    if (poly_import(store, p, NULL) != p)
        refuse_foreign(store);
}

/* All parts of a formula have one store, so any leaf tells. */
void require_own_formula(Store *store, const Formula *f) {
    while (f->len) {
        const Formula *shallowest = f->at[0];
        vec_each (operand, f)
            if ((*operand)->depth < shallowest->depth)
                shallowest = *operand;
        f = shallowest;
    }
    if (f->poly)
        require_own_poly(store, f->poly);
    else if (f != formula_bool(store, f->kind == FORMULA_TRUE))
        refuse_foreign(store);
}
