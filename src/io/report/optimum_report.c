/* The reports of `minimize` and `maximize`. */
#include "io/output/polynomial.h"
#include "io/report/parts.h"

static const char *const status_names[] = {"attained", "unattained", "unbounded", "infeasible"};

static const char *optimum_json(Writer *writer, const Optimum *optimum) {
    json_t *document = json_document(writer->store);
    json_put_text(writer, document, "status", status_names[optimum->status]);
    if (optimum_is_finite(optimum->status)) {
        json_t *value = json_put(writer, document, "value", json_object());
        json_put_text(writer, value, "exact", write_algebraic(writer, optimum->value));
        json_put_text(writer, value, "decimal",
                      algebraic_decimal(writer->store, optimum->value, DECIMAL_DIGITS));
    }
    json_t *at = optimum->status == OPTIMUM_ATTAINED ? json_put(writer, document, "at", json_object()) : NULL;
    vec_each (coordinate, &optimum->at)
        json_put_number(writer, at, coordinate->var, coordinate->value);
    return json_document_text(writer->store, document);
}

static const char *point_text(Writer *writer, const Model *point, bool exactly) {
    Text list = {0};
    vec_each (coordinate, point) {
        bool is_rational = coordinate->value.poly->total_degree == 1;
        const char *value = exactly || is_rational
                                ? number_text(writer, coordinate->value, coordinate->var)
                                : algebraic_decimal(writer->store, coordinate->value, DECIMAL_DIGITS);
        list_add(writer->store, &list, ", ", binding_text(writer, coordinate->var, value));
    }
    return text_finish(writer->store, &list);
}

static const char *optimum_in_sympy(Writer *writer, const Optimum *optimum) {
    Store *store = writer->store;
    const char *text = store_printf(store, "{'status': '%s'", status_names[optimum->status]);
    if (optimum_is_finite(optimum->status))
        text = store_printf(store, "%s, 'value': %s", text, write_algebraic(writer, optimum->value));
    if (optimum->status == OPTIMUM_ATTAINED)
        text = store_printf(store, "%s, 'at': {%s}", text, point_text(writer, &optimum->at, true));
    return store_printf(store, "%s}", text);
}

static const char *infinite_text(Writer *writer, OptimumStatus status, bool maximises) {
    return words(writer, status == OPTIMUM_INFEASIBLE ? "infeasible"
                         : maximises                  ? "unbounded above"
                                                      : "unbounded below");
}

static Model by_name(Writer *writer, const Model *point) {
    Map values = {0};
    VarVec vars = {0};
    Model sorted = {0};
    vec_each (coordinate, point) {
        map_put(writer->store, &values, coordinate->var, 0, coordinate);
        vec_push(writer->store, &vars, coordinate->var);
    }
    writer_sort_vars(writer, vars.at, vars.len);
    vec_each (var, &vars)
        vec_push(writer->store, &sorted, *(const Assignment *)map_get(&values, *var, 0));
    vec_free(writer->store, &vars);
    map_free(writer->store, &values);
    return sorted;
}

const char *report_optimum(Writer *writer, const Optimum *found, bool maximises) {
    const Optimum *optimum = &(Optimum){found->status, found->value, by_name(writer, &found->at)};
    static const char *const nouns[2][2] = {{"minimum ", "maximum "}, {"infimum ", "supremum "}};
    Store *store = writer->store;
    if (writer->json)
        return optimum_json(writer, optimum);
    if (writer->format == FORMAT_SYMPY)
        return optimum_in_sympy(writer, optimum);
    if (!optimum_is_finite(optimum->status))
        return infinite_text(writer, optimum->status, maximises);
    Text lines = {0};
    line_add(writer, &lines, 0, words(writer, nouns[optimum->status][maximises]));
    text_add(store, &lines, write_algebraic(writer, optimum->value));
    if (optimum->value.poly->total_degree > 1) {
        text_add(store, &lines, words(writer, ", about "));
        text_add(store, &lines, algebraic_decimal(store, optimum->value, DECIMAL_DIGITS));
    }
    if (optimum->status == OPTIMUM_UNATTAINED)
        text_add(store, &lines, words(writer, ", not attained"));
    bool has_root = false;
    vec_each (coordinate, &optimum->at)
        has_root |= coordinate->value.poly->total_degree > 2;
    for (int rounded = 0; optimum->at.len && rounded <= has_root; rounded++)
        line_add(writer, &lines, 1,
                 store_printf(store, "%s%s", words(writer, rounded ? "about " : "at "),
                              point_text(writer, &optimum->at, !rounded)));
    return lines_finish(writer, &lines);
}

