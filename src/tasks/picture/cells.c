#include "tasks/picture/cells.h"

#include "tasks/cells/list_cells.h"
#include "tasks/eliminate/eliminate.h"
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

static void attempt_cells(Store *store, void *data) {
    const Attempt *attempt = data;
    *attempt->cells = strategy_cells(store, attempt->set);
}

bool picture_quick_cells(Store *store, const Problem *set, CellList *cells) {
    Attempt attempt = {set, cells};
    if (set->free.len == 2)
        return store_try(store, ms(set->formula->quantified ? PICTURE_CELLS_MS : PICTURE_PLAIN_CELLS_MS),
                         attempt_cells, &attempt);
    attempt_cells(store, &attempt);
    return true;
}
