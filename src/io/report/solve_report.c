/* The reports of `solve`. */
#include "io/report/parts.h"

#include <string.h>

/* In characters: beyond these, a part of the text is summarised. */
enum { MAX_LISTING = 2500, MAX_LINE = 400 };

static const Formula *region_formula(Store *store, const Solutions *solutions, const Region *region) {
    const Formula *where = formula_bool(store, true);
    for (int i = 0; i < solutions->parameters.len; i++)
        where = within_bounds(store, where, solutions->parameters.at[i], &region->bounds[i]);
    return where;
}

static const Formula *at_root(Store *store, const Formula *where, Var var, RootOf root) {
    return within_bounds(store, where, var, &(Bounds){root, root, true});
}

/* How many solutions can be written out. */
static int listed(const Solutions *solutions, int count) {
    return count == INFINITELY_MANY || !solutions->unknowns.len ? 0 : count;
}

static void put_count(Writer *writer, json_t *parent, int count) {
    json_put(writer, parent, "count",
             count == INFINITELY_MANY ? json_string("infinite") : json_integer(count));
}

static void put_region(const Report *report, json_t *object, const Solutions *solutions,
                       const Region *region) {
    Writer *writer = report->writer;
    const VarVec *parameters = &solutions->parameters;
    json_put_bounds(report, object, parameters, region->bounds);
    json_t *sample = json_put(writer, object, "sample", json_object());
    for (int i = 0; i < parameters->len; i++)
        json_put_text(writer, sample, writer_name(writer, parameters->at[i]),
                      number_text(writer, region->sample[i], parameters->at[i]));
    put_count(writer, object, region->count);
    json_t *list = json_put(writer, object, "solutions", json_array());
    const RootOf *root = region->solutions;
    for (int i = 0; i < region->count && region->count != INFINITELY_MANY; i++) {
        json_t *solution = json_put(writer, list, NULL, json_object());
        const Formula *where = region_formula(writer->store, solutions, region);
        vec_each (var, &solutions->unknowns) {
            json_put_root(report, solution, writer_name(writer, *var), *root, *var, where);
            where = at_root(writer->store, where, *var, *root++);
        }
    }
}

static json_t *named_document(Writer *writer, const Solutions *solutions) {
    json_t *document = json_document(writer->store);
    json_put_names(writer, document, "parameters", &solutions->parameters);
    json_put_names(writer, document, "unknowns", &solutions->unknowns);
    return document;
}

static const char *solutions_json(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    json_t *document = named_document(writer, solutions);
    json_put_polys(writer, document, "excluded", &solutions->excluded);
    json_t *counts = json_put(writer, document, "counts", json_array());
    vec_each (condition, &solutions->counts) {
        json_t *object = json_put(writer, counts, NULL, json_object());
        put_count(writer, object, condition->count);
        json_put_text(writer, object, "when", write_formula(writer, condition->when));
    }
    json_t *regions = json_put(writer, document, "regions", json_array());
    vec_each (region, &solutions->regions)
        put_region(report, json_put(writer, regions, NULL, json_object()), solutions, region);
    return json_document_text(writer->store, document);
}

static const char *solution_text(const Report *report, const Solutions *solutions, const Region *region,
                                 int index) {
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
                              write_formula_on_one_line(writer, condition->when)));
    vec_each (p, &solutions->excluded)
        list_add(store, &excluded, ", ", write_poly(writer, *p));
    vec_each (region, &solutions->regions) {
        Text list = {0};
        for (int i = 0; i < listed(solutions, region->count); i++)
            list_add(store, &list, ", ",
                     store_printf(store, "{%s}", solution_text(report, solutions, region, i)));
        list_add(store, &regions, ",\n  ",
                 store_printf(store, "(%s, %s, [%s])",
                              bounds_text(report, &solutions->parameters, region->bounds),
                              sympy_count(store, region->count), text_finish(store, &list)));
    }
    return store_printf(store, "{'counts': {%s},\n 'excluded': [%s],\n 'regions': [\n  %s]}",
                        text_finish(store, &counts), text_finish(store, &excluded),
                        text_finish(store, &regions));
}

/* The regions of one count whose solutions read the same. */
typedef struct {
    int count;
    const char *solutions; /* one on each line */
    IntVec regions;
} Family;

typedef VEC(Family) FamilyVec;

