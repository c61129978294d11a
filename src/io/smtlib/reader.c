#include "io/smtlib/reader.h"

#include <string.h>

void smt_start(SmtReader *reader, Source *source) {
    *reader = (SmtReader){
        .store = source->store, .source = source, .builder = {.store = source->store, .source = source}};
}

Node *smt_parse(SmtReader *reader, int from, int to) {
    reader->frame = ++reader->frames;
    reader->binders = 0;
    reader->builder.depth = 0;
    reader->builder.place = from;
    tree_free(reader->store, &reader->tree);
    return sexpr_parse(reader->source, &reader->tree, &reader->symbols, from, to);
}

SmtMark smt_mark(const SmtReader *reader) {
    return (SmtMark){reader->declarations.len, reader->assertions.len, reader->builder.definitions.len,
                     reader->divisions.list.len, reader->builder.variables};
}

void smt_rewind(SmtReader *reader, SmtMark mark) {
    while (reader->declarations.len > mark.declarations) {
        Declaration *declaration = reader->declarations.at[--reader->declarations.len];
        declaration->symbol->global = NULL;
        store_release(reader->store, declaration);
    }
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
    if (name->symbol->global || smt_is_operator(text) || word_among(text, "true false"))
        source_error(reader->source, name->place, "%s is already declared",
                     source_quote_name(reader->source, text));
}

Declaration *smt_declare(SmtReader *reader, const Node *name, Value value, Var var) {
    check_new_name(reader, name);
    return add_declaration(reader, name->symbol, value, var);
}

static void declare_constant(SmtReader *reader, const Node *name, const Node *sort) {
    check_new_name(reader, name);
    bool is_bool = smt_sort_is_bool(reader, sort);
    Var var = builder_new_var(&reader->builder, name->symbol->text);
    add_declaration(reader, name->symbol, smt_variable(reader, var, is_bool), var);
}

static void declare_const(SmtReader *reader, const Node *name) {
    declare_constant(reader, name, name->next);
}

static void declare_fun(SmtReader *reader, const Node *name) {
    if (name->next->kind != NODE_LIST)
        source_error(reader->source, name->next->place, "expected '()' before the sort");
    if (name->next->first)
        source_error(reader->source, name->place, "the uninterpreted function %s is not supported",
                     source_quote_name(reader->source, sexpr_word(name)));
    declare_constant(reader, name, name->next->next);
}

static void define_const(SmtReader *reader, const Node *name) {
    smt_declare(reader, name,
                smt_of_sort(reader, smt_value(reader, name->next->next), name->next->next, name->next),
                NO_VAR);
}

static void define_fun(SmtReader *reader, const Node *name) {
    const Node *parameters = name->next;
    const Node *sort = parameters->next;
    if (parameters->kind == NODE_LIST && !parameters->first) {
        smt_declare(reader, name, smt_of_sort(reader, smt_value(reader, sort->next), sort->next, sort),
                    NO_VAR);
        return;
    }
    /* Trying the body now finds its errors here, recursion among them. */
    SmtMark mark = smt_mark(reader);
    smt_of_sort(reader, smt_generic_value(reader, parameters, sort->next), sort->next, sort);
    smt_rewind(reader, mark);
    Declaration *function = smt_declare(reader, name, (Value){0}, NO_VAR);
    function->parameters = parameters;
    function->body = sort->next;
    reader->tree = (Tree){0}; /* stays with the store */
}

static void define_sort(SmtReader *reader, const Node *name) {
    check_name(reader, name);
    if (name->next->kind != NODE_LIST || name->next->first)
        source_error(reader->source, name->next->place,
                     "expected '()': sorts with parameters are not supported");
    Symbol *symbol = symbol_of(reader->store, &reader->sorts, name->symbol->text);
    if (symbol->global || word_among(symbol->text, "Real Bool"))
        source_error(reader->source, name->place, "this sort is already defined");
    bool is_bool = smt_sort_is_bool(reader, name->next->next);
    add_declaration(reader, symbol, (Value){.formula = is_bool ? formula_bool(reader->store, true) : NULL},
                    NO_VAR);
}

