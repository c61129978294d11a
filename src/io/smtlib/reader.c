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
    reader->command_end = to;
    tree_free(reader->store, &reader->tree);
    return sexpr_parse(reader->source, &reader->tree, &reader->symbols, from, to);
}

SmtMark smt_mark(const SmtReader *reader) {
    return (SmtMark){reader->declarations.len,   reader->assertions.len,    reader->builder.definitions.len,
                     reader->divisions.list.len, reader->builder.variables, reader->commands.len};
}

void smt_rewind(SmtReader *reader, SmtMark mark) {
    while (reader->declarations.len > mark.declarations) {
        Declaration *declaration = reader->declarations.at[--reader->declarations.len];
        declaration->symbol->global = NULL;
        store_release(reader->store, declaration);
    }
    reader->commands.len = mark.commands;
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

static void declare_const(SmtReader *reader, const Node *name) {
    declare_constant(reader, name, name->next);
}

static void declare_fun(SmtReader *reader, const Node *name) {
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

static void define_const(SmtReader *reader, const Node *name) {
    define(reader, name, NULL, name->next);
}

static void define_fun(SmtReader *reader, const Node *name) {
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

static void declare_sort(SmtReader *reader, const Node *name) {
    add_sort(reader, name, false, foreign_sort);
}

static void define_sort(SmtReader *reader, const Node *name) {
    if (name->next->kind != NODE_LIST)
        source_error(reader->source, name->next->place, "expected '()' before the sort");
    if (name->next->first || smt_sort_is_foreign(reader, name->next->next))
        declare_sort(reader, name);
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

static void declare_datatype(SmtReader *reader, const Node *name) {
    declare_sort(reader, name);
    declare_members(reader, name->next);
}

/* Before version 2.6, the first list held parameters, and each datatype began with its name. */
static void declare_datatypes(SmtReader *reader, const Node *sorts) {
    const Node *named = sorts->first && sorts->first->kind == NODE_LIST ? sorts : sorts->next;
    for (const Node *datatype = named->first; datatype; datatype = datatype->next)
        declare_sort(reader, datatype->first ? datatype->first : datatype);
    declare_members(reader, sorts->next);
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
    if (!reader->global_declarations) {
        smt_rewind(reader, mark);
        return;
    }
    reader->assertions.len = mark.assertions;
    int kept = mark.commands;
    double before = kept ? reader->commands.at[kept - 1].total_cost : 0;
    double total = before;
    for (int i = kept; i < reader->commands.len; i++) {
        SmtCommand command = reader->commands.at[i];
        total += command.declares ? command.total_cost - before : 0;
        before = command.total_cost;
        if (command.declares)
            reader->commands.at[kept++] = (SmtCommand){command.from, command.to, mark.assertions,
                                                       .declares = true, .total_cost = total};
    }
    reader->commands.len = kept;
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
               {"declare-sort", 1, 2, declare_sort},
               {"declare-datatype", 2, 2, declare_datatype},
               {"declare-datatypes", 2, 2, declare_datatypes},
               {"push", 0, 1, push},
               {"pop", 0, 1, pop},
               {"reset", 0, 0, reset},
               {"reset-assertions", 0, 0, reset_assertions}};

double smt_cost(const SmtReader *reader) {
    return reader->commands.len ? reader->commands.at[reader->commands.len - 1].total_cost : 0;
}

/* The name in (assert (! TERM :named NAME)), or NULL. */
static const char *assertion_name(const Node *term) {
    if (strcmp(sexpr_word(term->first), "!") != 0)
        return NULL;
    for (const Node *attribute = term->first->next->next; attribute; attribute = attribute->next)
        if (!strcmp(sexpr_word(attribute), ":named") && attribute->next)
            return sexpr_word(attribute->next);
    return NULL;
}

static void record(SmtReader *reader, const Node *command, SmtMark before, double cost) {
    SmtCommand lasting = {command->place,
                          reader->command_end,
                          before.assertions,
                          .asserts = reader->assertions.len > before.assertions,
                          .declares = reader->declarations.len > before.declarations,
                          .total_cost = smt_cost(reader) + cost + reader->command_end - command->place};
    if (lasting.asserts)
        lasting.name = assertion_name(command->first->next);
    if (lasting.asserts || lasting.declares)
        vec_push(reader->store, &reader->commands, lasting);
}

bool smt_change(SmtReader *reader, const Node *command) {
    const char *name = sexpr_word(command->first);
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++)
        if (!strcmp(name, changes[i].name)) {
            SmtMark before = smt_mark(reader);
            double spent = reader->builder.spent;
            changes[i].run(reader, smt_arguments(reader, command, changes[i].least, changes[i].most));
            record(reader, command, before, reader->builder.spent - spent);
            return true;
        }
    if (word_among(name, "define-fun-rec define-funs-rec"))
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
