#include "io/expand/statement.h"

#include "io/expand/arrays.h"
#include "io/expand/replace.h"

#include <string.h>

const Node *op_nothing(InfixReader *reader, const Node *call) {
    return making(reader, NODE_NOTHING, call->place).node;
}

bool is_nothing(const Node *value) {
    return value->kind == NODE_NOTHING;
}

const Node *value_withheld(InfixReader *reader, const Node *problem) {
    Node *nothing = making(reader, NODE_NOTHING, problem->place).node;
    nothing->first = (Node *)problem;
    return nothing;
}

/* What would be the problem if the script ended with this value; NULL if an earlier statement would. */
static const Node *problem_in(const Node *value) {
    return is_nothing(value) ? value->first : value;
}

const Node *op_drop(InfixReader *reader, const Node *call) {
    for (const Node *value = call->first; value; value = value->next)
        if (problem_in(node_target(value)))
            return value_withheld(reader, op_nothing(reader, call));
    return op_nothing(reader, call);
}

static bool is_formula(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind >= NODE_TRUE || node->kind == NODE_TASK || (is_nothing(node) && node->first);
}

bool holds_formula(InfixReader *reader, const Node *value) {
    return value_search(reader, value, is_formula, NULL) != NULL;
}

const Node *op_print(InfixReader *reader, const Node *call) {
    const Node *shown = op_nothing(reader, call);
    for (const Node *argument = call->first; argument; argument = argument->next) {
        const Node *value = node_target(argument);
        if (!holds_formula(reader, value))
            continue;
        if (!is_nothing(shown))
            source_warn(reader->parser.source, SEVERITY_WARNING, shown->place,
                        "only the last formula is read, and this one is not");
        shown = value;
    }
    return shown;
}

static bool is_assignment(const Node *syntax) {
    return syntax->kind == NODE_CALL && syntax->first->kind == NODE_BUILTIN &&
           syntax->first->builtin->run == op_assign;
}

/* Whether a name such as x[1] has been taken for a variable. */
static bool has_free_entries(InfixReader *reader, const Symbol *stem) {
    const Map *symbols = &reader->parser.lexer.symbols.by_hash;
    size_t length = strlen(stem->text);
    builder_charge(&reader->builder, (double)symbols->cap);
    for (size_t i = 0; i < symbols->cap; i++) {
        const Symbol *symbol = symbols->slots[i].value;
        const Meaning *meaning = symbol ? symbol->global : NULL;
        if (meaning && meaning->stood_alone && !meaning->assigned &&
            !strncmp(symbol->text, stem->text, length) && symbol->text[length] == '[')
            return true;
    }
    return false;
}

/* The symbol that is to get a value or a definition. */
static Symbol *definable(InfixReader *reader, const Node *name) {
    Symbol *symbol = assignable(reader, name);
    Source *source = reader->parser.source;
    const Meaning *meaning = meaning_of(&reader->parser, symbol);
    if (reader->parser.lexer.format != FORMAT_MATHEMATICA)
        return symbol;
    if (builtin_named(reader->dialect->builtins, symbol->text) || word_among(symbol->text, "C O Pi π Reals"))
        source_error(source, name->place, "Mathematica protects %s from assignments; choose another name",
                     source_quote_name(source, symbol->text));
    if (meaning->is_operator && !meaning->function && has_free_entries(reader, symbol))
        source_error(source, name->place,
                     "%s has been used with indices as a variable; define it before that",
                     source_quote_name(source, symbol->text));
    return symbol;
}

void define_function(InfixReader *reader, Symbol *symbol, const Node *parameters, const Node *body) {
    Node *function = making(reader, NODE_FUNCTION, parameters->place).node;
    function->first = remaking(reader, parameters).node;
    function->first->first = parameters->first;
    function->first->next = remaking(reader, body).node;
    function->first->next->first = body->first;
    function->frame = reader->frame;
    for (const Node *parameter = parameters->first; parameter; parameter = parameter->next)
        for (const Node *other = parameters->first; other != parameter; other = other->next) {
            builder_charge(&reader->builder, 1);
            if (other->symbol == parameter->symbol)
                source_error(reader->parser.source, parameter->place, "this parameter is listed twice");
        }
    meaning_of(&reader->parser, symbol)->function = function;
}

static void define_by_patterns(InfixReader *reader, const Node *call, const Node *target) {
    Symbol *symbol = definable(reader, target->first);
    Making parameters = making(reader, NODE_LIST, target->place);
    const Argument *frame = reader->frame;
    for (const Node *pattern = target->first->next; pattern; pattern = pattern->next) {
        if (pattern->kind != NODE_PATTERN)
            source_error(reader->parser.source, pattern->place,
                         "expected a parameter such as x_, like the others");
        making_add(&parameters, value_name(reader, pattern->place, pattern->symbol), 0);
        frame = argument_new(reader, pattern->symbol, value_name(reader, pattern->place, pattern->symbol),
                             true, frame);
    }
    const Node *known = meaning_of(&reader->parser, symbol)->function;
    if (known && node_count(known->first) != node_count(parameters.node))
        source_error(reader->parser.source, target->place,
                     "this function has another number of parameters already");
    const Node *body = target->next;
    if (call->value == ASSIGN_NOW) {
        Node *value = making(reader, NODE_REFERENCE, body->place).node;
        value->first = (Node *)expand_in(reader, frame, body);
        body = value;
    }
    define_function(reader, symbol, parameters.node, body);
}

static bool has_pattern(const Node *target) {
    const Node *operand = target->first;
    while (operand && operand->kind != NODE_PATTERN)
        operand = operand->next;
    return operand != NULL;
}

