/* Mathematica's calls that state a problem, with their domains and options. */
#include "io/languages/mathematica/wolfram.h"
#include "io/meaning/arithmetic.h"

#include <string.h>

static const char domains[] =
    "Reals Integers Complexes Rationals Algebraics Booleans Primes PositiveReals "
    "NonNegativeReals NegativeReals NonPositiveReals PositiveIntegers NonNegativeIntegers NegativeIntegers "
    "NonPositiveIntegers PositiveRationals NonNegativeRationals NegativeRationals NonPositiveRationals";

/* They change how an answer is found or written, but not what it means. */
static const char harmless_options[] =
    "Cubics Quartics Backsubstitution Method GeneratedParameters WorkingPrecision VerifySolutions "
    "TimeConstraint "
    "ComplexityFunction MaxExtraConditions RandomSeeding InverseFunctions Trig";

static bool is_named(const Node *value, const char *names) {
    return value->kind == NODE_NAME && word_among(value->symbol->text, names);
}

NodeVec wolfram_arguments(InfixReader *reader, const Node *call, const Node **assumption) {
    NodeVec arguments = value_operands(reader, call);
    for (; arguments.len > 1 && arguments.at[arguments.len - 1]->kind == NODE_RULE; arguments.len--) {
        const Node *option = arguments.at[arguments.len - 1];
        if (is_named(option->first, "Assumptions"))
            *assumption = value_operand(option, 1);
        else if (!is_named(option->first, harmless_options))
            source_error(reader->parser.source, option->place, "the option %s is not supported",
                         parser_quote(&reader->parser, lexer_token(&reader->parser.lexer, option->place)));
    }
    return arguments;
}

/* `x in Reals` may stand for the variable. */
static const Node *variables_of(const Node *argument) {
    return argument->kind == NODE_REAL ? value_operand(argument, 0) : argument;
}

const Node *wolfram_solver(InfixReader *reader, const Node *call) {
    Source *source = reader->parser.source;
    InputGoal goal = (InputGoal)call->value;
    const Node *assumption = NULL;
    NodeVec arguments = wolfram_arguments(reader, call, &assumption);
    const Node *variables = NULL;
    bool has_domain = false;
    for (int i = 1; i < arguments.len; i++) {
        const Node *argument = arguments.at[i];
        if (is_named(argument, domains)) {
            parser_require_reals(&reader->parser, argument);
            has_domain = true;
        } else if (i == 1) {
            variables = variables_of(argument);
        } else if (goal != GOAL_INSTANCE || !value_is_integer(value_folded(reader, argument), 1)) {
            source_error(source, argument->place,
                         goal == GOAL_INSTANCE ? "expected the domain Reals; only one instance is found"
                                               : "expected the domain Reals; Exists eliminates variables");
        }
    }
    bool optimises = goal == GOAL_MINIMUM || goal == GOAL_MAXIMUM;
    const char *name = source->text.at + call->place;
    if (!has_domain && !optimises && strncmp(name, "Cyl", 3) != 0)
        source_warn(source, SEVERITY_NOTE, call->place, "no domain is given; all variables are read as real");
    const Node *formula = arguments.at[0];
    const Node *objective = NULL;
    if (optimises) {
        const Node *parts = formula->kind == NODE_LIST
                                ? formula
                                : value_new(reader, NODE_LIST, call->place, formula, NULL, NULL);
        formula = op_rest(reader, value_new(reader, NODE_LIST, call->place, parts, NULL, NULL));
        objective = value_operand(parts, 0);
    }
    vec_free(reader->parser.store, &arguments);
    return wolfram_under(reader, value_task(reader, goal, call->place, formula, variables, objective),
                         assumption);
}

const Node *wolfram_element(InfixReader *reader, const Node *call) {
    parser_require_reals(&reader->parser, value_operand(call, 1));
    return value_new(reader, NODE_REAL, call->place, call->first, NULL, NULL);
}

/* In Mathematica the result is wrapped, so a part of it must not be taken for a part of the argument. */
const Node *wolfram_report(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    return is_nothing(value) ? value : value_task(reader, GOAL_NONE, value->place, value, NULL, NULL);
}

/* It ends a script, but a notebook goes on without its definitions. */
const Node *wolfram_quit(InfixReader *reader, const Node *call) {
    Parser *parser = &reader->parser;
    Token next = parser->token.kind == TOKEN_SEMICOLON ? parser_peek(parser) : parser->token;
    if (reader->previous && next.kind != TOKEN_END)
        source_error(parser->source, call->place, "it is unclear whether what follows this is to be read");
    return op_nothing(reader, call);
}

const Node *wolfram_variables(InfixReader *reader, const Node *call) {
    return value_names(reader, call, "a variable beside '|'; 'or' is '||'");
}
