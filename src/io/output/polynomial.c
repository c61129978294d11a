#include "io/output/polynomial.h"

#include "common/poly/factor.h"

#include <string.h>

enum {
    MAX_BALANCED_TERMS = 5,
    MAX_FACTORED_TERMS = 120,
    MAX_FACTORED_DEGREE = 40,
    MAX_FACTORED_VARS = 16,
    MAX_FACTORED_BITS = 512
};

/* The variable of a power is its place in the order of the names, and the powers ascend by that. */
typedef struct {
    const fmpz *coefficient;
    int main_degree, degree, highest_power;
    int len;
    Power *at;
} Monomial;

/* A polynomial in the order in which it is written. */
typedef struct {
    Writer *writer;
    int var_count;
    int len;
    Monomial *at;
    const char **names;
    Power *powers;
} Sum;

/* Pure powers come first within a degree, as in x^2 + p*x + q and b^2 - 4*a*c. */
static int compare_monomials(const void *left, const void *right) {
    const Monomial *a = left;
    const Monomial *b = right;
    if (a->main_degree != b->main_degree)
        return b->main_degree - a->main_degree;
    if (a->degree != b->degree)
        return b->degree - a->degree;
    if (a->highest_power != b->highest_power)
        return b->highest_power - a->highest_power;
    for (int i = 0; i < a->len && i < b->len; i++) {
        if (a->at[i].var != b->at[i].var)
            return a->at[i].var - b->at[i].var;
        if (a->at[i].exponent != b->at[i].exponent)
            return b->at[i].exponent - a->at[i].exponent;
    }
    return 0;
}

static int compare_places(const void *a, const void *b) {
    return ((const Power *)a)->var - ((const Power *)b)->var;
}

static Sum sum_of(Writer *writer, const Poly *p, Var main, const char *main_name) {
    Store *store = writer->store;
    int count = p->var_count;
    int powers = poly_is_wide(p) ? p->starts[p->term_count] : p->term_count * count;
    spend(store, 200 * (Ticks)p->term_count);
    Sum sum = {writer,
               count,
               p->term_count,
               store_array(store, Monomial, p->term_count + 1),
               store_array(store, const char *, count + 1),
               store_array(store, Power, powers + 1)};
    VarVec sorted = vars_copy(store, &(VarVec){(Var *)p->vars, count, count});
    writer_sort_vars(writer, sorted.at, count);
    int *places = store_array(store, int, count);
    for (int i = 0; i < count; i++) {
        places[poly_var_position(p, sorted.at[i])] = i;
        sum.names[i] = sorted.at[i] == main ? main_name : writer_name(writer, sorted.at[i]);
    }
    Power *next = sum.powers;
    for (int t = 0; t < sum.len; t++) {
        Monomial *monomial = &sum.at[t];
        *monomial = (Monomial){.coefficient = p->raw->coeffs + t, .at = next};
        term_each (power, p, t) {
            monomial->at[monomial->len++] = (Power){places[poly_var_position(p, power.var)], power.exponent};
            monomial->degree += power.exponent;
            monomial->main_degree += power.var == main ? power.exponent : 0;
            monomial->highest_power = FLINT_MAX(monomial->highest_power, power.exponent);
        }
        vec_sort(monomial, compare_places);
        next += monomial->len;
    }
    store_release(store, places);
    vec_free(store, &sorted);
    vec_sort(&sum, compare_monomials);
    return sum;
}

static void sum_free(const Sum *sum) {
    store_release(sum->writer->store, sum->at);
    store_release(sum->writer->store, (const void *)sum->names);
    store_release(sum->writer->store, sum->powers);
}

static bool is_prefix(const Writer *writer) {
    return writer->format == FORMAT_SMTLIB;
}

static void add_magnitude(Store *store, Text *out, const fmpz_t value) {
    char *digits = store_alloc(store, fmpz_sizeinbase(value, 10) + 2);
    fmpz_get_str(digits, 10, value);
    text_add(store, out, digits + (*digits == '-'));
    store_release(store, digits);
}

/* SMT-LIB has no powers, and repeats the factor. */
static void add_power(const Writer *writer, Text *out, const char *base, int exponent) {
    const Notation *notation = writer->notation;
    text_add(writer->store, out, base);
    for (int i = 1; i < exponent && is_prefix(writer); i++) {
        text_add(writer->store, out, notation->times);
        text_add(writer->store, out, base);
    }
    if (exponent > 1 && !is_prefix(writer)) {
        char power[32];
        (void)snprintf(power, sizeof power, "%s%d%s", notation->power.between, exponent,
                       notation->power.close);
        text_add(writer->store, out, power);
    }
}

/* Without its sign. */
static void add_monomial(const Sum *sum, Text *out, const Monomial *monomial) {
    Store *store = sum->writer->store;
    bool started = !monomial->degree || !fmpz_is_pm1(monomial->coefficient);
    bool wrapped = is_prefix(sum->writer) && monomial->degree + started > 1;
    text_add(store, out, wrapped ? "(* " : "");
    if (started)
        add_magnitude(store, out, monomial->coefficient);
    vec_each (power, monomial) {
        text_add(store, out, started ? sum->writer->notation->times : "");
        add_power(sum->writer, out, sum->names[power->var], power->exponent);
        started = true;
    }
    text_add(store, out, wrapped ? ")" : "");
}

