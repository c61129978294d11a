/* Runs the core for a public function. */
#include "api/context/context.h"

/* A call that takes longer may have filled the worker's stack and caches, and can afford a new thread. */
static const double SHORT_CALL_SECONDS = 0.02;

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
    vec_each (note, &store->notes) {
        context_tell(context, QE_EXPLANATION, *note);
        store_release(store, *note);
    }
    store->notes.len = 0;
    stats_add(&context->stats, &store->stats);
    for (int phase = 0; phase < PHASE_COUNT; phase++)
        context->stats.seconds[phase] += store->stats.seconds[phase];
    store->stats = (Stats){0};
}

static void work(void *data) {
    Call *call = data;
    Status status = store_run(call->store, call->task, call->data);
    if (status != STATUS_OK) {
        call->status = status == STATUS_OUT_OF_TICKS ? QE_INTERNAL : (qe_status)status;
        context_fail(call->context, call->status, "%s", call->store->message);
    }
    report(call);
}

static void begin_call(qe_context *context, Store *store, bool limited) {
    if (!limited) {
        context->job.options.timeout = 0;
        context->job.options.memory = 0;
    }
    job_start(&context->job);
    store->job = &context->job;
}

static qe_status run(qe_context *context, Store *store, Task task, void *data, bool limited) {
    if (context->busy)
        return context_fail(context, QE_BAD_INPUT, "a callback cannot use the context that called it");
    if (atomic_exchange(&context->job.cancelled, false))
        return context_fail(context, QE_CANCELLED, "cancelled");
    Options options = context->job.options;
    begin_call(context, store, limited);
    Call call = {context, store, task, data, QE_OK};
    context->busy = true;
    if (!worker_run(&context->worker, work, &call))
        call.status =
            context_fail(context, QE_LIMIT, "out of memory: cannot start a thread with a stack of %d MB",
                         WORKER_STACK_MEGABYTES);
    context->busy = false;
    context->job.options = options;
    if (call.status == QE_CANCELLED)
        context->job.cancelled = false;
    if (job_seconds(&context->job) > SHORT_CALL_SECONDS)
        worker_stop(&context->worker);
    return call.status;
}

qe_status context_run(qe_context *context, Store *store, Task task, void *data) {
    return run(context, store, task, data, true);
}

qe_status context_run_unlimited(qe_context *context, Store *store, Task task, void *data) {
    return run(context, store, task, data, false);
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
