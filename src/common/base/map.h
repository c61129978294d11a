/* The hash table, from a pair of words to a non-null pointer. All zero is empty. */
#ifndef QELIM_BASE_MAP_H
#define QELIM_BASE_MAP_H

#include "common/base/store.h"

typedef struct {
    int64_t first, second;
    void *value;
} MapSlot;

typedef struct {
    MapSlot *slots; /* `cap` of them; a free one has no value */
    size_t len, cap;
} Map;

static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29);
}

/* The value, or NULL. */
void *map_get(const Map *map, int64_t first, int64_t second);
void map_put(Store *store, Map *map, int64_t first, int64_t second, const void *value);
void map_free(Store *store, Map *map);
/* The same, and releases the values, which are blocks of the store. */
void map_free_with_values(Store *store, Map *map);

#endif
