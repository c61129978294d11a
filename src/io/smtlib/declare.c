#include "io/smtlib/declare.h"

#include <string.h>

SmtMark smt_mark(const SmtReader *reader) {
    return (SmtMark){reader->declarations.len,   reader->assertions.len,    reader->builder.definitions.len,
                     reader->divisions.list.len, reader->builder.variables, reader->commands.len,
                     reader->objectives.len};
}

void smt_rewind(SmtReader *reader, SmtMark mark) {
    while (reader->declarations.len > mark.declarations) {
        Declaration *declaration = reader->declarations.at[--reader->declarations.len];
        declaration->symbol->global = NULL;
        store_release(reader->store, declaration);
    }
    reader->commands.len = mark.commands;
    reader->objectives.len = mark.objectives;
    reader->assertions.len = mark.assertions;
    reader->divisions.list.len = mark.divisions;
    reader->builder.variables = mark.variables;
    builder_drop_definitions(&reader->builder, mark.definitions);
}

static Declaration *add_declaration(SmtReader *reader, Symbol *symbol, Value value, Var var) {
    Declaration *declaration = store_array(reader->store, Declaration, 1);
    *declaration = (Declaration){.symbol = symbol, .var = var, .value = value};
    vec_push(reader->store, &reader->declarations, declaration);
    symbol->global = declaration;
    return declaration;
}

void smt_adopt(SmtReader *reader, Var var) {
    Symbol *symbol = symbol_of(reader->store, &reader->symbols, store_var_name(reader->store, var));
    add_declaration(reader, symbol, smt_variable(reader, var, false), var);
}

static void check_name(SmtReader *reader, const Node *name) {
    if (name->kind != NODE_NAME || (!name->link && strchr(":#", *name->symbol->text)))
        source_error(reader->source, name->place, "expected a name");
}

static void check_new_name(SmtReader *reader, const Node *name) {
    check_name(reader, name);
    const char *text = name->symbol->text;
    const Declaration *known = name->symbol->global;
    if ((known && !known->is_weak) || smt_is_operator(text) || word_among(text, "true false"))
        source_error(reader->source, name->place, "%s is already declared",
                     source_quote_name(reader->source, text));
}

Declaration *smt_declare(SmtReader *reader, const Node *name, Value value, Var var) {
    check_new_name(reader, name);
    return add_declaration(reader, name->symbol, value, var);
}

/* A name outside real arithmetic does no harm until it is used. */
static void declare_foreign(SmtReader *reader, const Node *name, const char *why) {
    const char *quoted = source_quote_name(reader->source, sexpr_word(name));
    const char *refusal = store_printf(reader->store, "%s is not supported: %s", quoted, why);
    smt_declare(reader, name, (Value){0}, NO_VAR)->refusal = refusal;
}

static void declare_constant(SmtReader *reader, const Node *name, const Node *sort) {
    check_new_name(reader, name);
    if (smt_sort_is_foreign(reader, sort)) {
        Text text = {0};
        sexpr_write(reader->source, sort, &text);
        const char *quoted = source_quote_name(reader->source, text.at);
        declare_foreign(
            reader, name,
            store_printf(reader->store, "its sort is %s, and there are only Real and Bool", quoted));
        return;
    }
    bool is_bool = smt_sort_is_bool(reader, sort);
    Var var = builder_new_var(&reader->builder, name->symbol->text);
    add_declaration(reader, name->symbol, smt_variable(reader, var, is_bool), var);
}

void smt_declare_const(SmtReader *reader, const Node *name) {
    declare_constant(reader, name, name->next);
}

void smt_declare_fun(SmtReader *reader, const Node *name) {
    if (name->next->kind != NODE_LIST)
        source_error(reader->source, name->next->place, "expected '()' before the sort");
    if (name->next->first)
        declare_foreign(reader, name, "it is an uninterpreted function");
    else
        declare_constant(reader, name, name->next->next);
}

typedef struct {
    SmtReader *reader;
    const Node *parameters, *sort; /* the body follows the sort */
    Value value;
} Defining;