static const char *cases_json(const Report *report, const OptimumCases *cases, const Formula *assumed) {
    Writer *writer = report->writer;
    json_t *document = json_document(writer->store);
    json_t *list = json_put(writer, document, "cases", json_array());
    vec_each (one, cases) {
        const Formula *where = formula_and(writer->store, assumed, one->when);
        json_t *object = json_put(writer, list, NULL, json_object());
        json_put_text(writer, object, "when", write_formula(writer, one->when));
        json_put_text(writer, object, "status", status_names[one->status]);
        if (optimum_is_finite(one->status))
            json_put_text(writer, object, "value", closed_text_where(report, &one->value, where));
        else
            json_put(writer, object, "value", json_null());
        json_t *at = one->status == OPTIMUM_ATTAINED
                         ? json_put(writer, object, "at", one->at.len ? json_object() : json_null())
                         : NULL;
        vec_each (term, &one->at)
            json_put_text(writer, at, writer_name(writer, term->var), closed_text_where(report, term, where));
    }
    return json_document_text(writer->store, document);
}

static const char *terms_text(const Report *report, const WitnessTerms *terms, const Formula *where) {
    Writer *writer = report->writer;
    Text list = {0};
    vec_each (term, terms)
        list_add(writer->store, &list, ", ",
                 binding_text(writer, term->var, closed_text_where(report, term, where)));
    return text_finish(writer->store, &list);
}

const char *report_optimum_cases(const Report *report, const OptimumCases *cases, const VarVec *parameters,
                                 const Formula *assumed, bool maximises) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    vec_each (var, parameters)
        writer_name(writer, *var); /* before the objective's own variable, which gives way to a namesake */
    if (writer->json)
        return cases_json(report, cases, assumed);
    Text lines = {0};
    vec_each (one, cases) {
        const Formula *where = formula_and(writer->store, assumed, one->when);
        const char *when = write_formula_on_one_line(writer, one->when);
        const char *value =
            optimum_is_finite(one->status) ? closed_text_where(report, &one->value, where) : NULL;
        if (writer->format == FORMAT_SYMPY) {
            list_add(store, &lines, ", ",
                     store_printf(store, "{'when': %s, 'status': '%s', 'value': %s%s}", when,
                                  status_names[one->status], value ? value : "None",
                                  one->at.len ? store_printf(store, ", 'at': {%s}",
                                                             terms_text(report, &one->at, where))
                                              : ""));
            continue;
        }
        line_add(writer, &lines, 0,
                 cases->len > 1 ? store_printf(store, "%s%s", when, words(writer, ": ")) : "");
        text_add(store, &lines, value ? value : infinite_text(writer, one->status, maximises));
        if (one->status == OPTIMUM_UNATTAINED)
            text_add(store, &lines, words(writer, ", not attained"));
        if (one->at.len)
            line_add(writer, &lines, 1,
                     store_printf(store, "%s%s", words(writer, "at "), terms_text(report, &one->at, where)));
    }
    return writer->format == FORMAT_SYMPY ? store_printf(store, "{'cases': [%s]}", lines.at)
                                          : lines_finish(writer, &lines);
}
