#include "io/expand/expand.h"

#include "io/expand/arrays.h"
#include "io/expand/capture.h"
#include "io/expand/replace.h"
#include "io/meaning/arithmetic.h"

enum { MAX_CALL_DEPTH = 4096 };

const Builtin *builtin_named(const Builtin *table, const char *name) {
    while (table && table->names && !word_among(name, table->names))
        table++;
    return table && table->names ? table : NULL;
}

Node *builtin_call(Parser *parser, const Builtin *builtin, int place, Node *first) {
    Node *head = parser_node(parser, NODE_BUILTIN, place, NULL, NULL);
    head->builtin = builtin;
    return parser_node(parser, NODE_CALL, place, head, first);
}

const Node *expand_in(InfixReader *reader, const Argument *frame, const Node *syntax) {
    const Argument *outer = reader->frame;
    reader->frame = frame;
    const Node *value = expand(reader, syntax);
    reader->frame = outer;
    return value;
}

static void enter_call(InfixReader *reader, int place) {
    if (++reader->calls > MAX_CALL_DEPTH)
        source_error(reader->parser.source, place,
                     "this definition uses itself beyond the limit of %d levels", MAX_CALL_DEPTH);
}

void assign(InfixReader *reader, Symbol *symbol, const Node *value, bool is_delayed) {
    Meaning *meaning = meaning_of(&reader->parser, symbol);
    meaning->assigned = value;
    meaning->is_delayed = is_delayed;
    meaning->stamp = reader->stale;
    reader->stale += meaning->stood_alone;
}

/* NULL if the name has no value. The names in a value may have got values since it was assigned. */
static const Node *global_value(InfixReader *reader, const Node *name) {
    Meaning *meaning = meaning_of(&reader->parser, name->symbol);
    const Node *value = meaning->assigned;
    meaning->stood_alone |= !value;
    if (!value || (!meaning->is_delayed && meaning->stamp == reader->stale))
        return value;
    enter_call(reader, name->place);
    value = meaning->is_delayed ? expand_in(reader, NULL, value)
                                : value_replaced(reader, value, NULL, global_value);
    reader->calls--;
    return value;
}

static const Node *named(InfixReader *reader, const Node *name) {
    const Argument *argument = argument_named(reader, reader->frame, name->symbol);
    if (argument && !argument->is_alias)
        return argument->value;
    if (argument)
        name = value_name(reader, name->place, argument->value->symbol);
    const Node *value = global_value(reader, name);
    if (value && reader->frame && reader->dialect->is_mathematical && value->kind != NODE_FUNCTION)
        return value_replaced(reader, value, reader->frame, NULL);
    return value ? value : name;
}

Symbol *assignable(InfixReader *reader, const Node *name) {
    const Argument *argument =
        name->kind == NODE_NAME ? argument_named(reader, reader->frame, name->symbol) : NULL;
    if (name->kind != NODE_NAME || (argument && !argument->is_alias))
        source_error(reader->parser.source, name->place, "expected a name that can be assigned to");
    return argument ? argument->value->symbol : name->symbol;
}

/* Without a reference, so that nested sums and conjunctions can still be taken as one. */
static void add_own(Making *made, const Node *value, int link) {
    Node *operand = remaking(made->reader, value).node;
    operand->first = value->first;
    operand->link = (uint8_t)link;
    *made->last = operand;
    made->last = &operand->next;
}

/* A node like `like` with the values of `first` and the nodes after it; NULL if each is its own value. */
static Node *with_values(InfixReader *reader, const Node *like, const Node *first) {
    Making made = {0};
    for (const Node *operand = first; operand; operand = operand->next) {
        const Node *value = expand(reader, operand);
        if (value != operand && !made.node) {
            made = remaking(reader, like);
            for (const Node *earlier = first; earlier != operand; earlier = earlier->next)
                add_own(&made, earlier, earlier->link);
        }
        bool may_be_shared =
            operand->kind == NODE_NAME || operand->kind == NODE_CALL || operand->kind == NODE_REFERENCE;
        if (made.node)
            (may_be_shared ? making_add : add_own)(&made, value, operand->link);
    }
    return made.node;
}

