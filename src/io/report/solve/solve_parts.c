#include "io/report/solve/solve_parts.h"

const Formula *region_formula(Store *store, const Solutions *solutions, const Region *region) {
    const Formula *where = formula_bool(store, true);
    for (int i = 0; i < solutions->parameters.len; i++)
        where = within_bounds(store, where, solutions->parameters.at[i], &region->bounds[i]);
    return where;
}

const Formula *at_root(Store *store, const Formula *where, Var var, RootOf root) {
    return within_bounds(store, where, var, &(Bounds){root, root, true});
}

int listed_count(const Solutions *solutions, int count) {
    return count == INFINITELY_MANY || !solutions->unknowns.len ? 0 : count;
}

const char *solution_text(const Report *report, const Solutions *solutions, const Region *region, int index) {
    Store *store = report->writer->store;
    const Formula *where = region_formula(store, solutions, region);
    const RootOf *root = region->solutions + index * solutions->unknowns.len;
    Text list = {0};
    vec_each (var, &solutions->unknowns) {
        list_add(store, &list, ", ",
                 binding_text(report->writer, *var, value_text(report, *root, *var, where)));
        where = at_root(store, where, *var, *root++);
    }
    return text_finish(store, &list);
}

const char *exact_values(Writer *writer, const VarVec *vars, const Algebraic *value) {
    Text list = {0};
    vec_each (var, vars)
        list_add(writer->store, &list, ", ", binding_text(writer, *var, number_text(writer, *value++, *var)));
    return text_finish(writer->store, &list);
}

bool are_numbers(const Solutions *solutions) {
    if (solutions->parameters.len)
        return false;
    const Region *region = solutions->regions.at;
    for (int i = 0; region->solutions && i < region->count * solutions->unknowns.len; i++)
        if (region->solutions[i].poly->var_count > 1)
            return false;
    return true;
}

Algebraic number_of_root(Store *store, RootOf root) {
    const Poly *const *coefficients = poly_coefficients(store, root.poly, root.poly->vars[0]);
    return (Algebraic){poly_from_coefficients(store, coefficients, root.poly->total_degree + 1, 0),
                       root.index};
}

const Region *region_with_count(const Solutions *solutions, int count) {
    vec_each (region, &solutions->regions)
        if (region->count == count && !region->outside)
            return region;
    return NULL;
}
