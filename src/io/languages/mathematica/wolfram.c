/* The table of Mathematica's functions, and those of algebra. */
#include "io/languages/mathematica/wolfram.h"

#include "io/expand/arrays.h"
#include "io/expand/calculus.h"
#include "io/expand/replace.h"
#include "io/expand/taylor.h"
#include "io/meaning/arithmetic.h"

#include <string.h>

/* REL_NEVER if the name is no relation's. */
static Relation relation_named(const char *name) {
    static const char *const names[] = {"",        "Less",    "Equal",       "LessEqual",
                                        "Greater", "Unequal", "GreaterEqual"};
    Relation relation = REL_GE;
    while (relation != REL_NEVER && strcmp(name, names[relation]) != 0)
        relation--;
    return relation;
}

/* Inequality[a, Less, x, LessEqual, b] */
static const Node *inequality(InfixReader *reader, const Node *call) {
    Making chain = making(reader, NODE_COMPARE, call->place);
    making_add(&chain, call->first, 0);
    for (const Node *sign = call->first->next; sign; sign = sign->next->next) {
        Relation relation = sign->kind == NODE_NAME ? relation_named(sign->symbol->text) : REL_NEVER;
        if (relation == REL_NEVER || !sign->next)
            source_error(reader->parser.source, sign->place,
                         "expected a relation such as Less, and a term after it");
        making_add(&chain, sign->next, (int)relation);
    }
    return chain.node;
}

static const Node *at_name(InfixReader *reader, const Node *function, const Node *name) {
    return expand_call(reader, function, value_new(reader, NODE_LIST, function->place, name, NULL, NULL));
}

static bool is_other_name(InfixReader *reader, const Node *node, void *symbol) {
    (void)reader;
    return node->kind == NODE_NAME && node->symbol != symbol;
}

static const Node *root(InfixReader *reader, const Node *call) {
    const Node *polynomial = value_operand(call, 0);
    bool is_function = polynomial->kind == NODE_FUNCTION;
    const Node *name =
        is_function ? value_fresh_name(reader, call->place, "#") : value_first_name(reader, polynomial);
    if (!name || (!is_function && value_search(reader, polynomial, is_other_name, name->symbol)))
        source_error(reader->parser.source, polynomial->place,
                     "expected a polynomial in one variable, or a pure function");
    return value_new(reader, NODE_COUNTED_ROOT, call->place, call->first->next,
                     is_function ? at_name(reader, polynomial, name) : polynomial, name);
}

/* f' */
static const Node *derived_function(InfixReader *reader, const Node *call) {
    const Node *name = value_fresh_name(reader, call->place, "#");
    Node *function = making(reader, NODE_FUNCTION, call->place).node;
    function->first = value_names(reader, name, "a parameter");
    function->first->next = making(reader, NODE_REFERENCE, call->place).node;
    function->first->next->first =
        (Node *)value_derivative(reader, at_name(reader, value_operand(call, 0), name), name->symbol);
    return function;
}

static const Node *gradient(InfixReader *reader, const Node *call) {
    const Node *by =
        value_new(reader, NODE_LIST, call->place, required_list(reader, call->first->next), NULL, NULL);
    return op_derivative(reader, value_new(reader, NODE_LIST, call->place, call->first, by, NULL));
}

static const Node *dot(InfixReader *reader, const Node *call) {
    const Node *product = value_operand(call, 0);
    for (const Node *factor = call->first->next; factor; factor = factor->next)
        product = array_dot(reader, product, node_target(factor));
    return product;
}

static const Node *norm(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    if (value->kind != NODE_LIST)
        return value_new(reader, NODE_ABS, call->place, value, NULL, NULL);
    if (grid_of(reader, value).columns > 1)
        source_error(reader->parser.source, call->place, "Norm is only read for a vector");
    return value_new(reader, NODE_SQRT, call->place, array_dot(reader, value, value), NULL, NULL);
}

