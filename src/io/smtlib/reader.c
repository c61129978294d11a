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
                     reader->divisions.list.len};
}

void smt_rewind(SmtReader *reader, SmtMark mark) {
    while (reader->declarations.len > mark.declarations) {
        Declaration *declaration = reader->declarations.at[--reader->declarations.len];
        declaration->symbol->global = NULL;
        store_release(reader->store, declaration);
    }
    reader->assertions.len = mark.assertions;
    reader->divisions.list.len = mark.divisions;
    builder_drop_definitions(&reader->builder, mark.definitions);
}

static Declaration *add_declaration(SmtReader *reader, Symbol *symbol, Value value, Var var) {
    Declaration *declaration = store_array(reader->store, Declaration, 1);
    *declaration = (Declaration){.symbol = symbol, .var = var, .value = value};
    vec_push(reader->store, &reader->declarations, declaration);
    symbol->global = declaration;
    return declaration;
}

static void check_new_name(SmtReader *reader, const Node *name) {
    if (name->kind != NODE_NAME)
        source_error(reader->source, name->place, "expected a name");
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

static Value of_sort(SmtReader *reader, Value value, const Node *sort) {
    if (smt_sort_is_bool(reader, sort) != (value.formula != NULL))
        source_error(reader->source, sort->next->place, "this term is not of sort %s", sexpr_word(sort));
    return value;
}

static void define_const(SmtReader *reader, const Node *name) {
    smt_declare(reader, name, of_sort(reader, smt_value(reader, name->next->next), name->next), NO_VAR);
}

static void define_fun(SmtReader *reader, const Node *name) {
    const Node *parameters = name->next;
    const Node *sort = parameters->next;
    if (parameters->kind == NODE_LIST && !parameters->first) {
        smt_declare(reader, name, of_sort(reader, smt_value(reader, sort->next), sort), NO_VAR);
        return;
    }
    /* Trying the body now finds its errors here, recursion among them. */
    SmtMark mark = smt_mark(reader);
    of_sort(reader, smt_generic_value(reader, parameters, sort->next), sort);
    smt_rewind(reader, mark);
    Declaration *function = smt_declare(reader, name, (Value){0}, NO_VAR);
    function->parameters = parameters;
    function->body = sort->next;
    reader->tree = (Tree){0}; /* stays with the store */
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

static void pop(SmtReader *reader, const Node *count) {
    int64_t levels = count ? smt_numeral(reader, count, INT32_MAX) : 1;
    if (levels > reader->levels)
        source_error(reader->source, reader->builder.place, "this pops more levels than were pushed");
    reader->levels -= levels;
    while (levels) {
        SmtScope *top = reader->scopes.at + reader->scopes.len - 1;
        int64_t taken = levels < top->levels ? levels : top->levels;
        smt_rewind(reader, top->mark);
        levels -= taken;
        top->levels -= taken;
        reader->scopes.len -= !top->levels;
    }
}

static void reset(SmtReader *reader, const Node *nothing) {
    (void)nothing;
    smt_rewind(reader, (SmtMark){0});
    reader->scopes.len = 0;
    reader->levels = 0;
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
               {"push", 0, 1, push},
               {"pop", 0, 1, pop},
               {"reset", 0, 0, reset},
               {"reset-assertions", 0, 0, reset}};

static const char unsupported_changes[] =
    "declare-sort define-sort declare-datatype declare-datatypes define-fun-rec define-funs-rec";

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

static bool is_term_head(const Node *node) {
    const char *head = sexpr_word(node->first);
    return word_among(sexpr_word(node), "true false") || smt_is_operator(head) ||
           word_among(head, "let exists forall !");
}

/* Runs what bears on the file's formula, and returns false at its end. */
static bool read_command(SmtReader *reader, const Node *command, bool is_first) {
    const char *name = sexpr_word(command->first);
    if (smt_change(reader, command))
        return true;
    if (!strcmp(name, "get-qe")) {
        assert_term(reader, smt_arguments(reader, command, 1, 1));
    } else if (!word_among(name, "exit echo apply") && strncmp(name, "set-", 4) != 0 &&
               strncmp(name, "get-", 4) != 0 && strncmp(name, "check-sat", 9) != 0) {
        if (!is_first || !is_term_head(command))
            smt_unknown_command(reader, command);
        reader->bare = true;
        assert_term(reader, command);
    }
    return strcmp(name, "exit") != 0;
}

void read_smtlib(Source *source, Problem *problem) {
    Store *store = source->store;
    SmtReader *reader = store_array(store, SmtReader, 1);
    smt_start(reader, source);
    vec_each (var, &problem->free)
        add_declaration(reader, symbol_of(store, &reader->symbols, store_var_name(store, *var)),
                        smt_variable(reader, *var, false), *var);
    Splitter splitter = {0};
    int count = 0;
    for (int from, to; sexpr_next(&splitter, source, true, &from, &to);)
        if (!read_command(reader, smt_parse(reader, from, to), !count++))
            break;
    if (!count)
        source_error(source, 0, "expected a command or a term, found the end of the input");

    const Formula *formula = smt_closed(reader, smt_asserted(reader));
    const Division *division = division_in(&reader->divisions, formula);
    if (division)
        source_warn(source, SEVERITY_WARNING, division->place,
                    "SMT-LIB leaves a division by zero open; here its value is taken to be 0");
    builder_finish(&reader->builder, formula, problem);
    problem->formula = divisions_as_zero(store, &reader->divisions, formula);
    if (problem->block_body)
        problem->block_body = divisions_as_zero(store, &reader->divisions, problem->block_body);
    problem->free = smt_constants(reader);
    tree_free(store, &reader->tree);
}
