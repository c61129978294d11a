/* Formulas and whole input files for QEPCAD B. */
#ifndef QELIM_IO_OUTPUT_FORMATS_QEPCAD_FILE_H
#define QELIM_IO_OUTPUT_FORMATS_QEPCAD_FILE_H

#include "io/output/writer.h"

/* The quantifiers, which must all stand in front, and the matrix in brackets. */
const char *qepcad_formula(Writer *writer, const Formula *f);
/* `assumption` may be NULL. */
const char *qepcad_file(Writer *writer, const Formula *f, const Formula *assumption);

#endif
