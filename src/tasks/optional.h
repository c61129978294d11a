/* Work that improves an answer which is already known. */
#ifndef QELIM_TASKS_OPTIONAL_H
#define QELIM_TASKS_OPTIONAL_H

#include "common/base/store.h"

/* Like `store_try`, but false also if it meets the limit of time or memory, which is then waived for a
 * little. */
bool try_optional(Store *store, Ticks ticks, Task task, void *data);

#endif
