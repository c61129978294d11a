/* From the syntax trees of the infix languages to formulas. */
#ifndef QELIM_IO_EVALUATE_H
#define QELIM_IO_EVALUATE_H

#include "io/meaning/scope.h"

const Formula *infix_formula(InfixReader *reader, const Node *node);

#endif
