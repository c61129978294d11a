#include "io/meaning/spectral.h"

#include "common/logic/criteria.h"

/* The sizes of minors are hard to foresee, so they are limited by their work. */
static const Ticks MOST_TICKS = 2000 * TICKS_PER_MS;
static const double TICKS_PER_WORD = 100;
enum { MAX_STABLE_DEGREE = 200 };

typedef struct {
    NodeKind kind;
    SquareMatrix matrix; /* or coefficients */
    const Poly *determinant;
    const Formula *formula;
} SpectralCriterion;

static void compute(Store *store, void *data) {
    SpectralCriterion *criterion = data;
    SquareMatrix matrix = criterion->matrix;
    if (criterion->kind == NODE_DET)
        criterion->determinant = poly_determinant(store, matrix);
    else if (criterion->kind == NODE_HURWITZ || criterion->kind == NODE_SCHUR)
        criterion->formula = (criterion->kind == NODE_SCHUR ? formula_schur : formula_hurwitz)(
            store, matrix.entries, matrix.size);
    else
        criterion->formula =
            (criterion->kind == NODE_DEFINITE ? formula_definite : formula_semidefinite)(store, matrix);
}

static SpectralCriterion computed(Builder *builder, NodeKind kind, SquareMatrix matrix) {
    SpectralCriterion criterion = {kind, matrix, NULL, NULL};
    Ticks before = builder->store->ticks;
    if (!store_try(builder->store, MOST_TICKS, compute, &criterion))
        source_error(builder->source, builder->place,
                     "this is too large: its determinants take too much work");
    builder_charge(builder, (double)(builder->store->ticks - before) / TICKS_PER_WORD);
    return criterion;
}

static int side_of(const TermVec *entries) {
    return (int)n_sqrt((ulong)entries->len);
}

/* Gives each entry one piece, and multiplies all by a common denominator, or by its square so that signs
 * stay. Returns that factor, which is defined wherever all the entries are. */
static Term clear_denominators(Builder *builder, TermVec *entries, bool squared, PolyVec *cleared) {
    Store *store = builder->store;
    Fraction factor = fraction_of(builder, poly_int(store, 1));
    FormulaVec guards = {0};
    vec_each (entry, entries) {
        if (entry->len != 1)
            *entry = term_named(builder, *entry);
        const Poly *denominator = entry->only.value.denominator;
        vec_push(store, &guards, entry->only.guard);
        if (!poly_divide(store, factor.numerator, denominator))
            factor = fraction_multiply(builder, factor, fraction_of(builder, denominator));
    }
    if (squared && !fraction_is_constant(factor))
        factor = fraction_power(builder, factor, 2);
    vec_each (entry, entries) {
        Fraction rest =
            fraction_of(builder, poly_divide(store, factor.numerator, entry->only.value.denominator));
        vec_push(
            store, cleared,
            fraction_multiply(builder, rest, fraction_of(builder, entry->only.value.numerator)).numerator);
    }
    vec_free(store, entries);
    return (Term){.len = 1, .only = {build_join(builder, FORMULA_AND, &guards), factor}};
}

Term term_determinant(Builder *builder, TermVec *entries) {
    int side = side_of(entries);
    PolyVec cleared = {0};
    Term term = clear_denominators(builder, entries, false, &cleared);
    const Poly *determinant = computed(builder, NODE_DET, (SquareMatrix){side, cleared.at}).determinant;
    vec_free(builder->store, &cleared);
    Fraction scale = fraction_invert(builder, fraction_power(builder, term.only.value, side));
    term.only.value = fraction_multiply(builder, fraction_of(builder, determinant), scale);
    return term;
}

const Formula *term_definite(Builder *builder, NodeKind kind, TermVec *entries) {
    int side = side_of(entries);
    FormulaVec parts = {0};
    for (int i = 0; i < side; i++)
        for (int j = 0; j < i; j++) {
            Term *lower = &entries->at[i * side + j];
            Term *upper = &entries->at[j * side + i];
            if (term_compare(builder, *lower, REL_NE, *upper)->kind != FORMULA_FALSE)
                source_error(builder->source, builder->place,
                             "this matrix is not symmetric: its entries (%d, %d) and (%d, %d) differ", j + 1,
                             i + 1, i + 1, j + 1);
            vec_push(builder->store, &parts, term_compare(builder, *lower, REL_EQ, *lower));
            *lower = *upper = upper->len == 1 ? *upper : term_named(builder, *upper);
        }
    PolyVec cleared = {0};
    vec_push(builder->store, &parts, clear_denominators(builder, entries, true, &cleared).only.guard);
    vec_push(builder->store, &parts, computed(builder, kind, (SquareMatrix){side, cleared.at}).formula);
    vec_free(builder->store, &cleared);
    return build_join(builder, FORMULA_AND, &parts);
}

const Formula *term_stable(Builder *builder, NodeKind kind, Term polynomial, Var var, int mark) {
    bool fits = true;
    for (int i = mark; i < builder->definitions.len; i++)
        fits &= !formula_has_var(builder->definitions.at[i].formula, var);
    FormulaVec cases = {0};
    for (int i = 0; i < polynomial.len; i++) {
        const Piece *piece = term_pieces(&polynomial) + i;
        int degree = poly_degree(piece->value.numerator, var);
        if (!fits || formula_has_var(piece->guard, var) || poly_degree(piece->value.denominator, var) ||
            degree > MAX_STABLE_DEGREE)
            source_error(builder->source, builder->place, "expected a polynomial in %s, of degree up to %d",
                         source_quote_name(builder->source, store_var_name(builder->store, var)),
                         MAX_STABLE_DEGREE);
        SquareMatrix coefficients = {degree + 1,
                                     poly_coefficients(builder->store, piece->value.numerator, var)};
        vec_push(builder->store, &cases,
                 build_and(builder, piece->guard, computed(builder, kind, coefficients).formula));
    }
    return build_join(builder, FORMULA_OR, &cases);
}
