#include "common/base/store.h"

#include "common/base/vec.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Limits are looked at about this often. */
static const Ticks CHECK_INTERVAL = TICKS_PER_MS / 2;

enum { CHECKS_PER_MEMORY_CHECK = 16 };

/* The header of every allocation. The list runs from the newest to the oldest. */
struct Block {
    _Alignas(max_align_t) Block *older;
    Block *newer;
    void (*clear)(void *);
};

const Options DEFAULT_OPTIONS = {0};

Store *store_new(Job *job) {
    Store *store = calloc(1, sizeof *store);
    if (!store)
        return NULL;
    store->job = job;
    store->tick_limit = TICKS_UNLIMITED;
    return store;
}

static void copy_names(Store *child, void *parent) {
    vec_each (name, &((const Store *)parent)->names)
        vec_push(child, &child->names, *name);
}

Store *store_child(const Store *parent) {
    Store *child = store_new(parent->job);
    if (!child || store_run(child, copy_names, (void *)parent) != STATUS_OK) {
        store_free(child);
        return NULL;
    }
    child->is_quiet = parent->is_quiet;
    child->in_team = parent->in_team;
    return child;
}

void store_free(Store *store) {
    if (!store)
        return;
    /* Newest first, so an object outlives those that were built on it. */
    for (Block *block = store->blocks, *older; block; block = older) {
        older = block->older;
        if (block->clear)
            block->clear(block + 1);
        free(block);
    }
    free(store);
}

static void link_block(Store *store, Block *block) {
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        store->blocks = block;
}

static Block *reallocate(Store *store, Block *old, size_t size) {
    Block *block = size < PTRDIFF_MAX - sizeof *block ? realloc(old, sizeof *block + size) : NULL;
    if (!block)
        store_fail(store, STATUS_LIMIT, "out of memory");
    if (!old)
        *block = (Block){.older = store->blocks};
    link_block(store, block);
    return block;
}

void *store_object(Store *store, size_t size, void (*clear)(void *)) {
    Block *block = reallocate(store, NULL, size);
    block->clear = clear;
    return memset(block + 1, 0, size);
}

void *store_alloc(Store *store, size_t size) {
    return store_object(store, size, NULL);
}

void *store_resize(Store *store, void *memory, size_t size) {
    return reallocate(store, memory ? (Block *)memory - 1 : NULL, size) + 1;
}

void store_release(Store *store, const void *memory) {
    if (!memory)
        return;
    Block *block = (Block *)memory - 1;
    if (block->clear)
        block->clear(block + 1);
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        store->blocks = block->older;
    free(block);
}

static char *format_text(Store *store, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        store_fail(store, STATUS_LIMIT, "a text is too long");
    char *text = store_alloc(store, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *store_printf(Store *store, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text(store, format, arguments);
    va_end(arguments);
    return text;
}

Var store_new_var(Store *store, const char *name) {
    vec_push(store, &store->names, store_printf(store, "%s", name));
    return store->names.len - 1;
}

const char *store_var_name(const Store *store, Var var) {
    return var >= 0 && var < store->names.len ? store->names.at[var] : "?";
}

Status store_run(Store *store, Task task, void *data) {
    jmp_buf here;
    jmp_buf *outer = store->handler;
    const bool was_quiet = store->is_quiet;
    store->handler = &here;
    store->next_check = store->ticks;
    if (!setjmp(here)) {
        task(store, data);
        store->status = STATUS_OK;
    }
    store->handler = outer;
    store->is_quiet = was_quiet;
    return store->status;
}

bool store_try(Store *store, Ticks ticks, Task task, void *data) {
    Ticks outer = store->tick_limit;
    bool tighter = ticks < outer - store->ticks;
    if (tighter)
        store->tick_limit = store->ticks + ticks;
    Status status = store_run(store, task, data);
    /* An estimate that was charged in advance and broke the limit was never spent. */
    if (status == STATUS_OUT_OF_TICKS)
        store->ticks = store->tick_limit;
    store->tick_limit = outer;
    if (status != STATUS_OK && status != STATUS_DECLINED && !store->too_large &&
        !(status == STATUS_OUT_OF_TICKS && tighter))
        store_rethrow(store, store);
    return status == STATUS_OK;
}

static _Noreturn void unwind(Store *store, Status status) {
    store->status = status;
    assert(store->handler && "a failure outside store_run");
    longjmp(*store->handler, 1);
}

void store_fail(Store *store, Status status, const char *format, ...) {
    char message[sizeof store->message]; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(store->message, message, sizeof message);
    store->too_large = false;
    unwind(store, status);
}

void store_too_large(Store *store, const char *message) {
    (void)snprintf(store->message, sizeof store->message, "%s", message);
    store->too_large = true;
    unwind(store, STATUS_LIMIT);
}

void store_rethrow(Store *store, const Store *from) {
    if (from != store)
        memcpy(store->message, from->message, sizeof store->message);
    store->too_large = from->too_large;
    unwind(store, from->status);
}

Detour store_begin_detour(Store *store) {
    Detour detour = {store->is_quiet, store->stats};
    store->is_quiet = true;
    return detour;
}

void store_end_detour(Store *store, const Detour *detour) {
    store->is_quiet = detour->was_quiet;
    store->stats = detour->stats;
}

static Ticks earlier(Ticks a, Ticks b) {
    return a < b ? a : b;
}

void store_waive_limits(Store *store) {
    store->grace_end = store->ticks + 100 * TICKS_PER_MS;
}

void store_check_limits(Store *store) {
    Job *job = store->job;
    Ticks next = earlier(store->ticks + CHECK_INTERVAL, store->tick_limit);
    if (store->ticks >= store->tick_limit)
        store_fail(store, STATUS_OUT_OF_TICKS, "the budget of work ran out");
    if (store->pause && !store->pause(store->pause_data, store->ticks))
        store_fail(store, STATUS_CANCELLED, "another route was faster");
    if (job->cancel_at && store->ticks >= job->cancel_at)
        atomic_store(&job->cancelled, true);
    else if (job->cancel_at)
        next = earlier(next, job->cancel_at);
    job_report_progress(job);
    if (atomic_load(&job->cancelled))
        store_fail(store, STATUS_CANCELLED, "cancelled");
    bool limited = store->ticks >= store->grace_end;
    if (limited && job->options.timeout > 0 && job_seconds(job) >= job->options.timeout)
        store_fail(store, STATUS_LIMIT, "the time limit of %g s was reached", job->options.timeout);
    if (limited && job->options.memory && store->checks++ % CHECKS_PER_MEMORY_CHECK == 0 &&
        job_resident_bytes(job) > job->options.memory)
        store_fail(store, STATUS_LIMIT, "the memory limit of %zu MB was reached", job->options.memory >> 20);
    store->next_check = next;
}

void explain(Store *store, const char *format, ...) {
    if (!store_explains(store))
        return;
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text(store, format, arguments);
    va_end(arguments);
    vec_push(store, &store->notes, text);
}

void store_adopt_reports(Store *store, const Store *child) {
    stats_add(&store->stats, &child->stats);
    vec_each (note, &child->notes)
        explain(store, "%s", *note);
}