static const Node *diagonal_matrix(InfixReader *reader, const Node *call) {
    NodeVec diagonal = value_operands(reader, required_list(reader, call->first));
    ArrayGrid grid = {diagonal.len, diagonal.len, {0}};
    for (int i = 0; i < diagonal.len; i++)
        for (int j = 0; j < diagonal.len; j++)
            vec_push(reader->parser.store, &grid.entries,
                     i == j ? diagonal.at[i] : value_integer(reader, call->place, 0));
    vec_free(reader->parser.store, &diagonal);
    return grid_value(reader, &grid, call->place);
}

/* det(M - x I), which differs from det(x I - M) by a sign for an odd size. */
static const Node *characteristic(InfixReader *reader, const Node *call) {
    const Node *matrix = required_list(reader, call->first);
    Making signed_value = making(reader, NODE_SUM, call->place);
    making_add(&signed_value, array_characteristic(reader, matrix, call->first->next),
               node_count(matrix) % 2);
    return signed_value.node;
}

static const Node *piecewise(InfixReader *reader, const Node *call) {
    return first_case(reader, call->first,
                      call->first->next ? call->first->next : value_integer(reader, call->place, 0));
}

static const Node *which(InfixReader *reader, const Node *call) {
    Making cases = making(reader, NODE_LIST, call->place);
    for (const Node *condition = call->first; condition; condition = condition->next->next) {
        if (!condition->next)
            source_error(reader->parser.source, condition->place, "this condition has no value");
        making_add(&cases, value_new(reader, NODE_LIST, condition->place, condition->next, condition, NULL),
                   0);
    }
    return first_case(reader, cases.node, value_undefined(reader, call->place));
}

static const Node *boole(InfixReader *reader, const Node *call) {
    return array_threaded(reader, value_new(reader, NODE_IF, call->place, call->first,
                                            value_integer(reader, call->place, 1),
                                            value_integer(reader, call->place, 0)));
}

/* Positive and its like; the variant is the relation to 0. */
static const Node *has_sign(InfixReader *reader, const Node *call) {
    const Node *zero = value_integer(reader, call->place, 0);
    return array_threaded(reader,
                          value_linked(reader, NODE_COMPARE, value_operand(call, 0), call->value, zero));
}

static const Node *difference(InfixReader *reader, const Node *call) {
    const Node *minuend = call->first->next ? value_operand(call, 0) : value_integer(reader, call->place, 0);
    return expand_arithmetic(reader, value_linked(reader, NODE_SUM, minuend, 1,
                                                  call->first->next ? call->first->next : call->first));
}

static const Node *flatten(InfixReader *reader, const Node *call) {
    NodeVec leaves = value_leaves(reader, required_list(reader, call->first));
    return value_from(reader, NODE_LIST, call->place, &leaves);
}

