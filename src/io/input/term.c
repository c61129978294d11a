#include "io/input/term.h"

enum { MAX_PIECES = 64, MOST_EXTREME_CASES = 8, MAX_COMPARED_CONJUNCTS = 256 };

typedef VEC(Piece) PieceVec;

Term term_of(Builder *builder, Fraction value) {
    return (Term){.len = 1, .only = {formula_bool(builder->store, true), value}};
}

Term term_of_var(Builder *builder, Var var) {
    return term_of(builder, fraction_of(builder, poly_var(builder->store, var)));
}

const Piece *term_pieces(const Term *term) {
    return term->len == 1 ? &term->only : term->several;
}

const Poly *term_as_poly(const Term *term) {
    bool plain = term->len == 1 && term->only.guard->kind == FORMULA_TRUE &&
                 poly_is_constant(term->only.value.denominator);
    return plain ? term->only.value.numerator : NULL;
}

static Fraction zero(Builder *builder) {
    return fraction_of(builder, poly_int(builder->store, 0));
}

/* Whether the two conjunctions ask for different signs of one polynomial. */
static bool clash(const Formula *a, const Formula *b) {
    int a_len = a->kind == FORMULA_AND ? a->len : 1;
    int b_len = b->kind == FORMULA_AND ? b->len : 1;
    if ((int64_t)a_len * b_len > MAX_COMPARED_CONJUNCTS)
        return false;
    for (int i = 0; i < a_len; i++)
        for (int j = 0; j < b_len; j++) {
            const Formula *f = a->kind == FORMULA_AND ? a->at[i] : a;
            const Formula *g = b->kind == FORMULA_AND ? b->at[j] : b;
            if (f->kind == FORMULA_ATOM && g->kind == FORMULA_ATOM && f->poly == g->poly &&
                !(f->relation & g->relation))
                return true;
        }
    return false;
}

static const Formula *both(Builder *builder, const Formula *a, const Formula *b) {
    if (a->kind == FORMULA_TRUE || b->kind == FORMULA_TRUE)
        return a->kind == FORMULA_TRUE ? b : a;
    return clash(a, b) ? formula_bool(builder->store, false) : build_and(builder, a, b);
}

static void add_piece(Builder *builder, PieceVec *pieces, const Formula *guard, Fraction value) {
    if (guard->kind == FORMULA_FALSE)
        return;
    builder_charge(builder, 8.0 + pieces->len);
    vec_each (piece, pieces)
        if (piece->value.numerator == value.numerator && piece->value.denominator == value.denominator) {
            piece->guard = build_or(builder, piece->guard, guard);
            return;
        }
    vec_push(builder->store, pieces, (Piece){guard, value});
}

typedef struct {
    const Formula *guard;
    Fraction a, b;
} Pair;

typedef VEC(Pair) PiecePairVec;

/* The pairs of values that the two terms may take together. */
static PiecePairVec pairs_of(Builder *builder, const Term *a, const Term *b) {
    PiecePairVec pairs = {0};
    for (int i = 0; i < a->len; i++)
        for (int j = 0; j < b->len; j++) {
            const Piece *p = term_pieces(a) + i;
            const Piece *q = term_pieces(b) + j;
            const Formula *guard = both(builder, p->guard, q->guard);
            if (guard->kind != FORMULA_FALSE)
                vec_push(builder->store, &pairs, (Pair){guard, p->value, q->value});
        }
    return pairs;
}

static const Formula *compare_pieces(Builder *builder, const Term *a, Relation relation, const Term *b) {
    PiecePairVec pairs = pairs_of(builder, a, b);
    FormulaVec cases = {0};
    vec_each (pair, &pairs)
        vec_push(builder->store, &cases,
                 both(builder, pair->guard, fraction_compare(builder, pair->a, relation, pair->b)));
    vec_free(builder->store, &pairs);
    return build_join(builder, FORMULA_OR, &cases);
}

static Term define(Builder *builder, Var var, const Formula *formula) {
    vec_push(builder->store, &builder->definitions, (Definition){var, formula});
    return term_of_var(builder, var);
}

Term term_named(Builder *builder, Term a) {
    Var var = builder_new_var(builder, "term");
    Term name = term_of_var(builder, var);
    return define(builder, var, compare_pieces(builder, &name, REL_EQ, &a));
}

