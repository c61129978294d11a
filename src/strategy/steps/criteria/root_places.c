/* Two equations that are one complex equation, and a region that is a union of sides of lines, circles and
 * sectors. */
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
           where_holds(store, formula_quantify_all(store, FORMULA_EXISTS, &vars, exception))->kind ==
               FORMULA_FALSE;
}

/* The largest sides of the region's borders that lie within it. */
static PlaneSideVec sides_within(Store *store, const ComplexEquation *equation, const Formula *region) {
    PolyVec borders = {0};
    PlaneSideVec sides = {0};
    formula_collect_factors(store, region, &borders);
    vec_each (border, &borders)
        add_sides(store, equation, *border, &sides);
    vec_free(store, &borders);
    int kept = 0;
    vec_each (side, &sides) {
        PlaneSide closed = {side->border, side->axis, true};
        if (side_formula(store, closed) == region)
            sides.at[kept++] = closed;
        else if (implies(store, side_formula(store, *side), region))
            sides.at[kept++] = implies(store, side_formula(store, closed), region) ? closed : *side;
    }
    sides.len = kept;
    return sides;
}

static const Formula *union_of(Store *store, const PlaneSide *sides, int count) {
    const Formula *f = formula_bool(store, false);
    for (int i = 0; i < count; i++)
        f = formula_or(store, f, side_formula(store, sides[i]));
    return f;
}

/* NULL unless such sides cover the region. Those that the others cover are left out. */
static const Formula *has_root_in(Store *store, const ComplexEquation *equation, const Formula *region) {
    PlaneSideVec sides = sides_within(store, equation, region);
    bool covered = sides.len && implies(store, region, union_of(store, sides.at, sides.len));
    const Formula *needed = formula_bool(store, false), *answer = needed;
    for (int i = 0; i < sides.len && covered; i++) {
        const Formula *others =
            formula_or(store, needed, union_of(store, sides.at + i + 1, sides.len - i - 1));
        if (sides.len > 1 && implies(store, side_formula(store, sides.at[i]), others))
            continue;
        needed = formula_or(store, needed, side_formula(store, sides.at[i]));
        answer = formula_or(store, answer, formula_has_root_in(store, equation, sides.at[i]));
    }
    vec_free(store, &sides);
    return covered ? answer : NULL;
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
    if (count < 2 ||
        !find_complex_equation(store, parts[0], parts[1], goal->vars.at[0], goal->vars.at[1], &equation))
        return (Conditional){0};
    return (Conditional){has_root_in(store, &equation, region), NULL};
}

static bool reduce_root_places(Goal *goal) {
    return goal->vars.len == 2 && goal->formula->kind == FORMULA_AND && goal->formula->len > 2 &&
           take_criterion(goal, &ROOT_PLACES, by_places, "by a criterion for the places of complex roots");
}

const StepKind ROOT_PLACES = {AT_REDUCTION, .reduce = reduce_root_places};
