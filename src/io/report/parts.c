#include "io/report/parts.h"

#include "io/output/polynomial.h"

void report_check_format(Store *store, Format format, const char *what) {
    if (format > FORMAT_TEXT && format < FORMAT_SYMPY)
        store_fail(store, STATUS_BAD_INPUT, "%s cannot be written in %s; choose text, json, latex or sympy",
                   what, notation_of(format)->title);
}

const char *words(Writer *writer, const char *text) {
    return writer->format == FORMAT_LATEX ? store_printf(writer->store, "\\mbox{%s}", text) : text;
}

void list_add(Store *store, Text *list, const char *between, const char *item) {
    text_add(store, list, list->len ? between : "");
    text_add(store, list, item);
}

void line_add(Writer *writer, Text *lines, int indent, const char *line) {
    bool latex = writer->format == FORMAT_LATEX;
    list_add(writer->store, lines, latex ? " \\\\\n" : "\n", "");
    for (int i = 0; i < indent; i++)
        text_add(writer->store, lines, latex ? "\\quad " : "  ");
    text_add(writer->store, lines, line);
}

const char *lines_finish(Writer *writer, Text *lines) {
    const char *text = text_finish(writer->store, lines);
    if (writer->format != FORMAT_LATEX)
        return text;
    return store_printf(writer->store, "\\begin{array}{l}\n%s\n\\end{array}", text);
}

const char *count_words(Store *store, int count) {
    if (count == INFINITELY_MANY)
        return "infinitely many solutions";
    return count ? store_printf(store, "%d solution%s", count, count == 1 ? "" : "s") : "no solution";
}

const char *binding_text(Writer *writer, Var var, const char *value) {
    return store_printf(writer->store, writer->format == FORMAT_SYMPY ? "%s: %s" : "%s = %s",
                        writer_name(writer, var), value);
}

const char *number_text(Writer *writer, Algebraic value, Var var) {
    return algebraic_text(writer, value, writer_name(writer, var));
}

/* NULL if the variable is not bounded. */
static const char *range_text(const Report *report, Var var, const Bounds *bounds, const Formula *where) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    const Brackets *relations = writer->notation->relations;
    const char *name = writer_name(writer, var);
    const char *lower = bounds->lower.poly ? value_text(report, bounds->lower, var, where) : NULL;
    if (bounds->section)
        return enclose(store, relations[REL_EQ], name, lower);
    if (!bounds->upper.poly)
        return lower ? enclose(store, relations[REL_GT], name, lower) : NULL;
    const char *below =
        enclose(store, relations[REL_LT], name, value_text(report, bounds->upper, var, where));
    if (!lower)
        return below;
    return writer->notation->chains ? enclose(store, relations[REL_LT], lower, below)
                                    : store_printf(store, "%s > %s, %s", name, lower, below);
}

const char *bounds_text(const Report *report, const VarVec *vars, const Bounds *bounds) {
    Store *store = report->writer->store;
    const Notation *notation = report->writer->notation;
    const char *between = store_printf(store, "%s ", notation->conjunction.between);
    const Formula *where = formula_bool(store, true);
    Text list = {0};
    for (int i = 0; i < vars->len; i++) {
        const char *range = range_text(report, vars->at[i], &bounds[i], where);
        if (range)
            list_add(store, &list, between, range);
        where = within_bounds(store, where, vars->at[i], &bounds[i]);
    }
    return list.len ? enclose(store, notation->conjunction, list.at, NULL) : notation->truth[true];
}

void json_put_root(const Report *report, json_t *parent, const char *key, RootOf root, Var var,
                   const Formula *where) {
    Writer *writer = report->writer;
    json_t *object = json_put(writer, parent, key, root.poly ? json_object() : json_null());
    if (!root.poly)
        return;
    json_put(writer, object, "root", json_integer(root.index));
    json_put_text(writer, object, "of", polynomial_text(writer, root.poly, var, writer_name(writer, var)));
    const char *closed = closed_form(report, root, var, where);
    if (closed)
        json_put_text(writer, object, "closed_form", closed);
}

void json_put_bounds(const Report *report, json_t *parent, const VarVec *vars, const Bounds *bounds) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    json_t *list = json_put(writer, parent, "bounds", json_array());
    const Formula *where = formula_bool(store, true);
    for (int i = 0; i < vars->len; i++) {
        json_t *range = json_put(writer, list, NULL, json_object());
        json_put_text(writer, range, "variable", writer_name(writer, vars->at[i]));
        json_put_root(report, range, "lower", bounds[i].lower, vars->at[i], where);
        json_put_root(report, range, "upper", bounds[i].upper, vars->at[i], where);
        if (bounds[i].section)
            json_put(writer, range, "section", json_true());
        where = within_bounds(store, where, vars->at[i], &bounds[i]);
    }
}
