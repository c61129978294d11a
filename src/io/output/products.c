#include "io/output/products.h"

#include "io/output/sum.h"

#include <assert.h>
#include <string.h>

enum { MAX_REORDERED_TERMS = 8 };

/* For all the natural forms of one text. */
static const Ticks SEARCH_BUDGET = 60 * TICKS_PER_MS;

/* A summand without its sign. */
typedef struct {
    const char *text;
    bool negative;
    int rank;    /* 1 for a number, else 0 */
    int factors; /* how many it has */
    bool is_name;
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

static bool has_both_signs(const SidePartVec *pieces) {
    vec_each (piece, pieces)
        if (piece->negative != pieces->at[0].negative)
            return true;
    return false;
}

/* 2 - t^2 rather than -t^2 + 2. Some piece is positive. */
static const char *positive_first(Store *store, const SidePartVec *pieces, bool negated) {
    if (pieces->at[0].negative == negated)
        return joined_pieces(store, pieces, negated, false);
    Text out = {0};
    text_add(store, &out, joined_pieces(store, pieces, negated, true));
    vec_each (piece, pieces)
        if (piece->negative != negated) {
            text_add(store, &out, " - ");
            text_add(store, &out, piece->text);
        }
    return out.at;
}

static SidePartVec pieces_of(Writer *writer, const Form *form, bool avoids_minus);

/* To avoid a minus sign, the first difference among the factors is turned round. */
static SidePart product_piece(Writer *writer, const Addend *summand, SidePart lead, bool avoids_minus) {
    Store *store = writer->store;
    VEC(FactorText) texts = {0};
    const char *turned = NULL;
    int turned_place = 0;
    vec_each (factor, &summand->factors) {
        SidePartVec inner = pieces_of(writer, factor->base, false);
        bool negated = inner.at[0].negative;
        lead.negative ^= negated && factor->exponent % 2;
        if (avoids_minus && !turned && factor->exponent % 2 && has_both_signs(&inner)) {
            turned = store_printf(store, "(%s)", positive_first(store, &inner, !negated));
            turned_place = texts.len;
        }
        const char *text = store_printf(store, "(%s)", joined_pieces(store, &inner, negated, false));
        vec_push(store, &texts, (FactorText){text, 2, inner.len, factor->exponent});
        vec_free(store, &inner);
    }
    if (turned && lead.negative) {
        texts.at[turned_place].text = turned;
        lead.negative = false;
    }
    vec_sort(&texts, compare_factor_texts);
    Text out = {0};
    bool has_lead = strcmp(lead.text, "1") != 0;
    text_add(store, &out, has_lead ? lead.text : "");
    vec_each (factor, &texts) {
        text_add(store, &out, out.len ? writer->notation->times : "");
        add_power(writer, &out, factor->text, factor->exponent);
    }
    vec_free(store, &texts);
    return (SidePart){out.at, lead.negative, .factors = has_lead + summand->factors.len};
}

static bool is_square(const SidePart *piece) {
    return piece->text[0] == '(' && piece->text[strlen(piece->text) - 1] != ')';
}

static SidePart monomial_piece(const Sum *sum, const WrittenMonomial *monomial) {
    Text text = {0};
    add_monomial(sum, &text, monomial);
    int factors = monomial->len + (!monomial->degree || !fmpz_is_pm1(monomial->coefficient));
    return (SidePart){text.at, fmpz_sgn(monomial->coefficient) < 0, !monomial->degree, factors,
                      factors == 1 && monomial->degree < 2};
}

/* In the form's order, but a run of powers goes by the alphabet and a number comes last. */
static SidePartVec pieces_of(Writer *writer, const Form *form, bool avoids_minus) {
    SidePartVec pieces = {0};
    vec_each (summand, &form->summands) {
        Sum sum = sum_of(writer, summand->plain, NO_VAR, NULL);
        vec_each (monomial, &sum) {
            SidePart piece = monomial_piece(&sum, monomial);
            piece = summand->factors.len ? product_piece(writer, summand, piece, avoids_minus) : piece;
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

Sides form_sides(Writer *writer, const Form *form, Relation relation) {
    Store *store = writer->store;
    SidePartVec pieces = pieces_of(writer, form, false);
    bool negated = pieces.at[0].negative;
    bool balanced = pieces.len <= MAX_BALANCED_TERMS || form->is_as_written;
    Sides sides = {joined_pieces(store, &pieces, negated, balanced),
                   negated ? relation_mirror(relation) : relation,
                   balanced ? joined_pieces(store, &pieces, !negated, true) : "0"};
    vec_free(store, &pieces);
    return sides;
}

const Form *writer_form(Writer *writer, const Poly *p) {
    Store *store = writer->store;
    if (p->term_count < 2 || p->total_degree < 2)
        return NULL;
    Ticks before = store->ticks;
    VarVec order = vars_copy(store, &(VarVec){(Var *)p->vars, p->var_count, 0});
    writer_sort_vars(writer, order.at, order.len);
    const Form *form =
        natural_form(store, p, &order, writer->searched < SEARCH_BUDGET ? SEARCH_BUDGET / 4 : 0);
    vec_free(store, &order);
    writer->searched += store->ticks - before;
    return form;
}

static Expression form_expression(Writer *writer, const Form *form) {
    Store *store = writer->store;
    SidePartVec pieces = pieces_of(writer, form, form->summands.len == 1);
    SidePart first = pieces.at[0];
    Expression expression = {first.text, first.negative,
                             first.is_name        ? BINDS_AS_NAME
                             : first.factors == 1 ? BINDS_AS_POWER
                                                  : BINDS_AS_PRODUCT};
    if (pieces.len > 1) {
        bool negative = first.negative && (!has_both_signs(&pieces) || pieces.len > MAX_REORDERED_TERMS);
        expression = (Expression){positive_first(store, &pieces, negative), negative, BINDS_AS_SUM};
    }
    vec_free(store, &pieces);
    return expression;
}

Expression expression_of(Writer *writer, const Poly *p) {
    if (poly_is_zero(p))
        return (Expression){"0", false, BINDS_AS_NAME};
    Expression plain = form_expression(writer, &(Form){.summands = {&(Addend){p, {0}}, 1, 0}});
    const Form *form = writer_form(writer, p);
    if (!form)
        return plain;
    Expression natural = form_expression(writer, form);
    return strlen(natural.text) + natural.negative < strlen(plain.text) + plain.negative + form->is_familiar
               ? natural
               : plain;
}

const char *operand_text(Writer *writer, Expression expression, unsigned binding) {
    return expression.binding < binding ? store_printf(writer->store, "(%s)", expression.text)
                                        : expression.text;
}

const char *expression_text(Writer *writer, Expression expression) {
    return expression.negative
               ? store_printf(writer->store, "-%s", operand_text(writer, expression, BINDS_AS_PRODUCT))
               : expression.text;
}
