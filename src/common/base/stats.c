#include "common/base/stats.h"

#define AS_TEXT(name, text) text,
const char *const counter_names[COUNTER_COUNT] = {COUNTERS(AS_TEXT)};
const char *const phase_names[PHASE_COUNT] = {PHASES(AS_TEXT)};

void stats_add(Stats *sum, const Stats *part) {
    sum->projections |= part->projections;
    for (int i = 0; i < COUNTER_COUNT; i++)
        sum->counts[i] += part->counts[i];
    for (int i = 0; i < STATS_LEVELS; i++) {
        sum->levels[i].factors += part->levels[i].factors;
        sum->levels[i].cells += part->levels[i].cells;
        if (part->levels[i].max_degree > sum->levels[i].max_degree)
            sum->levels[i].max_degree = part->levels[i].max_degree;
    }
}

void stats_count_factor(Stats *stats, int level, int degree) {
    stats->counts[COUNT_PROJECTION_FACTORS]++;
    if (level >= STATS_LEVELS)
        return;
    stats->levels[level].factors++;
    if (degree > stats->levels[level].max_degree)
        stats->levels[level].max_degree = degree;
}

void stats_count_cell(Stats *stats, int level) {
    stats->counts[COUNT_CELLS]++;
    if (level < STATS_LEVELS)
        stats->levels[level].cells++;
}
