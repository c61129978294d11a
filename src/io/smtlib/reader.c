#include "io/smtlib/reader.h"

#include "io/smtlib/declare.h"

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

static void assert_term(SmtReader *reader, const Node *term) {
    vec_push(reader->store, &reader->assertions, smt_formula(reader, term));
}

static void add_objective(SmtReader *reader, const Node *term, bool maximises) {
    int declarations = reader->declarations.len;
    Text text = {0};
    sexpr_write(reader->source, term, &text);
    SmtObjective objective = {smt_term(reader, term), maximises, text.at, term->place};
    if (reader->declarations.len > declarations)
        source_error(reader->source, term->place, "an objective cannot be named");
    vec_push(reader->store, &reader->objectives, objective);
}

static void minimize(SmtReader *reader, const Node *term) {
    add_objective(reader, term, false);
}

static void maximize(SmtReader *reader, const Node *term) {
    add_objective(reader, term, true);
}

Objective smt_objective(SmtReader *reader, const SmtObjective *stated) {
    Builder *builder = &reader->builder;
    Var value = builder_new_var(builder, "value");
    const Formula *graph = term_compare(builder, term_of_var(builder, value), REL_EQ, stated->term);
    return (Objective){smt_closed(reader, graph), value, stated->maximises};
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
    reader->objectives.len = mark.objectives;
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
               {"declare-fun", 3, 3, smt_declare_fun},
               {"declare-const", 2, 2, smt_declare_const},
               {"define-fun", 4, 4, smt_define_fun},
               {"define-const", 3, 3, smt_define_const},
               {"define-sort", 3, 3, smt_define_sort},
               {"declare-sort", 1, 2, smt_declare_sort},
               {"declare-datatype", 2, 2, smt_declare_datatype},
               {"declare-datatypes", 2, 2, smt_declare_datatypes},
               {"minimize", 1, 1, minimize},
               {"maximize", 1, 1, maximize},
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
    lasting.optimises = reader->objectives.len > before.objectives;
    if (lasting.asserts || lasting.declares || lasting.optimises)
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
