/* `formula_centred` of wording.h, by descent in one variable after another. Any x -> (k x + m)/d with k and d
 * not zero permutes the values that a quantifier ranges over. */
#include "common/logic/walk.h"
#include "common/logic/wording/wording.h"

enum { MOST_SHIFTS = 6, MOST_ROUNDS = 4, MOST_SCALINGS = 24 };

/* x -> numerator / denominator, with a positive number below. */
typedef struct {
    Var x;
    const Poly *numerator, *denominator;
} Move;

/* Fewer terms come before smaller numbers. */
typedef struct {
    int64_t terms, bits;
} Bulk;

static const Poly *moved(Store *store, const Poly *p, const Move *move) {
    return move ? poly_substitute(store, p, move->x, move->numerator, move->denominator) : p;
}

static const Formula *moved_atom(Store *store, const Formula *atom, void *move) {
    return formula_atom(store, moved(store, atom->poly, move), atom->relation);
}

static Bulk bulk_after(Store *store, const PolyVec *polys, const Move *move) {
    Bulk bulk = {0, 0};
    vec_each (each, polys) {
        const Poly *p = poly_primitive(store, moved(store, *each, move));
        bulk.terms += p->term_count;
        for (int t = 0; t < p->term_count; t++)
            bulk.bits += (int64_t)fmpz_bits(p->raw->coeffs + t);
    }
    return bulk;
}

static PolyVec polys_with(Store *store, const Formula *f, Var x) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    PolyVec polys = {0};
    vec_each (atom, &atoms)
        if (formula_has_var(*atom, x))
            polys_add(store, &polys, (*atom)->poly);
    vec_free(store, &atoms);
    polys_sort(&polys);
    return polys;
}

/* Whether term u is term t divided by the variable at `position`. */
static bool is_one_below(const Poly *p, int t, int u, int position) {
    for (int i = 0; i < p->var_count; i++)
        if (poly_exponent(p, t, i) - (i == position) != poly_exponent(p, u, i))
            return false;
    return true;
}

/* Each a x^k + b x^(k-1), times one monomial, loses its second term where k a x + b is the new variable. */
static void add_centres(Store *store, const Poly *p, Var x, PolyVec *centres) {
    int position = poly_var_position(p, x);
    for (int t = 0; t < p->term_count && centres->len < MOST_SHIFTS; t++) {
        int k = poly_exponent(p, t, position);
        bool is_top = k > 0;
        spend(store, 4 * (Ticks)p->term_count);
        for (int u = 0; u < t && is_top; u++)
            is_top = !is_one_below(p, u, t, position);
        for (int u = t + 1; u < p->term_count && is_top; u++)
            if (is_one_below(p, t, u, position)) {
                const Poly *slope = poly_scale(store, poly_fmpz(store, p->raw->coeffs + t), k);
                const Poly *line = poly_add(store, poly_mul(store, slope, poly_var(store, x)),
                                            poly_fmpz(store, p->raw->coeffs + u));
                polys_add(store, centres, poly_primitive(store, line));
            }
    }
}

/* False if none of the moves is a gain. */
static bool take_best(Store *store, const Formula **f, const PolyVec *polys, const Move *moves, int count) {
    Bulk least = bulk_after(store, polys, NULL);
    const Move *best = NULL;
    for (const Move *move = moves; move < moves + count; move++) {
        Bulk own = bulk_after(store, polys, move);
        bool shifts = move->numerator->term_count > 1;
        if (own.terms < least.terms ||
            ((best || !shifts) && own.terms == least.terms && own.bits < least.bits)) {
            least = own;
            best = move;
        }
    }
    *f = best ? formula_map_atoms(store, *f, NO_VAR, moved_atom, (void *)best) : *f;
    return best;
}

static bool shift(Store *store, const Formula **f, Var x) {
    PolyVec polys = polys_with(store, *f, x);
    PolyVec centres = {0};
    vec_each (p, &polys)
        add_centres(store, *p, x, &centres);
    Move moves[MOST_SHIFTS];
    int count = FLINT_MIN(centres.len, MOST_SHIFTS);
    for (int i = 0; i < count; i++) {
        const Poly *const *c = poly_coefficients(store, centres.at[i], x);
        moves[i] = (Move){x, poly_sub(store, poly_var(store, x), c[0]), c[1]};
    }
    bool gained = count && take_best(store, f, &polys, moves, count);
    vec_free(store, &centres);
    vec_free(store, &polys);
    return gained;
}

/* Whether the prime divides the leading coefficient in x of some polynomial. */
static bool divides_a_lead(Store *store, const PolyVec *polys, Var x, int prime) {
    vec_each (p, polys) {
        const Poly *lead = poly_leading_coefficient(store, *p, x);
        bool divides = true;
        for (int t = 0; t < lead->term_count && divides; t++)
            divides = fmpz_divisible_si(lead->raw->coeffs + t, prime);
        if (divides)
            return true;
    }
    return false;
}

static bool scale(Store *store, const Formula **f, Var x) {
    static const int primes[] = {2, 3, 5, 7};
    PolyVec polys = polys_with(store, *f, x);
    Move moves[4];
    int count = 0;
    for (int i = 0; i < 4; i++)
        if (divides_a_lead(store, &polys, x, primes[i]))
            moves[count++] = (Move){x, poly_var(store, x), poly_int(store, primes[i])};
    bool gained = count && take_best(store, f, &polys, moves, count);
    vec_free(store, &polys);
    return gained;
}

/* How much more often x is bounded below than above, where a bound at 0 counts most. */
static int64_t lowness(const Formula *f, Var x, int polarity) {
    if (f->poly) {
        bool is_bound = f->var_count == 1 && f->vars[0] == x && f->poly->total_degree == 1;
        int side = ((f->relation & REL_GT) != 0) - ((f->relation & REL_LT) != 0);
        return is_bound ? polarity * side * (f->poly->term_count == 1 ? 100 : 1) : 0;
    }
    int64_t sum = 0;
    vec_each (operand, f)
        sum += lowness(*operand, x, f->kind == FORMULA_FORALL && f->var == x ? -polarity : polarity);
    return sum;
}

static void list_bound(Store *store, const Formula *f, VarVec *vars) {
    if (formula_is_quantifier(f))
        vars_add(store, vars, f->var);
    for (int i = 0; i < f->len && f->quantified; i++)
        list_bound(store, f->at[i], vars);
}

const Formula *formula_centred(Store *store, const Formula *f) {
    VarVec vars = {0};
    list_bound(store, f, &vars);
    bool gained = true;
    for (int round = 0; round < MOST_ROUNDS && gained; round++) {
        gained = false;
        vec_each (x, &vars) {
            gained |= shift(store, &f, *x);
            for (int i = 0; i < MOST_SCALINGS && scale(store, &f, *x); i++)
                gained = true;
        }
    }
    vec_each (x, &vars)
        if (lowness(f, *x, 1) < 0)
            f = formula_map_atoms(store, f, NO_VAR, moved_atom,
                                  &(Move){*x, poly_neg(store, poly_var(store, *x)), poly_int(store, 1)});
    vec_free(store, &vars);
    return f;
}
