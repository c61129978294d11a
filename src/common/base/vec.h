/* The growable array. All zero is empty. Its memory belongs to the store given to `vec_push`. */
#ifndef QELIM_BASE_VEC_H
#define QELIM_BASE_VEC_H

#include "common/base/store.h"

#include <stdlib.h>

#define VEC(type)                                                                                            \
    struct {                                                                                                 \
        type *at;                                                                                            \
        int len, cap;                                                                                        \
    }

void *vec_grow(Store *store, void *items, int *cap, size_t item_size);

/* The item is evaluated first, so it may read or grow the same array. */
#define vec_push(store, vec, ...)                                                                            \
    do {                                                                                                     \
        __typeof__(*(vec)->at) pushed_ = (__VA_ARGS__);                                                      \
        if ((vec)->len == (vec)->cap)                                                                        \
            (vec)->at = vec_grow((store), (vec)->at, &(vec)->cap, sizeof pushed_);                           \
        (vec)->at[(vec)->len++] = pushed_;                                                                   \
    } while (0)

#define vec_free(store, vec)                                                                                 \
    (store_release((store), (vec)->at), (vec)->at = NULL, (vec)->len = (vec)->cap = 0)

/* `compare` must be a total order, since qsort is not stable and results must be reproducible. */
#define vec_sort(vec, compare)                                                                               \
    ((vec)->len > 1 ? qsort((vec)->at, (size_t)(vec)->len, sizeof *(vec)->at, (compare)) : (void)0)

/* Points `item` at each element of anything with `at` and `len`, which must not grow meanwhile. */
#define vec_each(item, vec)                                                                                  \
    for (__typeof__(&*(vec)->at) item = (vec)->len ? (vec)->at : NULL; item;                                 \
         item = item + 1 < (vec)->at + (vec)->len ? item + 1 : NULL)

typedef VEC(int) IntVec;
typedef VEC(Var) VarVec;

/* "x, y", for explanations. */
const char *var_list(Store *store, const VarVec *vars);

/* The position of `var`, or -1. */
int vars_find(const VarVec *vars, Var var);
/* Appends `var` unless it is there. */
void vars_add(Store *store, VarVec *vars, Var var);
void vars_sort(VarVec *vars);
VarVec vars_copy(Store *store, const VarVec *vars);

/* A list of variables, indexed so that a position is found in constant time. */
typedef struct {
    Var lowest;
    int span;
    int *places; /* from 1; 0 for a variable that is not listed */
} VarSet;

VarSet var_set_of(Store *store, const VarVec *vars);
/* The position of `var` in the list, or -1. */
static inline int var_set_find(const VarSet *set, Var var) {
    return var >= set->lowest && var - set->lowest < set->span ? set->places[var - set->lowest] - 1 : -1;
}
static inline bool var_set_has(const VarSet *set, Var var) {
    return var_set_find(set, var) >= 0;
}
static inline void var_set_free(Store *store, VarSet *set) {
    store_release(store, set->places);
    *set = (VarSet){0};
}

#endif
