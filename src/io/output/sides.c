/* `atom_sides` of polynomial.h: the shortest of several ways to write a comparison. */
#include "common/poly/factor.h"
#include "io/output/natural.h"
#include "io/output/sum.h"

#include <assert.h>

#include <string.h>

enum {
    MAX_BALANCED_TERMS = 5,
    MAX_FACTORED_TERMS = 120,
    MAX_FACTORED_DEGREE = 40,
    MAX_FACTORED_VARS = 16,
    MAX_FACTORED_BITS = 512
};

/* For all the natural forms of one text. */
static const Ticks SEARCH_BUDGET = 60 * TICKS_PER_MS;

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

static Sides expanded_sides(const Sum *sum, Relation relation) {
    int sign = first_sign(sum);
    relation = sign < 0 ? relation_mirror(relation) : relation;
    bool has_constant = !sum->at[sum->len - 1].degree;
    if (sum->len - has_constant == 1)
        return bound_sides(sum, relation);
    /* x^2 - 2*x - 1 > 0 is more familiar than x^2 > 2*x + 1. */
    if (sum->len > (sum->var_count == 1 ? 2 : MAX_BALANCED_TERMS) && !is_bound_on_sum(sum))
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

/* A summand without its sign. */
typedef struct {
    const char *text;
    bool negative;
    int rank; /* 1 for a number, else 0 */
} SidePart;

typedef VEC(SidePart) SidePartVec;

static const char *joined_pieces(Store *store, const SidePartVec *pieces, bool negated, bool only_positive) {
    Text out = {0};
    vec_each (piece, pieces) {
        bool negative = piece->negative != negated;
        if (negative && only_positive)
            continue;
        text_add(store, &out, !out.len ? (negative ? "-" : "") : negative ? " - " : " + ");
        text_add(store, &out, piece->text);
    }
    return out.len ? out.at : "0";
}

static SidePartVec pieces_of(Writer *writer, const Form *form);

static SidePart product_piece(Writer *writer, const Summand *summand, SidePart lead) {
    Store *store = writer->store;
    VEC(FactorText) texts = {0};
    vec_each (factor, &summand->factors) {
        SidePartVec inner = pieces_of(writer, factor->base);
        lead.negative ^= inner.at[0].negative && factor->exponent % 2;
        const char *text =
            store_printf(store, "(%s)", joined_pieces(store, &inner, inner.at[0].negative, false));
        vec_push(store, &texts, (FactorText){text, 2, inner.len, factor->exponent});
        vec_free(store, &inner);
    }
    vec_sort(&texts, compare_factors);
    Text out = {0};
    text_add(store, &out, strcmp(lead.text, "1") != 0 ? lead.text : "");
    vec_each (factor, &texts) {
        text_add(store, &out, out.len ? writer->notation->times : "");
        add_power(writer, &out, factor->text, factor->exponent);
    }
    vec_free(store, &texts);
    return (SidePart){out.at, lead.negative, 0};
}

static bool is_square(const SidePart *piece) {
    return piece->text[0] == '(' && piece->text[strlen(piece->text) - 1] != ')';
}

/* In the form's order, but a run of powers goes by the alphabet and a number comes last. */
static SidePartVec pieces_of(Writer *writer, const Form *form) {
    SidePartVec pieces = {0};
    vec_each (summand, &form->summands) {
        Sum sum = sum_of(writer, summand->plain, NO_VAR, NULL);
        vec_each (monomial, &sum) {
            Text text = {0};
            add_monomial(&sum, &text, monomial);
            SidePart piece = {text.at, fmpz_sgn(monomial->coefficient) < 0, !monomial->degree};
            piece = summand->factors.len ? product_piece(writer, summand, piece) : piece;
            vec_push(writer->store, &pieces, piece);
            for (SidePart *at = &pieces.at[pieces.len - 1]; at > pieces.at; at--) {
                if (at[-1].rank <= piece.rank && !(is_square(at - 1) && is_square(&piece) &&
                                                   compare_naturally(at[-1].text, piece.text) > 0))
                    break;
                at[0] = at[-1];
                at[-1] = piece;
            }
        }
        sum_free(&sum);
    }
    assert(pieces.len && pieces.at && "a form is never zero");
    return pieces;
}

static Sides natural_sides(Writer *writer, const Form *form, Relation relation) {
    Store *store = writer->store;
    SidePartVec pieces = pieces_of(writer, form);
    bool negated = pieces.at[0].negative;
    bool balanced = pieces.len <= MAX_BALANCED_TERMS;
    Sides sides = {joined_pieces(store, &pieces, negated, balanced),
                   negated ? relation_mirror(relation) : relation,
                   balanced ? joined_pieces(store, &pieces, !negated, true) : "0"};
    vec_free(store, &pieces);
    return sides;
}

static size_t length_of(Sides sides) {
    return strlen(sides.left) + strlen(sides.right);
}

/* Multiplied out, or factored. */
static Sides plain_sides(Writer *writer, const Poly *p, Relation relation) {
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

Sides atom_sides(Writer *writer, const Poly *p, Relation relation) {
    Store *store = writer->store;
    Sides sides = plain_sides(writer, p, relation);
    if (is_prefix(writer) || p->term_count < 3 || p->total_degree < 2 || writer->searched >= SEARCH_BUDGET)
        return sides;
    Ticks before = store->ticks;
    VarVec order = vars_copy(store, &(VarVec){(Var *)p->vars, p->var_count, 0});
    writer_sort_vars(writer, order.at, order.len);
    const Form *form = natural_form(store, p, &order, SEARCH_BUDGET / 4);
    vec_free(store, &order);
    writer->searched += store->ticks - before;
    Sides natural = form ? natural_sides(writer, form, relation) : sides;
    return length_of(natural) < length_of(sides) ? natural : sides;
}
