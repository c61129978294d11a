/* The report of `eliminate --witness`. */
#include "io/report/parts.h"

static const char *term_text(Writer *writer, const WitnessTerm *term, const Formula *where) {
    Store *store = writer->store;
    const char *name = writer_name(writer, term->var);
    bool above = term->side == SIGN_POSITIVE;
    if (term->kind == WITNESS_INFINITY)
        return store_printf(store, "%s%s", name, words(writer, above ? " large enough" : " negative enough"));
    const char *relation = !term->side ? " = " : words(writer, above ? " just above " : " just below ");
    return store_printf(store, "%s%s%s", name, relation,
                        closed_text_where(&(Report){.writer = writer}, term, where));
}

static const char *witnesses_json(Writer *writer, const char *answer, const WitnessCases *cases,
                                  bool universal) {
    json_t *document = json_document_from(writer->store, answer);
    json_t *list = json_put(writer, document, universal ? "counterexamples" : "witnesses", json_array());
    vec_each (one, cases) {
        json_t *object = json_put(writer, list, NULL, json_object());
        json_put_text(writer, object, "when", write_formula(writer, one->condition));
        json_t *values = json_put(writer, object, "values", json_array());
        vec_each (term, &one->terms) {
            json_t *value = json_put(writer, values, NULL, json_object());
            json_put_text(writer, value, "variable", writer_name(writer, term->var));
            if (term->kind == WITNESS_INFINITY)
                json_put(writer, value, "value", json_null());
            else
                json_put_text(writer, value, "value",
                              closed_text_where(&(Report){.writer = writer}, term, one->condition));
            json_put(writer, value, "side", json_integer(term->side));
        }
    }
    return json_document_text(writer->store, document);
}

const char *report_witnesses(const Report *report, const char *answer, const WitnessCases *cases,
                             bool universal) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    if (writer->json)
        return witnesses_json(writer, answer, cases, universal);
    Text lines = {0};
    line_add(writer, &lines, 0, answer);
    vec_each (one, cases) {
        Text terms = {0};
        vec_each (term, &one->terms)
            list_add(store, &terms, ", ", term_text(writer, term, one->condition));
        const char *lead = universal ? "counterexample" : "witness";
        if (one->condition->kind != FORMULA_TRUE)
            lead = store_printf(store, "%s%s", words(writer, store_printf(store, "%s if ", lead)),
                                write_formula_on_one_line(writer, one->condition));
        else
            lead = words(writer, lead);
        const char *line =
            store_printf(store, "%s%s%s", lead, words(writer, ": "), text_finish(store, &terms));
        line_add(writer, &lines, 0, enclose(store, writer->notation->comment, line, NULL));
    }
    return lines_finish(writer, &lines);
}