static void assert_term(SmtReader *reader, const Node *term) {
    vec_push(reader->store, &reader->assertions, smt_formula(reader, term));
}

static void push(SmtReader *reader, const Node *count) {
    int levels = count ? smt_numeral(reader, count, INT32_MAX) : 1;
    if (levels)
        vec_push(reader->store, &reader->scopes, (SmtScope){smt_mark(reader), levels});
    reader->levels += levels;
}

/* The variables that name terms have a value everywhere, so they may stay with the declarations. */
static void leave_level(SmtReader *reader, SmtMark mark) {
    if (reader->global_declarations)
        reader->assertions.len = mark.assertions;
    else
        smt_rewind(reader, mark);
}

static void pop(SmtReader *reader, const Node *count) {
    int64_t levels = count ? smt_numeral(reader, count, INT32_MAX) : 1;
    if (levels > reader->levels)
        source_error(reader->source, reader->builder.place, "this pops more levels than were pushed");
    reader->levels -= levels;
    while (levels) {
        SmtScope *top = reader->scopes.at + reader->scopes.len - 1;
        int64_t taken = levels < top->levels ? levels : top->levels;
        leave_level(reader, top->mark);
        levels -= taken;
        top->levels -= taken;
        reader->scopes.len -= !top->levels;
    }
}

static void reset_assertions(SmtReader *reader, const Node *nothing) {
    (void)nothing;
    leave_level(reader, (SmtMark){0});
    reader->scopes.len = 0;
    reader->levels = 0;
}

static void reset(SmtReader *reader, const Node *nothing) {
    reader->global_declarations = false;
    reset_assertions(reader, nothing);
}

static const struct {
    const char *name;
    int least, most;
    void (*run)(SmtReader *reader, const Node *arguments);
} changes[] = {{"assert", 1, 1, assert_term},
               {"declare-fun", 3, 3, declare_fun},
               {"declare-const", 2, 2, declare_const},
               {"define-fun", 4, 4, define_fun},
               {"define-const", 3, 3, define_const},
               {"define-sort", 3, 3, define_sort},
               {"push", 0, 1, push},
               {"pop", 0, 1, pop},
               {"reset", 0, 0, reset},
               {"reset-assertions", 0, 0, reset_assertions}};

static const char unsupported_changes[] =
    "declare-sort declare-datatype declare-datatypes define-fun-rec define-funs-rec";

bool smt_change(SmtReader *reader, const Node *command) {
    const char *name = sexpr_word(command->first);
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++)
        if (!strcmp(name, changes[i].name)) {
            changes[i].run(reader, smt_arguments(reader, command, changes[i].least, changes[i].most));
            return true;
        }
    if (word_among(name, unsupported_changes))
        source_error(reader->source, command->first->place, "the command '%s' is not supported", name);
    return false;
}

VarVec smt_constants(SmtReader *reader) {
    VarVec constants = {0};
    vec_each (declaration, &reader->declarations)
        if ((*declaration)->var != NO_VAR)
            vec_push(reader->store, &constants, (*declaration)->var);
    return constants;
}

const Formula *smt_closed(SmtReader *reader, const Formula *f) {
    return build_with_definitions(&reader->builder, FORMULA_EXISTS, 0, f);
}

const Formula *smt_asserted(SmtReader *reader) {
    FormulaVec all = {0};
    vec_each (assertion, &reader->assertions)
        vec_push(reader->store, &all, *assertion);
    return build_join(&reader->builder, FORMULA_AND, &all);
}

void smt_unknown_command(SmtReader *reader, const Node *command) {
    if (!*sexpr_word(command->first))
        source_error(reader->source, command->place, "expected a command, such as (assert ...)");
    source_error(reader->source, command->first->place, "unknown command %s",
                 source_quote_name(reader->source, sexpr_word(command->first)));
}
