#include "io/smtlib/division.h"

#include "common/logic/walk.h"

enum { MAX_TIED = 60 };

typedef struct {
    Builder *builder;
    Divisions *divisions;
    int degree;
} Dividing;

typedef struct {
    int index;
    Var var;
} Entry;

static Fraction open_value(void *data, Fraction dividend) {
    Builder *builder = ((Dividing *)data)->builder;
    Divisions *divisions = ((Dividing *)data)->divisions;
    int top = dividend.numerator->id;
    int degree = ((Dividing *)data)->degree;
    int64_t bottom = (int64_t)dividend.denominator->id << 16 | degree;
    Entry *entry = map_get(&divisions->by_dividend, top, bottom);
    /* An entry is stale if the list was cut back since. */
    if (!entry || entry->index >= divisions->list.len || divisions->list.at[entry->index].var != entry->var) {
        entry = store_array(builder->store, Entry, 1);
        *entry = (Entry){divisions->list.len, builder_new_var(builder, "quotient")};
        vec_push(builder->store, &divisions->list, (Division){entry->var, dividend, builder->place, degree});
        map_put(builder->store, &divisions->by_dividend, top, bottom, entry);
    }
    return fraction_of(builder, poly_var(builder->store, entry->var));
}

Term divide(Builder *builder, Divisions *divisions, Term dividend, Term divisor) {
    Term zero = term_of(builder, fraction_of(builder, poly_int(builder->store, 0)));
    const Formula *vanishes = term_compare(builder, divisor, REL_EQ, zero);
    if (vanishes->kind == FORMULA_FALSE)
        return term_multiply(builder, dividend, term_invert(builder, divisor));
    /* Every term on the way is defined everywhere, since any may be named by a variable. */
    Term inverse = term_choice(builder, vanishes, zero, term_invert(builder, divisor));
    Term unknown = term_map(builder, dividend, open_value, &(Dividing){builder, divisions, 0});
    return term_choice(builder, vanishes, unknown, term_multiply(builder, dividend, inverse));
}

static Term integer_term(Builder *builder, int value) {
    return term_of(builder, fraction_of(builder, poly_int(builder->store, value)));
}

static Term root_of(Builder *builder, Divisions *divisions, Term base, int degree) {
    if (degree % 2)
        return term_radical(builder, base, degree, true);
    const Formula *is_negative = term_compare(builder, base, REL_LT, integer_term(builder, 0));
    if (is_negative->kind == FORMULA_FALSE)
        return term_radical(builder, base, degree, false);
    Term root = term_radical(builder, term_abs(builder, base), degree, false);
    return term_choice(builder, is_negative,
                       term_map(builder, base, open_value, &(Dividing){builder, divisions, degree}), root);
}

Term raise_to(Builder *builder, Divisions *divisions, Term base, Term exponent) {
    const Poly *top = term_as_poly(&exponent);
    if (!top || !poly_is_constant(top))
        source_error(builder->source, builder->place, "an exponent must be a number");
    const fmpz *degree = exponent.only.value.denominator->raw->coeffs;
    if (fmpz_cmp_si(degree, MAX_RADICAL_DEGREE) > 0)
        source_error(builder->source, builder->place, "this exponent's denominator is above the limit of %d",
                     MAX_RADICAL_DEGREE);
    if (!fmpz_is_one(degree))
        base = root_of(builder, divisions, base, (int)fmpz_get_si(degree));
    Term times = term_of(builder, fraction_of(builder, top));
    if (poly_leading_sign(top) != SIGN_NEGATIVE)
        return term_power(builder, base, times, false);
    Term power = term_power(builder, base, term_negate(builder, times), false);
    return divide(builder, divisions, integer_term(builder, 1), power);
}

const char *division_name(const Division *division) {
    return division->degree ? "even root of a negative number" : "division by zero";
}

const Division *division_in(const Divisions *divisions, const Formula *f) {
    vec_each (division, &divisions->list)
        if (formula_has_var(f, division->var))
            return division;
    return NULL;
}

typedef struct {
    Map values; /* the variables */
    bool truth;
} Removal;

static const Formula *at_zero(Store *store, const Formula *atom, void *data) {
    const Removal *removal = data;
    const Formula *result = atom;
    for (int i = 0; i < atom->var_count && result->kind == FORMULA_ATOM; i++)
        if (map_get(&removal->values, atom->vars[i], 0))
            result = formula_atom(store, poly_coefficients(store, result->poly, atom->vars[i])[0],
                                  result->relation);
    return result;
}

static const Formula *ignored(Store *store, const Formula *atom, void *data) {
    const Removal *removal = data;
    for (int i = 0; i < atom->var_count; i++)
        if (map_get(&removal->values, atom->vars[i], 0))
            return formula_bool(store, removal->truth);
    return atom;
}

static const Formula *without_values(Store *store, const Divisions *divisions, const Formula *f, AtomMap map,
                                     bool truth) {
    if (!division_in(divisions, f))
        return f;
    Removal removal = {.truth = truth};
    vec_each (division, &divisions->list)
        map_put(store, &removal.values, division->var, 0, division);
    f = formula_map_atoms(store, f, NO_VAR, map, &removal);
    map_free(store, &removal.values);
    return f;
}

const Formula *divisions_as_zero(Store *store, const Divisions *divisions, const Formula *f) {
    return without_values(store, divisions, f, at_zero, false);
}

const Formula *divisions_ignored(Store *store, const Divisions *divisions, const Formula *f, bool truth) {
    return without_values(store, divisions, f, ignored, truth);
}

static bool is_outermost(const Divisions *divisions, const VarVec *constants, const Poly *p) {
    for (int i = 0; i < p->var_count; i++) {
        bool known = vars_find(constants, p->vars[i]) >= 0;
        vec_each (division, &divisions->list)
            known |= division->var == p->vars[i];
        if (!known)
            return false;
    }
    return true;
}

const Formula *divisions_consistent(Builder *builder, const Divisions *divisions, const VarVec *constants) {
    Store *store = builder->store;
    if (divisions->list.len > MAX_TIED)
        return NULL;
    FormulaVec pairs = {0};
    vec_each (a, &divisions->list) {
        if (!is_outermost(divisions, constants, a->dividend.numerator) ||
            !is_outermost(divisions, constants, a->dividend.denominator))
            return NULL;
        for (const Division *b = divisions->list.at; b < a; b++) {
            if (a->degree != b->degree)
                continue;
            /* Where a dividend's own denominator vanishes, its variable is not in use. */
            const Poly *denominators = poly_mul(store, a->dividend.denominator, b->dividend.denominator);
            const Poly *gap = poly_sub(store, poly_var(store, a->var), poly_var(store, b->var));
            const Formula *differ = fraction_compare(builder, a->dividend, REL_NE, b->dividend);
            const Formula *unrelated = build_or(builder, differ, formula_atom(store, denominators, REL_EQ));
            vec_push(store, &pairs, build_or(builder, unrelated, formula_atom(store, gap, REL_EQ)));
        }
    }
    return build_join(builder, FORMULA_AND, &pairs);
}
