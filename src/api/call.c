/* Runs the core for a public function. */
#include "api/context.h"

/* The core recurses over formulas, and the caller's stack may be small. Only touched pages cost memory. */
enum { STACK_BYTES = 256 << 20 };

typedef struct {
    qe_context *context;
    Store *store;
    Task task;
    void *data;
    qe_status status;
} Call;

static void report_diagnostics(Store *store, void *data) {
    Call *call = data;
    qe_context *context = call->context;
    vec_each (diagnostic, &context->diagnostics) {
        const char *text = diagnostic_text(store, diagnostic);
        if (diagnostic->severity != SEVERITY_ERROR) {
            context_tell(context, diagnostic->severity == SEVERITY_WARNING ? QE_WARNING : QE_NOTE, text);
        } else if (call->status == QE_BAD_INPUT) {
            context_fail(context, QE_BAD_INPUT, "%s", text);
            context->error.line = diagnostic->line;
            context->error.column = diagnostic->column;
        }
    }
}

static void report(Call *call) {
    qe_context *context = call->context;
    Store *store = call->store;
    store_run(store, report_diagnostics, call);
    vec_free(store, &context->diagnostics);
    vec_each (note, &store->notes)
        context_tell(context, QE_EXPLANATION, *note);
    store->notes.len = 0;
    stats_add(&context->stats, &store->stats);
    for (int phase = 0; phase < PHASE_COUNT; phase++)
        context->stats.seconds[phase] += store->stats.seconds[phase];
    store->stats = (Stats){0};
}

static void *work(void *data) {
    Call *call = data;
    Status status = store_run(call->store, call->task, call->data);
    if (status != STATUS_OK) {
        call->status = status == STATUS_OUT_OF_TICKS ? QE_INTERNAL : (qe_status)status;
        context_fail(call->context, call->status, "%s", call->store->message);
    }
    report(call);
    flint_cleanup();
    return NULL;
}

qe_status context_run(qe_context *context, Store *store, Task task, void *data) {
    Call call = {context, store, task, data, QE_OK};
    context->job.cancelled = false;
    job_start(&context->job);
    store->job = &context->job;
    store->options = context->job.options;

    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int failed = pthread_create(&thread, &attributes, work, &call);
    pthread_attr_destroy(&attributes);
    if (failed)
        return context_fail(context, QE_LIMIT, "out of memory: cannot start a thread with a stack of %d MB",
                            STACK_BYTES >> 20);
    pthread_join(thread, NULL);
    return call.status;
}

qe_status context_run_unlimited(qe_context *context, Store *store, Task task, void *data) {
    Options options = context->job.options;
    context->job.options.timeout = 0;
    context->job.options.memory = 0;
    qe_status status = context_run(context, store, task, data);
    context->job.options = options;
    return status;
}

qe_status context_run_in_new_store(qe_context *context, Task task, void *data) {
    Store *store = store_new(&context->job);
    if (!store)
        return context_fail(context, QE_LIMIT, "out of memory");
    qe_status status = context_run(context, store, task, data);
    if (status != QE_OK)
        store_free(store);
    return status;
}
