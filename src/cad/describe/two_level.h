/* Two-level covers of samples by greedy prime implicants, after Hong (1992). */
#ifndef QELIM_CAD_DESCRIBE_TWO_LEVEL_H
#define QELIM_CAD_DESCRIBE_TWO_LEVEL_H

#include "cad/describe/literals.h"

/* A disjunction of conjunctions, with common atoms pulled out, that holds on `on` and nowhere on `off`. NULL
 * if the literals do not allow it, or if it needs far more than `most_atoms`. Each conjunction is the best of
 * `seeds` tries. */
const Formula *cover_by_implicants(Literals *l, const uint64_t *on, const uint64_t *off, int seeds,
                                   int64_t most_atoms);

#endif
