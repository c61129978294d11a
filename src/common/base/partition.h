/* A partition of the numbers from 0 into classes that can be joined: union-find with path halving. */
#ifndef QELIM_BASE_PARTITION_H
#define QELIM_BASE_PARTITION_H

#include "common/base/store.h"

/* Released with `store_release`. */
typedef struct {
    int size;
    int links[];
} Partition;

/* Each number is alone in its class. */
static inline Partition *partition_new(Store *store, int size) {
    Partition *partition = store_alloc(store, sizeof *partition + (size_t)size * sizeof(int));
    partition->size = size;
    for (int i = 0; i < size; i++)
        partition->links[i] = i;
    return partition;
}

/* The member that stands for the class. */
static inline int partition_leader(Partition *partition, int member) {
    int *links = partition->links;
    while (links[member] != member)
        member = links[member] = links[links[member]];
    return member;
}

/* The leader of `first` leads the joined class. */
static inline void partition_join(Partition *partition, int first, int second) {
    int leader = partition_leader(partition, first);
    partition->links[partition_leader(partition, second)] = leader;
}

#endif
