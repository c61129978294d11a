/* The interpreter of SMT-LIB 2.6 scripts. It is fed bytes in pieces of any size, and answers each command
 * as soon as it is complete. */
#ifndef QELIM_IO_SCRIPT_H
#define QELIM_IO_SCRIPT_H

#include "io/read.h"

/* The solving functions may fail through the store; the response is then `unknown` or an error. */
typedef struct {
    bool (*decide)(Store *store, const Problem *problem, Model *model);
    const Formula *(*eliminate)(Store *store, const Problem *problem);
    /* Takes one response, without its final newline. */
    void (*respond)(void *data, const char *text);
    void *data;
    const char *version;
    /* Unless NULL, it is called in place of `decide`, and may keep in `memory` what it learns. */
    bool (*decide_again)(void *memory, Store *store, const Problem *problem, Model *model);
    void *memory;
    /* Unless it is NULL, a script may have objectives. */
    Optimum (*optimise)(Store *store, const Problem *problem, const Objective *objective);
} ScriptHost;

typedef struct Script Script;

/* The script lives as long as the store. `name` is for messages. */
Script *script_new(Store *store, const char *name, ScriptHost host);
/* Runs the commands that the bytes complete; `last` says that no more will come. A bad command gets an
 * `(error ...)` response and the script goes on. Only a cancellation or an internal fault unwinds. */
void script_feed(Script *script, const char *bytes, size_t size, bool last);
/* Whether `exit` was run, or a limit was reached. */
bool script_finished(const Script *script);
/* The first failure that a command met, or STATUS_OK. `message` receives its description. */
Status script_status(const Script *script, const char **message);

#endif
