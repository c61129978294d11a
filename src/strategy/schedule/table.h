/* The table of steps, and what the files of the scheduler share. */
#ifndef QELIM_STRATEGY_SCHEDULE_TABLE_H
#define QELIM_STRATEGY_SCHEDULE_TABLE_H

#include "strategy/step.h"

extern const Step STEPS[];
extern const int STEP_COUNT;
/* In the lead from the start under `--method vs`. */
extern const Step FORCED_SUBSTITUTION;

/* The one rule that keeps steps from undoing or repeating each other: below a step, none of its kind is taken
 * on the same bound variables until the goal has lost half of all its variables. */
bool may_take(const Goal *goal, const StepKind *kind);
/* The step that is in the lead, or NULL. */
const Step *leader_of(const Goal *goal);

/* The race of a large sentence as it was posed, or NULL if that is not worth holding. */
const Formula *answer_by_opening_race(const Goal *goal);
/* For a conjunction on which no safe step is left. */
const Formula *answer_by_race(const Goal *goal);

#endif
