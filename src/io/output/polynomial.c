#include "io/output/polynomial.h"

#include "io/output/sum.h"

/* Pure powers come first within a degree, as in x^2 + p*x + q and b^2 - 4*a*c. */
static int compare_monomials(const void *left, const void *right) {
    const WrittenMonomial *a = left;
    const WrittenMonomial *b = right;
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

Sum sum_of(Writer *writer, const Poly *p, Var main, const char *main_name) {
    Store *store = writer->store;
    int count = p->var_count;
    int powers = poly_is_wide(p) ? p->starts[p->term_count] : p->term_count * count;
    spend(store, 200 * (Ticks)p->term_count);
    Sum sum = {writer,
               count,
               p->term_count,
               store_array(store, WrittenMonomial, p->term_count + 1),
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
        WrittenMonomial *monomial = &sum.at[t];
        *monomial = (WrittenMonomial){.coefficient = p->raw->coeffs + t, .at = next};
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

void sum_free(const Sum *sum) {
    store_release(sum->writer->store, sum->at);
    store_release(sum->writer->store, (const void *)sum->names);
    store_release(sum->writer->store, sum->powers);
}

static void add_magnitude(Store *store, Text *out, const fmpz_t value) {
    char *digits = store_alloc(store, fmpz_sizeinbase(value, 10) + 2);
    fmpz_get_str(digits, 10, value);
    text_add(store, out, digits + (*digits == '-'));
    store_release(store, digits);
}

void add_power(const Writer *writer, Text *out, const char *base, int exponent) {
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

void add_monomial(const Sum *sum, Text *out, const WrittenMonomial *monomial) {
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

const char *sum_text(const Sum *sum, int sign, bool only_positive) {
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
