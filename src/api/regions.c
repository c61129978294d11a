/* Walking the regions of `qe_solve` and the cells of `qe_decompose`. */
#include "api/context/handles.h"

_Static_assert(QE_INFINITE == INFINITELY_MANY, "counts are passed on");

static const Solved *solved_of(const qe_result *result) {
    static const Solved nothing = {.point = {.region = -1, .count = -1}};
    return result && result->solved ? result->solved : &nothing;
}

int qe_result_parameter(const qe_result *result, size_t index) {
    return result && index < (size_t)result->parameters.len ? result->parameters.at[index] : -1;
}

int qe_result_unknown(const qe_result *result, size_t index) {
    return result && index < (size_t)result->unknowns.len ? result->unknowns.at[index] : -1;
}

const qe_poly *qe_result_excluded(const qe_result *result, size_t index) {
    const PolyVec *excluded = &solved_of(result)->solutions.excluded;
    return index < (size_t)excluded->len ? public_poly(excluded->at[index]) : NULL;
}

const qe_formula *qe_result_condition(const qe_result *result, size_t index, int *count) {
    const Solutions *solutions = &solved_of(result)->solutions;
    if (index >= (size_t)solutions->counts.len)
        return NULL;
    set_output(count, solutions->counts.at[index].count);
    return public_formula(solutions->counts.at[index].when);
}

static const SolutionBranch *branch_of(const qe_result *result, size_t index) {
    const SolutionBranches *branches = solved_of(result)->solutions.branches;
    return branches && index < (size_t)branches->list.len ? &branches->list.at[index] : NULL;
}

const qe_formula *qe_result_branch(const qe_result *result, size_t index) {
    const SolutionBranch *branch = branch_of(result, index);
    return branch ? public_formula(branch->when) : NULL;
}

const qe_term *qe_result_branch_value(const qe_result *result, size_t index, size_t place, int *variable) {
    const SolutionBranch *branch = branch_of(result, index);
    if (!branch || place >= (size_t)branch->terms.len)
        return NULL;
    set_output(variable, branch->terms.at[place].var);
    return result->solved->branch_values[index * (size_t)result->unknowns.len + place];
}

const qe_region *qe_result_region(const qe_result *result, size_t index) {
    return result && index < (size_t)result->regions.len ? &result->regions.at[index] : NULL;
}

int qe_region_count(const qe_region *region) {
    return region ? region->region.count : -1;
}

int qe_region_dimension(const qe_region *region) {
    return region ? region->region.dimension : -1;
}

static bool has_parameter(const qe_region *region, size_t parameter) {
    return region && parameter < (size_t)region->result->parameters.len;
}

const qe_number *qe_region_sample(const qe_region *region, size_t parameter) {
    return has_parameter(region, parameter) ? public_number(&region->region.sample[parameter]) : NULL;
}

static const qe_poly *public_root(RootOf root, int *index) {
    set_output(index, root.poly ? root.index : 0);
    return public_poly(root.poly);
}

const qe_poly *qe_region_lower(const qe_region *region, size_t parameter, int *root) {
    return has_parameter(region, parameter) ? public_root(region->region.bounds[parameter].lower, root)
                                            : NULL;
}

const qe_poly *qe_region_upper(const qe_region *region, size_t parameter, int *root) {
    return has_parameter(region, parameter) ? public_root(region->region.bounds[parameter].upper, root)
                                            : NULL;
}

int qe_region_index(const qe_region *region, size_t parameter) {
    return has_parameter(region, parameter) && region->cell ? region->cell->index[parameter] : -1;
}

qe_relation qe_region_sign(const qe_region *region, size_t polynomial) {
    if (!region || !region->cell || polynomial >= (size_t)region->result->cells->polynomials.len)
        return QE_NO_RELATION;
    Sign sign = region->cell->signs[polynomial];
    return sign == SIGN_NEGATIVE ? QE_LT : sign == SIGN_ZERO ? QE_EQ : QE_GT;
}

/* The place in a table of `count` solutions, or -1. */
static ptrdiff_t place_of(const qe_result *result, int count, size_t solution, size_t unknown) {
    if (count <= 0 || count == INFINITELY_MANY)
        return -1;
    size_t width = (size_t)result->unknowns.len;
    return solution < (size_t)count && unknown < width ? (ptrdiff_t)(solution * width + unknown) : -1;
}

const qe_poly *qe_region_solution(const qe_region *region, size_t solution, size_t unknown, int *root) {
    ptrdiff_t place = region ? place_of(region->result, region->region.count, solution, unknown) : -1;
    return place < 0 || !region->region.solutions ? NULL : public_root(region->region.solutions[place], root);
}

const qe_region *qe_result_point(const qe_result *result, int *count) {
    const PointSolutions *point = &solved_of(result)->point;
    set_output(count, point->count);
    const Region *regions = solved_of(result)->solutions.regions.at;
    if (point->region < 0 || regions[point->region].outside)
        return NULL;
    size_t index = 0;
    for (int i = 0; i < point->region; i++)
        index += !regions[i].outside;
    return qe_result_region(result, index);
}

bool qe_result_certified(const qe_result *result) {
    return result && !solved_of(result)->solutions.probable;
}

const qe_number *qe_result_point_solution(const qe_result *result, size_t solution, size_t unknown) {
    const PointSolutions *point = &solved_of(result)->point;
    ptrdiff_t place = result ? place_of(result, point->count, solution, unknown) : -1;
    return place < 0 ? NULL : public_number(&point->values[place]);
}