static const Builtin builtins[] = {
    {"Abs RealAbs", op_node, 1, 1, NODE_ABS, false},
    {"Min", op_node_of_entries, 1, ANY_NUMBER, NODE_MIN, false},
    {"Max", op_node_of_entries, 1, ANY_NUMBER, NODE_MAX, false},
    {"Sqrt", op_node, 1, 1, NODE_SQRT, false},
    {"CubeRoot", op_real_root, 1, 1, 3, false},
    {"Surd", op_real_root, 2, 2, 0, false},
    {"Root", root, 2, 3, 0, false},
    {"Sin", op_node, 1, 1, NODE_SIN, false},
    {"Cos", op_node, 1, 1, NODE_COS, false},
    {"Tan", op_node, 1, 1, NODE_TAN, false},
    {"Sign RealSign", op_sign, 1, 1, 0, false},
    {"Plus", op_node, 0, ANY_NUMBER, NODE_SUM, false},
    {"Subtract", difference, 2, 2, 0, false},
    {"Minus", difference, 1, 1, 0, false},
    {"Times", op_node, 0, ANY_NUMBER, NODE_PRODUCT, false},
    {"Divide Rational", op_quotient, 2, 2, 0, false},
    {"Power", op_node, 2, 2, NODE_POWER, false},
    {"If", op_if, 2, 3, 0, true},
    {"Piecewise", piecewise, 1, 2, 0, false},
    {"Which", which, 2, ANY_NUMBER, 0, false},
    {"Boole", boole, 1, 1, 0, false},
    {"Expand ExpandAll LogicalExpand PiecewiseExpand ToRadicals Evaluate Quiet", op_same, 1, 1, 0, false},
    {"Factor Together Apart", wolfram_cancel, 1, 1, 0, false},
    {"Cancel", wolfram_cancel, 1, 1, 1, false},
    {"Collect", op_same, 2, 2, 0, false},
    {"N", op_same, 1, 2, 0, false},
    {"D", op_derivative, 2, ANY_NUMBER, 0, false},
    {"'", derived_function, 1, 1, 0, false},
    {"Grad", gradient, 2, 2, 0, false},
    {"Coefficient", op_coefficient, 2, 3, 0, false},
    {"CoefficientList", op_coefficients, 2, 2, 0, false},
    {"Exponent", op_degree, 2, 2, 0, false},

    {"And", op_node, 0, ANY_NUMBER, NODE_AND, false},
    {"Or", op_node, 0, ANY_NUMBER, NODE_OR, false},
    {"Not", op_node, 1, 1, NODE_NOT, false},
    {"Xor", op_node, 1, ANY_NUMBER, NODE_XOR, false},
    {"Implies", op_node, 2, 2, NODE_IMPLIES, false},
    {"Equivalent", op_node, 2, 2, NODE_IFF, false},
    {"Exists", op_quantifier, 2, 3, NODE_EXISTS, true},
    {"ForAll", op_quantifier, 2, 3, NODE_FORALL, true},
    {"Less", op_compare, 2, ANY_NUMBER, REL_LT, false},
    {"LessEqual", op_compare, 2, ANY_NUMBER, REL_LE, false},
    {"Equal", op_compare, 2, ANY_NUMBER, REL_EQ, false},
    {"GreaterEqual", op_compare, 2, ANY_NUMBER, REL_GE, false},
    {"Greater", op_compare, 2, ANY_NUMBER, REL_GT, false},
    {"Unequal", op_node, 2, ANY_NUMBER, NODE_DISTINCT, false},
    {"Inequality", inequality, 3, ANY_NUMBER, 0, false},
    {"Positive", has_sign, 1, 1, REL_GT, false},
    {"Negative", has_sign, 1, 1, REL_LT, false},
    {"NonNegative", has_sign, 1, 1, REL_GE, false},
    {"NonPositive", has_sign, 1, 1, REL_LE, false},
    {"Element", wolfram_element, 2, 2, 0, false},

    {"List", op_node, 0, ANY_NUMBER, NODE_LIST, false},
    {"Part", op_entry, 2, ANY_NUMBER, 0, false},
    {"First", op_entry, 1, 1, 1, false},
    {"Last", op_entry, 1, 1, -1, false},
    {"Rest", op_rest, 1, 1, 0, false},
    {"Length", op_length, 1, 1, 0, false},
    {"Join", op_join, 1, ANY_NUMBER, 0, false},
    {"Append", wolfram_append, 2, 2, 0, false},
    {"Prepend", wolfram_append, 2, 2, 1, false},
    {"Flatten", flatten, 1, 1, 0, false},
    {"Total", wolfram_total, 1, 1, 0, false},
    {"Range", wolfram_range, 1, 3, 0, false},
    {"Array", wolfram_array, 2, 2, 0, false},
    {"Thread", wolfram_thread, 1, 1, 0, false},
    {"Dot", dot, 2, ANY_NUMBER, 0, false},
    {"Norm", norm, 1, 1, 0, false},
    {"Det", op_determinant, 1, 1, 0, false},
    {"Tr", op_trace, 1, 1, 0, false},
    {"Transpose", op_transpose, 1, 1, 0, false},
    {"Inverse", op_matrix_power, 1, 1, -1, false},
    {"MatrixPower", op_matrix_power, 2, 2, 0, false},
    {"IdentityMatrix", op_identity, 1, 1, 0, false},
    {"DiagonalMatrix", diagonal_matrix, 1, 1, 0, false},
    {"CharacteristicPolynomial", characteristic, 2, 2, 0, false},
    {"Eigenvalues", wolfram_eigenvalues, 1, 1, 0, false},
    {"Re", wolfram_real_part, 1, 1, 0, false},

    {"Table", wolfram_iterate, 2, ANY_NUMBER, NODE_LIST, true},
    {"Sum", wolfram_iterate, 2, ANY_NUMBER, NODE_SUM, true},
    {"Product", wolfram_iterate, 2, ANY_NUMBER, NODE_PRODUCT, true},
    {"Do", wolfram_iterate, 2, ANY_NUMBER, NODE_NOTHING, true},
    {"With", wolfram_scope, 2, 2, SCOPE_WITH, true},
    {"Module", wolfram_scope, 2, 2, SCOPE_MODULE, true},
    {"Block", wolfram_scope, 2, 2, SCOPE_BLOCK, true},
    {"Function", wolfram_function, 2, 2, 0, true},
    {"Apply", wolfram_apply, 2, 2, 0, false},
    {"Map", wolfram_map, 2, 2, 0, false},
    {"AllTrue", wolfram_test_each, 2, 2, NODE_AND, false},
    {"AnyTrue", wolfram_test_each, 2, 2, NODE_OR, false},
    {"Rule", op_node, 2, 2, NODE_RULE, false},
    {"ReplaceAll", wolfram_replace, 2, 2, 0, false},
    {"Set", op_assign, 2, 2, ASSIGN_NOW, true},
    {"SetDelayed", op_assign, 2, 2, ASSIGN_DELAYED, true},
    {"CompoundExpression", op_sequence, 0, ANY_NUMBER, 0, true},
    {"Clear ClearAll Remove", op_clear, 0, ANY_NUMBER, 0, true},
    {"Out", op_previous, 0, 0, 0, false},
    {"Quit Exit", wolfram_quit, 0, 1, 0, false},

    {"Resolve Reduce CylindricalDecomposition", wolfram_solver, 1, ANY_NUMBER, GOAL_NONE, false},
    {"Solve SolveValues NSolve NSolveValues", wolfram_solver, 1, ANY_NUMBER, GOAL_SOLVE, false},
    {"FindInstance", wolfram_solver, 2, ANY_NUMBER, GOAL_INSTANCE, false},
    {"Minimize MinValue ArgMin NMinimize NMinValue", wolfram_solver, 2, ANY_NUMBER, GOAL_MINIMUM, false},
    {"Maximize MaxValue ArgMax NMaximize NMaxValue", wolfram_solver, 2, ANY_NUMBER, GOAL_MAXIMUM, false},
    {"Simplify FullSimplify", wolfram_simplify, 1, ANY_NUMBER, 1, false},
    {"Refine", wolfram_simplify, 1, ANY_NUMBER, 0, false},
    {"Assuming", wolfram_assuming, 2, 2, 0, true},
    {"Timing AbsoluteTiming EchoTiming InputForm TraditionalForm", wolfram_report, 1, 1, 0, false},
    {"TimeConstrained", wolfram_report, 2, 3, 0, false},
    {"Print", op_print, 0, ANY_NUMBER, 0, false},
    {0}};

const Dialect mathematica_dialect = {builtins, .multiplies_entries = true,
                                     .indexed_name = wolfram_indexed_name};
