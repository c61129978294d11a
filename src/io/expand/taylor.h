/* The coefficients and the degree of a polynomial in one of its variables. */
#ifndef QELIM_IO_EXPAND_TAYLOR_H
#define QELIM_IO_EXPAND_TAYLOR_H

#include "io/expand/operations.h"

/* Of the power that a third argument gives, or else of the first. */
const Node *op_coefficient(InfixReader *reader, const Node *call);
/* From the constant one up. The variant is how many the zero polynomial has. */
const Node *op_coefficients(InfixReader *reader, const Node *call);
/* Refuses the zero polynomial, on which the languages differ. */
const Node *op_degree(InfixReader *reader, const Node *call);

#endif
