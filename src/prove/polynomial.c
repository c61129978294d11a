#include "prove/polynomial.h"

#include "prove/farkas.h"
#include "prove/identity.h"
#include "prove/modulo.h"
#include "prove/orderings.h"

/* Where a multiplier vanishes, a short proof in fewer dimensions is not worth a reader's time. */
enum { ROUTINE_LENGTH = 400, MOST_EQUATIONS = 200 };

static const Refutation NONE = {NULL, 0};

static Refutation refute(Store *store, const Obligation *given, const void *data);

/* A premise that the equations alone contradict. */
static Refutation by_division(Store *store, const Obligation *o, Premise premise) {
    Remaindering d = divide_by_equations(store, premise.poly, &o->equations);
    Sign sign = poly_leading_sign(d.remainder);
    Relation holds = sign == SIGN_ZERO ? REL_EQ : sign == SIGN_POSITIVE ? REL_GT : REL_LT;
    if (!poly_is_constant(d.remainder) || premise.relation & holds)
        return NONE;
    Certificate *identity = store_array(store, Certificate, 1);
    if (sign != SIGN_ZERO)
        identity_add(store, identity, d.remainder, NULL, NULL);
    if (premise.relation == REL_EQ) {
        fmpq *weight = fmpq_in(store);
        fmpz_mul_si(fmpq_numref(weight), d.scale->raw->coeffs, -sign);
        vec_push(store, &identity->multiples, (Multiple){weight, poly_int(store, 1), premise.poly});
        for (int i = 0; i < o->equations.len; i++) {
            weight = fmpq_in(store);
            fmpq_set_si(weight, sign, 1);
            if (!poly_is_zero(d.cofactors.at[i]))
                vec_push(store, &identity->multiples,
                         (Multiple){weight, d.cofactors.at[i], o->equations.at[i]});
        }
        return (Refutation){identity, 1};
    }
    bool is_squared = premise.relation == REL_NE;
    identity_add(store, identity, d.scale, is_squared ? NULL : premise.poly,
                 is_squared ? premise.poly : NULL);
    return cancel_by_equations(store, identity, &o->equations) ? (Refutation){identity, 1} : NONE;
}

/* The remainder of an equation is 0 too. */
static Refutation remainder_vanishes(Store *store, const Obligation *o, const Poly *equation,
                                     const Remaindering *d, const Poly *primitive) {
    Certificate *identity = store_array(store, Certificate, 1);
    const Poly *content = poly_divide(store, d->remainder, primitive);
    identity_add(store, identity, content, NULL, primitive);
    for (int i = 0; i <= o->equations.len; i++) {
        bool is_own = i == o->equations.len;
        const Poly *cofactor = poly_mul(store, primitive, is_own ? d->scale : d->cofactors.at[i]);
        fmpq *weight = fmpq_in(store);
        fmpq_set_si(weight, is_own ? -poly_leading_sign(content) : poly_leading_sign(content), 1);
        if (!poly_is_zero(cofactor))
            vec_push(store, &identity->multiples,
                     (Multiple){weight, cofactor, is_own ? equation : o->equations.at[i]});
    }
    return (Refutation){identity, 0};
}

static PolyVec equations_of(Store *store, const Obligation *o) {
    PolyVec all = {0};
    for (int is_linear = 1; is_linear >= 0; is_linear--)
        vec_each (own, &o->premises)
            if (own->relation == REL_EQ && (own->poly->total_degree <= 1) == is_linear)
                polys_add(store, &all, own->poly);
    return all;
}

/* Chooses equations whose leading terms the earlier ones do not divide. True if that has led to a result: a
 * contradiction, or a new equation and the search with that. */
static bool settle_equations(Store *store, Obligation *o, const Tactic *tactic, Refutation *found) {
    PolyVec all = equations_of(store, o);
    o->equations = (PolyVec){0};
    vec_each (equation, &all) {
        Remaindering d = divide_by_equations(store, *equation, &o->equations);
        if (poly_is_zero(d.remainder))
            continue;
        *found = by_division(store, o, (Premise){*equation, REL_EQ});
        if (found->certificate || all.len > MOST_EQUATIONS)
            return true;
        const Poly *primitive = poly_primitive(store, d.remainder);
        if (equation_for_term(*equation, leading_term(*equation), &o->equations) < 0)
            vec_push(store, &o->equations, *equation);
        else if (polys_contain(&all, primitive))
            vec_push(store, &o->equations, primitive);
        else {
            Premise cut = {primitive, REL_EQ};
            Obligation more = obligation_with(store, o, cut);
            *found = refutation_by_cut(store, CERTIFICATE_LEMMA, cut, refute(store, &more, tactic),
                                       remainder_vanishes(store, o, *equation, &d, primitive));
            return true;
        }
    }
    vec_each (own, &o->premises)
        if (own->relation != REL_EQ && (*found = by_division(store, o, *own)).certificate)
            return true;
    return false;
}