static void join_family(Store *store, FamilyVec *families, Family family, int region) {
    vec_each (known, families)
        if (known->count == family.count && strcmp(known->solutions, family.solutions) == 0) {
            vec_push(store, &known->regions, region);
            return;
        }
    vec_push(store, &family.regions, region);
    vec_push(store, families, family);
}

/* False if the listing is too long. */
static bool find_families(const Report *report, const Solutions *solutions, FamilyVec *families) {
    Store *store = report->writer->store;
    int size = 0;
    for (int r = 0; r < solutions->regions.len; r++) {
        const Region *region = &solutions->regions.at[r];
        Text lines = {0};
        for (int i = 0; i < listed(solutions, region->count); i++)
            list_add(store, &lines, "\n", solution_text(report, solutions, region, i));
        int known = families->len;
        if (lines.len)
            join_family(store, families, (Family){.count = region->count, .solutions = lines.at}, r);
        size += families->len > known ? lines.len : 0;
        if (size > MAX_LISTING && !report->all)
            return false;
    }
    return true;
}

static void add_solutions(Writer *writer, Text *lines, int indent, const Family *family) {
    for (const char *line = family->solutions; *line;) {
        int length = (int)strcspn(line, "\n");
        line_add(writer, lines, indent, store_printf(writer->store, "%.*s", length, line));
        line += length + (line[length] != 0);
    }
}

static const char *condition_line(Writer *writer, const CountCondition *condition) {
    Store *store = writer->store;
    const char *count = count_words(store, condition->count);
    if (condition->when->kind == FORMULA_TRUE)
        return words(writer, count);
    return store_printf(store, "%s%s", write_formula(writer, condition->when),
                        words(writer, store_printf(store, ": %s", count)));
}

static void add_family(const Report *report, Text *lines, const Solutions *solutions, const Family *family) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    vec_each (r, &family->regions) {
        const char *lead = r == family->regions.at
                               ? store_printf(store, "%s where ", count_words(store, family->count))
                               : "or where ";
        line_add(writer, lines, r != family->regions.at,
                 store_printf(store, "%s%s", words(writer, lead),
                              bounds_text(report, &solutions->parameters, solutions->regions.at[*r].bounds)));
    }
    add_solutions(writer, lines, 2, family);
}

static void add_excluded(const Report *report, Text *lines, const PolyVec *excluded) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    Text list = {0};
    int left_out = 0;
    vec_each (p, excluded) {
        const char *text = write_poly(writer, *p);
        if (*text == '-')
            text = write_poly(writer, poly_neg(store, *p));
        if (report->all || (size_t)list.len + strlen(text) <= MAX_LINE)
            list_add(store, &list, ", ", store_printf(store, "%s = 0", text));
        else
            left_out++;
    }
    if (left_out)
        list_add(store, &list, ", ",
                 words(writer, store_printf(store, "%s%d hypersurface%s that --all lists",
                                            list.len ? "and " : "", left_out, left_out == 1 ? "" : "s")));
    if (list.len)
        line_add(writer, lines, 0, store_printf(store, "%s%s", words(writer, "not examined: "), list.at));
}

static bool counts_differ(const FamilyVec *families) {
    vec_each (family, families)
        for (const Family *earlier = families->at; earlier < family; earlier++)
            if (earlier->count == family->count)
                return false;
    return true;
}

/* Lists the solutions region by region, or says that they were left out. */
static void add_listing(const Report *report, Text *lines, const Solutions *solutions,
                        const FamilyVec *families) {
    Writer *writer = report->writer;
    Text listing = {0};
    if (families)
        vec_each (condition, &solutions->counts)
            vec_each (family, families)
                if (family->count == condition->count && (report->all || listing.len <= MAX_LISTING))
                    add_family(report, &listing, solutions, family);
    bool shown = listing.len && (report->all || listing.len <= MAX_LISTING);
    line_add(writer, lines, 0, "");
    line_add(
        writer, lines, 0,
        shown ? listing.at
              : words(writer, "The solutions are long: --all lists them, and --at gives those at a point."));
}

