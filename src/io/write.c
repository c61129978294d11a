#include "io/write.h"

#include "io/output/formats/json.h"
#include "io/output/formats/qepcad_file.h"
#include "io/output/phrase.h"

#include <string.h>

Writer *writer_new(Store *store, Format format, int width) {
    Writer *writer = store_array(store, Writer, 1);
    writer->store = store;
    writer->json = format == FORMAT_JSON;
    writer->format = writer->json || format == FORMAT_AUTO ? FORMAT_TEXT : format;
    writer->notation = notation_of(writer->format);
    writer->width = writer->json ? 0 : width;
    return writer;
}

/* Names the free variables, in their order, so that bound namesakes give way to them. */
static VarVec name_free_vars(Writer *writer, const Formula *f) {
    VarVec vars = {0};
    for (int i = 0; i < f->var_count; i++)
        vec_push(writer->store, &vars, f->vars[i]);
    writer_sort_vars(writer, vars.at, vars.len);
    vec_each (var, &vars)
        writer_name(writer, *var);
    return vars;
}

const char *write_formula(Writer *writer, const Formula *f) {
    VarVec vars = name_free_vars(writer, f);
    vec_free(writer->store, &vars);
    if (writer->format == FORMAT_QEPCAD)
        return qepcad_formula(writer, f);
    return phrase_text(writer, phrase_share(writer, phrase_of(writer, f)));
}

const char *write_formula_on_one_line(Writer *writer, const Formula *f) {
    int width = writer->width;
    writer->width = 0;
    const char *text = write_formula(writer, f);
    writer->width = width;
    return text;
}

const char *write_poly(Writer *writer, const Poly *p) {
    return polynomial_text(writer, p, NO_VAR, NULL);
}

const char *write_algebraic(Writer *writer, Algebraic value) {
    return algebraic_text(writer, value, "x");
}

static const char *comment(Writer *writer, const char *text) {
    return enclose(writer->store, writer->notation->comment, text, NULL);
}

static const char *assignment_text(Writer *writer, const Assignment *assignment) {
    Store *store = writer->store;
    const char *name = writer_name(writer, assignment->var);
    const char *text = enclose(store, writer->notation->relations[REL_EQ], name,
                               algebraic_text(writer, assignment->value, name));
    if (assignment->value.poly->total_degree == 1)
        return text;
    const char *about = store_printf(store, writer->format == FORMAT_LATEX ? "\\approx %s" : "about %s",
                                     algebraic_decimal(store, assignment->value, DECIMAL_DIGITS));
    return store_printf(store, "%s  %s", text, comment(writer, about));
}

/* One line for each variable, "x = 1", with a decimal value in a comment where it is irrational. */
static const char *write_model(Writer *writer, const Model *model) {
    Store *store = writer->store;
    Text text = {0};
    vec_each (assignment, model) {
        text_add(store, &text, !text.len ? "" : writer->format == FORMAT_LATEX ? " \\\\\n" : "\n");
        text_add(store, &text, assignment_text(writer, assignment));
    }
    return text_finish(store, &text);
}

static const char *decision_json(Writer *writer, bool truth, const Model *model) {
    json_t *document = json_document(writer->store);
    json_put(writer, document, "result", json_boolean(truth));
    if (model && model->len) {
        json_t *witness = json_put(writer, document, "witness", json_object());
        vec_each (assignment, model)
            json_put_number(writer, witness, assignment->var, assignment->value);
    }
    return json_document_text(writer->store, document);
}

/* A pair of the truth value and a dictionary. */
static const char *decision_in_sympy(Writer *writer, const char *truth, const Model *model) {
    Store *store = writer->store;
    Text text = {0};
    vec_each (assignment, model) {
        const char *name = writer_name(writer, assignment->var);
        text_add(store, &text,
                 store_printf(store, "%s%s: %s", text.len ? ", " : "", name,
                              algebraic_text(writer, assignment->value, name)));
    }
    return store_printf(store, "(%s, {%s})", truth, text.at);
}

const char *write_decision(Writer *writer, bool truth, const Model *model) {
    if (writer->json)
        return decision_json(writer, truth, model);
    const char *word = writer->format != FORMAT_QEPCAD ? writer->notation->truth[truth]
                       : truth                         ? "TRUE"
                                                       : "FALSE";
    if (!model || !model->len)
        return word;
    if (writer->format == FORMAT_SYMPY)
        return decision_in_sympy(writer, word, model);
    return store_printf(writer->store, "%s%s\n%s", word, writer->format == FORMAT_LATEX ? " \\\\" : "",
                        write_model(writer, model));
}

static const char *answer_json(Writer *writer, const Formula *f, const PolyVec *nonzero) {
    json_t *document = json_document(writer->store);
    json_put_text(writer, document, "formula", write_formula(writer, f));
    VarVec vars = name_free_vars(writer, f);
    json_put_names(writer, document, "variables", &vars);
    json_put_polys(writer, document, "nonzero", nonzero);
    return json_document_text(writer->store, document);
}

static const Formula *none_vanishes(Store *store, const PolyVec *nonzero) {
    FormulaVec conditions = {0};
    vec_each (p, nonzero)
        vec_push(store, &conditions, formula_atom(store, *p, REL_NE));
    return formula_join_vec(store, FORMULA_AND, &conditions);
}

const char *write_answer(Writer *writer, const Formula *f, const PolyVec *nonzero) {
    const PolyVec none = {0};
    nonzero = nonzero ? nonzero : &none;
    if (writer->json)
        return answer_json(writer, f, nonzero);
    if (writer->format == FORMAT_QEPCAD)
        return qepcad_file(writer, f, nonzero->len ? none_vanishes(writer->store, nonzero) : NULL);
    return write_with_remarks(writer, write_formula(writer, f), nonzero);
}

const char *write_with_remarks(Writer *writer, const char *text, const PolyVec *nonzero) {
    Store *store = writer->store;
    /* Without this comment, the answer could pass for the text syntax, where '!' negates. */
    if (writer->format == FORMAT_REDLOG && strchr(text, '!'))
        text = store_printf(store, "%s\n%s", text, comment(writer, "an escaped letter keeps its case"));
    if (!nonzero->len)
        return text;
    /* A comment ends with its line. */
    const char *condition = write_formula_on_one_line(writer, none_vanishes(store, nonzero));
    const char *note = store_printf(
        store, writer->format == FORMAT_LATEX ? "\\mbox{assuming } %s" : "assuming %s", condition);
    return store_printf(store, "%s\n%s", text, comment(writer, note));
}