static void evaluate_body(Store *store, void *data) {
    (void)store;
    Defining *defining = data;
    SmtReader *reader = defining->reader;
    const Node *body = defining->sort->next;
    smt_sort_is_bool(reader, defining->sort);
    Value value = defining->parameters ? smt_generic_value(reader, defining->parameters, body)
                                       : smt_lazy_value(reader, body);
    defining->value = smt_of_sort(reader, value, body, defining->sort);
}

/* Trying a function's body now finds its errors here, recursion among them. */
static void define(SmtReader *reader, const Node *name, const Node *parameters, const Node *sort) {
    Defining defining = {reader, parameters, sort, {0}};
    SmtMark mark = smt_mark(reader);
    reader->met_foreign = false;
    Status status = store_run(reader->store, evaluate_body, &defining);
    if (status != STATUS_OK && !reader->met_foreign)
        store_rethrow(reader->store, reader->store);
    if (status != STATUS_OK || parameters)
        smt_rewind(reader, mark);
    if (status != STATUS_OK) {
        DiagnosticVec *diagnostics = reader->source->diagnostics;
        const char *cause = diagnostics->at[--diagnostics->len].message;
        declare_foreign(reader, name, store_printf(reader->store, "in its definition, %.200s", cause));
        return;
    }
    Declaration *declaration = smt_declare(reader, name, parameters ? (Value){0} : defining.value, NO_VAR);
    if (parameters) {
        declaration->parameters = parameters;
        declaration->body = sort->next;
        reader->tree = (Tree){0}; /* stays with the store */
    }
}

void smt_define_const(SmtReader *reader, const Node *name) {
    define(reader, name, NULL, name->next);
}

void smt_define_fun(SmtReader *reader, const Node *name) {
    const Node *parameters = name->next;
    define(reader, name, parameters->kind == NODE_LIST && !parameters->first ? NULL : parameters,
           parameters->next);
}

static const char foreign_sort[] = "there are only Real and Bool";

static void add_sort(SmtReader *reader, const Node *name, bool is_bool, const char *refusal) {
    check_name(reader, name);
    Symbol *symbol = symbol_of(reader->store, &reader->sorts, name->symbol->text);
    if (symbol->global || word_among(symbol->text, "Real Bool"))
        source_error(reader->source, name->place, "this sort is already defined");
    Value value = {.formula = is_bool ? formula_bool(reader->store, true) : NULL};
    add_declaration(reader, symbol, value, NO_VAR)->refusal = refusal;
}

void smt_declare_sort(SmtReader *reader, const Node *name) {
    add_sort(reader, name, false, foreign_sort);
}

void smt_define_sort(SmtReader *reader, const Node *name) {
    if (name->next->kind != NODE_LIST)
        source_error(reader->source, name->next->place, "expected '()' before the sort");
    if (name->next->first || smt_sort_is_foreign(reader, name->next->next))
        smt_declare_sort(reader, name);
    else
        add_sort(reader, name, smt_sort_is_bool(reader, name->next->next), NULL);
}

/* Every new name in a datatype may be a constructor or a selector. */
static void declare_members(SmtReader *reader, const Node *node) {
    for (const Node *part = node->first; part; part = part->next)
        declare_members(reader, part);
    if (node->kind != NODE_NAME || node->symbol->global || smt_is_operator(node->symbol->text) ||
        word_among(node->symbol->text, "true false"))
        return;
    declare_foreign(reader, node, "it belongs to a datatype");
    ((Declaration *)node->symbol->global)->is_weak = true;
}

void smt_declare_datatype(SmtReader *reader, const Node *name) {
    smt_declare_sort(reader, name);
    declare_members(reader, name->next);
}

/* Before version 2.6, the first list held parameters, and each datatype began with its name. */
void smt_declare_datatypes(SmtReader *reader, const Node *sorts) {
    const Node *named = sorts->first && sorts->first->kind == NODE_LIST ? sorts : sorts->next;
    for (const Node *datatype = named->first; datatype; datatype = datatype->next)
        smt_declare_sort(reader, datatype->first ? datatype->first : datatype);
    declare_members(reader, sorts->next);
}