const char *report_solutions(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    if (writer->json)
        return solutions_json(report, solutions);
    if (writer->format == FORMAT_SYMPY)
        return solutions_sympy(report, solutions);
    FamilyVec families = {0};
    bool fits = find_families(report, solutions, &families);
    bool under_conditions = fits && counts_differ(&families);
    Text lines = {0};
    vec_each (condition, &solutions->counts) {
        line_add(writer, &lines, 0, condition_line(writer, condition));
        vec_each (family, &families)
            if (under_conditions && family->count == condition->count)
                add_solutions(writer, &lines, 1, family);
    }
    add_excluded(report, &lines, &solutions->excluded);
    if (!under_conditions)
        add_listing(report, &lines, solutions, fits ? &families : NULL);
    return lines_finish(writer, &lines);
}

static const char *point_json(const Report *report, const Solutions *solutions, const Model *values,
                              const PointSolutions *point) {
    Writer *writer = report->writer;
    json_t *document = named_document(writer, solutions);
    json_t *at = json_put(writer, document, "at", json_object());
    vec_each (assignment, values)
        json_put_number(writer, at, assignment->var, assignment->value);
    json_t *region = json_put(writer, document, "region", point->region < 0 ? json_null() : json_object());
    if (point->region >= 0)
        put_region(report, region, solutions, &solutions->regions.at[point->region]);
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

static const char *exact_values(Writer *writer, const VarVec *unknowns, const Algebraic *value) {
    Text list = {0};
    vec_each (var, unknowns)
        list_add(writer->store, &list, ", ", binding_text(writer, *var, number_text(writer, *value++, *var)));
    return text_finish(writer->store, &list);
}

/* NULL if all are rational. */
static const char *decimal_values(Writer *writer, const VarVec *unknowns, const Algebraic *value) {
    Store *store = writer->store;
    Text list = {0};
    bool rational = true;
    vec_each (var, unknowns) {
        rational &= value->poly->total_degree == 1;
        list_add(store, &list, ", ",
                 binding_text(writer, *var, algebraic_decimal(store, *value++, DECIMAL_DIGITS)));
    }
    return rational ? NULL : store_printf(store, "%s%s", words(writer, "about "), list.at);
}

static const char *point_sympy(Writer *writer, const Solutions *solutions, const PointSolutions *point) {
    Store *store = writer->store;
    const VarVec *unknowns = &solutions->unknowns;
    Text list = {0};
    for (int i = 0; i < listed(solutions, point->count); i++)
        list_add(
            store, &list, ",\n  ",
            store_printf(store, "{%s}", exact_values(writer, unknowns, point->values + i * unknowns->len)));
    return store_printf(store, "{'count': %s,\n 'solutions': [\n  %s]}", sympy_count(store, point->count),
                        text_finish(store, &list));
}

static const char *place_line(const Report *report, const Solutions *solutions, int region) {
    Writer *writer = report->writer;
    if (region < 0)
        return words(writer, "in no region: the point is on a hypersurface that was not examined");
    const char *bounds = bounds_text(report, &solutions->parameters, solutions->regions.at[region].bounds);
    if (!report->all && strlen(bounds) > MAX_LINE)
        return words(writer, store_printf(writer->store, "in region %d of %d, whose bounds --all lists",
                                          region + 1, solutions->regions.len));
    return store_printf(writer->store, "%s%s", words(writer, "in the region "), bounds);
}

const char *report_point(const Report *report, const Solutions *solutions, const Model *values,
                         const PointSolutions *point) {
    Writer *writer = report->writer;
    const VarVec *unknowns = &solutions->unknowns;
    if (writer->json)
        return point_json(report, solutions, values, point);
    if (writer->format == FORMAT_SYMPY)
        return point_sympy(writer, solutions, point);
    Text lines = {0};
    bool shortened = false;
    line_add(writer, &lines, 0, words(writer, count_words(writer->store, point->count)));
    for (int i = 0; i < listed(solutions, point->count); i++) {
        const char *exact = exact_values(writer, unknowns, point->values + i * unknowns->len);
        const char *decimal = decimal_values(writer, unknowns, point->values + i * unknowns->len);
        bool with_exact = !decimal || report->all || strlen(exact) <= MAX_LINE / 2;
        shortened |= !with_exact;
        if (with_exact)
            line_add(writer, &lines, 1, exact);
        if (decimal)
            line_add(writer, &lines, 1 + with_exact, decimal);
    }
    line_add(writer, &lines, 0, place_line(report, solutions, point->region));
    if (shortened)
        line_add(writer, &lines, 0, words(writer, "Some exact values are long: --all lists them."));
    return lines_finish(writer, &lines);
}
