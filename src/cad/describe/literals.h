/* Sets of samples as bit strings, and the literals that a formula can be built from. */
#ifndef QELIM_CAD_DESCRIBE_LITERALS_H
#define QELIM_CAD_DESCRIBE_LITERALS_H

#include "cad/describe/samples.h"
#include "common/base/map.h"
#include "common/logic/formula.h"

/* A set of samples: `words` words, with the bits past the last sample clear. */
typedef uint64_t *Bits;

/* The product of one or two polynomials, in a relation to zero. */
typedef struct {
    const Poly *factors[2];
    Relation relation;
    Bits holds;
    int64_t length;
} Literal;

typedef struct {
    Store *store;
    const SignTable *table;
    int words;
    Bits all, inside;
    VEC(Literal) literals; /* the shortest first; no two hold at the same samples */
    Map truths;            /* of formulas */
    VEC(Bits) owned;
} Literals;

Literals literals_new(const SignTable *table, bool products);
void literals_free(Literals *l);
const Formula *literal_formula(Literals *l, const Literal *literal);
/* The samples at which `f` holds. Do not free. */
Bits literals_truth(Literals *l, const Formula *f);

/* New sets are given back with `store_release`. */
Bits bits_copy(const Literals *l, const uint64_t *from);
/* a and b, or a and not b. */
Bits bits_and(const Literals *l, const uint64_t *a, const uint64_t *b);
Bits bits_minus(const Literals *l, const uint64_t *a, const uint64_t *b);

static inline void bits_keep(const Literals *l, Bits a, const uint64_t *b) {
    for (int i = 0; i < l->words; i++)
        a[i] &= b[i];
}

static inline void bits_remove(const Literals *l, Bits a, const uint64_t *b) {
    for (int i = 0; i < l->words; i++)
        a[i] &= ~b[i];
}

static inline int bits_count_common(const Literals *l, const uint64_t *a, const uint64_t *b) {
    int count = 0;
    for (int i = 0; i < l->words; i++) {
        /* Without a target's own instruction, this beats the compiler's library call. */
        uint64_t x = a[i] & b[i];
        x -= (x >> 1) & 0x5555555555555555U;
        x = (x & 0x3333333333333333U) + ((x >> 2) & 0x3333333333333333U);
        count += (int)((((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56);
    }
    return count;
}

static inline bool bits_meet(const Literals *l, const uint64_t *a, const uint64_t *b) {
    for (int i = 0; i < l->words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

static inline bool bits_within(const Literals *l, const uint64_t *a, const uint64_t *b) {
    for (int i = 0; i < l->words; i++)
        if (a[i] & ~b[i])
            return false;
    return true;
}

static inline bool bits_has(const uint64_t *a, int sample) {
    return a[sample / 64] >> (sample % 64) & 1;
}

#endif
