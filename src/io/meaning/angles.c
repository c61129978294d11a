#include "io/meaning/angles.h"

enum { MAX_MULTIPLE = 1000, MAX_DIVISION = 360 };

Var angle_variable(InfixReader *reader, const Node *name) {
    Builder *builder = &reader->builder;
    Bound *bound = name->symbol->local;
    if (!bound && word_among(name->symbol->text, "pi Pi π")) {
        if (reader->pi == NO_VAR)
            reader->pi = builder_new_var(builder, "pi");
        return reader->pi;
    }
    if (!bound || !bound->may_be_angle || bound->used)
        refuse_angle(reader, reader->angle, name);
    if (!bound->angle) {
        bound->angle = reader->angle;
        bound->cosine = builder_new_var(builder, store_printf(builder->store, "cos(%s)", name->symbol->text));
        bound->sine = builder_new_var(builder, store_printf(builder->store, "sin(%s)", name->symbol->text));
        map_put(builder->store, &reader->angles, bound->var, 0, bound);
    }
    return bound->var;
}

/* A point on the unit circle. */
typedef struct {
    Fraction cosine, sine;
} Turn;

static Turn turn_add(Builder *builder, Turn a, Turn b) {
    Fraction sines = fraction_negate(builder, fraction_multiply(builder, a.sine, b.sine));
    Fraction cosine = fraction_add(builder, fraction_multiply(builder, a.cosine, b.cosine), sines);
    Fraction mixed = fraction_multiply(builder, a.sine, b.cosine);
    return (Turn){cosine, fraction_add(builder, mixed, fraction_multiply(builder, a.cosine, b.sine))};
}

/* A variable for 2 cos(pi/n). Its conjugates are 2 cos(k pi/n) for odd k, and 2 - 10/n^2 lies between it and
 * them, since (2y/pi)^2 <= 2 - 2 cos y <= y^2 up to y = pi. */
static Var twice_cosine(Builder *builder, long n, const fmpz_poly_t minimal) {
    Store *store = builder->store;
    const Poly *known = map_get(&builder->defined, -n, 0);
    if (known)
        return poly_main_var(known);
    Var var = builder_new_var(builder, "cos");
    const Poly *above =
        poly_sub(store, poly_scale(store, poly_var(store, var), n * n), poly_int(store, 2 * n * n - 10));
    const Formula *is_root = formula_atom(store, poly_from_univariate(store, minimal, var), REL_EQ);
    vec_push(store, &builder->definitions,
             (Definition){var, build_and(builder, is_root, formula_atom(store, above, REL_GT))});
    map_put(store, &builder->defined, -n, 0, poly_var(store, var));
    return var;
}

/* cos(k pi/n), by Chebyshev's recurrence for 2 cos(k x) in 2 cos x. */
static Fraction cosine_at(Builder *builder, long k, long n) {
    Store *store = builder->store;
    k = labs(k) % (2 * n);
    long common = (long)n_gcd((ulong)k, (ulong)n);
    k /= common;
    n /= common;
    builder_charge(builder, 10.0 * (double)(k * n));
    fmpz_poly_struct *minimal = fmpz_poly_in(store);
    fmpz_poly_struct *now = fmpz_poly_in(store);
    fmpz_poly_struct *next = fmpz_poly_in(store);
    fmpz_poly_struct *shifted = fmpz_poly_in(store);
    fmpz_poly_cos_minpoly(minimal, 2 * (ulong)n);
    fmpz_poly_set_si(now, 2);
    fmpz_poly_set_coeff_si(next, 1, 1);
    for (long i = 0; i < k; i++) {
        fmpz_poly_shift_left(shifted, next, 1);
        fmpz_poly_sub(now, shifted, now);
        fmpz_poly_swap(now, next);
    }
    fmpz_poly_rem(now, now, minimal);
    Var var = fmpz_poly_degree(now) > 0 ? twice_cosine(builder, n, minimal) : 0;
    Fraction twice = fraction_of(builder, poly_from_univariate(store, now, var));
    const void *used[] = {minimal, now, next, shifted};
    for (size_t i = 0; i < sizeof used / sizeof *used; i++)
        store_release(store, used[i]);
    return fraction_multiply(builder, twice, (Fraction){poly_int(store, 1), poly_int(store, 2)});
}

