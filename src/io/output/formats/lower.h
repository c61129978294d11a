/* Roots and counting quantifiers in terms of exists and forall, for the formats that lack them. */
#ifndef QELIM_IO_OUTPUT_FORMATS_LOWER_H
#define QELIM_IO_OUTPUT_FORMATS_LOWER_H

#include "common/logic/formula.h"

/* An equivalent of a ROOT, AT_LEAST or CONNECTED node. Such nodes may remain further down. */
const Formula *lower_node(Store *store, const Formula *f);

#endif
