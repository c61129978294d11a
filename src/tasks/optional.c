#include "tasks/optional.h"

typedef struct {
    Ticks ticks;
    Task task;
    void *data;
    bool done;
} Optional;

static void attempt(Store *store, void *data) {
    Optional *optional = data;
    optional->done = store_try(store, optional->ticks, optional->task, optional->data);
}

bool try_optional(Store *store, Ticks ticks, Task task, void *data) {
    Optional optional = {ticks, task, data, false};
    store->grace_end = 0;
    Status status = store_run(store, attempt, &optional);
    if (status != STATUS_OK && status != STATUS_LIMIT)
        store_rethrow(store, store);
    store_waive_limits(store);
    return optional.done;
}
