/* Triangular sets, as they pass from the elimination to the writing of branches. */
#ifndef QELIM_COUNT_BRANCHES_CHAIN_H
#define QELIM_COUNT_BRANCHES_CHAIN_H

#include "common/logic/solutions.h"

typedef struct {
    Store *store;
    const VarVec *unknowns;
    SolutionBranches found;
} Brancher;

typedef struct {
    const Poly *poly;
    Var var;
} ChainLink;

/* The points at which the links vanish, no polynomial of `required` does, and `rest` holds. A link has no
 * variable of an earlier link, and its leading coefficient is not zero at those points. */
typedef struct {
    VEC(ChainLink) links;
    PolyVec required;
    const Formula *rest;
} TriangularSet;

static inline int degree_in_unknowns(const Brancher *brancher, const Poly *p) {
    int degree = 0;
    for (int t = 0; t < p->term_count; t++) {
        int own = poly_term_degree_in(p, t, brancher->unknowns);
        degree = own > degree ? own : degree;
    }
    return degree;
}

/* A copy that can grow by itself. */
#define vec_detach(store, vec)                                                                               \
    do {                                                                                                     \
        __typeof__(*(vec)) shared_ = *(vec);                                                                 \
        *(vec) = (__typeof__(*(vec))){0};                                                                    \
        vec_each (item_, &shared_)                                                                           \
            vec_push((store), (vec), *item_);                                                                \
    } while (0)

/* back_substitute.c: appends the branches of a triangular set. */
void branches_add_set(Brancher *brancher, const TriangularSet *set);

/* link_values.c: the real roots that a link can have. */
typedef struct {
    WitnessTerm term;
    const Formula *definition;
    const Poly *repeats;  /* if not NULL, the value equals another one exactly where this vanishes */
    const Poly *boundary; /* if not NULL, an even radical can be zero only where this vanishes */
} LinkValue;

typedef VEC(LinkValue) LinkValues;
LinkValues link_values(Store *store, ChainLink link);
LinkValue indexed_value(Store *store, ChainLink link, int index);

#endif
