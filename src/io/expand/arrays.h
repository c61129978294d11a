/* Arithmetic on lists and matrices. A matrix is a list of rows of one length. */
#ifndef QELIM_IO_EXPAND_ARRAYS_H
#define QELIM_IO_EXPAND_ARRAYS_H

#include "io/expand/value.h"

typedef struct {
    int rows, columns;
    NodeVec entries; /* row by row */
} ArrayGrid;

/* A term counts as a matrix of one entry, and a list of terms as a column. */
ArrayGrid grid_of(InfixReader *reader, const Node *value);
/* The same; fails unless it is square. */
ArrayGrid square_grid_of(InfixReader *reader, const Node *value);
/* Frees the entries. */
Node *grid_value(InfixReader *reader, ArrayGrid *grid, int place);

/* The operation of `node` on the entries of those operands that are lists, with any others as they are. */
const Node *array_threaded(InfixReader *reader, const Node *node);
/* The same, but not on the entries of entries. */
const Node *array_threaded_once(InfixReader *reader, const Node *node);
/* A sum, product or power that has lists, as in linear algebra. */
const Node *array_arithmetic(InfixReader *reader, const Node *node);
/* The product of matrices or vectors; of two vectors, a term. */
const Node *array_dot(InfixReader *reader, const Node *a, const Node *b);
const Node *array_power(InfixReader *reader, const Node *matrix, int exponent);
const Node *array_identity(InfixReader *reader, int place, int size);
const Node *array_transposed(InfixReader *reader, const Node *matrix);
const Node *array_determinant(InfixReader *reader, int place, const Node *matrix);
/* det(variable I - matrix) */
const Node *array_characteristic(InfixReader *reader, const Node *matrix, const Node *variable);
/* The entry at an index from 1, or from the end if it is negative. */
const Node *array_entry(InfixReader *reader, const Node *list, const Node *index);
/* The list with another value at `index` and the indices after it. */
const Node *array_updated(InfixReader *reader, const Node *list, const Node *index, const Node *value);

#endif
