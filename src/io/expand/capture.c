#include "io/expand/capture.h"

#include "io/expand/operations.h"
#include "io/expand/replace.h"
#include "io/expand/usage.h"

static _Noreturn void refuse_capture(InfixReader *reader, const Node *argument, const Symbol *name) {
    Source *source = reader->parser.source;
    source_error(source, argument->place,
                 "this argument has %s, which the function binds; rename one if they are to differ, or else "
                 "pass that variable as a parameter too",
                 source_quote_name(source, name->text));
}

/* Whether the argument brings `name` into the scope. */
static bool brings(InfixReader *reader, const Argument *argument, const Symbol *name, const Node *scope) {
    return !argument->is_alias && argument_named(reader, reader->frame, argument->symbol) == argument &&
           usage_in(reader, argument->value, name) && usage_in(reader, scope, argument->symbol);
}

/* A parameter that occurs only bound can have but one purpose: to say which variable of the other arguments
 * is to be bound. */
static const Argument *under_parameter(InfixReader *reader, const Argument *frame, const Argument *own,
                                       const Node *scope, bool needs_occurrence) {
    const Node *fresh = value_fresh_name(reader, own->value->place, own->symbol->text);
    frame = argument_new(reader, own->symbol, fresh, true, frame);
    if (own->is_alias || own->value->kind != NODE_NAME)
        return frame;
    Symbol *passed = own->value->symbol;
    bool only_names = !usage_in_function(reader, own->function, own->symbol);
    if (only_names && needs_occurrence && !argument_named(reader, reader->frame, passed) &&
        usage_in(reader, scope, passed))
        refuse_capture(reader, own->value, passed);
    for (const Argument *other = reader->frame; other; other = other->outer) {
        if (other == own || other->function != own->function || !brings(reader, other, passed, scope))
            continue;
        if (!only_names && needs_occurrence)
            refuse_capture(reader, other->value, passed);
        if (!only_names)
            continue;
        const Node *bound = value_replaced(reader, argument_named(reader, frame, other->symbol)->value,
                                           argument_new(reader, passed, fresh, false, NULL), NULL);
        frame = parameter_new(reader, other->function, other->symbol, bound, frame);
    }
    return frame;
}

/* The variable comes from the arguments alone. No function on their way may have put its own beside it. */
static void check_sole_origin(InfixReader *reader, Symbol *name) {
    for (const Argument *argument = reader->frame; argument; argument = argument->outer)
        if (!argument->is_alias && usage_in(reader, argument->value, name) &&
            usage_in_function(reader, argument->function, name))
            refuse_capture(reader, argument->value, name);
}

const Argument *frame_under_binder(InfixReader *reader, const Argument *frame, const Node *name,
                                   const Node *scope, bool needs_occurrence) {
    Symbol *symbol = name->symbol;
    const Argument *own = argument_named(reader, reader->frame, symbol);
    if (own)
        return own->value->kind == NODE_LIST ? frame
                                             : under_parameter(reader, frame, own, scope, needs_occurrence);
    bool is_passed = false;
    for (const Argument *argument = reader->frame; argument; argument = argument->outer) {
        if (!brings(reader, argument, symbol, scope))
            continue;
        bool occurs = usage_in(reader, scope, symbol);
        if (!occurs && (needs_occurrence || argument->value->kind >= NODE_TRUE)) {
            check_sole_origin(reader, symbol);
            return frame;
        }
        if (!occurs || argument->value->kind != NODE_NAME)
            refuse_capture(reader, argument->value, symbol);
        is_passed = true;
    }
    if (!is_passed)
        return frame;
    return argument_new(reader, symbol, value_fresh_name(reader, name->place, symbol->text), true, frame);
}

/* A parameter that has a definition's name hides it in its own function only. */
static const Argument *inherited_frame(InfixReader *reader, const Argument *frame) {
    if (!frame)
        return NULL;
    builder_enter(&reader->builder, reader->builder.place);
    const Argument *outer = inherited_frame(reader, frame->outer);
    builder_leave(&reader->builder);
    if (meaning_of(&reader->parser, frame->symbol)->assigned)
        return outer;
    if (outer == frame->outer)
        return frame;
    Argument *copy = store_array(reader->parser.store, Argument, 1);
    *copy = *frame;
    copy->outer = outer;
    return copy;
}

static bool is_variable_of(InfixReader *reader, const Node *function, const Node *parameter,
                           const Node *value) {
    Usage usage = usage_in_function(reader, function, parameter->symbol);
    return value->kind != NODE_LIST && (usage & USED_TO_DIFFERENTIATE ||
                                        (usage & USED_IN_DEFINITION && value_mentions(reader, value, NULL)));
}

/* An argument that goes in before the derivative by `parameter` is taken must not seem to depend on it. */
static void check_independent(InfixReader *reader, const Node *function, const Node *arguments,
                              const Node *parameter, const Node *value) {
    bool only_differentiates =
        usage_in_function(reader, function, parameter->symbol) == USED_TO_DIFFERENTIATE;
    const Node *argument = arguments->first;
    for (const Node *other = function->first->first; other; other = other->next, argument = argument->next) {
        const Node *passed = node_target(argument);
        if (is_variable_of(reader, function, other, passed))
            continue;
        if ((value->kind == NODE_NAME && usage_in(reader, passed, value->symbol)) ||
            (only_differentiates && passed->kind != NODE_NAME && usage_in(reader, passed, parameter->symbol)))
            source_error(reader->parser.source, argument->place,
                         "it is unclear whether the function is to differentiate this argument too");
    }
}

const Argument *frame_of_call(InfixReader *reader, const Node *function, const Node *arguments,
                              const Argument **afterwards) {
    const Argument *frame = inherited_frame(reader, reader->frame);
    const Node *argument = arguments->first;
    for (const Node *parameter = function->first->first; parameter;
         parameter = parameter->next, argument = argument->next) {
        const Node *value = value_folded(reader, node_target(argument));
        if (is_variable_of(reader, function, parameter, value)) {
            if (usage_in_function(reader, function, parameter->symbol) & USED_TO_DIFFERENTIATE)
                check_independent(reader, function, arguments, parameter, value);
            const Node *variable = value_fresh_name(reader, parameter->place, parameter->symbol->text);
            *afterwards = argument_new(reader, variable->symbol, value, false, *afterwards);
            value = variable;
        }
        frame = parameter_new(reader, function, parameter->symbol, value, frame);
    }
    return frame;
}

const Node *binding_variable(int variant, const Node *first) {
    const Node *scope = variant == NODE_ROOT && first ? first->next : first;
    return scope ? scope->next : NULL;
}

const Node *op_binding(InfixReader *reader, const Node *call) {
    const Node *variable = binding_variable(call->value, call->first);
    Making values = remaking(reader, call);
    const Argument *frame = reader->frame;
    for (const Node *argument = call->first; argument; argument = argument->next) {
        if (variable && argument->next == variable && variable->kind == NODE_NAME)
            frame = frame_under_binder(reader, frame, variable, argument, true);
        const Node *value = expand_in(reader, frame, argument);
        bool is_matrix = !variable && value->in_square && value->kind != NODE_LIST;
        making_add(&values, is_matrix ? value_new(reader, NODE_LIST, value->place, value, NULL, NULL) : value,
                   0);
    }
    reader->builder.place = call->place;
    return (call->value == NODE_ROOT ? op_node : op_stable)(reader, values.node);
}