static Term from_pieces(Builder *builder, PieceVec *pieces) {
    if (pieces->len != 1) {
        Term term = {.len = pieces->len, .several = pieces->at};
        return term.len > MAX_PIECES ? term_named(builder, term) : term;
    }
    Term term = {.len = 1, .only = pieces->at[0]};
    vec_free(builder->store, pieces);
    return term;
}

/* Makes sure that the pairs of pieces are few. */
static void limit_pairs(Builder *builder, Term *a, Term *b) {
    while (a->len * b->len > 4 * MAX_PIECES) {
        Term *larger = a->len > b->len ? a : b;
        *larger = term_named(builder, *larger);
    }
}

static Term combine(Builder *builder, Term a, Term b, Fraction (*operation)(Builder *, Fraction, Fraction)) {
    limit_pairs(builder, &a, &b);
    PiecePairVec pairs = pairs_of(builder, &a, &b);
    PieceVec pieces = {0};
    vec_each (pair, &pairs)
        add_piece(builder, &pieces, pair->guard, operation(builder, pair->a, pair->b));
    vec_free(builder->store, &pairs);
    return from_pieces(builder, &pieces);
}

Term term_map(Builder *builder, Term a, Fraction (*map)(void *data, Fraction value), void *data) {
    if (a.len == 1) {
        a.only.value = map(data, a.only.value);
        return a;
    }
    PieceVec pieces = {0};
    for (int i = 0; i < a.len; i++)
        add_piece(builder, &pieces, a.several[i].guard, map(data, a.several[i].value));
    return from_pieces(builder, &pieces);
}

static Fraction negated(void *builder, Fraction value) {
    return fraction_negate(builder, value);
}

Term term_negate(Builder *builder, Term a) {
    return term_map(builder, a, negated, builder);
}

Term term_sum(Builder *builder, TermVec *terms) {
    VEC(Fraction) polynomials = {0};
    vec_each (term, terms)
        if (term_as_poly(term))
            vec_push(builder->store, &polynomials, term->only.value);
    Term sum = term_of(builder, polynomials.len ? fraction_sum(builder, polynomials.at, polynomials.len)
                                                : zero(builder));
    vec_each (term, terms)
        if (!term_as_poly(term))
            sum = combine(builder, sum, *term, fraction_add);
    vec_free(builder->store, &polynomials);
    vec_free(builder->store, terms);
    return sum;
}

Term term_multiply(Builder *builder, Term a, Term b) {
    if (term_as_poly(&a) && term_as_poly(&b))
        return term_of(builder, fraction_multiply(builder, a.only.value, b.only.value));
    return combine(builder, a, b, fraction_multiply);
}

Term term_invert(Builder *builder, Term a) {
    PieceVec pieces = {0};
    for (int i = 0; i < a.len; i++) {
        const Piece *p = term_pieces(&a) + i;
        const Formula *nonzero = fraction_compare(builder, p->value, REL_NE, zero(builder));
        if (nonzero->kind != FORMULA_FALSE)
            add_piece(builder, &pieces, both(builder, p->guard, nonzero), fraction_invert(builder, p->value));
    }
    return from_pieces(builder, &pieces);
}

typedef struct {
    Builder *builder;
    int exponent;
} Raising;

static Fraction raised(void *data, Fraction value) {
    const Raising *raising = data;
    return fraction_power(raising->builder, value, raising->exponent);
}

Term term_power(Builder *builder, Term base, Term exponent, bool fractions) {
    const Poly *top = term_as_poly(&exponent);
    if (!top || !poly_is_constant(top))
        source_error(builder->source, builder->place, "an exponent must be a number");
    const fmpz *bottom = exponent.only.value.denominator->raw->coeffs;
    if (!fractions && !fmpz_is_one(bottom))
        source_error(builder->source, builder->place, "an exponent must be an integer");
    if (fmpz_cmp_si(bottom, MAX_RADICAL_DEGREE) > 0)
        source_error(builder->source, builder->place, "this exponent's denominator is above the limit of %d",
                     MAX_RADICAL_DEGREE);
    long value = poly_is_zero(top) ? 0 : top->bits > 30 ? INT32_MAX : fmpz_get_si(top->raw->coeffs);
    if (labs(value) > MAX_EXPONENT)
        source_error(builder->source, builder->place, "this exponent is above the limit of %d", MAX_EXPONENT);
    if (!fmpz_is_one(bottom))
        base = term_radical(builder, base, (int)fmpz_get_si(bottom), false);
    if (value < 0)
        base = term_invert(builder, base);
    return term_map(builder, base, raised, &(Raising){builder, (int)labs(value)});
}

