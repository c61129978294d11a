#include "common/logic/length.h"

#include "common/logic/formula_table.h"
#include "common/poly/factor.h"

/* A comparison costs a reader more than its operator and its connective. */
enum { NAME = 2, COMPARISON = 14, MOST_FACTORED_TERMS = 120 };
static const int64_t LONGEST = INT64_MAX / 4;

int64_t poly_length(const Poly *p) {
    int64_t length = -3;
    for (int t = 0; t < p->term_count; t++) {
        const fmpz *c = p->raw->coeffs + t;
        int64_t own = fmpz_is_pm1(c) ? -1 : 1 + (int64_t)(fmpz_bits(c) * 3 / 10);
        term_each (power, p, t)
            own += 1 + NAME + (power.exponent > 1 ? 2 : 0);
        length += 3 + FLINT_MAX(own, 1);
    }
    return FLINT_MAX(length, 1);
}

int64_t comparison_length(Store *store, const Poly *p) {
    spend(store, 10 * (Ticks)p->term_count);
    int64_t length = poly_length(p);
    if (p->term_count > 2 && p->term_count <= MOST_FACTORED_TERMS && p->var_count > 1) {
        int64_t factored = 0;
        vec_each (factor, poly_factors(store, p))
            factored += poly_length(factor->base) + (factor->base->term_count > 1 ? 3 : 1) +
                        (factor->exponent > 1 ? 2 : 0);
        length = FLINT_MIN(length, factored);
    }
    return COMPARISON + length;
}

int64_t formula_length(Store *store, const Formula *f) {
    Map *known = &formula_table(store)->lengths;
    int64_t length = (intptr_t)map_get(known, f->id, 0);
    if (length)
        return length;
    spend(store, 50 + 10 * (Ticks)f->len);
    length = f->poly ? comparison_length(store, f->poly) : 2;
    vec_each (operand, f) {
        int64_t own = formula_length(store, *operand);
        length = FLINT_MIN(length + own, LONGEST);
    }
    map_put(store, known, f->id, 0, (void *)(intptr_t)length);
    return length;
}

bool formula_is_shorter(Store *store, const Formula *f, const Formula *g) {
    int64_t own = formula_length(store, f);
    return own < formula_length(store, g);
}