const Node *expand_arithmetic(InfixReader *reader, const Node *node) {
    bool has_list = false;
    for (const Node *operand = node->first; operand; operand = operand->next)
        has_list |= node_target(operand)->kind == NODE_LIST;
    bool is_linear = node->kind >= NODE_SUM && node->kind <= NODE_POWER;
    bool is_listable = is_linear || node->kind == NODE_ABS || node->kind == NODE_SQRT ||
                       (node->kind >= NODE_SIN && node->kind <= NODE_TAN);
    if (!has_list || !is_listable)
        return node;
    reader->builder.place = node->place;
    if (reader->dialect->multiplies_entries)
        return array_threaded(reader, node);
    return is_linear ? array_arithmetic(reader, node) : node;
}

/* In a programming language, a quantifier in a function binds the names in its arguments. Only where it is
 * the language's habit is that taken to be meant. */
static void check_capture(InfixReader *reader, const Node *name, const Node *body) {
    if (reader->dialect->captures || argument_named(reader, reader->frame, name->symbol))
        return;
    for (const Argument *argument = reader->frame; argument; argument = argument->outer)
        if (!argument->is_alias && value_mentions(reader, argument->value, name->symbol) &&
            value_mentions(reader, body, argument->symbol) && value_mentions(reader, body, name->symbol))
            source_error(
                reader->parser.source, argument->value->place,
                "this argument has %s, which the function quantifies; rename one if they are to differ, "
                "or else define the formula without a parameter",
                source_quote_name(reader->parser.source, name->symbol->text));
}

static const Node *quantified(InfixReader *reader, const Node *node) {
    const Argument *outer = reader->frame;
    const Argument *inner = outer;
    NodeVec written = outer ? value_items(reader, node->first) : (NodeVec){0};
    vec_each (name, &written)
        if ((*name)->kind == NODE_NAME && reader->dialect->is_mathematical)
            inner = frame_under_binder(reader, inner, *name, node->first->next, false);
        else if ((*name)->kind == NODE_NAME)
            check_capture(reader, *name, node->first->next);
    vec_free(reader->parser.store, &written);
    reader->frame = inner;
    Making made = remaking(reader, node);
    const Node *names = value_names(reader, expand(reader, node->first), "a variable to quantify");
    if (node->kind > NODE_FORALL && node_count(names) != 1)
        source_error(reader->parser.source, node->first->place, "this quantifier takes a single variable");
    add_own(&made, names, 0);
    const Node *rest = with_values(reader, node, node->first->next);
    *made.last = rest ? rest->first : node->first->next;
    reader->frame = outer;
    return made.node;
}

static const Node *call_builtin(InfixReader *reader, const Builtin *builtin, const char *name, int place,
                                const Node *first) {
    Node call = {.kind = NODE_LIST, .place = place, .first = (Node *)first, .value = builtin->variant};
    int count = node_count(&call);
    if (count < builtin->least || count > builtin->most) {
        Token token = lexer_token(&reader->parser.lexer, place);
        for (const Node *argument = first; argument && count > builtin->most; argument = argument->next)
            parser_check_decimal_comma(&reader->parser, argument->place - 1);
        source_check_arguments(reader->parser.source, place,
                               name           ? name
                               : token.symbol ? token.symbol->text
                                              : "this",
                               count, builtin->least, builtin->most);
    }
    reader->builder.place = place;
    return builtin->run(reader, &call);
}

static const Argument *frame_of_procedure(InfixReader *reader, const Node *function, const Node *arguments) {
    const Argument *frame = function->frame;
    const Node *argument = arguments->first;
    for (const Node *parameter = value_operand(function, 0)->first; parameter;
         parameter = parameter->next, argument = argument->next)
        frame = argument_new(reader, parameter->symbol, value_folded(reader, node_target(argument)), false,
                             frame);
    return frame;
}

