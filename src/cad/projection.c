#include "cad/projection.h"

#include "cad/constraints.h"

static bool must_project(const Lifting *lifting, const Stack *stack) {
    return stack->base_dimension > 0 && !stack_is_void(lifting, stack);
}

void projection_delineate(Lifting *lifting, Stack *stack, const Poly *p) {
    if (must_project(lifting, stack))
        lifting->projection->delineate(lifting, stack, p);
}

void projection_separate(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g) {
    if (f == g || !must_project(lifting, stack))
        return;
    bool swap = pivot_cost(g) < pivot_cost(f);
    lifting->projection->separate(lifting, stack, swap ? g : f, swap ? f : g);
}

void projection_restrict(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance) {
    if (!stack->restricted)
        projection_delineate(lifting, stack, p);
    if (must_project(lifting, stack))
        lifting->projection->restrict_to(lifting, stack, p, invariance);
}

const Poly *projection_residue(Lifting *lifting, Stack *stack, const Poly *p) {
    return lifting->projection->residue ? lifting->projection->residue(lifting, stack, p) : p;
}
