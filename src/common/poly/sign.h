/* Signs, and sets of them. */
#ifndef QELIM_POLY_SIGN_H
#define QELIM_POLY_SIGN_H

#include <stdbool.h>

typedef enum { SIGN_NEGATIVE = -1, SIGN_ZERO = 0, SIGN_POSITIVE = 1 } Sign;

/* A set of signs, which is also a relation to zero. */
typedef enum {
    REL_NEVER = 0,
    REL_LT = 1,
    REL_EQ = 2,
    REL_LE = 3,
    REL_GT = 4,
    REL_NE = 5,
    REL_GE = 6,
    REL_ALWAYS = 7
} Relation;

static inline Sign sign_of(long value) {
    return (Sign)((value > 0) - (value < 0));
}

/* The sign of the permutation that reverses `count` things. */
static inline int reversal_sign(int count) {
    return count % 4 < 2 ? 1 : -1;
}

static inline Relation relation_of(Sign sign) {
    return (Relation)(1 << (sign + 1));
}

static inline bool relation_holds(Relation relation, Sign sign) {
    return (relation & relation_of(sign)) != 0;
}

static inline Relation relation_not(Relation relation) {
    return (Relation)(relation ^ REL_ALWAYS);
}

/* The signs of -p, given those of p. */
static inline Relation relation_mirror(Relation relation) {
    return (Relation)((relation & REL_EQ) | (relation & REL_LT) << 2 | (relation & REL_GT) >> 2);
}

/* The signs that a product can have. */
static inline Relation relation_times(Relation a, Relation b) {
    return (Relation)((a & REL_GT ? b : 0) | (a & REL_LT ? relation_mirror(b) : 0) |
                      (a & REL_EQ && b ? REL_EQ : 0));
}

#endif
