#include "prove/roots/powers.h"

#include "prove/certify.h"

/* The equation is that of `var` and `value`. */
typedef struct {
    const Poly *equation, *value;
    Var var;
} PowerOf;

typedef struct {
    Store *store;
    VEC(PowerOf) powers;
    PremiseVec given, images; /* with the negated goal */
} Rewriting;

static const Poly *rewritten(const Rewriting *r, const Poly *p) {
    vec_each (power, &r->powers)
        if (poly_degree(p, power->var))
            p = poly_substitute(r->store, p, power->var, power->value, poly_int(r->store, 1));
    return p;
}

static void add_power(Rewriting *r, const Poly *p) {
    if (p->term_count != 2 || p->var_count != 2 || p->degrees[0] < 2 || poly_exponent(p, 0, 1) ||
        poly_exponent(p, 1, 0) || p->degrees[1] != 1 || !fmpz_is_pm1(p->raw->coeffs + 1))
        return;
    vec_each (power, &r->powers)
        if (poly_degree(p, power->var) || poly_degree(power->value, p->vars[1]))
            return;
    const Poly *rest = poly_coefficients(r->store, p, p->vars[1])[0];
    vec_push(r->store, &r->powers,
             (PowerOf){p, poly_scale(r->store, rest, -fmpz_sgn(p->raw->coeffs + 1)), p->vars[1]});
}

/* The polynomial itself, or a premise's whose image it is: the one of which most is known, if that is at most
 * `wanted`. */
static const Poly *original(const Rewriting *r, const PremiseVec *known, const Poly *p, Relation wanted) {
    const Poly *best = p;
    for (int i = 0; i < r->given.len; i++) {
        Relation own = premises_signs(known, r->given.at[i].poly), other = premises_signs(known, best);
        if (r->images.at[i].poly == p && !(own & ~wanted) && (other & ~wanted || own < other))
            best = r->given.at[i].poly;
    }
    return best;
}

/* Adds the multiples of the powers' equations that make the identity hold again. */
static void cancel_by_powers(const Rewriting *r, Certificate *c) {
    Store *store = r->store;
    fmpq *unit = fmpq_in(store), *weight = fmpq_in(store);
    vec_each (summand, &c->summands)
        fmpq_gcd(unit, unit, summand->weight);
    vec_each (multiple, &c->multiples)
        fmpq_gcd(unit, unit, multiple->weight);
    const Poly *sum = poly_int(store, 0);
    for (int i = 0; i < c->summands.len + c->multiples.len; i++) {
        const Multiple *multiple = i < c->summands.len ? NULL : c->multiples.at + i - c->summands.len;
        fmpq_div(weight, multiple ? multiple->weight : c->summands.at[i].weight, unit);
        const Poly *own = multiple ? poly_mul(store, multiple->cofactor, multiple->equation)
                                   : summand_product(store, c->summands.at + i);
        sum = poly_add(store, sum, poly_mul(store, poly_fmpz(store, fmpq_numref(weight)), own));
    }
    vec_each (power, &r->powers)
        if (poly_degree(sum, power->var)) {
            const Poly *rest = poly_substitute(store, sum, power->var, power->value, poly_int(store, 1));
            vec_push(store, &c->multiples,
                     (Multiple){unit, poly_divide(store, poly_sub(store, rest, sum), power->equation),
                                power->equation});
            sum = rest;
        }
}

static const Certificate *restored(const Rewriting *r, const Certificate *c, PremiseVec *known) {
    Store *store = r->store;
    Certificate *copy = store_array(store, Certificate, 1);
    *copy = *c;
    for (int i = 0; i < 2 && c->kind != CERTIFICATE_IDENTITY; i++) {
        vec_push(store, known, i ? premise_negation(store, c->cut) : c->cut);
        copy->cases[i] = restored(r, c->cases[i], known);
        known->len--;
    }
    copy->summands = (SummandVec){0};
    copy->multiples = (MultipleVec){0};
    vec_each (own, &c->summands) {
        Summand summand = {own->weight, {0}, {0}};
        vec_each (p, &own->factors)
            vec_push(store, &summand.factors, original(r, known, *p, REL_GE));
        vec_each (p, &own->squares)
            vec_push(store, &summand.squares, original(r, known, *p, REL_NE));
        vec_push(store, &copy->summands, summand);
    }
    vec_each (own, &c->multiples)
        vec_push(store, &copy->multiples,
                 (Multiple){own->weight, own->cofactor, original(r, known, own->equation, REL_EQ)});
    if (c->kind == CERTIFICATE_IDENTITY)
        cancel_by_powers(r, copy);
    return copy;
}

const Certificate *certify_in_roots(Store *store, const PremiseVec *premises, Premise goal, int effort) {
    Rewriting r = {.store = store};
    vec_each (own, premises)
        if (own->relation == REL_EQ)
            add_power(&r, own->poly);
    if (!r.powers.len)
        return NULL;
    PremiseVec known = {0}, simpler = {0};
    for (int i = 0; i <= premises->len; i++) {
        Premise own = i < premises->len ? premises->at[i] : premise_negation(store, goal);
        Premise image = {rewritten(&r, own.poly), own.relation};
        vec_push(store, &known, own);
        vec_push(store, &r.given, own);
        vec_push(store, &r.images, image);
        if (i < premises->len && (own.relation != REL_EQ || !poly_is_zero(image.poly)))
            vec_push(store, &simpler, image);
    }
    const Certificate *found =
        certify(store, &simpler, (Premise){rewritten(&r, goal.poly), goal.relation}, effort);
    return found ? restored(&r, found, &known) : NULL;
}