static void add_pieces_where(Builder *builder, PieceVec *pieces, const Formula *condition, const Term *term) {
    for (const Piece *p = term_pieces(term); term->len && p < term_pieces(term) + term->len; p++)
        add_piece(builder, pieces, both(builder, condition, p->guard), p->value);
}

Term term_choice(Builder *builder, const Formula *condition, Term then, Term otherwise) {
    PieceVec pieces = {0};
    add_pieces_where(builder, &pieces, condition, &then);
    add_pieces_where(builder, &pieces, formula_not(builder->store, condition), &otherwise);
    return from_pieces(builder, &pieces);
}

/* Adds `a` where `a relation b`, and `b` elsewhere. */
static void add_extreme(Builder *builder, PieceVec *pieces, const Formula *guard, Fraction a,
                        Relation relation, Fraction b) {
    const Formula *first = fraction_compare(builder, a, relation, b);
    add_piece(builder, pieces, both(builder, guard, first), a);
    add_piece(builder, pieces, both(builder, guard, formula_not(builder->store, first)), b);
}

Term term_abs(Builder *builder, Term a) {
    PieceVec pieces = {0};
    for (int i = 0; i < a.len; i++) {
        const Piece *p = term_pieces(&a) + i;
        add_extreme(builder, &pieces, p->guard, p->value, REL_GE, fraction_negate(builder, p->value));
    }
    return from_pieces(builder, &pieces);
}

static Term extreme_of_two(Builder *builder, Term a, Relation relation, Term b) {
    limit_pairs(builder, &a, &b);
    PiecePairVec pairs = pairs_of(builder, &a, &b);
    PieceVec pieces = {0};
    vec_each (pair, &pairs)
        add_extreme(builder, &pieces, pair->guard, pair->a, relation, pair->b);
    vec_free(builder->store, &pairs);
    return from_pieces(builder, &pieces);
}

static Term named_extreme(Builder *builder, const TermVec *terms, Relation relation) {
    Var var = builder_new_var(builder, "term");
    Term name = term_of_var(builder, var);
    FormulaVec bounds = {0};
    FormulaVec equations = {0};
    vec_each (term, terms) {
        vec_push(builder->store, &bounds, compare_pieces(builder, &name, relation, term));
        vec_push(builder->store, &equations, compare_pieces(builder, &name, REL_EQ, term));
    }
    vec_push(builder->store, &bounds, build_join(builder, FORMULA_OR, &equations));
    return define(builder, var, build_join(builder, FORMULA_AND, &bounds));
}

/* As cases, the guards grow with the square of their number. */
Term term_extreme(Builder *builder, TermVec *terms, Relation relation) {
    int varying = 0;
    vec_each (term, terms)
        varying += !term_as_poly(term) || !fraction_is_constant(term->only.value);
    Term extreme = varying > MOST_EXTREME_CASES ? named_extreme(builder, terms, relation) : terms->at[0];
    for (int i = 1; i < terms->len && varying <= MOST_EXTREME_CASES; i++)
        extreme = extreme_of_two(builder, extreme, relation, terms->at[i]);
    vec_free(builder->store, terms);
    return extreme;
}

/* The root of a constant that is not negative if it is an integer, else NULL. */
static const Poly *integer_root(Store *store, const Poly *p, int degree) {
    if (poly_leading_sign(p) != SIGN_POSITIVE)
        return poly_is_zero(p) ? p : NULL;
    fmpz *root = fmpz_in(store);
    fmpz_root(root, p->raw->coeffs, degree);
    const Poly *result = poly_fmpz(store, root);
    store_release(store, root);
    return poly_pow(store, result, degree) == p ? result : NULL;
}

