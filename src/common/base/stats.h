/* Counters of the work that led to an answer. Routes that lost a race are not counted. */
#ifndef QELIM_BASE_STATS_H
#define QELIM_BASE_STATS_H

#include <stdint.h>

#define COUNTERS(X)                                                                                          \
    X(COUNT_SUBPROBLEMS, "subproblems")                                                                      \
    X(COUNT_TEST_POINTS, "test_points")                                                                      \
    X(COUNT_CELLS, "cells")                                                                                  \
    X(COUNT_PROJECTION_FACTORS, "projection_factors")                                                        \
    X(COUNT_RESULTANTS, "resultants")                                                                        \
    X(COUNT_FACTORISATIONS, "factorisations")                                                                \
    X(COUNT_ROOT_ISOLATIONS, "root_isolations")                                                              \
    X(COUNT_EXACT_ZERO_TESTS, "exact_zero_tests")

#define PHASES(X)                                                                                            \
    X(PHASE_ELIMINATE, "elimination")                                                                        \
    X(PHASE_SHORTEN, "simplification")                                                                       \
    X(PHASE_VERIFY, "verification")

#define AS_ENUMERATOR(name, text) name,
typedef enum { COUNTERS(AS_ENUMERATOR) COUNTER_COUNT } Counter;
typedef enum { PHASES(AS_ENUMERATOR) PHASE_COUNT } Phase;
#undef AS_ENUMERATOR

extern const char *const counter_names[COUNTER_COUNT];
extern const char *const phase_names[PHASE_COUNT];

/* One level of a CAD, summed over all decompositions that were built. */
typedef struct {
    int64_t factors, cells;
    int max_degree;
} LevelStats;

enum { STATS_LEVELS = 32, LOCAL_PROJECTION = 1 << 8 };

typedef struct {
    int64_t counts[COUNTER_COUNT];
    double seconds[PHASE_COUNT];
    LevelStats levels[STATS_LEVELS];
    /* A bit for each ProjectionKind that a partial CAD was given, and LOCAL_PROJECTION. */
    unsigned projections;
} Stats;

void stats_add(Stats *sum, const Stats *part);
/* Count a projection factor or a cell, at its level (from 0) and in the totals. */
void stats_count_factor(Stats *stats, int level, int degree);
void stats_count_cell(Stats *stats, int level);

#endif
