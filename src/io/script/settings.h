/* The commands of a script that set and tell its options and information. */
#ifndef QELIM_IO_SCRIPT_SETTINGS_H
#define QELIM_IO_SCRIPT_SETTINGS_H

#include "io/script/objectives.h"

/* All zero is the default. */
typedef struct {
    bool print_success;
    int timeout; /* of each check, in milliseconds; 0 for none */
    Priority priority;
} Settings;

bool is_setting(const char *name);
/* The response, or NULL for success. */
const char *run_setting(ScriptSolver *solver, Settings *settings, const Node *command);

#endif
