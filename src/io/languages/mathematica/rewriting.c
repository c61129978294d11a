/* Mathematica's functions that rewrite their argument. Most keep its meaning; but cancelling widens the
 * domain of a quotient, and the result of simplifying is only known where the assumption holds. */
#include "io/expand/rational.h"
#include "io/expand/replace.h"
#include "io/languages/mathematica/wolfram.h"

/* The value of a NODE_ASSUMING whose assumption may have changed its operand. */
enum { REWRITTEN = 1 };

static const Node *cancelled(InfixReader *reader, const Node *value, bool by_terms) {
    if (value->kind != NODE_LIST && !(by_terms && value->kind == NODE_SUM))
        return value_is_rational(reader, value) && value_divides(reader, value)
                   ? value_cancelled(reader, value)
                   : value;
    if (!value_divides(reader, value))
        return value;
    builder_enter(&reader->builder, value->place);
    Making made = remaking(reader, value);
    for (const Node *part = value->first; part; part = part->next)
        making_add(&made, cancelled(reader, node_target(part), by_terms), part->link);
    builder_leave(&reader->builder);
    return made.node;
}

const Node *wolfram_cancel(InfixReader *reader, const Node *call) {
    return cancelled(reader, value_operand(call, 0), call->value);
}

static bool is_condition(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind >= NODE_FALSE && node->kind != NODE_REAL && node->kind != NODE_AND;
}

static bool is_equation(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    for (const Node *side = node->kind == NODE_COMPARE ? node->first->next : NULL; side; side = side->next)
        if (side->link == REL_EQ)
            return true;
    return false;
}

static bool is_name_in(InfixReader *reader, const Node *node, void *other) {
    return node->kind == NODE_NAME && value_mentions(reader, other, node->symbol);
}

static bool may_rewrite(InfixReader *reader, const Node *value, const Node *assumption) {
    return value_search(reader, assumption, is_condition, NULL) &&
           value_search(reader, assumption, is_name_in, (void *)value) &&
           (!value_is_rational(reader, value) || value_search(reader, assumption, is_equation, NULL));
}

const Node *wolfram_under(InfixReader *reader, const Node *value, const Node *assumption) {
    return op_assuming(reader, value_new(reader, NODE_LIST, value->place, value, assumption, NULL));
}

static const Node *refined(InfixReader *reader, const Node *value, const Node *assumption, int place) {
    if (!assumption)
        return value;
    const Node *plain = wolfram_under(reader, value, assumption);
    if (plain == value && value->kind == NODE_LIST) {
        builder_enter(&reader->builder, place);
        NodeVec items = value_operands(reader, value);
        vec_each (item, &items)
            *item = refined(reader, *item, assumption, place);
        builder_leave(&reader->builder);
        return value_from(reader, NODE_LIST, value->place, &items);
    }
    if (!may_rewrite(reader, value, assumption))
        return plain;
    Node *marked = value_new(reader, NODE_ASSUMING, place, value, assumption, NULL);
    marked->value = REWRITTEN;
    return marked;
}

static Symbol *assumptions_symbol(InfixReader *reader) {
    return symbol_of(reader->parser.store, &reader->parser.lexer.symbols, "$Assumptions");
}

/* NULL if there are none. */
static const Node *standing_assumptions(InfixReader *reader, int place) {
    Symbol *symbol = assumptions_symbol(reader);
    if (!meaning_of(&reader->parser, symbol)->assigned)
        return NULL;
    return expand_in(reader, NULL, value_name(reader, place, symbol));
}

const Node *wolfram_simplify(InfixReader *reader, const Node *call) {
    const Node *assumption = standing_assumptions(reader, call->place);
    NodeVec arguments = wolfram_arguments(reader, call, &assumption);
    source_check_arguments(reader->parser.source, call->place, "Simplify", arguments.len, 1, 2);
    const Node *value = call->value ? cancelled(reader, arguments.at[0], false) : arguments.at[0];
    value = refined(reader, value, assumption, call->place);
    value = refined(reader, value, arguments.len > 1 ? arguments.at[1] : NULL, call->place);
    vec_free(reader->parser.store, &arguments);
    return value;
}

const Node *wolfram_assuming(InfixReader *reader, const Node *call) {
    const Node *assumption = expand(reader, call->first);
    Symbol *symbol = assumptions_symbol(reader);
    Meaning before = *meaning_of(&reader->parser, symbol);
    assign(
        reader, symbol,
        value_new(reader, NODE_AND, call->place, assumption, standing_assumptions(reader, call->place), NULL),
        false);
    const Node *value = expand(reader, call->first->next);
    *meaning_of(&reader->parser, symbol) = before;
    if (is_nothing(value) && value->first && !is_nothing(value->first))
        return value_withheld(reader, wolfram_under(reader, value->first, assumption));
    return wolfram_under(reader, value, assumption);
}

static bool is_unread(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind == NODE_CALL || (node->kind == NODE_ASSUMING && node->value == REWRITTEN);
}

static void refuse_unread(InfixReader *reader, const Node *value) {
    const Node *unread = value_search(reader, value, is_unread, NULL);
    if (unread && unread->kind == NODE_CALL)
        refuse_spectrum(reader, unread);
    if (unread)
        source_error(reader->parser.source, unread->place,
                     "simplifying under an assumption is only read round the whole problem");
}

const Node *wolfram_problem(InfixReader *reader, const Node *value) {
    value = value_rewritten(reader, value, spectrum_compared);
    check_wolfram_variables(reader, value);
    const Node *inner = value;
    for (; inner->kind == NODE_ASSUMING || inner->kind == NODE_TASK; inner = value_operand(inner, 0))
        for (const Node *operand = inner->first->next; operand; operand = operand->next)
            refuse_unread(reader, operand);
    refuse_unread(reader, inner);
    return value;
}
