/* Values of polynomials at a point: exactly, and in balls. */
#include "common/roots/tower.h"

#include <math.h>

bool rational_from(Point *point, const Poly *p, int first) {
    for (int i = first; i < p->var_count; i++)
        if (point->floors.at[p->vars[i]]->value->kind != REAL_RATIONAL)
            return false;
    return true;
}

/* The end of the run of terms from `start` that share their exponent at `position`. */
static int run_end(const Poly *p, int position, int start, int end) {
    int exponent = poly_exponent(p, start, position);
    while (start < end && poly_exponent(p, start, position) == exponent)
        start++;
    return start;
}

/* Both evaluations keep, for each variable in turn, one slot for a partial sum and then its powers. */
static slong table_length(const Poly *p, int first) {
    slong length = 0;
    for (int i = first; i < p->var_count; i++)
        length += p->degrees[i] + 2;
    return length;
}

static const fmpz *sum_exactly(const Poly *p, int position, int start, int end, fmpz *table) {
    if (position == p->var_count)
        return p->raw->coeffs + start;
    fmpz_zero(table);
    for (int next; start < end; start = next) {
        next = run_end(p, position, start, end);
        const fmpz *power = table + 1 + poly_exponent(p, start, position);
        if (!fmpz_is_zero(power))
            fmpz_addmul(table, power,
                        sum_exactly(p, position + 1, start, next, table + p->degrees[position] + 2));
    }
    return table;
}

/* powers[e] = numerator^e * denominator^(degree - e); `spare` is overwritten. */
static void homogeneous_powers(fmpz *powers, int degree, const fmpq_t value, fmpz_t spare) {
    fmpz_one(powers);
    for (int e = 1; e <= degree; e++)
        fmpz_mul(powers + e, powers + e - 1, fmpq_numref(value));
    fmpz_one(spare);
    for (int e = degree - 1; e >= 0 && !fmpz_is_one(fmpq_denref(value)); e--) {
        fmpz_mul(spare, spare, fmpq_denref(value));
        fmpz_mul(powers + e, powers + e, spare);
    }
}

void evaluate_exactly(Point *point, const Poly *p, bool keep_main, fmpz_poly_t out) {
    int first = keep_main;
    slong length = table_length(p, first);
    double limbs = 0;
    for (int i = first; i < p->var_count; i++)
        limbs += p->degrees[i] * (double)fmpq_height_bits(point->floors.at[p->vars[i]]->value->value) / 64;
    double each = limbs + p->bits / 64.0 < 1 ? 12 : 30 + (1 + limbs) * fmin(limbs / 4 + p->bits / 64.0, 100);
    spend_estimate(point->store, 60 + (double)(p->term_count + 2 * length) * each);
    fmpz_poly_fit_length(point->integer_scratch, length + 1);
    fmpz *table = point->integer_scratch->coeffs;
    fmpz *slot = table;
    for (int i = first; i < p->var_count; slot += p->degrees[i++] + 2)
        homogeneous_powers(slot + 1, p->degrees[i], point->floors.at[p->vars[i]]->value->value, slot);
    fmpz_poly_zero(out);
    for (int start = 0, next; start < p->term_count; start = next) {
        next = keep_main ? run_end(p, 0, start, p->term_count) : p->term_count;
        fmpz_poly_set_coeff_fmpz(out, keep_main ? poly_exponent(p, start, 0) : 0,
                                 sum_exactly(p, first, start, next, table));
    }
}

static arb_srcptr sum_balls(const Poly *p, int position, int start, int end, arb_ptr table, slong precision) {
    arb_zero(table);
    for (int next; start < end; start = next) {
        next = run_end(p, position, start, end);
        arb_srcptr power = table + 1 + poly_exponent(p, start, position);
        if (position + 1 == p->var_count)
            arb_addmul_fmpz(table, power, p->raw->coeffs + start, precision);
        else
            arb_addmul(table, power,
                       sum_balls(p, position + 1, start, next, table + p->degrees[position] + 2, precision),
                       precision);
    }
    return table;
}

/* Refining may evaluate other polynomials, so it is finished before the shared table is filled. */
static arb_ptr ball_table(Point *point, Real *top, const Poly *p, int first, slong precision) {
    for (int i = first; i < p->var_count; i++)
        real_refine(point, coordinate_or(point, top, p->vars[i]), precision);
    slong length = table_length(p, first);
    double limbs = (double)precision / 64;
    double product = 45 + limbs * fmin(limbs / 2, 6 * log2(limbs + 1));
    spend_estimate(point->store, 150 + 1.5 * (double)length * product + p->term_count * (45 + product / 4));
    arb_poly_fit_length(point->ball_scratch, length + 1);
    arb_ptr slot = point->ball_scratch->coeffs;
    for (int i = first; i < p->var_count; slot += p->degrees[i++] + 2) {
        arb_one(slot + 1);
        real_ball(point, coordinate_or(point, top, p->vars[i]), slot + 2, precision);
        for (int e = 2; e <= p->degrees[i]; e++)
            arb_mul(slot + 1 + e, slot + e, slot + 2, precision);
    }
    return point->ball_scratch->coeffs;
}

void evaluate_ball(Point *point, Real *top, const Poly *p, arb_t out, slong precision) {
    if (poly_is_zero(p))
        arb_zero(out);
    else if (poly_is_constant(p))
        arb_set_fmpz(out, p->raw->coeffs);
    else
        arb_set(out, sum_balls(p, 0, 0, p->term_count, ball_table(point, top, p, 0, precision), precision));
}

void coefficient_balls(Point *point, const Poly *p, Var var, arb_poly_t out, slong precision) {
    slong length = poly_degree(p, var) + 1;
    arb_poly_fit_length(out, length);
    _arb_vec_zero(out->coeffs, length);
    _arb_poly_set_length(out, length);
    if (length == 1) {
        evaluate_ball(point, NULL, p, out->coeffs, precision);
        return;
    }
    arb_ptr table = ball_table(point, NULL, p, 1, precision);
    for (int start = 0, next; start < p->term_count; start = next) {
        next = run_end(p, 0, start, p->term_count);
        arb_ptr coefficient = out->coeffs + poly_exponent(p, start, 0);
        if (p->var_count == 1)
            arb_set_fmpz(coefficient, p->raw->coeffs + start);
        else
            arb_set(coefficient, sum_balls(p, 1, start, next, table, precision));
    }
}

const Poly *specialise(Point *point, Real *top, const Poly *p, Var end) {
    const Poly *original = p;
    for (int i = 0; i < original->var_count; i++) {
        Var var = original->vars[i];
        const Real *real = var < end ? coordinate_or(point, top, var) : NULL;
        if (real && real->kind == REAL_RATIONAL)
            p = poly_evaluate(point->store, p, var, real->value);
    }
    return p;
}
