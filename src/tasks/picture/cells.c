#include "tasks/picture/cells.h"

#include "tasks/cells/list_cells.h"
#include "tasks/eliminate/eliminate.h"
#include "tasks/optional.h"
#include "tasks/picture/budgets.h"

CellList cells_of_set(Store *store, const Problem *set) {
    Problem plain = *set;
    Options options = DEFAULT_OPTIONS;
    options.simplify = SIMPLIFY_FAST;
    plain.formula =
        eliminate_with(store, &options, &(Problem){.formula = set->formula, .free = set->free}).formula;
    return strategy_cells(store, &plain);
}

double approximate_number(Store *store, Algebraic number) {
    Point *point = point_new(store);
    point_push_algebraic(point, number);
    double value = real_approximate(point, point_coordinate(point, 0));
    point_free(point);
    return value;
}

typedef struct {
    const Problem *set;
    CellList *cells;
} Attempt;

/* Leading quantifiers become levels of the decomposition. */
static void decompose(Store *store, void *data) {
    const Attempt *attempt = data;
    *attempt->cells = strategy_cells(store, attempt->set);
}

static void decompose_answer(Store *store, void *data) {
    const Attempt *attempt = data;
    Problem plain = *attempt->set;
    plain.formula = plain_answer(store, &(Problem){.formula = plain.formula, .free = plain.free});
    *attempt->cells = strategy_cells(store, &plain);
}

bool cells_at_a_glance(Store *store, const Problem *set, CellList *cells) {
    Attempt attempt = {set, cells};
    if (set->free.len == 1) {
        *cells = cells_of_set(store, set);
        return true;
    }
    if (!set->formula->quantified)
        return store_try(store, ms(PICTURE_PLAIN_CELLS_MS), decompose, &attempt);
    return (formula_is_quantifier(set->formula) &&
            store_try(store, ms(PICTURE_GLANCE_MS), decompose, &attempt)) ||
           store_try(store, ms(PICTURE_GLANCE_MS), decompose_answer, &attempt);
}

bool cells_with_patience(Store *store, const Problem *set, CellList *cells) {
    return set->formula->quantified &&
           try_optional(store, ms(PICTURE_CELLS_MS), decompose_answer, &(Attempt){set, cells});
}
