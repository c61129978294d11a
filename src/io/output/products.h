/* Polynomials as sums of products, in the formats with infix operators. */
#ifndef QELIM_IO_OUTPUT_PRODUCTS_H
#define QELIM_IO_OUTPUT_PRODUCTS_H

#include "io/output/natural.h"
#include "io/output/polynomial.h"

/* A term, perhaps after a minus sign. */
typedef struct {
    const char *text;
    bool negative;
    enum { BINDS_AS_SUM, BINDS_AS_PRODUCT, BINDS_AS_POWER, BINDS_AS_NAME } binding;
} Expression;

/* The natural form of p, or NULL. All the searches of one writer share a budget. */
const Form *writer_form(Writer *writer, const Poly *p);
/* `form relation 0`, with the negative summands on the right unless there are many. */
Sides form_sides(Writer *writer, const Form *form, Relation relation);

/* A short way to write p. It is negative only if no summand can come first without a minus sign. */
Expression expression_of(Writer *writer, const Poly *p);
/* With its sign. */
const char *expression_text(Writer *writer, Expression expression);
/* Without its sign, and in parentheses unless it binds at least so tightly. */
const char *operand_text(Writer *writer, Expression expression, unsigned binding);

#endif
