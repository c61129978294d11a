#include "io/read.h"

#include "io/detect.h"
#include "io/expand/value.h"
#include "io/languages/languages.h"
#include "io/meaning/arithmetic.h"
#include "io/meaning/comparison.h"
#include "io/meaning/derived.h"
#include "io/meaning/evaluate.h"
#include "io/meaning/written_claim.h"
#include "io/smtlib/problem_file.h"

#include <string.h>

static const Node *(*const infix_parsers[FORMAT_JSON + 1])(InfixReader *) = {
    [FORMAT_TEXT] = parse_text,     [FORMAT_QEPCAD] = parse_qepcad,
    [FORMAT_REDLOG] = parse_redlog, [FORMAT_MATHEMATICA] = parse_mathematica,
    [FORMAT_SYMPY] = parse_sympy,   [FORMAT_TARSKI] = parse_tarski};

typedef struct {
    bool has_objective, is_system, is_claim;
    Source source;
    InfixReader infix;
    Intent intent;
} Reading;

static void read_goal(Reading *reading, const Node *task) {
    InfixReader *reader = &reading->infix;
    Intent *intent = &reading->intent;
    const Node *objective = task->first->next->next;
    if (task->value != GOAL_NONE && intent->goal != GOAL_NONE)
        infix_refuse(reader, task, "a formula");
    intent->goal = task->value != GOAL_NONE ? (InputGoal)task->value : intent->goal;
    if (objective) {
        Var value = builder_new_var(&reader->builder, "value");
        intent->objective =
            (Objective){infix_equation(reader, value, objective), value, task->value == GOAL_MAXIMUM};
    }
}

/* A variable that does not occur is still an unknown of a system, but adds nothing to a formula. */
static void read_unknowns(Reading *reading, const Node *names) {
    InfixReader *reader = &reading->infix;
    Map listed = {0};
    for (const Node *item = names->first; item; item = item->next) {
        const Node *name = node_target(item);
        if (name->kind != NODE_NAME && reading->intent.goal == GOAL_NONE)
            continue;
        if (name->kind != NODE_NAME)
            source_error(&reading->source, name->place, "this replaces an unknown of the problem");
        bool is_free = meaning_of(&reader->parser, name->symbol)->free != NO_VAR;
        if ((!is_free && reading->intent.goal == GOAL_NONE) || map_get(&listed, (intptr_t)name->symbol, 0))
            continue;
        map_put(reader->parser.store, &listed, (intptr_t)name->symbol, 0, name);
        vec_push(reader->parser.store, &reading->intent.unknowns, infix_variable(reader, name));
    }
    map_free(reader->parser.store, &listed);
}

/* If the value is a term or a list of terms, the formula that each is zero; else the value itself. */
static const Node *as_equations(InfixReader *reader, const Node *value) {
    NodeVec items = value->kind == NODE_AND ? value_operands(reader, value) : value_items(reader, value);
    const Node *terms = value_from(reader, NODE_LIST, value->place, &items);
    NodeVec leaves = value_leaves(reader, terms);
    bool are_terms = leaves.len > 0;
    vec_each (leaf, &leaves)
        are_terms &= (*leaf)->kind == NODE_NAME ||
                     ((*leaf)->kind >= NODE_SUM && (*leaf)->kind <= NODE_TAN && (*leaf)->kind != NODE_IF);
    vec_free(reader->parser.store, &leaves);
    return are_terms
               ? value_linked(reader, NODE_COMPARE, terms, REL_EQ, value_integer(reader, value->place, 0))
               : value;
}

static void list_defined_names(Reading *reading) {
    const Map *symbols = &reading->infix.parser.lexer.symbols.by_hash;
    for (size_t i = 0; i < symbols->cap; i++) {
        const Symbol *symbol = symbols->slots[i].value;
        const Meaning *meaning = symbol ? symbol->global : NULL;
        if (meaning && meaning->assigned)
            vec_push(reading->source.store, &reading->intent.defined, symbol->text);
    }
}

/* The outermost calls give the goal and the assumption. A call further in keeps its assumption to itself, and
 * the exact answer is valid under it. */
static void read_infix(Reading *reading, Format format, Problem *problem) {
    InfixReader *reader = &reading->infix;
    Store *store = reading->source.store;
    infix_start(reader, &reading->source, format, &problem->free);
    reader->formula_of = infix_formula;
    const Node *node = (reading->has_objective && format == FORMAT_TEXT ? parse_text_objective
                                                                        : infix_parsers[format])(reader);
    const Node *names = NULL;
    for (; node->kind == NODE_ASSUMING || node->kind == NODE_TASK || node->kind == NODE_POSITIVE;
         node = node_target(node->first)) {
        reader->all_positive |= node->kind == NODE_POSITIVE;
        if (node->kind == NODE_ASSUMING)
            parser_assume(&reader->parser, node->first->next);
        if (node->kind == NODE_TASK) {
            read_goal(reading, node);
            names = names && names->first ? names : node_target(node->first->next);
        }
    }
    node = reading->is_system ? as_equations(reader, node) : node;
    builder_finish(&reader->builder, infix_formula(reader, node), problem);
    if (reader->parser.assumption)
        problem->assumption = infix_formula(reader, reader->parser.assumption);
    if (reader->all_positive) {
        const Formula *positive = all_positive(store, problem->formula);
        problem->assumption =
            problem->assumption ? formula_and(store, problem->assumption, positive) : positive;
    }
    if (names)
        read_unknowns(reading, names);
    infix_warn_of_products(reader);
    list_defined_names(reading);
    if (reading->is_claim)
        reading->intent.claim = infix_claim(reader, node);
    tree_free(store, &reader->parser.tree);
}

