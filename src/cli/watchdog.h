/* The process's limits and its progress line.
 *
 * The library notices a limit only between calls into FLINT. It gets the first chance, since it may still
 * have an answer to give; soon afterwards a thread here ends the process, wherever the work is. */
#ifndef QELIM_CLI_WATCHDOG_H
#define QELIM_CLI_WATCHDOG_H

#include "cli/arguments.h"
#include "qelim.h"

void watchdog_start(const Arguments *arguments, qe_context *context);
/* Gives the context the time that is left, and lets the progress line appear. Call it before each
 * computation. */
void watchdog_begin_work(void);
/* Removes the progress line; the limits still hold. */
void watchdog_end_work(void);
/* Lifts the limits, so that output which has begun is not cut off. */
void watchdog_stop(void);

/* Ends the program after the library returned QE_LIMIT. */
_Noreturn void watchdog_report_limit(void);

/* The resident bytes of a process, or 0 if that is unknown. */
size_t resident_bytes(long process);
/* The machine's memory, or the control group's limit if that is less. */
size_t available_bytes(void);

#endif
