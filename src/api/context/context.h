/* The context, and the one way in which a public function runs the core. */
#ifndef QELIM_API_CONTEXT_CONTEXT_H
#define QELIM_API_CONTEXT_CONTEXT_H

#include "api/context/worker.h"
#include "common/logic/solutions.h"
#include "io/read.h"
#include "qelim.h"

/* The options that the core does not know. All zero is the default. */
typedef struct {
    Format input, output;
    int width;
    Detail detail;
    bool witness, complete, all;
} Presentation;

struct qe_context {
    Job job;
    Worker worker;
    bool busy; /* a call is running, so another can only come from a callback */
    Presentation presentation;
    qe_listener listener;
    void *listener_data;
    /* For a task to hand to the readers, with the store of its call. The call reports and empties it. */
    DiagnosticVec diagnostics;
    Stats stats;
    char statistic_name[48];
    struct {
        qe_status status;
        int line, column;
        char message[2048];
    } error;
};

/* Records a failure, unless the context is NULL, and returns its status. */
qe_status context_fail(qe_context *context, qe_status status, const char *format, ...) PRINTF_LIKE(3);
/* The failure of a call that was given NULL. */
qe_status context_refuse_null(qe_context *context);
void context_tell(const qe_context *context, qe_message_kind kind, const char *text);

/* Runs the task in the store, on the context's worker, under the context's options and limits. The
 * store's notes then go to the listener, its statistics to the context, and a failure is recorded. */
qe_status context_run(qe_context *context, Store *store, Task task, void *data);
/* The same without limits, so that an answer which came just in time can still be printed. */
qe_status context_run_unlimited(qe_context *context, Store *store, Task task, void *data);

/* Makes a store for a handle and runs `task` in it. The task allocates the handle there, so that
 * `store_free` frees it all. After a failure the store is gone. */
qe_status context_run_in_new_store(qe_context *context, Task task, void *data);

#endif