static Problem read_with(Store *store, Reading *reading, const Input *input, const VarVec *free,
                         DiagnosticVec *diagnostics) {
    reading->source = source_new(store, input->name, diagnostics);
    source_append(&reading->source, input->bytes, input->size, true);
    Format format = input->format == FORMAT_AUTO ? detect_format(&reading->source) : input->format;
    reading->intent.format = format;
    Problem problem = {.free = vars_copy(store, free)};
    if (format != FORMAT_SMTLIB && !infix_parsers[format])
        source_error(&reading->source, 0, "this format can only be written");
    if (format == FORMAT_SMTLIB)
        read_smtlib(&reading->source, &problem, &reading->intent);
    else
        read_infix(reading, format, &problem);
    return problem;
}

Problem read_optimisation(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics) {
    Reading reading = {.has_objective = true};
    Problem problem = read_with(store, &reading, input, &(VarVec){0}, diagnostics);
    if (!reading.intent.objective.graph)
        source_error(&reading.source, 0, "this input states no objective; give one with --objective");
    vec_free(store, &reading.source.text);
    *intent = reading.intent;
    return problem;
}

/* Reads a text that goes with a problem. A name that is new as a free variable must mean nothing there. */
static Problem read_addition(Store *store, Reading *reading, const Input *input, const Problem *problem,
                             const Intent *intent, DiagnosticVec *diagnostics) {
    SymbolTable older = {0};
    for (Var var = 0; var < store->names.len; var++)
        if (!intent->objective.graph || var != intent->objective.value)
            symbol_of(store, &older, store_var_name(store, var))->global = "quantified";
    vec_each (name, &intent->defined)
        symbol_of(store, &older, *name)->global = "defined";
    Problem read = read_with(store, reading, input, &problem->free, diagnostics);
    for (int i = problem->free.len; i < read.free.len; i++) {
        const char *name = store_var_name(store, read.free.at[i]);
        const char *role = symbol_of(store, &older, name)->global;
        const IntVec *places = &reading->infix.first_places;
        int place = places->len ? places->at[i - problem->free.len] : 0;
        name = source_quote_name(&reading->source, name);
        if (role)
            source_error(&reading->source, place, "%s is %s, and %s can only speak of free variables", name,
                         role, reading->has_objective ? "an objective that is given apart" : "an assumption");
        source_warn(&reading->source, SEVERITY_WARNING, place,
                    reading->has_objective ? "%s is not a free variable of the constraint"
                                           : "%s does not occur in the problem",
                    name);
    }
    return read;
}

Objective read_objective(Store *store, const Input *input, Problem *problem, const Intent *intent,
                         DiagnosticVec *diagnostics) {
    Reading reading = {.has_objective = true};
    Input text = {input->name, input->bytes, input->size, FORMAT_TEXT};
    Problem read = read_addition(store, &reading, &text, problem, intent, diagnostics);
    if (read.formula->kind != FORMULA_TRUE)
        source_error(&reading.source, 0, "expected a term alone, without a constraint");
    vec_free(store, &reading.source.text);
    problem->free = read.free;
    return reading.intent.objective;
}

static Problem read_whole(Store *store, Reading *reading, const Input *input, Intent *intent,
                          DiagnosticVec *diagnostics) {
    Problem problem = read_with(store, reading, input, &(VarVec){0}, diagnostics);
    vec_free(store, &reading->source.text);
    *intent = reading->intent;
    return problem;
}

Problem read_system(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics) {
    return read_whole(store, &(Reading){.is_system = true}, input, intent, diagnostics);
}

Problem read_claim(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics) {
    return read_whole(store, &(Reading){.is_claim = true}, input, intent, diagnostics);
}

Problem read_with_intent(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics) {
    return read_whole(store, &(Reading){0}, input, intent, diagnostics);
}

Problem read_problem(Store *store, const Input *input, DiagnosticVec *diagnostics) {
    return read_with_intent(store, input, &(Intent){0}, diagnostics);
}

static const Formula *with_assumption(Store *store, const Problem *problem) {
    return problem->assumption ? formula_and(store, problem->assumption, problem->formula) : problem->formula;
}

const Formula *read_formula(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics) {
    Reading reading = {0};
    Problem problem = read_with(store, &reading, input, free, diagnostics);
    vec_free(store, &reading.source.text);
    *free = problem.free;
    return with_assumption(store, &problem);
}

void read_assumption(Store *store, const Input *input, Problem *problem, const Intent *intent,
                     DiagnosticVec *diagnostics) {
    Reading reading = {0};
    Problem read = read_addition(store, &reading, input, problem, intent, diagnostics);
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
    reader.formula_of = infix_formula;
    PolyVec polys = {0};
    for (const Node *item = parse_text_terms(&reader)->first; item; item = item->next) {
        Term term = infix_term(&reader, item);
        if (!term_as_poly(&term) || reader.builder.definitions.len)
            source_error(&source, item->place, "item %d of the list is not a polynomial", polys.len + 1);
        vec_push(store, &polys, term_as_poly(&term));
    }
    tree_free(store, &reader.parser.tree);
    vec_free(store, &source.text);
    return polys;
}
