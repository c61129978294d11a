/* The conflict-driven core: watched literals, learnt clauses, activities, restarts, deletion and assumptions
 * (Een and Sorensson 2003), with a theory that is asked whenever propagation ends. */
#ifndef QELIM_SEARCH_CORE_CDCL_H
#define QELIM_SEARCH_CORE_CDCL_H

#include "common/base/vec.h"

/* Twice a Boolean variable, plus 1 for its negation. */
typedef int Lit;
typedef VEC(Lit) LitVec;
enum { LIT_TRUE = 0, LIT_FALSE = 1, NO_LIT = -1 };

static inline Lit lit_not(Lit lit) {
    return lit ^ 1;
}

typedef enum { VERDICT_UNKNOWN, VERDICT_SAT, VERDICT_UNSAT } Verdict;

typedef struct {
    /* The trail has kept its first `kept` literals since the last call. If they cannot all hold, returns
     * false and appends to `conflict` some that cannot. */
    bool (*check)(void *data, const LitVec *trail, int kept, LitVec *conflict);
    /* The literal to try first: `saved` or its negation. */
    Lit (*phase)(void *data, Lit saved);
    void *data;
} Theory;

typedef struct Cdcl Cdcl;

/* It is of no use once a call has been unwound. */
Cdcl *cdcl_new(Store *store, Theory theory);
void cdcl_free(Cdcl *cdcl);
/* The positive literal of a new variable. */
Lit cdcl_new_lit(Cdcl *cdcl);
/* Ends the present assignment. */
void cdcl_add_clause(Cdcl *cdcl, const Lit *lits, int count);
void cdcl_prefer(Cdcl *cdcl, Lit lit);

/* Gives up when the store's ticks reach `deadline`. What was learnt is kept for later calls. */
Verdict cdcl_solve(Cdcl *cdcl, const LitVec *assumptions, Ticks deadline);
/* After VERDICT_SAT. */
bool cdcl_holds(const Cdcl *cdcl, Lit lit);
/* After VERDICT_UNSAT: assumptions that cannot all hold. */
const LitVec *cdcl_core(const Cdcl *cdcl);

#endif
