/* An SMT-LIB file as one problem: the conjunction of its assertions. */
#ifndef QELIM_IO_SMTLIB_PROBLEM_FILE_H
#define QELIM_IO_SMTLIB_PROBLEM_FILE_H

#include "io/input/source.h"

/* Reads a problem file, or a bare term. The names of `problem->free` stand for those variables. */
void read_smtlib(Source *source, Problem *problem, Intent *intent);

#endif
