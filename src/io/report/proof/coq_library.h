/* The lemmas and tactics at the head of each file for Coq. They rest on its standard library alone. Their
 * names are words, which `spell_in_coq` gives to no variable. */
#ifndef QELIM_IO_REPORT_PROOF_COQ_LIBRARY_H
#define QELIM_IO_REPORT_PROOF_COQ_LIBRARY_H

#include "io/text.h"

typedef struct {
    bool operands; /* of abs, min and max */
    bool roots, higher_roots;
} CoqNeeds;

void add_coq_library(Store *store, Text *out, CoqNeeds needs);

#endif
