#include "io/report/proof/identity_text.h"

#include "io/output/sum.h"

#include <string.h>

static const char *bracketed(Store *store, const char *text) {
    return store_printf(store, "(%s)", text);
}

const char *identity_base_text(const IdentityWriting *writing, const Poly *p) {
    Writer *writer = writing->prose->writer;
    Sum sum = sum_of(writer, p, NO_VAR, NULL);
    if (sum.len == 2 && fmpz_sgn(sum.at[0].coefficient) < 0 && fmpz_sgn(sum.at[1].coefficient) > 0) {
        WrittenMonomial first = sum.at[0];
        sum.at[0] = sum.at[1];
        sum.at[1] = first;
    }
    const char *plain = sum_text(&sum, 1, false);
    Text text = {0};
    for (const char *at = plain; *at && sum.len > MAX_BALANCED_TERMS; at++) {
        text_add(writer->store, &text, at[0] == ' ' && (at[1] == '+' || at[1] == '-') ? MAY_BREAK : "");
        text_add_bytes(writer->store, &text, at, 1);
    }
    sum_free(&sum);
    return text.len ? text.at : plain;
}

/* For an even power: p or -p, whichever is written with a positive first term. */
static const Poly *upright(Writer *writer, const Poly *p) {
    Sum sum = sum_of(writer, p, NO_VAR, NULL);
    bool is_negative = fmpz_sgn(sum.at->coefficient) < 0;
    sum_free(&sum);
    return is_negative ? poly_neg(writer->store, p) : p;
}

const char *identity_goal_factor(const IdentityWriting *writing) {
    return writing->goal->is_name || !writing->goal->text[span_of(writing->goal->text, is_letter_or_digit)]
               ? writing->goal->text
               : bracketed(writing->prose->store, writing->goal->text);
}

bool is_plain_variable(const Poly *p) {
    return p->term_count == 1 && p->total_degree == 1 && fmpz_is_one(p->raw->coeffs);
}

bool is_goal_power(const IdentityWriting *writing, Factor power) {
    const Poly *denial = writing->goal->denial.poly;
    Store *store = writing->prose->store;
    return denial && writing->goal->is_name && power.exponent % 2 == 0 &&
           (power.base == denial || power.base == poly_neg(store, denial));
}

/* Without its sign. */
static const char *product_text(const IdentityWriting *writing, const PowerProduct *product,
                                const fmpq *scale, bool is_alone) {
    Writer *writer = writing->prose->writer;
    Store *store = writer->store;
    fmpq *weight = fmpq_in(store);
    fmpq_mul(weight, product->weight, scale);
    fmpq_abs(weight, weight);
    VEC(FactorText) factors = {0};
    vec_each (power, &product->powers) {
        bool is_goal = is_goal_power(writing, *power);
        const Poly *base = power->exponent % 2 ? power->base : upright(writer, power->base);
        const char *text = is_goal ? writing->goal->text : identity_base_text(writing, base);
        for (int i = 0; is_goal && i < power->exponent; i++)
            fmpq_mul(weight, weight, writing->goal->scale);
        bool is_bare = is_goal || is_plain_variable(power->base) ||
                       (is_alone && product->powers.len == 1 && power->exponent == 1 && fmpq_is_one(weight));
        vec_push(store, &factors,
                 (FactorText){is_bare ? text : bracketed(store, text), power->base->term_count,
                              power->base->total_degree, power->exponent});
    }
    vec_sort(&factors, compare_factor_texts);
    Text text = {0};
    if (!fmpq_is_one(weight) || !factors.len)
        text_add(store, &text, rational_text(writer, weight));
    vec_each (factor, &factors) {
        text_add(store, &text, text.len ? writer->notation->times : "");
        add_power(writer, &text, factor->text, factor->exponent);
    }
    vec_free(store, &factors);
    store_release(store, weight);
    return text.at;
}

const char *sum_range_name(const Prose *prose, SumRange range) {
    const char *name = range == OVER_CYCLIC ? "cyc" : "sym";
    return store_printf(prose->store,
                        prose->writer->format == FORMAT_LATEX ? "\\sum_{\\mathrm{%s}}" : "sum_%s", name);
}

static void add_term(Store *store, Text *sum, const char *term, bool is_negative) {
    text_add(store, sum,
             sum->len      ? (is_negative ? MAY_BREAK " - " : MAY_BREAK " + ")
             : is_negative ? "-"
                           : "");
    text_add(store, sum, term);
}

static Text side_text(const IdentityWriting *writing, const PowerProducts *products, const fmpq *scale) {
    Store *store = writing->prose->store;
    Text side = {0};
    for (SumRange range = OVER_NONE; range <= OVER_ALL; range++) {
        Text inner = {0};
        vec_each (product, products)
            if (product->range == range)
                add_term(store, range ? &inner : &side, product_text(writing, product, scale, false),
                         fmpq_sgn(product->weight) < 0);
        if (inner.len)
            add_term(store, &side,
                     store_printf(store, "%s(%s)", sum_range_name(writing->prose, range), inner.at), false);
    }
    return side;
}

static void add_multiples(const IdentityWriting *writing, Text *side, const fmpq *scale) {
    Store *store = writing->prose->store;
    vec_each (multiple, &writing->identity->multiples) {
        PowerProduct product = power_product(store, &(Summand){.weight = multiple->weight}, NULL);
        bool is_negated = poly_leading_sign(multiple->cofactor) == SIGN_NEGATIVE;
        power_product_times(store, &product,
                            is_negated ? poly_neg(store, multiple->cofactor) : multiple->cofactor, 1);
        power_product_times(store, &product, multiple->equation, 1);
        if (!fmpq_is_zero(product.weight))
            add_term(store, side, product_text(writing, &product, scale, false),
                     is_negated != (fmpq_sgn(product.weight) < 0));
    }
}

static const char *left_text(const IdentityWriting *writing, const PowerProducts *left, const fmpq *scale) {
    Store *store = writing->prose->store;
    if (!left->len)
        return "0";
    const char *multiplier = side_text(writing, left, scale).at;
    if (!strcmp(multiplier, "1"))
        return writing->goal->text;
    return store_printf(store, "%s%s%s", left->len > 1 ? bracketed(store, multiplier) : multiplier,
                        writing->prose->writer->format == FORMAT_LATEX && left->at->range
                            ? " \\cdot "
                            : writing->prose->writer->notation->times,
                        identity_goal_factor(writing));
}

static const char *equation_text(const IdentityWriting *writing, const IdentityForm *form,
                                 const fmpq *scale) {
    Prose *prose = writing->prose;
    Text right = side_text(writing, &form->right, scale);
    if (form->hidden)
        add_term(prose->store, &right, writer_name(prose->writer, prose_letter(prose, "P")), false);
    if (writing->shows_cofactors)
        add_multiples(writing, &right, scale);
    return store_printf(prose->store, "%s" MAY_BREAK " = %s", left_text(writing, &form->left, scale),
                        right.len ? right.at : "0");
}

const char *identity_text(const IdentityWriting *writing, const IdentityForm *form) {
    fmpq *scale = fmpq_in(writing->prose->store);
    for (int i = 0; i < 2; i++)
        vec_each (product, i ? &form->right : &form->left)
            fmpq_gcd(scale, scale, product->weight);
    if (fmpq_is_zero(scale))
        fmpq_one(scale);
    fmpq_inv(scale, scale);
    const char *text = equation_text(writing, form, scale);
    if (form->left.len != 1)
        return text;
    fmpq_inv(scale, form->left.at->weight);
    const char *other = equation_text(writing, form, scale);
    return strlen(other) < strlen(text) ? other : text;
}
