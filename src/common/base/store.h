/* The store: the owner of all memory and work of one line of computation.
 *
 * One thread uses a store at a time, so nothing in it is locked. Work that competes or may be given
 * up runs in a child store (race.h), whose memory goes back when the child is freed.
 *
 * There is one error path. `store_fail` and `spend` unwind to the nearest `store_run` or `store_try`.
 * Blocks that the unwound code still held stay with the store and go when it does. So a FLINT object
 * that is alive across a call which may unwind (any call that takes a store) must live in a block
 * from `store_object`, not on the C stack. */
#ifndef QELIM_BASE_STORE_H
#define QELIM_BASE_STORE_H

#include "common/base/job.h"
#include "common/base/stats.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* The values are the program's exit codes, but for the last two. */
typedef enum {
    STATUS_OK = 0,
    STATUS_INTERNAL = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_LIMIT = 3,
    STATUS_DECLINED = 4, /* the method cannot do this problem */
    STATUS_CANCELLED = 5,
    STATUS_OUT_OF_TICKS = 6 /* caught by the `store_try` that set the limit */
} Status;

/* A variable is an index into the store's names. */
typedef int Var;
enum { NO_VAR = -1 };

typedef struct Block Block;
typedef struct Store Store;

struct Store {
    Job *job;
    bool is_quiet; /* on a detour */
    Stats stats;

    Ticks ticks;
    Ticks next_check; /* `spend` looks at limits when the ticks pass this */
    unsigned checks;
    int depth;        /* of the deepest structure here, from which threads get their stack size */
    Ticks grace_end;  /* until then the limits of time and memory are waived */
    Ticks tick_limit; /* of the tightest enclosing `store_try` */
    bool (*pause)(void *, Ticks now); /* set by a race: waits for a turn; false if the route is dropped */
    void *pause_data;
    bool in_team; /* works for a team, directly or through races */

    jmp_buf *handler;
    Status status;
    bool too_large; /* the failure is a limit of size, which another method may well avoid */
    char message[512];

    Block *blocks;
    struct {
        const char **at;
        int len, cap;
    } names, notes;

    /* Made on first use by the layers above. */
    struct PolyTable *polys;
    struct FormulaTable *formulas;
};

/* Both return NULL if memory has run out.
 * `job` must outlive the store's work; `store->job` may be replaced between runs. */
Store *store_new(Job *job);
/* An empty store with the parent's job and variables. The parent must outlive it. */
Store *store_child(const Store *parent);
void store_free(Store *store);

/* Zeroed memory, owned by the store until released. */
void *store_alloc(Store *store, size_t size);
/* The same, with a function that clears the contents on release or when the store goes. `clear` may
 * only free what the store does not own, such as FLINT objects. */
void *store_object(Store *store, size_t size, void (*clear)(void *));
/* Like realloc: the new part is not zeroed. */
void *store_resize(Store *store, void *memory, size_t size);
void store_release(Store *store, const void *memory);
char *store_printf(Store *store, const char *format, ...) PRINTF_LIKE(2);
#define store_array(store, type, count) ((type *)store_alloc((store), sizeof(type) * (size_t)(count)))

/* A new variable. Names are copied, and need not be distinct. */
Var store_new_var(Store *store, const char *name);
const char *store_var_name(const Store *store, Var var);

typedef void (*Task)(Store *store, void *data);

/* Runs the task and catches every failure; `store->message` then describes it. The store stays usable. */
Status store_run(Store *store, Task task, void *data);
/* Runs the task for at most `ticks`. False if they ran out, or the task declined or grew too large; other
 * failures pass. */
bool store_try(Store *store, Ticks ticks, Task task, void *data);
_Noreturn void store_fail(Store *store, Status status, const char *format, ...) PRINTF_LIKE(3);
/* Fails with STATUS_LIMIT, but ends only the nearest try or route. */
_Noreturn void store_too_large(Store *store, const char *message);
/* Passes on a failure that `store_run` caught in `from`, which may be `store` itself. */
_Noreturn void store_rethrow(Store *store, const Store *from);

/* Work on the side is left out of the statistics and the explanation. */
typedef struct {
    bool was_quiet;
    Stats stats;
} Detour;

Detour store_begin_detour(Store *store);
void store_end_detour(Store *store, const Detour *detour);

/* After a limit has been reached and caught, allows a little more work to deliver what there is. */
void store_waive_limits(Store *store);
void store_check_limits(Store *store);

/* Counts work, and unwinds if a limit is reached or the job is cancelled. Charge a call that cannot be
 * interrupted before making it. */
static inline void spend(Store *store, Ticks ticks) {
    store->ticks += ticks;
    if (store->ticks >= store->next_check)
        store_check_limits(store);
}

/* `spend` for an estimate, which may be too large for an integer. */
static inline void spend_estimate(Store *store, double ticks) {
    spend(store, ticks < 1e13 ? (Ticks)ticks : (Ticks)1e13);
}

static inline bool store_explains(const Store *store) {
    return store->job->options.explain && !store->is_quiet;
}

/* Adds a line to `store->notes` for --explain; does nothing unless that option is set. */
void explain(Store *store, const char *format, ...) PRINTF_LIKE(2);
/* Takes over the notes and statistics of a child whose result is used. */
void store_adopt_reports(Store *store, const Store *child);

#endif
