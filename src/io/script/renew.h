/* The state of a script, in a store of its own. A store only grows, so a script that lives long moves to a
 * new one now and then, by running again just those commands whose effect lasts. */
#ifndef QELIM_IO_SCRIPT_RENEW_H
#define QELIM_IO_SCRIPT_RENEW_H

#include "io/script/apart.h"

typedef struct {
    Source source;
    DiagnosticVec diagnostics;
    Splitter splitter;
    ScriptSolver solver;
} ScriptState;

/* `home` is the store of the script's caller. These fail through it. */
ScriptState *state_new(Store *home, const char *name, ScriptHost host);
/* The same declarations, assertions and levels, but no verdict or model. The text from `*rest` on is kept,
 * and
 * `*rest` receives its new place. Frees the old state, unless it fails. */
ScriptState *state_renewed(ScriptState *old, Store *home, int *rest);
/* `store_run` in the state's store, with the job, options and ticks of `home`. */
Status state_run(ScriptState *state, Store *home, Task task, void *data);
/* Accepts NULL. */
void state_free(ScriptState *state);

#endif
