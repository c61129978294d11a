/* The sectors and sections of one stack, as more and more polynomials divide it. */
#ifndef QELIM_CAD_LIFT_STACK_H
#define QELIM_CAD_LIFT_STACK_H

#include "cad/lift/lifting.h"

/* Makes `stack` the current one of the level after the sample's last, with the whole line as one sector. */
void stack_open(Lifting *lifting, Stack *stack);
/* Frees the pieces, with the cells that were not moved out of them. */
void stack_close(Lifting *lifting, Stack *stack);

/* Adds the roots of the waiting members. A finished sector is not divided; it keeps the root inside. */
void stack_update(Lifting *lifting, Stack *stack);
/* The place of the piece that holds a value. */
int stack_find(Lifting *lifting, const Stack *stack, Real *value);
/* Extends the sample point by a sample of the piece at `place`, which becomes the current cell. */
void stack_enter(Lifting *lifting, Stack *stack, int place);
/* Keeps neighbouring sections apart over the base, which keeps the order of all. If the stack is not
 * ordered, only the sections with solutions count. */
void stack_keep_order(Lifting *lifting, Stack *stack);

#endif
