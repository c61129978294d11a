#include "io/read.h"

#include "io/detect.h"
#include "io/languages/languages.h"
#include "io/smtlib/problem_file.h"
#include "io/syntax/arithmetic.h"
#include "io/syntax/evaluate.h"

#include <string.h>

static Node *(*const infix_parsers[FORMAT_JSON + 1])(InfixReader *) = {
    [FORMAT_TEXT] = parse_text,
    [FORMAT_QEPCAD] = parse_qepcad,
    [FORMAT_REDLOG] = parse_redlog,
    [FORMAT_MATHEMATICA] = parse_mathematica};

typedef struct {
    Source source;
    InfixReader infix;
    Intent intent;
} Reading;

static void read_infix(Reading *reading, Format format, Problem *problem) {
    InfixReader *reader = &reading->infix;
    infix_start(reader, &reading->source, format, &problem->free);
    const Node *formula = infix_parsers[format](reader);
    builder_finish(&reader->builder, infix_formula(reader, formula), problem);
    if (reader->parser.assumption)
        problem->assumption = infix_formula(reader, reader->parser.assumption);
    infix_warn_of_products(reader);
    tree_free(reading->source.store, &reader->parser.tree);
}

static Problem read_with(Store *store, Reading *reading, const Input *input, const VarVec *free,
                         DiagnosticVec *diagnostics) {
    *reading = (Reading){.source = source_new(store, input->name, diagnostics)};
    source_append(&reading->source, input->bytes, input->size, true);
    Format format = input->format == FORMAT_AUTO ? detect_format(&reading->source) : input->format;
    reading->intent.format = format;
    Problem problem = {.free = vars_copy(store, free)};
    if (format != FORMAT_SMTLIB && !infix_parsers[format])
        source_error(&reading->source, 0, "this format can only be written");
    if (format == FORMAT_SMTLIB)
        read_smtlib(&reading->source, &problem);
    else
        read_infix(reading, format, &problem);
    return problem;
}

Problem read_with_intent(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics) {
    Reading reading;
    Problem problem = read_with(store, &reading, input, &(VarVec){0}, diagnostics);
    vec_free(store, &reading.source.text);
    *intent = reading.intent;
    return problem;
}

Problem read_problem(Store *store, const Input *input, DiagnosticVec *diagnostics) {
    return read_with_intent(store, input, &(Intent){0}, diagnostics);
}

static const Formula *with_assumption(Store *store, const Problem *problem) {
    return problem->assumption ? formula_and(store, problem->assumption, problem->formula) : problem->formula;
}

const Formula *read_formula(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics) {
    Reading reading;
    Problem problem = read_with(store, &reading, input, free, diagnostics);
    vec_free(store, &reading.source.text);
    *free = problem.free;
    return with_assumption(store, &problem);
}

void read_assumption(Store *store, const Input *input, Problem *problem, DiagnosticVec *diagnostics) {
    SymbolTable older = {0};
    for (Var var = 0; var < store->names.len; var++)
        symbol_of(store, &older, store_var_name(store, var))->global = store;
    Reading reading;
    Problem read = read_with(store, &reading, input, &problem->free, diagnostics);
    for (int i = problem->free.len; i < read.free.len; i++) {
        const char *name = store_var_name(store, read.free.at[i]);
        const IntVec *places = &reading.infix.first_places;
        int place = places->len ? places->at[i - problem->free.len] : 0;
        if (symbol_of(store, &older, name)->global)
            source_error(&reading.source, place,
                         "%s is quantified, and an assumption can only speak of free variables",
                         source_quote_name(&reading.source, name));
        source_warn(&reading.source, SEVERITY_WARNING, place, "%s does not occur in the problem",
                    source_quote_name(&reading.source, name));
    }
    if (read.free.len >= problem->free.len)
        problem->free = read.free;
    const Formula *assumed = with_assumption(store, &read);
    problem->assumption = problem->assumption ? formula_and(store, problem->assumption, assumed) : assumed;
    vec_free(store, &reading.source.text);
}

PolyVec read_polynomials(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics) {
    Source source = source_new(store, input->name, diagnostics);
    source_append(&source, input->bytes, input->size, true);
    InfixReader reader;
    infix_start(&reader, &source, FORMAT_TEXT, free);
    PolyVec polys = {0};
    for (const Node *item = parse_text_terms(&reader); item; item = item->next) {
        Term term = infix_term(&reader, item);
        if (!term_as_poly(&term) || reader.builder.definitions.len)
            source_error(&source, item->place, "item %d of the list is not a polynomial", polys.len + 1);
        vec_push(store, &polys, term_as_poly(&term));
    }
    tree_free(store, &reader.parser.tree);
    vec_free(store, &source.text);
    return polys;
}