/* A factor of the summand that may be 0, and how many there are; -1 if one is 0, or is `except`. */
static int doubtful_factors(Store *store, const Obligation *o, const PolyVec *equations,
                            const Summand *summand, const Poly *except, const Poly **factor) {
    PolyVec doubtful = {0};
    for (int i = 0; i < summand->factors.len + summand->squares.len; i++) {
        const Poly *p =
            i < summand->factors.len ? summand->factors.at[i] : summand->squares.at[i - summand->factors.len];
        if (!(premises_signs(&o->premises, p) & REL_EQ))
            continue;
        if (p == except || polys_contain(equations, p) ||
            poly_is_zero(divide_by_equations(store, p, equations).remainder))
            return -1;
        polys_add(store, &doubtful, p);
        *factor = p;
    }
    return doubtful.len;
}

/* Cuts until a summand of the identity is strict, or all vanish; there the search begins again with more
 * equations. */
static Refutation made_strict(Store *store, const Obligation *o, Refutation identity, const Poly *except,
                              const Tactic *tactic) {
    PolyVec equations = {0};
    PolyVec all = equations_of(store, o);
    vec_each (p, &all) {
        const Poly *remainder = divide_by_equations(store, *p, &equations).remainder;
        if (!poly_is_zero(remainder))
            vec_push(store, &equations, remainder);
    }
    const Poly *best = NULL;
    int least = INT32_MAX;
    vec_each (summand, &identity.certificate->summands) {
        const Poly *factor = NULL;
        int count = doubtful_factors(store, o, &equations, summand, except, &factor);
        if (!count)
            return identity;
        if (count > 0 && count + factor->total_degree < least) {
            least = count + factor->total_degree;
            best = factor;
        }
    }
    if (!best)
        return refute(store, o, &(Tactic){0, tactic->most_extra + 1, tactic->by_solver, false});
    Obligation on = obligation_with(store, o, (Premise){best, REL_EQ}),
               off = obligation_with(store, o, (Premise){best, REL_NE});
    Refutation vanishing = made_strict(store, &on, identity, except, tactic);
    if (!vanishing.certificate)
        return NONE;
    return refutation_by_cut(store, CERTIFICATE_CASES, (Premise){best, REL_EQ}, vanishing,
                             made_strict(store, &off, identity, except, tactic));
}

/* The goal's multiplier becomes one factor, with the lemma that it is positive where the goal fails. */
static Refutation with_positive_multiplier(Store *store, const Obligation *o, Refutation found,
                                           const Tactic *tactic) {
    Certificate *rest = store_array(store, Certificate, 1), *parts = store_array(store, Certificate, 1);
    rest->multiples = found.certificate->multiples;
    const Poly *against = o->against.poly, *sum = poly_int(store, 0);
    vec_each (own, &found.certificate->summands) {
        if (!own->factors.len || own->factors.at[0] != against) {
            vec_push(store, &rest->summands, *own);
            continue;
        }
        Summand part = {own->weight, {own->factors.at + 1, own->factors.len - 1, 0}, own->squares};
        vec_push(store, &parts->summands, part);
        sum = poly_add(
            store, sum,
            poly_mul(store, poly_fmpz(store, fmpq_numref(own->weight)), summand_product(store, &part)));
    }
    if (poly_is_zero(sum))
        return made_strict(store, o, found, NULL, tactic);
    Premise cut = {poly_scale(store, poly_primitive(store, sum), poly_leading_sign(sum)), REL_GT};
    const Poly *content = poly_divide(store, sum, cut.poly);
    Summand *goal = identity_add(store, rest, content, against, NULL);
    vec_push(store, &goal->factors, cut.poly);
    identity_add(store, parts, content, poly_neg(store, cut.poly), NULL);
    Obligation vanishing = obligation_with(store, o, premise_negation(store, cut));
    Refutation lemma =
        made_strict(store, &vanishing, (Refutation){parts, 0}, poly_neg(store, cut.poly), tactic);
    lemma.length = lemma.length <= ROUTINE_LENGTH ? 0 : lemma.length;
    return refutation_by_cut(store, CERTIFICATE_LEMMA, cut, (Refutation){rest, found.length}, lemma);
}

static Refutation completed(Store *store, const Obligation *o, Refutation found, const Tactic *tactic) {
    vec_each (summand, &found.certificate->summands)
        if (summand_is_strict(&o->premises, summand))
            return found;
    if (o->against.relation == REL_GT)
        return with_positive_multiplier(store, o, found, tactic);
    return made_strict(store, o, found, o->against.poly, tactic);
}

static Refutation refute(Store *store, const Obligation *given, const void *data) {
    enum { MOST_EXTRA = 8 };
    const Tactic *tactic = data;
    Obligation o = *given;
    Refutation found = refute_linearly(store, &o.premises);
    if (found.certificate || tactic->most_extra > MOST_EXTRA || settle_equations(store, &o, tactic, &found))
        return found;
    Setting setting = setting_new(store, &o);
    for (int extra = tactic->least_extra; extra <= tactic->most_extra && !found.certificate; extra++) {
        found = find_identity(&setting, extra, tactic->by_solver);
        found = found.certificate ? completed(store, &o, found, tactic) : found;
    }
    return found;
}

Refutation refute_with_tactic(Store *store, const Obligation *o, Tactic tactic) {
    return tactic.in_order ? refute_by_orderings(store, o, refute, &tactic) : refute(store, o, &tactic);
}