/* Returns the indexed name that the target is, or NULL if it was an entry of a list and has its value now. */
static Symbol *assign_indexed(InfixReader *reader, const Node *target, const Node *value) {
    Making indices = making(reader, NODE_LIST, target->place);
    for (const Node *index = target->first->next; index; index = index->next)
        making_add(&indices, expand(reader, index), 0);
    const Node *head = expand(reader, target->first);
    if (head->kind == NODE_LIST && !reader->dialect->multiplies_entries && indices.node->first) {
        assign(reader, assignable(reader, target->first),
               array_updated(reader, head, indices.node->first, value), false);
        return NULL;
    }
    const char *text =
        head->kind == NODE_NAME ? reader->dialect->indexed_name(reader, head, indices.node) : NULL;
    if (!text)
        source_error(reader->parser.source, target->place,
                     "only a name, or a name with whole numbers as indices, can be assigned to");
    return symbol_of(reader->parser.store, &reader->parser.lexer.symbols, text);
}

static void assign_each(InfixReader *reader, const Node *names, const Node *values) {
    if (values->kind != NODE_LIST || node_count(values) != node_count(names))
        source_error(reader->parser.source, names->place, "this needs a list of as many values");
    for (const Node *name = names->first, *value = values->first; name;
         name = name->next, value = value->next)
        assign(reader, definable(reader, name), node_target(value), false);
}

const Node *op_assign(InfixReader *reader, const Node *call) {
    const Node *target = call->first;
    bool is_delayed = call->value == ASSIGN_DELAYED;
    if (reader->open_conditions)
        source_error(reader->parser.source, call->place,
                     "an assignment cannot depend on a condition on variables");
    if (target->kind == NODE_CALL && has_pattern(target)) {
        define_by_patterns(reader, call, target);
        return op_nothing(reader, call);
    }
    if (is_delayed && (reader->frame || target->kind == NODE_LIST))
        source_error(reader->parser.source, call->place, "':=' is not read here; use '='");
    const Node *value = is_delayed ? target->next : expand(reader, target->next);
    if (target->kind == NODE_LIST) {
        assign_each(reader, target, value);
        return value;
    }
    Symbol *symbol =
        target->kind == NODE_CALL ? assign_indexed(reader, target, value) : definable(reader, target);
    if (symbol)
        assign(reader, symbol, value, is_delayed);
    return is_delayed ? op_nothing(reader, call) : value;
}

/* A name goes with its indexed names; NULL stands for all of the user's. */
static void clear(InfixReader *reader, const Symbol *name) {
    const Map *symbols = &reader->parser.lexer.symbols.by_hash;
    size_t length = name ? strlen(name->text) : 0;
    builder_charge(&reader->builder, (double)symbols->cap);
    for (size_t i = 0; i < symbols->cap; i++) {
        Symbol *symbol = symbols->slots[i].value;
        if (!symbol || !symbol->global)
            continue;
        if (name ? !strncmp(symbol->text, name->text, length) && strchr("[(", symbol->text[length])
                 : *symbol->text != '$') {
            assign(reader, symbol, NULL, false);
            meaning_of(&reader->parser, symbol)->function = NULL;
        }
    }
}

const Node *op_clear(InfixReader *reader, const Node *call) {
    static const char everything[] = "\"Global`*\"";
    for (const Node *name = call->first; name; name = name->next) {
        bool is_all = name->kind == NODE_STRING &&
                      !strncmp(reader->parser.source->text.at + name->place, everything, strlen(everything));
        clear(reader, is_all ? NULL : assignable(reader, name));
    }
    return op_nothing(reader, call);
}

const Node *op_sequence(InfixReader *reader, const Node *call) {
    const Node *value = op_nothing(reader, call);
    const Node *problem = NULL;
    bool is_unused = false;
    for (const Node *statement = call->first; statement; statement = statement->next) {
        value = expand(reader, statement);
        if (!problem_in(value))
            continue;
        if (is_unused)
            source_warn(reader->parser.source, SEVERITY_WARNING, problem->place,
                        "the value of this is not used");
        problem = problem_in(value);
        is_unused = problem->kind == NODE_TASK && !is_assignment(statement);
    }
    return is_nothing(value) && problem ? value_withheld(reader, problem) : value;
}

const Node *op_previous(InfixReader *reader, const Node *call) {
    if (!reader->previous)
        source_error(reader->parser.source, call->place, "there is no result before this");
    reader->previous_is_used = true;
    return reader->previous;
}

void run_statement(InfixReader *reader, Statements *statements, const Node *syntax) {
    bool assigns = is_assignment(syntax);
    reader->previous_is_used = false;
    const Node *value = expand(reader, syntax);
    bool delays = assigns && is_nothing(value) && syntax->first->next->kind == NODE_NAME;
    if (!problem_in(value) && !delays)
        return;
    if (statements->unread && !reader->previous_is_used)
        source_warn(reader->parser.source, SEVERITY_WARNING, statements->unread - 1,
                    "only the last formula is read, and this one is not");
    statements->delayed = delays ? syntax->first->next : NULL;
    statements->unread = assigns || is_nothing(value) ? 0 : value->place + 1;
    if (!delays)
        statements->last = problem_in(value);
    if (!delays && !is_nothing(statements->last))
        reader->previous = statements->last;
}

const Node *last_statement(InfixReader *reader, const Statements *statements) {
    if (!statements->last && !statements->delayed)
        parser_unexpected(&reader->parser, "a formula");
    return statements->delayed ? expand(reader, statements->delayed) : statements->last;
}