static Term define_radical(Builder *builder, Term a, int degree, bool keeps_sign) {
    Var var = builder_new_var(builder, degree == 2 ? "sqrt" : "root");
    Fraction root = term_of_var(builder, var).only.value;
    Term power = term_of(builder, fraction_power(builder, root, degree));
    const Formula *equation = compare_pieces(builder, &power, REL_EQ, &a);
    const Formula *sign = formula_atom(builder->store, root.numerator, keeps_sign ? REL_ALWAYS : REL_GE);
    return define(builder, var, build_and(builder, equation, sign));
}

Term term_radical(Builder *builder, Term a, int degree, bool keeps_sign) {
    if (!term_as_poly(&a))
        return define_radical(builder, a, degree, keeps_sign);
    Fraction value = a.only.value;
    if (fraction_is_constant(value)) {
        builder_charge(builder, (double)value.numerator->bits + value.denominator->bits);
        const Poly *top = integer_root(builder->store, value.numerator, degree);
        const Poly *bottom = integer_root(builder->store, value.denominator, degree);
        if (top && bottom)
            return term_of(builder, (Fraction){top, bottom});
    }
    int64_t kind = (int64_t)value.denominator->id << 16 | degree << 1 | keeps_sign;
    const Poly *known = map_get(&builder->defined, value.numerator->id, kind);
    if (known)
        return term_of(builder, fraction_of(builder, known));
    Term root = define_radical(builder, a, degree, keeps_sign);
    map_put(builder->store, &builder->defined, value.numerator->id, kind, root.only.value.numerator);
    return root;
}

Term term_root(Builder *builder, int index, const Poly *p, Var var) {
    return define(builder, var, formula_root(builder->store, var, REL_EQ, index, p));
}

/* That p has `count` roots in y which satisfy `among`, with multiplicities: some distinct ones, at most
 * `most`, and the rest as roots of its derivative among those. */
static const Formula *has_roots(Builder *builder, const Poly *p, Var y, const Formula *among, int count,
                                int most) {
    Store *store = builder->store;
    if (!count || poly_is_zero(p))
        return formula_bool(store, !count);
    builder_charge(builder, 50.0 * p->term_count);
    among = build_and(builder, among, formula_atom(store, p, REL_EQ));
    const Poly *derivative = poly_derivative(store, p, y);
    FormulaVec ways = {0};
    for (int distinct = 1; distinct <= FLINT_MIN(count, most) && among->kind != FORMULA_FALSE; distinct++) {
        const Formula *rest = has_roots(builder, derivative, y, among, count - distinct, distinct);
        vec_push(store, &ways, build_and(builder, formula_at_least(store, distinct, y, among), rest));
    }
    return build_join(builder, FORMULA_OR, &ways);
}

Term term_counted_root(Builder *builder, int index, const Poly *p, Var var) {
    Store *store = builder->store;
    Var y = builder_new_var(builder, "root");
    builder_charge(builder, 50.0 * poly_degree(p, var) * p->term_count);
    const Poly *q = poly_substitute(store, p, var, poly_var(store, y), poly_int(store, 1));
    const Poly *gap = poly_sub(store, poly_var(store, y), poly_var(store, var));
    const Formula *reached = has_roots(builder, q, y, formula_atom(store, gap, REL_LE), index, index);
    const Formula *passed = has_roots(builder, q, y, formula_atom(store, gap, REL_LT), index, index);
    const Formula *place = build_and(builder, reached, formula_not(store, passed));
    return define(builder, var, build_and(builder, formula_atom(store, p, REL_EQ), place));
}

const Formula *term_compare(Builder *builder, Term a, Relation relation, Term b) {
    if (term_as_poly(&a) && term_as_poly(&b))
        return fraction_compare(builder, a.only.value, relation, b.only.value);
    limit_pairs(builder, &a, &b);
    return compare_pieces(builder, &a, relation, &b);
}

const Formula *term_all_distinct(Builder *builder, const TermVec *terms) {
    FormulaVec pairs = {0};
    for (int i = 0; i < terms->len; i++)
        for (int j = i + 1; j < terms->len; j++)
            vec_push(builder->store, &pairs, term_compare(builder, terms->at[i], REL_NE, terms->at[j]));
    return build_join(builder, FORMULA_AND, &pairs);
}
