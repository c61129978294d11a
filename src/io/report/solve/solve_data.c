/* The reports of `solve` for programs: JSON and SymPy. */
#include "io/report/solve/solve_parts.h"

static void put_count(Writer *writer, json_t *parent, int count) {
    json_put(writer, parent, "count",
             count == INFINITELY_MANY ? json_string("infinite") : json_integer(count));
}

static void put_sample(Writer *writer, json_t *parent, const VarVec *parameters, const Region *region) {
    json_t *sample = json_put(writer, parent, "sample", json_object());
    for (int i = 0; i < parameters->len; i++)
        json_put_text(writer, sample, writer_name(writer, parameters->at[i]),
                      number_text(writer, region->sample[i], parameters->at[i]));
}

static void put_decimal(Writer *writer, json_t *object, RootOf root) {
    Store *store = writer->store;
    json_put_text(writer, object, "decimal",
                  algebraic_decimal(store, number_of_root(store, root), DECIMAL_DIGITS));
}

static void put_region(const Report *report, json_t *object, const Solutions *solutions,
                       const Region *region) {
    Writer *writer = report->writer;
    const VarVec *parameters = &solutions->parameters;
    if (solutions->detail == DETAIL_SOLUTIONS)
        json_put_bounds(report, object, parameters, region->bounds);
    put_sample(writer, object, parameters, region);
    put_count(writer, object, region->count);
    if (solutions->detail != DETAIL_SOLUTIONS)
        return;
    json_t *list = json_put(writer, object, "solutions", json_array());
    const RootOf *root = region->solutions;
    bool numbers = are_numbers(solutions);
    for (int i = 0; i < region->count && region->count != INFINITELY_MANY; i++) {
        json_t *solution = json_put(writer, list, NULL, json_object());
        const Formula *where = region_formula(writer->store, solutions, region);
        vec_each (var, &solutions->unknowns) {
            json_put_root(report, solution, writer_name(writer, *var), *root, *var, where);
            if (!numbers)
                where = at_root(writer->store, where, *var, *root);
            else
                put_decimal(writer, json_object_get(solution, writer_name(writer, *var)), *root);
            root++;
        }
    }
}

json_t *named_document(Writer *writer, const Solutions *solutions) {
    json_t *document = json_document(writer->store);
    json_put_names(writer, document, "parameters", &solutions->parameters);
    json_put_names(writer, document, "unknowns", &solutions->unknowns);
    return document;
}

/* Over one parameter, the points between the regions. */
static void put_thresholds(Writer *writer, json_t *document, const Solutions *solutions) {
    json_t *list = json_put(writer, document, "thresholds", json_array());
    vec_each (region, &solutions->regions)
        if (region->bounds->lower.poly && !region->bounds->section) {
            json_t *object = json_put(writer, list, NULL, json_object());
            Algebraic value = number_of_root(writer->store, region->bounds->lower);
            json_put_text(writer, object, "exact", number_text(writer, value, solutions->parameters.at[0]));
            put_decimal(writer, object, region->bounds->lower);
        }
}

static const char *solutions_json(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    json_t *document = named_document(writer, solutions);
    json_put_polys(writer, document, "excluded", &solutions->excluded);
    json_t *counts = json_put(writer, document, "counts", json_array());
    vec_each (condition, &solutions->counts) {
        json_t *object = json_put(writer, counts, NULL, json_object());
        put_count(writer, object, condition->count);
        if (condition->when)
            json_put_text(writer, object, "when", write_formula(writer, condition->when));
        const Region *example = region_with_count(solutions, condition->count);
        if (example)
            put_sample(writer, object, &solutions->parameters, example);
    }
    json_t *regions = json_put(writer, document, "regions", json_array());
    vec_each (region, &solutions->regions)
        if (!region->outside)
            put_region(report, json_put(writer, regions, NULL, json_object()), solutions, region);
    if (solutions->parameters.len == 1)
        put_thresholds(writer, document, solutions);
    json_put(writer, document, "certified", json_boolean(!solutions->probable));
    return json_document_text(writer->store, document);
}

