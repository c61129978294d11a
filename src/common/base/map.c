#include "common/base/map.h"

/* Linear probing; the capacity is a power of two and at least twice the length. */
static MapSlot *find_slot(const Map *map, int64_t first, int64_t second) {
    size_t i = hash_mix(hash_mix(1, (uint64_t)first), (uint64_t)second);
    for (;; i++) {
        MapSlot *slot = &map->slots[i & (map->cap - 1)];
        if (!slot->value || (slot->first == first && slot->second == second))
            return slot;
    }
}

void *map_get(const Map *map, int64_t first, int64_t second) {
    return map->len ? find_slot(map, first, second)->value : NULL;
}

static void grow(Store *store, Map *map) {
    Map larger = {.len = map->len, .cap = map->cap ? 2 * map->cap : 16};
    larger.slots = store_array(store, MapSlot, larger.cap);
    for (size_t i = 0; i < map->cap; i++)
        if (map->slots[i].value)
            *find_slot(&larger, map->slots[i].first, map->slots[i].second) = map->slots[i];
    store_release(store, map->slots);
    *map = larger;
}

void map_put(Store *store, Map *map, int64_t first, int64_t second, const void *value) {
    if (2 * map->len >= map->cap)
        grow(store, map);
    MapSlot *slot = find_slot(map, first, second);
    map->len += !slot->value;
    *slot = (MapSlot){first, second, (void *)value};
}

void map_free(Store *store, Map *map) {
    store_release(store, map->slots);
    *map = (Map){0};
}

void map_free_with_values(Store *store, Map *map) {
    for (size_t i = 0; i < map->cap; i++)
        store_release(store, map->slots[i].value);
    map_free(store, map);
}
