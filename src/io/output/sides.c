/* `atom_sides` of polynomial.h: the shortest of several ways to write a comparison. */
#include "common/logic/wording/written.h"
#include "common/poly/factor.h"
#include "io/output/products.h"
#include "io/output/sum.h"

#include <string.h>

enum { MAX_FACTORED_TERMS = 120, MAX_FACTORED_DEGREE = 40, MAX_FACTORED_VARS = 16, MAX_FACTORED_BITS = 512 };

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
    WrittenMonomial monic = sum->at[0];
    monic.coefficient = &one;
    Text left = {0};
    add_monomial(sum, &left, &monic);
    Sides sides = {left.at, relation, rational_text(writer, bound)};
    store_release(writer->store, bound);
    return sides;
}

/* x + y + z >= 2: several variables, and only the constant has another sign. */
static bool is_bound_on_sum(const Sum *sum) {
    bool fits = sum->var_count > 1;
    for (int i = 1; i < sum->len && fits; i++)
        fits = (fmpz_sgn(sum->at[i].coefficient) == first_sign(sum)) == (sum->at[i].degree > 0);
    return fits;
}

/* Whether the input compared two sums in several variables whose difference is p. */
static bool had_two_sides(Store *store, const Poly *p) {
    const WrittenStep *step =
        p->var_count > 1 && p->term_count > MAX_BALANCED_TERMS ? written_step(store, p, 0) : NULL;
    return step && !step->exponent && step->operands.len == 2 &&
           step->operands.at[0]->term_count + step->operands.at[1]->term_count == p->term_count;
}

static Sides expanded_sides(const Sum *sum, Relation relation, bool balanced) {
    int sign = first_sign(sum);
    relation = sign < 0 ? relation_mirror(relation) : relation;
    bool has_constant = !sum->at[sum->len - 1].degree;
    if (sum->len - has_constant == 1)
        return bound_sides(sum, relation);
    /* x^2 - 2*x - 1 > 0 is more familiar than x^2 > 2*x + 1. */
    if (!balanced && sum->len > (sum->var_count == 1 ? 2 : MAX_BALANCED_TERMS) && !is_bound_on_sum(sum))
        return (Sides){sum_text(sum, sign, false), relation, "0"};
    const char *left = sum_text(sum, sign, true);
    return (Sides){left, relation, sum_text(sum, -sign, true)};
}

int compare_factor_texts(const void *left, const void *right) {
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
    vec_sort(&texts, compare_factor_texts);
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

static bool has_modest_factors(Store *store, const Poly *p) {
    if (p->term_count < 3 || p->total_degree < 2 || p->term_count > MAX_FACTORED_TERMS ||
        p->total_degree > MAX_FACTORED_DEGREE || p->var_count > MAX_FACTORED_VARS ||
        p->bits > MAX_FACTORED_BITS)
        return false;
    const Factors *factors = poly_factors(store, p);
    return factors->len > 1 || factors->at[0].exponent > 1;
}

static Sides shorter_sides(Sides first, Sides second) {
    return length_of(second) < length_of(first) ? second : first;
}

/* A familiar form wins a tie with `sides`. */
static Sides natural_sides(Writer *writer, const Poly *p, Relation relation, Sides sides) {
    const Form *form = writer_form(writer, p);
    if (!form)
        return sides;
    Sides natural = form_sides(writer, form, relation);
    return form->is_familiar ? shorter_sides(natural, sides) : shorter_sides(sides, natural);
}

Sides atom_sides(Writer *writer, const Poly *p, Relation relation) {
    Store *store = writer->store;
    Sum sum = sum_of(writer, p, NO_VAR, NULL);
    Sides expanded = expanded_sides(&sum, relation, had_two_sides(store, p));
    sum_free(&sum);
    Sides factored =
        has_modest_factors(store, p) ? factored_sides(writer, poly_factors(store, p), relation) : expanded;
    const WrittenStep *step = written_step(store, p, 0);
    if (is_prefix(writer) || p->term_count < (step ? 2 : 3) || p->total_degree < 2)
        return shorter_sides(expanded, factored);
    Sides natural = natural_sides(writer, p, relation, expanded);
    /* The input's form of a multiple may give no form of p with integers. */
    if (step && fmpz_cmpabs(step->value->raw->coeffs, p->raw->coeffs)) {
        bool opposite = poly_leading_sign(step->value) != poly_leading_sign(p);
        natural =
            shorter_sides(natural, natural_sides(writer, step->value,
                                                 opposite ? relation_mirror(relation) : relation, natural));
    }
    return length_of(factored) < length_of(expanded) ? shorter_sides(factored, natural) : natural;
}
