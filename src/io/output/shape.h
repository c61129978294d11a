/* Shapes: formulas as they will be written, with their operands in order, but not yet laid out in lines.
 * They share their parts as formulas do. */
#ifndef QELIM_IO_SHAPE_H
#define QELIM_IO_SHAPE_H

#include "io/output/polynomial.h"

typedef struct Shape Shape;
typedef VEC(const Shape *) ShapeVec;

struct Shape {
    int id;
    Brackets brackets; /* round the parts; a leaf is just its `open` */
    ShapeVec parts;
    double width;   /* on one line */
    bool is_loose;  /* as an operand of an infix connective it needs parentheses */
    bool is_packed; /* several parts may share a line */
    bool binds;     /* its parts may not be moved out of it */

    /* What it was made from, for ordering and chaining. */
    const Formula *formula;
    Sides sides;
};

const Shape *shape_of(Writer *writer, const Formula *f);
Shape *shape_leaf(Writer *writer, const char *text);
/* Takes over the array. */
Shape *shape_list(Writer *writer, Brackets brackets, ShapeVec parts);
Shape *shape_wrap(Writer *writer, const char *open, const Shape *part, const char *close);

/* In SMT-LIB, names the repeated parts with `let` if that saves much. */
const Shape *shape_share(Writer *writer, const Shape *shape);
const char *shape_text(Writer *writer, const Shape *shape);

#endif