static const char *sympy_count(Store *store, int count) {
    return count == INFINITELY_MANY ? "oo" : store_printf(store, "%d", count);
}

static const char *solutions_sympy(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    Text counts = {0}, excluded = {0}, regions = {0};
    vec_each (condition, &solutions->counts)
        list_add(store, &counts, ", ",
                 store_printf(store, "%s: %s", sympy_count(store, condition->count),
                              condition->when ? write_formula_on_one_line(writer, condition->when) : "None"));
    vec_each (p, &solutions->excluded)
        list_add(store, &excluded, ", ", write_poly(writer, *p));
    vec_each (region, &solutions->regions) {
        if (solutions->detail != DETAIL_SOLUTIONS) {
            if (!region->outside)
                list_add(store, &regions, ",\n  ",
                         store_printf(store, "({%s}, %s)",
                                      exact_values(writer, &solutions->parameters, region->sample),
                                      sympy_count(store, region->count)));
            continue;
        }
        Text list = {0};
        for (int i = 0; i < listed_count(solutions, region->count); i++)
            list_add(store, &list, ", ",
                     store_printf(store, "{%s}", solution_text(report, solutions, region, i)));
        list_add(store, &regions, ",\n  ",
                 store_printf(store, "(%s, %s, [%s])",
                              bounds_text(report, &solutions->parameters, region->bounds),
                              sympy_count(store, region->count), text_finish(store, &list)));
    }
    return store_printf(store, "{'counts': {%s},\n 'excluded': [%s],\n%s 'regions': [\n  %s]}",
                        text_finish(store, &counts), text_finish(store, &excluded),
                        solutions->probable ? " 'certified': False,\n" : "", text_finish(store, &regions));
}

static const char *point_json(const Report *report, const Solutions *solutions, const Model *values,
                              const PointSolutions *point) {
    Writer *writer = report->writer;
    json_t *document = named_document(writer, solutions);
    json_t *at = json_put(writer, document, "at", json_object());
    vec_each (assignment, values)
        json_put_number(writer, at, assignment->var, assignment->value);
    const Region *region = point->region < 0 ? NULL : &solutions->regions.at[point->region];
    if (region && !region->outside)
        put_region(report, json_put(writer, document, "region", json_object()), solutions, region);
    else if (solutions->regions.len)
        json_put(writer, document, "region", json_null());
    if (solutions->probable)
        json_put(writer, document, "certified", json_false());
    put_count(writer, document, point->count);
    json_t *list = json_put(writer, document, "solutions", json_array());
    const Algebraic *value = point->values;
    for (int i = 0; i < point->count && point->count != INFINITELY_MANY; i++) {
        json_t *solution = json_put(writer, list, NULL, json_object());
        vec_each (var, &solutions->unknowns)
            json_put_number(writer, solution, *var, *value++);
    }
    return json_document_text(writer->store, document);
}

static const char *point_sympy(Writer *writer, const Solutions *solutions, const PointSolutions *point) {
    Store *store = writer->store;
    const VarVec *unknowns = &solutions->unknowns;
    Text list = {0};
    for (int i = 0; i < listed_count(solutions, point->count); i++)
        list_add(
            store, &list, ",\n  ",
            store_printf(store, "{%s}", exact_values(writer, unknowns, point->values + i * unknowns->len)));
    return store_printf(store, "{'count': %s,\n 'solutions': [\n  %s]}", sympy_count(store, point->count),
                        text_finish(store, &list));
}

const char *solutions_for_programs(const Report *report, const Solutions *solutions) {
    return report->writer->json ? solutions_json(report, solutions) : solutions_sympy(report, solutions);
}

const char *point_for_programs(const Report *report, const Solutions *solutions, const Model *values,
                               const PointSolutions *point) {
    return report->writer->json ? point_json(report, solutions, values, point)
                                : point_sympy(report->writer, solutions, point);
}
