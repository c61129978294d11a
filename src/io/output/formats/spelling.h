/* Names as each format spells them: NULL where it has no way to. A name is valid UTF-8 without control
 * characters, and not empty. */
#ifndef QELIM_IO_OUTPUT_FORMATS_SPELLING_H
#define QELIM_IO_OUTPUT_FORMATS_SPELLING_H

#include "common/base/store.h"

const char *spell_in_text(Store *store, const char *name);
const char *spell_in_smtlib(Store *store, const char *name);
const char *spell_in_qepcad(Store *store, const char *name);
const char *spell_in_redlog(Store *store, const char *name);
const char *spell_in_mathematica(Store *store, const char *name);
const char *spell_in_sympy(Store *store, const char *name);
const char *spell_in_latex(Store *store, const char *name);
const char *spell_in_coq(Store *store, const char *name);

#endif
