/* Sines and cosines, where they are algebraic.
 *
 * A bound variable t that occurs only in angles is replaced by cos t and sin t, a point on the unit circle.
 * An angle is a sum of integer multiples of such variables and a rational multiple of pi. */
#ifndef QELIM_IO_MEANING_ANGLES_H
#define QELIM_IO_MEANING_ANGLES_H

#include "io/input/term.h"
#include "io/meaning/scope.h"

/* The variable for a name inside an angle. */
Var angle_variable(InfixReader *reader, const Node *name);
/* `call` is a NODE_SIN, NODE_COS or NODE_TAN, and `angle` the term of its operand. */
Term trigonometric(InfixReader *reader, const Node *call, Term angle);
/* That the cosine and sine of a bound angle lie on the circle. */
const Formula *on_circle(InfixReader *reader, const Bound *angle);

#endif
