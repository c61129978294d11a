/* Reading with its messages, and comparing what was read, for the tests of readers and writers. */
#ifndef QELIM_TESTS_READING_H
#define QELIM_TESTS_READING_H

#include "io/read.h"
#include "support/formulas.h"

typedef struct {
    Status status;
    Problem problem;
    DiagnosticVec diagnostics;
} Outcome;

/* Runs on a deep stack, as the library does. */
Outcome outcome_of(Input input);
Outcome outcome_in(Format format, const char *text);
/* Fails the test unless the first message has this severity and contains `part`, and is at `place`, which is
 * "LINE:COLUMN" or NULL for anywhere. */
void assert_message(const Outcome *outcome, Severity severity, const char *place, const char *part);
/* Fails the test unless the strategy proves the two equivalent. */
void assert_same_meaning(const Formula *f, const Formula *g);

#endif
