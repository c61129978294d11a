#include "io/expand/rational.h"

#include "io/expand/replace.h"
#include "io/meaning/arithmetic.h"

static bool is_irrational_step(InfixReader *reader, const Node *node, void *data) {
    (void)data;
    if (node->kind == NODE_POWER)
        return value_folded(reader, value_operand(node, 1))->kind != NODE_INTEGER;
    return node->kind > NODE_INTEGER && node->kind != NODE_NAME && node->kind != NODE_SUM &&
           node->kind != NODE_PRODUCT && node->kind != NODE_DET && node->kind != NODE_LIST;
}

bool value_is_rational(InfixReader *reader, const Node *value) {
    return value->kind != NODE_LIST && !value_search(reader, value, is_irrational_step, NULL);
}

static bool is_division(InfixReader *reader, const Node *node, void *data) {
    (void)data;
    if (node->kind == NODE_POWER) {
        const Node *exponent = value_folded(reader, value_operand(node, 1));
        return exponent->kind == NODE_INTEGER && exponent->value < 0 &&
               value_mentions(reader, node->first, NULL);
    }
    for (const Node *factor = node->kind == NODE_PRODUCT ? node->first : NULL; factor; factor = factor->next)
        if (factor->link && value_mentions(reader, factor, NULL))
            return true;
    return false;
}

bool value_divides(InfixReader *reader, const Node *value) {
    return value_search(reader, value, is_division, NULL) != NULL;
}

/* A quotient in variables of its own, one for each name. */
typedef struct {
    NodeVec names;
    VarVec vars;
    Fraction fraction; /* all NULL if the value is defined nowhere */
} PolyQuotient;

static bool note_name(InfixReader *reader, const Node *node, void *data) {
    PolyQuotient *quotient = data;
    if (node->kind != NODE_NAME)
        return false;
    builder_charge(&reader->builder, quotient->names.len / 8.0);
    vec_each (name, &quotient->names)
        if ((*name)->symbol == node->symbol)
            return false;
    vec_push(reader->parser.store, &quotient->names, node);
    vec_push(reader->parser.store, &quotient->vars, builder_new_var(&reader->builder, "#"));
    return false;
}

static Fraction lowest_terms(Builder *builder, Fraction fraction) {
    const Poly *top = fraction.numerator;
    const Poly *bottom = fraction.denominator;
    if (poly_is_constant(bottom))
        return fraction;
    builder_charge(builder, ((double)top->term_count + top->total_degree) *
                                ((double)bottom->term_count + bottom->total_degree));
    const Poly *common = poly_gcd(builder->store, top, bottom);
    return (Fraction){poly_divide(builder->store, top, common), poly_divide(builder->store, bottom, common)};
}

static PolyQuotient quotient_of(InfixReader *reader, const Node *value) {
    if (!value_is_rational(reader, value))
        source_error(reader->parser.source, value->place, "expected a polynomial or a quotient of two");
    PolyQuotient quotient = {0};
    value_search(reader, value, note_name, &quotient);
    Bound *bound = store_array(reader->parser.store, Bound, quotient.names.len + 1);
    for (int i = 0; i < quotient.names.len; i++)
        infix_bind(reader, bound + i, quotient.names.at[i]->symbol, quotient.vars.at[i]);
    int mark = reader->builder.definitions.len;
    Term term = infix_term(reader, value);
    if (term.len > 1 || reader->builder.definitions.len > mark)
        source_error(reader->parser.source, value->place, "this has too many cases to be simplified");
    for (int i = quotient.names.len - 1; i >= 0; i--)
        infix_unbind(reader, bound + i);
    store_release(reader->parser.store, bound);
    if (term.len)
        quotient.fraction = lowest_terms(&reader->builder, term.only.value);
    return quotient;
}

static void quotient_free(Store *store, PolyQuotient *quotient) {
    vec_free(store, &quotient->names);
    vec_free(store, &quotient->vars);
}

static const Node *monomial(InfixReader *reader, const Node *factor, const Node *base, int exponent) {
    const Node *power = value_integer(reader, base->place, exponent);
    return value_linked(reader, NODE_PRODUCT, factor, 0,
                        value_new(reader, NODE_POWER, base->place, base, power, NULL));
}

/* A sum of digits, each of which fits a node. */
static const Node *value_of_integer(InfixReader *reader, const fmpz_t integer, int place) {
    enum { DIGIT_BITS = 24 };
    Making sum = making(reader, NODE_SUM, place);
    const Node *base = value_integer(reader, place, 1 << DIGIT_BITS);
    fmpz *rest = fmpq_numref(fmpq_in(reader->parser.store));
    fmpz_abs(rest, integer);
    for (int i = 0; !i || !fmpz_is_zero(rest); i++) {
        builder_charge(&reader->builder, (double)fmpz_size(rest));
        const Node *digit = value_integer(reader, place, (int)fmpz_fdiv_ui(rest, 1 << DIGIT_BITS));
        making_add(&sum, i ? monomial(reader, digit, base, i) : digit, fmpz_sgn(integer) < 0);
        fmpz_fdiv_q_2exp(rest, rest, DIGIT_BITS);
    }
    store_release(reader->parser.store, rest);
    return sum.node;
}

static const Node *value_of_poly(InfixReader *reader, const PolyQuotient *quotient, const Poly *p,
                                 int place) {
    if (poly_is_constant(p))
        return poly_is_zero(p) ? value_integer(reader, place, 0)
                               : value_of_integer(reader, p->raw->coeffs, place);
    builder_enter(&reader->builder, place);
    Var var = poly_main_var(p);
    int degree = poly_degree(p, var);
    builder_charge(&reader->builder, (double)p->term_count * p->var_count + degree + quotient->vars.len);
    const Node *name = quotient->names.at[vars_find(&quotient->vars, var)];
    const Poly *const *coefficients = poly_coefficients(reader->parser.store, p, var);
    Making sum = making(reader, NODE_SUM, place);
    for (int k = 0; k <= degree; k++) {
        if (poly_is_zero(coefficients[k]))
            continue;
        const Node *factor = value_of_poly(reader, quotient, coefficients[k], place);
        making_add(&sum, k ? monomial(reader, factor, name, k) : factor, 0);
    }
    builder_leave(&reader->builder);
    return sum.node;
}

const Node *value_cancelled(InfixReader *reader, const Node *value) {
    PolyQuotient quotient = quotient_of(reader, value);
    Fraction fraction = quotient.fraction;
    if (fraction.numerator)
        value = value_linked(reader, NODE_PRODUCT,
                             value_of_poly(reader, &quotient, fraction.numerator, value->place), 1,
                             value_of_poly(reader, &quotient, fraction.denominator, value->place));
    quotient_free(reader->parser.store, &quotient);
    return value;
}

int value_degree(InfixReader *reader, const Node *value, const Symbol *name) {
    PolyQuotient quotient = quotient_of(reader, value);
    Fraction fraction = quotient.fraction;
    if (!fraction.numerator)
        source_error(reader->parser.source, value->place, "this divides by zero");
    int degree = poly_is_zero(fraction.numerator) ? -1 : 0;
    for (int i = 0; i < quotient.names.len && !degree; i++) {
        if (quotient.names.at[i]->symbol != name)
            continue;
        if (poly_degree(fraction.denominator, quotient.vars.at[i]))
            source_error(reader->parser.source, value->place, "expected a polynomial in %s",
                         source_quote_name(reader->parser.source, name->text));
        degree = poly_degree(fraction.numerator, quotient.vars.at[i]);
    }
    quotient_free(reader->parser.store, &quotient);
    return degree;
}
