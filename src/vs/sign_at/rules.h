/* The rules behind root.h, which call one another with falling degrees. */
#ifndef QELIM_VS_SIGN_AT_RULES_H
#define QELIM_VS_SIGN_AT_RULES_H

#include "vs/sign_at/root.h"

/* `scale * g relation 0` at a root, where g has x, to a lower degree than the root's, and the relation is
 * one of <, <= and =. */
const Formula *quadratic_rule(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                              Relation relation);
const Formula *general_rule(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                            Relation relation);

/* `p relation 0`, with p divided by the sign of the root's leading coefficient, where p is free of x. */
const Formula *oriented_condition(Substitution *sub, const Root *root, const Poly *p, Relation relation);

typedef enum { MEMO_CONDITION, MEMO_FACTOR, MEMO_VIRTUAL, MEMO_BEFORE } MemoKind;

typedef struct {
    int64_t first, second;
} MemoKey;

/* `detail` is below 2^31. */
static inline MemoKey memo_key(MemoKind kind, const Root *root, const Poly *g, int detail,
                               Relation relation) {
    int64_t small = ((root->slot * 3LL + root->lead + 1) * 2 + root->by_slope) * 64 + kind * 8LL + relation;
    return (MemoKey){(int64_t)root->poly->id << 32 | g->id, small << 31 | detail};
}

static inline const Formula *memo_get(const Substitution *sub, MemoKey key) {
    return map_get(&sub->memo, key.first, key.second);
}

static inline const Formula *memo_put(Substitution *sub, MemoKey key, const Formula *f) {
    map_put(sub->store, &sub->memo, key.first, key.second, f);
    return f;
}

#endif
