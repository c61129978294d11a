/* The solutions of `solve` as numbers: at a point, or without parameters. */
#include "io/report/solve/solve_parts.h"

#include <string.h>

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

static const char *place_line(const Report *report, const Solutions *solutions, int region) {
    Writer *writer = report->writer;
    if (region < 0)
        return words(writer, "in no region: the point is on a hypersurface that was not examined");
    if (solutions->regions.at[region].outside)
        return words(writer, "in no region: the conditions on the parameters fail there");
    const char *bounds = bounds_text(report, &solutions->parameters, solutions->regions.at[region].bounds);
    if (!report->all && strlen(bounds) > MAX_LINE)
        return words(writer, store_printf(writer->store, "in region %d of %d, whose bounds --all lists",
                                          region + 1, solutions->regions.len));
    return store_printf(writer->store, "%s%s", words(writer, "in the region "), bounds);
}

void add_infinite_sets(const Report *report, Text *lines, const CellList *sets) {
    Writer *writer = report->writer;
    Text listing = {0};
    int shown = 0;
    for (; shown < sets->cells.len && (report->all || listing.len <= MAX_LISTING); shown++) {
        const ListedCell *cell = &sets->cells.at[shown];
        Text unbounded = {0};
        int count = 0;
        for (int k = 0; k < sets->variables.len; k++)
            if (!cell->bounds[k].lower.poly && !cell->bounds[k].upper.poly) {
                list_add(writer->store, &unbounded, ", ", writer_name(writer, sets->variables.at[k]));
                count++;
            }
        bool bounded = count < sets->variables.len;
        const char *piece = store_printf(
            writer->store, "%s%s%s", bounded ? bounds_text(report, &sets->variables, cell->bounds) : "",
            count ? words(writer, bounded ? ", for any " : "any ") : "", count ? unbounded.at : "");
        line_add(writer, lines, 1, piece);
        text_add(writer->store, &listing, piece);
    }
    if (shown < sets->cells.len)
        line_add(writer, lines, 1,
                 words(writer, store_printf(writer->store, "and more pieces, %d in all, that --all lists",
                                            sets->cells.len)));
}

void add_numbers(const Report *report, Text *lines, const VarVec *unknowns, const PointSolutions *point) {
    Writer *writer = report->writer;
    bool shortened = false;
    line_add(writer, lines, 0, words(writer, count_words(writer->store, point->count)));
    for (int i = 0; point->values && unknowns->len && i < point->count; i++) {
        const char *exact = exact_values(writer, unknowns, point->values + i * unknowns->len);
        const char *decimal = decimal_values(writer, unknowns, point->values + i * unknowns->len);
        bool with_exact = !decimal || report->all || strlen(exact) <= MAX_LINE / 2;
        shortened |= !with_exact;
        if (with_exact)
            line_add(writer, lines, 1, exact);
        if (decimal)
            line_add(writer, lines, 1 + with_exact, decimal);
    }
    if (point->infinite)
        add_infinite_sets(report, lines, point->infinite);
    if (shortened)
        line_add(writer, lines, 0, words(writer, "Some exact values are long: --all lists them."));
}

const char *report_point(const Report *report, const Solutions *solutions, const Model *values,
                         const PointSolutions *point) {
    Writer *writer = report->writer;
    if (writer->json || writer->format == FORMAT_SYMPY)
        return point_for_programs(report, solutions, values, point);
    Text lines = {0};
    add_numbers(report, &lines, &solutions->unknowns, point);
    if (solutions->regions.len)
        line_add(writer, &lines, 0, place_line(report, solutions, point->region));
    return lines_finish(writer, &lines);
}