static const Node *call_function(InfixReader *reader, const Node *function, const Node *head,
                                 const Node *arguments) {
    const Node *parameters = value_operand(function, 0);
    int count = node_count(parameters);
    bool takes_more = count && *parameters->first->symbol->text == '#';
    source_check_arguments(reader->parser.source, arguments->place,
                           head->kind == NODE_NAME ? head->symbol->text : "this function",
                           node_count(arguments), count, takes_more ? ANY_NUMBER : count);
    const Argument *afterwards = NULL;
    const Argument *frame = reader->dialect->is_mathematical
                                ? frame_of_call(reader, function, arguments, &afterwards)
                                : frame_of_procedure(reader, function, arguments);
    const Node *body = function->first->next;
    enter_call(reader, arguments->place);
    const Node *value = body->kind == NODE_REFERENCE
                            ? value_replaced(reader, body->first, frame, global_value)
                            : expand_in(reader, frame, body);
    reader->calls--;
    return afterwards ? value_replaced(reader, value, afterwards, NULL) : value;
}

static const Node *call_name(InfixReader *reader, const Node *head, const Node *arguments) {
    const Dialect *dialect = reader->dialect;
    const Meaning *meaning = meaning_of(&reader->parser, head->symbol);
    const Builtin *builtin = meaning->function ? NULL : builtin_named(dialect->builtins, head->symbol->text);
    if (builtin)
        return call_builtin(reader, builtin, head->symbol->text, arguments->place, arguments->first);
    const char *text = dialect->indexed_name ? dialect->indexed_name(reader, head, arguments) : NULL;
    if (text) {
        Symbol *symbol = symbol_of(reader->parser.store, &reader->parser.lexer.symbols, text);
        const Node *name = value_name(reader, arguments->place, symbol);
        const Node *value = global_value(reader, name);
        store_release(reader->parser.store, text);
        if (value || !meaning->function)
            return value ? value : name;
    }
    if (!meaning->function)
        source_error(reader->parser.source, arguments->place, "unknown function %s",
                     source_quote_name(reader->parser.source, head->symbol->text));
    return call_function(reader, meaning->function, head, arguments);
}

const Node *expand_call(InfixReader *reader, const Node *head, const Node *arguments) {
    switch (head->kind) {
    case NODE_BUILTIN:
        return call_builtin(reader, head->builtin, NULL, arguments->place, arguments->first);
    case NODE_FUNCTION:
        return call_function(reader, head, head, arguments);
    case NODE_NAME:
        return call_name(reader, head, arguments);
    default:
        if (head->in_square && head->kind != NODE_LIST) /* a matrix of one entry */
            head = grid_value(reader, (ArrayGrid[]){grid_of(reader, head)}, head->place);
        if (head->kind != NODE_LIST || reader->dialect->multiplies_entries)
            source_error(reader->parser.source, arguments->place, "this has a value that is no function");
        for (const Node *index = arguments->first; index; index = index->next)
            head = array_entry(reader, head, index);
        return head;
    }
}

static const Node *called(InfixReader *reader, const Node *call) {
    const Node *head = expand(reader, call->first);
    const Builtin *builtin = head->kind == NODE_BUILTIN ? head->builtin : NULL;
    if (head->kind == NODE_NAME && !meaning_of(&reader->parser, head->symbol)->function)
        builtin = builtin_named(reader->dialect->builtins, head->symbol->text);
    Node written = {.kind = NODE_LIST, .place = call->place, .first = call->first->next};
    const Node *values = builtin && builtin->holds ? NULL : with_values(reader, &written, written.first);
    return expand_call(reader, head, values ? values : &written);
}

static const Node *expand_node(InfixReader *reader, const Node *node) {
    if (node->kind == NODE_NAME)
        return named(reader, node);
    if (node->kind == NODE_REFERENCE)
        return node->first;
    if (node->kind == NODE_CALL)
        return called(reader, node);
    if (node->kind >= NODE_EXISTS)
        return quantified(reader, node);
    if (node->kind == NODE_FUNCTION) {
        Node *closure = remaking(reader, node).node;
        closure->first = node->first;
        closure->frame = reader->frame;
        return closure;
    }
    const Node *value = with_values(reader, node, node->first);
    return expand_arithmetic(reader, value ? value : node);
}

const Node *expand(InfixReader *reader, const Node *syntax) {
    if (syntax->kind <= NODE_NOTHING)
        return syntax;
    builder_enter(&reader->builder, syntax->place);
    const Node *value = expand_node(reader, syntax);
    builder_leave(&reader->builder);
    return value;
}
