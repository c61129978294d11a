/* Work whose ticks have been paid in advance, in a scratch store. It leaves no trace in the store that asked
 * for it, so it can be skipped without changing any later decision. */
#ifndef QELIM_BASE_ASIDE_H
#define QELIM_BASE_ASIDE_H

#include "common/base/store.h"

typedef struct {
    /* Copies the input into the scratch store, and returns the data of `work`, which belongs to that store.
     */
    void *(*prepare)(Store *scratch, const void *input);
    Task work;
    const void *input;
    /* The work is one long call that cannot be interrupted. It then gets a thread of its own, which is left
     * to finish by itself if a limit is reached or the job is cancelled meanwhile. */
    bool detachable;
} Aside;

/* Returns the scratch store, for the caller to free, and in `*data` what `prepare` returned. */
Store *aside_run(Store *store, const Aside *aside, void **data);

#endif
