#include "api/context/context.h"

#include <stdarg.h>

const char *qe_version(void) {
    return QELIM_VERSION;
}

qe_context *qe_context_new(void) {
    qe_context *context = calloc(1, sizeof *context);
    if (context)
        job_init(&context->job);
    return context;
}

void qe_context_free(qe_context *context) {
    if (!context)
        return;
    worker_stop(&context->worker);
    job_clear(&context->job);
    free(context);
}

/* A negative time is most likely what is left until a deadline that has passed. */
void qe_set_timeout(qe_context *context, double seconds) {
    if (context)
        context->job.options.timeout = seconds >= 0 ? seconds : 1e-9;
}

void qe_set_memory_limit(qe_context *context, size_t bytes) {
    if (context)
        context->job.options.memory = bytes;
}

void qe_set_progress(qe_context *context, qe_progress progress, void *data) {
    if (!context)
        return;
    context->job.progress = progress;
    context->job.progress_data = data;
}

void qe_set_listener(qe_context *context, qe_listener listener, void *data) {
    if (!context)
        return;
    context->listener = listener;
    context->listener_data = data;
}

void context_tell(const qe_context *context, qe_message_kind kind, const char *text) {
    if (context->listener)
        context->listener(context->listener_data, kind, text);
}

void qe_cancel(qe_context *context) {
    if (context)
        context->job.cancelled = true;
}

void qe_withdraw_cancel(qe_context *context) {
    if (context)
        context->job.cancelled = false;
}

const char *qe_phase(const qe_context *context) {
    return context ? atomic_load(&context->job.phase) : "";
}

qe_status context_fail(qe_context *context, qe_status status, const char *format, ...) {
    if (!context)
        return status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context->error.message, sizeof context->error.message, format, arguments);
    va_end(arguments);
    context->error.line = context->error.column = 0;
    context->error.status = status;
    return status;
}

qe_status context_refuse_null(qe_context *context) {
    return context_fail(context, QE_BAD_INPUT, "an argument is NULL");
}

qe_status qe_error_status(const qe_context *context) {
    return context ? context->error.status : QE_BAD_INPUT;
}

const char *qe_error_message(const qe_context *context) {
    return context ? context->error.message : "the context is NULL";
}

int qe_error_line(const qe_context *context) {
    return context ? context->error.line : 0;
}

int qe_error_column(const qe_context *context) {
    return context ? context->error.column : 0;
}

static const char *level_statistic(qe_context *context, size_t index, double *value) {
    static const char *const names[] = {"factors", "max_degree", "cells"};
    size_t levels = STATS_LEVELS, level = index / 3;
    const LevelStats *all = context->stats.levels;
    while (levels > 0 && !all[levels - 1].factors && !all[levels - 1].cells)
        levels--;
    if (level >= levels)
        return NULL;
    int64_t values[] = {all[level].factors, all[level].max_degree, all[level].cells};
    *value = (double)values[index % 3];
    snprintf(context->statistic_name, sizeof context->statistic_name, "level_%zu_%s", level + 1,
             names[index % 3]);
    return context->statistic_name;
}

const char *qe_statistic(qe_context *context, size_t index, double *value) {
    if (!context || !value)
        return NULL;
    if (index < COUNTER_COUNT) {
        *value = (double)context->stats.counts[index];
        return counter_names[index];
    }
    index -= COUNTER_COUNT;
    if (index >= PHASE_COUNT)
        return level_statistic(context, index - PHASE_COUNT, value);
    *value = context->stats.seconds[index];
    snprintf(context->statistic_name, sizeof context->statistic_name, "%s_seconds", phase_names[index]);
    return context->statistic_name;
}
