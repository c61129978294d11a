/* Two equations that are one complex equation, and a region that is a union of sides of lines and circles. */
#include "common/logic/criteria/complex_roots.h"
#include "common/logic/walk.h"
#include "strategy/steps/criteria/criterion.h"

extern const StepKind ROOT_PLACES;

/* The polynomial whose zeros `f` describes, if it is an equation or a disjunction of them; else NULL. */
static const Poly *equation_of(Store *store, const Formula *f) {
    if (f->kind != FORMULA_OR)
        return f->relation == REL_EQ ? f->poly : NULL;
    vec_each (operand, f)
        if ((*operand)->relation != REL_EQ)
            return NULL;
    const Poly *product = poly_int(store, 1);
    vec_each (operand, f)
        product = poly_mul(store, product, (*operand)->poly);
    return product;
}

static bool implies(Store *store, const Formula *a, const Formula *b) {
    const Formula *exception = formula_and(store, a, formula_not(store, b));
    VarVec vars = formula_vars(exception);
    return a == b ||
           where_holds(store, formula_quantify_all(store, FORMULA_EXISTS, &vars, exception))->kind == FORMULA_FALSE;
}

/* Gathers the largest sides of the region's borders that lie within it. NULL unless they cover it. */
static const Formula *as_union(Store *store, const ComplexEquation *equation, const Formula *region) {
    PolyVec borders = {0};
    formula_collect_factors(store, region, &borders);
    const Formula *sides = formula_bool(store, false);
    vec_each (border, &borders)
        for (int i = 0; i < 2 && is_line_or_circle(store, equation, *border); i++) {
            const Formula *closed = formula_atom(store, *border, i ? REL_LE : REL_GE);
            const Formula *open = formula_atom(store, *border, i ? REL_LT : REL_GT);
            if (region == closed || region == open)
                sides = region;
            else if (region->poly != *border && implies(store, open, region))
                sides = formula_or(store, sides, implies(store, closed, region) ? closed : open);
        }
    vec_free(store, &borders);
    if (sides->kind == FORMULA_FALSE || !implies(store, region, sides))
        return NULL;
    FormulaVec all = formula_operands(store, sides, FORMULA_OR);
    for (int i = 0; i < all.len && all.len > 1; i++) {
        const Formula *side = all.at[i];
        all.at[i] = formula_bool(store, false);
        if (!implies(store, side, formula_join(store, FORMULA_OR, all.at, all.len)))
            all.at[i] = side;
    }
    return formula_join_vec(store, FORMULA_OR, &all);
}

static const Formula *has_root_in(Store *store, const Formula *side, void *equation) {
    return formula_has_root_in(store, equation, side);
}

static Conditional by_places(const Goal *goal) {
    Store *store = goal->store;
    const Formula *region = goal->formula;
    const Poly *parts[2];
    int count = 0;
    vec_each (conjunct, goal->formula)
        if (count < 2 && (parts[count] = equation_of(store, *conjunct))) {
            region = formula_without(store, region, *conjunct);
            count++;
        }
    ComplexEquation equation;
    if (count < 2 || !find_complex_equation(store, parts[0], parts[1], goal->vars.at[0], goal->vars.at[1], &equation))
        return (Conditional){0};
    region = as_union(store, &equation, region);
    return (Conditional){region ? formula_map_atoms(store, region, NO_VAR, has_root_in, &equation) : NULL, NULL};
}

static bool reduce_root_places(Goal *goal) {
    return goal->vars.len == 2 && goal->formula->kind == FORMULA_AND && goal->formula->len > 2 &&
           take_criterion(goal, &ROOT_PLACES, by_places, "by a criterion for the places of complex roots");
}

const StepKind ROOT_PLACES = {AT_REDUCTION, .reduce = reduce_root_places};
