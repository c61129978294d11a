/* The report of `cad`. */
#include "io/report/parts.h"

enum { COLUMNS = 5, TABLE_DIGITS = 5, MAX_ROWS = 200, MAX_PADDED_WIDTH = 60 };

static const char *cells_json(const Report *report, const CellList *list, bool with_signs) {
    Writer *writer = report->writer;
    const VarVec *vars = &list->variables;
    json_t *document = json_document(writer->store);
    json_put_names(writer, document, "variables", vars);
    if (with_signs)
        json_put_polys(writer, document, "polynomials", &list->polynomials);
    json_t *cells = json_put(writer, document, "cells", json_array());
    vec_each (cell, &list->cells) {
        json_t *object = json_put(writer, cells, NULL, json_object());
        json_t *index = json_put(writer, object, "index", json_array());
        json_put(writer, object, "dimension", json_integer(cell->dimension));
        json_put_bounds(report, object, vars, cell->bounds);
        json_t *sample = json_put(writer, object, "sample", json_object());
        for (int i = 0; i < vars->len; i++) {
            json_put(writer, index, NULL, json_integer(cell->index[i]));
            json_put_number(writer, sample, vars->at[i], cell->sample[i]);
        }
        json_t *value = with_signs ? json_put(writer, object, "signs", json_array())
                                   : json_put(writer, object, "truth", json_boolean(cell->truth));
        for (int i = 0; i < list->polynomials.len; i++)
            json_put(writer, value, NULL, json_integer(cell->signs[i]));
    }
    return json_document_text(writer->store, document);
}

typedef struct {
    const char *at[COLUMNS];
} ReportRow;

typedef VEC(ReportRow) RowVec;

static const char *tuple(Store *store, Text *list) {
    return store_printf(store, "(%s)", text_finish(store, list));
}

static const char *sample_text(Writer *writer, const VarVec *vars, const Algebraic *sample) {
    Store *store = writer->store;
    Text exact = {0}, decimal = {0};
    bool rational = true;
    for (int i = 0; i < vars->len; i++) {
        list_add(store, &exact, ", ", number_text(writer, sample[i], vars->at[i]));
        list_add(store, &decimal, ", ", algebraic_decimal(store, sample[i], TABLE_DIGITS));
        rational &= sample[i].poly->total_degree == 1;
    }
    const char *text = tuple(store, &exact);
    return rational ? text : store_printf(store, "%s ~ %s", text, tuple(store, &decimal));
}

static ReportRow cell_row(const Report *report, const CellList *list, const ListedCell *cell,
                          bool with_signs) {
    Store *store = report->writer->store;
    Text index = {0}, signs = {0};
    for (int i = 0; i < list->variables.len; i++)
        list_add(store, &index, ",", store_printf(store, "%d", cell->index[i]));
    for (int i = 0; i < list->polynomials.len; i++)
        list_add(store, &signs, " ", cell->signs[i] < 0 ? "-" : cell->signs[i] ? "+" : "0");
    return (ReportRow){
        {tuple(store, &index), store_printf(store, "%d", cell->dimension),
         with_signs ? text_finish(store, &signs) : report->writer->notation->truth[cell->truth],
         bounds_text(report, &list->variables, cell->bounds),
         sample_text(report->writer, &list->variables, cell->sample)}};
}

static int characters(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += !is_continuation_byte(*text);
    return count;
}

static void add_table(Store *store, Text *out, const RowVec *rows) {
    int widths[COLUMNS] = {0};
    vec_each (row, rows)
        for (int i = 0; i < COLUMNS; i++) {
            int width = characters(row->at[i]);
            if (width > widths[i] && width <= MAX_PADDED_WIDTH)
                widths[i] = width;
        }
    vec_each (row, rows) {
        for (int i = 0; i < COLUMNS - 1; i++) {
            int padding = widths[i] - characters(row->at[i]);
            text_add(store, out, store_printf(store, "%s%*s  ", row->at[i], padding > 0 ? padding : 0, ""));
        }
        text_add(store, out, store_printf(store, "%s\n", row->at[COLUMNS - 1]));
    }
}

static const char *summary(Writer *writer, const CellList *list, bool with_signs) {
    Store *store = writer->store;
    Text polys = {0};
    vec_each (p, &list->polynomials)
        list_add(store, &polys, ", ", write_poly(writer, *p));
    int true_cells = 0;
    vec_each (cell, &list->cells)
        true_cells += cell->truth;
    return store_printf(store, "%d cell%s%s", list->cells.len, list->cells.len == 1 ? "" : "s",
                        with_signs
                            ? store_printf(store, "; the signs are those of %s", text_finish(store, &polys))
                            : store_printf(store, ", %d true", true_cells));
}

const char *report_cells(const Report *report, const CellList *list, bool with_signs) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    if (writer->json)
        return cells_json(report, list, with_signs);
    Text names = {0}, out = {0};
    vec_each (var, &list->variables)
        list_add(store, &names, ", ", writer_name(writer, *var));
    RowVec rows = {0};
    vec_push(store, &rows,
             (ReportRow){{"cell", "dim", with_signs ? "signs" : "truth", "bounds",
                          store_printf(store, "sample %s", tuple(store, &names))}});
    int shown = report->all || list->cells.len <= MAX_ROWS ? list->cells.len : MAX_ROWS;
    for (int i = 0; i < shown; i++)
        vec_push(store, &rows, cell_row(report, list, &list->cells.at[i], with_signs));
    add_table(store, &out, &rows);
    if (shown < list->cells.len)
        text_add(store, &out, store_printf(store, "and %d more that --all lists\n", list->cells.len - shown));
    text_add(store, &out, summary(writer, list, with_signs));
    return text_finish(store, &out);
}