/* The terms times `sign`; with `only_positive`, just those that are then positive. */
static const char *sum_text(const Sum *sum, int sign, bool only_positive) {
    Store *store = sum->writer->store;
    bool prefix = is_prefix(sum->writer);
    Text out = {0};
    int count = 0;
    vec_each (monomial, sum) {
        bool negative = fmpz_sgn(monomial->coefficient) != sign;
        if (negative && only_positive)
            continue;
        if (count++)
            text_add(store, &out, prefix ? " " : negative ? " - " : " + ");
        if (negative && (prefix || count == 1))
            text_add(store, &out, prefix ? "(- " : "-");
        add_monomial(sum, &out, monomial);
        text_add(store, &out, negative && prefix ? ")" : "");
    }
    if (!prefix || count < 2)
        return count ? out.at : "0";
    const char *text = store_printf(store, "(+ %s)", out.at);
    vec_free(store, &out);
    return text;
}

static const char *negated_text(Writer *writer, const char *text) {
    return store_printf(writer->store, is_prefix(writer) ? "(- %s)" : "-%s", text);
}

const char *integer_text(Writer *writer, const fmpz_t value) {
    Text digits = {0};
    add_magnitude(writer->store, &digits, value);
    return fmpz_sgn(value) < 0 ? negated_text(writer, digits.at) : digits.at;
}

const char *rational_text(Writer *writer, const fmpq_t value) {
    if (fmpz_is_one(fmpq_denref(value)))
        return integer_text(writer, fmpq_numref(value));
    Text top = {0};
    add_magnitude(writer->store, &top, fmpq_numref(value));
    const char *text =
        enclose(writer->store, writer->notation->fraction, top.at, integer_text(writer, fmpq_denref(value)));
    return fmpq_sgn(value) < 0 ? negated_text(writer, text) : text;
}

const char *polynomial_text(Writer *writer, const Poly *p, Var main, const char *name) {
    Sum sum = sum_of(writer, p, main, name);
    const char *text = sum_text(&sum, 1, false);
    sum_free(&sum);
    return text;
}

static int first_sign(const Sum *sum) {
    return fmpz_sgn(sum->at[0].coefficient);
}

/* x >= 1/2, or x^2 < 2: one monomial, and perhaps a constant. */
static Sides bound_sides(const Sum *sum, Relation relation) {
    Writer *writer = sum->writer;
    fmpq *bound = fmpq_in(writer->store);
    if (sum->len == 2)
        fmpq_set_fmpz_frac(bound, sum->at[1].coefficient, sum->at[0].coefficient);
    fmpq_neg(bound, bound);
    fmpz one = 1;
    Monomial monic = sum->at[0];
    monic.coefficient = &one;
    Text left = {0};
    add_monomial(sum, &left, &monic);
    Sides sides = {left.at, relation, rational_text(writer, bound)};
    store_release(writer->store, bound);
    return sides;
}

static Sides expanded_sides(const Sum *sum, Relation relation) {
    int sign = first_sign(sum);
    relation = sign < 0 ? relation_mirror(relation) : relation;
    bool has_constant = !sum->at[sum->len - 1].degree;
    if (sum->len - has_constant == 1)
        return bound_sides(sum, relation);
    /* x^2 - 2*x - 1 > 0 is more familiar than x^2 > 2*x + 1. */
    if (sum->len > (sum->var_count == 1 ? 2 : MAX_BALANCED_TERMS))
        return (Sides){sum_text(sum, sign, false), relation, "0"};
    const char *left = sum_text(sum, sign, true);
    return (Sides){left, relation, sum_text(sum, -sign, true)};
}

typedef struct {
    const char *text;
    int terms, degree, exponent;
} FactorText;

static int compare_factors(const void *left, const void *right) {
    const FactorText *a = left;
    const FactorText *b = right;
    if ((a->terms > 1) != (b->terms > 1))
        return a->terms - b->terms;
    return a->degree != b->degree ? a->degree - b->degree : compare_naturally(a->text, b->text);
}

static Sides factored_sides(Writer *writer, const Factors *factors, Relation relation) {
    Store *store = writer->store;
    VEC(FactorText) texts = {0};
    int sign = factors->sign;
    vec_each (factor, factors) {
        Sum sum = sum_of(writer, factor->base, NO_VAR, NULL);
        const char *text = sum_text(&sum, first_sign(&sum), false);
        sign *= factor->exponent % 2 ? first_sign(&sum) : 1;
        if (sum.len > 1 && !is_prefix(writer))
            text = store_printf(store, "(%s)", text);
        vec_push(store, &texts, (FactorText){text, sum.len, factor->base->total_degree, factor->exponent});
        sum_free(&sum);
    }
    vec_sort(&texts, compare_factors);
    Text left = {0};
    text_add(store, &left, is_prefix(writer) ? "(* " : "");
    vec_each (factor, &texts) {
        text_add(store, &left, factor > texts.at ? writer->notation->times : "");
        add_power(writer, &left, factor->text, factor->exponent);
    }
    text_add(store, &left, is_prefix(writer) ? ")" : "");
    vec_free(store, &texts);
    return (Sides){left.at, sign < 0 ? relation_mirror(relation) : relation, "0"};
}

static size_t length_of(Sides sides) {
    return strlen(sides.left) + strlen(sides.right);
}

Sides atom_sides(Writer *writer, const Poly *p, Relation relation) {
    Sum sum = sum_of(writer, p, NO_VAR, NULL);
    Sides sides = expanded_sides(&sum, relation);
    sum_free(&sum);
    if (p->term_count < 3 || p->total_degree < 2 || p->term_count > MAX_FACTORED_TERMS ||
        p->total_degree > MAX_FACTORED_DEGREE || p->var_count > MAX_FACTORED_VARS ||
        p->bits > MAX_FACTORED_BITS)
        return sides;
    const Factors *factors = poly_factors(writer->store, p);
    if (factors->len == 1 && factors->at[0].exponent == 1)
        return sides;
    Sides factored = factored_sides(writer, factors, relation);
    return length_of(factored) < length_of(sides) ? factored : sides;
}
