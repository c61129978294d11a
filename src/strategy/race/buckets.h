/* Bucket elimination for long conjunctions: a variable that meets few others is eliminated
 * from its own conjuncts, and the result stays one conjunct. Cases then multiply only within a bucket. */
#ifndef QELIM_STRATEGY_RACE_BUCKETS_H
#define QELIM_STRATEGY_RACE_BUCKETS_H

#include "strategy/reduce/reduce.h"

bool has_small_bucket(Store *store, const Subproblem *problem);
/* An equivalent body for the block, without the variables that were cheap to eliminate. */
const Formula *eliminate_small_buckets(Solver *s, const Subproblem *problem);

#endif