static _Noreturn void refuse_form(InfixReader *reader, const Node *call) {
    source_error(
        reader->parser.source, call->place,
        "%s takes integer multiples, up to %d, of quantified variables, and multiples of pi/n for n up "
        "to %d",
        angle_function(call), MAX_MULTIPLE, MAX_DIVISION);
}

/* The coefficient of `var` in a linear angle. */
static void multiple_of(InfixReader *reader, const Node *call, Fraction angle, Var var, long *top,
                        long *bottom) {
    Store *store = reader->builder.store;
    const Poly *coefficient = poly_leading_coefficient(store, angle.numerator, var);
    const Poly *common = poly_gcd(store, coefficient, angle.denominator);
    const Poly *numerator = poly_divide(store, coefficient, common);
    const Poly *denominator = poly_divide(store, angle.denominator, common);
    if (numerator->bits > 28 || denominator->bits > 28)
        refuse_form(reader, call);
    *top = fmpz_get_si(numerator->raw->coeffs);
    *bottom = fmpz_get_si(denominator->raw->coeffs);
    if (var == reader->pi ? *bottom > MAX_DIVISION : *bottom != 1 || labs(*top) > MAX_MULTIPLE)
        refuse_form(reader, call);
}

static Turn turn_of(InfixReader *reader, const Node *call, Fraction angle) {
    Builder *builder = &reader->builder;
    Store *store = builder->store;
    const Poly *p = angle.numerator;
    Turn whole = {fraction_of(builder, poly_int(store, 1)), fraction_of(builder, poly_int(store, 0))};
    for (int i = 0; i < p->var_count; i++) {
        const Bound *bound = map_get(&reader->angles, p->vars[i], 0);
        if (!bound && p->vars[i] != reader->pi)
            refuse_form(reader, call);
        long top = 0;
        long bottom = 1;
        multiple_of(reader, call, angle, p->vars[i], &top, &bottom);
        Turn step = whole;
        if (bound) {
            step.cosine = fraction_of(builder, poly_var(store, bound->cosine));
            step.sine =
                fraction_of(builder, poly_scale(store, poly_var(store, bound->sine), top > 0 ? 1 : -1));
        } else {
            /* A coordinate that is not needed would only add a variable. */
            bool needs_both = p->var_count > 1 || call->kind == NODE_TAN;
            if (needs_both || call->kind == NODE_COS)
                step.cosine = cosine_at(builder, top, bottom);
            if (needs_both || call->kind == NODE_SIN)
                step.sine = cosine_at(builder, bottom - 2 * top, 2 * bottom);
        }
        for (long k = bound ? labs(top) : 1; k > 0; k--)
            whole = turn_add(builder, whole, step);
    }
    return whole;
}

Term trigonometric(InfixReader *reader, const Node *call, Term angle) {
    Builder *builder = &reader->builder;
    const Poly *p = term_as_poly(&angle);
    if (!p || p->total_degree > 1 || p->term_count != p->var_count)
        refuse_form(reader, call);
    builder->place = call->place;
    Turn turn = turn_of(reader, call, angle.only.value);
    if (call->kind != NODE_TAN)
        return term_of(builder, call->kind == NODE_SIN ? turn.sine : turn.cosine);
    return term_multiply(builder, term_of(builder, turn.sine),
                         term_invert(builder, term_of(builder, turn.cosine)));
}

const Formula *on_circle(InfixReader *reader, const Bound *angle) {
    Store *store = reader->builder.store;
    const Poly *squares = poly_add(store, poly_pow(store, poly_var(store, angle->cosine), 2),
                                   poly_pow(store, poly_var(store, angle->sine), 2));
    return formula_atom(store, poly_sub(store, squares, poly_int(store, 1)), REL_EQ);
}
