#include "tasks/prove/situation.h"

#include "common/poly/factor.h"
#include "prove/certify.h"

#include <assert.h>

#define COPY_LIST(store, to, from, list)                                                                     \
    do {                                                                                                     \
        (to)->list = (__typeof__((to)->list)){0};                                                            \
        vec_each (item, &(from)->list)                                                                       \
            vec_push(store, &(to)->list, *item);                                                             \
    } while (0)

Situation situation_fork(const Situation *from, Deduction *steps) {
    Situation copy = *from;
    copy.steps = steps;
    spend(from->store, 1000 + 20 * (Ticks)(from->premises.len + from->choices.len));
    COPY_LIST(from->store, &copy, from, premises);
    COPY_LIST(from->store, &copy, from, comparisons);
    COPY_LIST(from->store, &copy, from, choices);
    COPY_LIST(from->store, &copy, from, settled);
    COPY_LIST(from->store, &copy, from, roots);
    return copy;
}

void situation_free(Situation *situation) {
    vec_free(situation->store, &situation->premises);
    vec_free(situation->store, &situation->comparisons);
    vec_free(situation->store, &situation->choices);
    vec_free(situation->store, &situation->settled);
    vec_free(situation->store, &situation->roots);
}

void situation_suppose(Situation *situation, Supposed supposed) {
    if (supposed.formula->kind == EXPR_COMPARISON) {
        vec_push(situation->store, &situation->comparisons, supposed);
        return;
    }
    SupposedParts parts = supposed_parts(supposed);
    if (parts.is_choice)
        vec_push(situation->store, &situation->choices, supposed);
    for (int i = 0; i < parts.len && !parts.is_choice; i++)
        situation_suppose(situation, parts.at[i]);
}

static bool is_same(Premise a, Premise b) {
    return a.poly == b.poly && a.relation == b.relation;
}

void situation_add(Situation *situation, Premise premise) {
    spend(situation->store, (Ticks)situation->premises.len);
    vec_each (own, &situation->premises)
        if (is_same(*own, premise))
            return;
    vec_push(situation->store, &situation->premises, premise);
}

bool situation_has(const Situation *situation, Premise fact) {
    spend(situation->store, (Ticks)situation->premises.len);
    vec_each (own, &situation->premises)
        if (own->poly == fact.poly &&
            (own->relation == fact.relation || (own->relation == REL_GT && (fact.relation & REL_GT))))
            return true;
    return false;
}

/* Whichever of f and -f a premise says is not zero, but rather the positive one; or NULL. */
static const Poly *known_nonzero(const Situation *situation, const Poly *f) {
    const Poly *negative = poly_neg(situation->store, f);
    if (situation_has(situation, (Premise){negative, REL_GT}))
        return negative;
    return situation_has(situation, (Premise){f, REL_NE}) ? f : NULL;
}

static bool is_superseded(const Situation *situation, Premise premise) {
    if (poly_is_constant(premise.poly))
        return relation_holds(premise.relation, poly_leading_sign(premise.poly));
    if (premise.relation == REL_GT || premise.relation == REL_EQ)
        return false;
    bool is_positive = situation_has(situation, (Premise){premise.poly, REL_GT});
    if (is_positive || premise.relation == REL_GE)
        return is_positive;
    vec_each (factor, poly_factors(situation->store, premise.poly)) {
        const Poly *known = known_nonzero(situation, factor->base);
        if (!known || known == premise.poly)
            return false;
    }
    return true;
}

/* The denial of the goal is left out, so that a lemma does not rest on it. */
static const Certificate *search(const Situation *situation, Premise goal, int effort) {
    PremiseVec premises = {0};
    vec_each (premise, &situation->premises)
        if (!is_same(*premise, situation->denial) && !is_superseded(situation, *premise))
            vec_push(situation->store, &premises, *premise);
    const Certificate *certificate = certify(situation->store, &premises, goal, effort);
    vec_free(situation->store, &premises);
    return certificate;
}

static void add_lemma(Situation *situation, Premise fact, const Certificate *certificate, bool is_routine) {
    Store *store = situation->store;
    vec_push(store, &situation->premises, premise_negation(store, fact));
    bool is_valid = certificate_refutes(store, certificate, &situation->premises);
    assert(is_valid);
    situation->premises.at[situation->premises.len - 1] = fact;
    vec_push(store, situation->steps,
             (Inference){INFER_LEMMA, .fact = fact, .certificate = certificate, .is_routine = is_routine});
}

/* A reader sees at once that a sum of products of premises is not negative, and knows about quadratics. */
static bool is_evident(Premise fact, const Certificate *certificate) {
    bool is_plain = certificate->kind == CERTIFICATE_IDENTITY;
    vec_each (summand, &certificate->summands)
        vec_each (base, &summand->squares)
            is_plain &= (*base)->term_count == 1;
    return is_plain || fact.poly->total_degree <= 2;
}

bool establish(Situation *situation, Premise fact, int effort) {
    if (situation_has(situation, fact))
        return true;
    const Certificate *certificate = search(situation, fact, effort);
    if (certificate)
        add_lemma(situation, fact, certificate, !effort && is_evident(fact, certificate));
    return certificate != NULL;
}

static const fmpq *one(Store *store) {
    fmpq *weight = fmpq_in(store);
    fmpq_one(weight);
    return weight;
}

/* The start of an identity: the square of a product of polynomials that are known not to vanish. */
static Certificate *from_square(Store *store, PolyVec bases) {
    Certificate *certificate = store_array(store, Certificate, 1);
    vec_push(store, &certificate->summands, (Summand){.weight = one(store), .squares = bases});
    return certificate;
}

static PolyVec alone(Store *store, const Poly *p) {
    PolyVec list = {0};
    vec_push(store, &list, p);
    return list;
}

/* f is not zero since it divides the product of `bases`, up to a constant. */
static void add_divisor_lemma(Situation *situation, const Poly *f, PolyVec bases) {
    Store *store = situation->store;
    Certificate *certificate = from_square(store, bases);
    const Poly *cofactor = poly_divide(store, summand_product(store, certificate->summands.at), f);
    assert(cofactor);
    vec_push(store, &certificate->multiples, (Multiple){one(store), poly_neg(store, cofactor), f});
    add_lemma(situation, (Premise){f, REL_NE}, certificate, true);
}

/* Refutes p >= 0 and -p >= 0, given that `nonzero`, which is one of them, is not zero. */
static const Certificate *from_opposites(Store *store, const Poly *p, const Poly *nonzero) {
    Certificate *certificate = from_square(store, alone(store, nonzero));
    PolyVec factors = alone(store, p);
    vec_push(store, &factors, poly_neg(store, p));
    vec_push(store, &certificate->summands, (Summand){.weight = one(store), .factors = factors});
    return certificate;
}

/* p > 0, from p >= 0 and `nonzero`, which is p or -p. */
static void add_strictness_lemma(Situation *situation, const Poly *p, const Poly *nonzero) {
    if (!situation_has(situation, (Premise){p, REL_GT}))
        add_lemma(situation, (Premise){p, REL_GT}, from_opposites(situation->store, p, nonzero), true);
}

static bool follows_from_multiple(Situation *situation, const Poly *f) {
    if (known_nonzero(situation, f))
        return true;
    vec_each (premise, &situation->premises)
        if (!(premise->relation & REL_EQ) && !is_same(*premise, situation->denial) &&
            poly_divide(situation->store, premise->poly, f)) {
            add_divisor_lemma(situation, f, alone(situation->store, premise->poly));
            return true;
        }
    return false;
}

static bool settle_factor(Situation *situation, const Poly *f) {
    const Poly *signed_forms[] = {f, poly_neg(situation->store, f)};
    for (int i = 0; i < 2; i++)
        if (situation_has(situation, (Premise){signed_forms[i], REL_GT}))
            return true;
    bool is_nonzero = follows_from_multiple(situation, f);
    for (int i = 0; i < 2; i++)
        if (establish(situation, (Premise){signed_forms[i], is_nonzero ? REL_GE : REL_GT}, 0)) {
            add_strictness_lemma(situation, signed_forms[i], f);
            return true;
        }
    return is_nonzero || establish(situation, (Premise){f, REL_NE}, 0);
}

/* p, which is primitive up to its sign, is not zero since none of its factors is. */
static void add_product_lemma(Situation *situation, const Poly *p) {
    if (situation_has(situation, (Premise){p, REL_NE}))
        return;
    PolyVec bases = {0};
    vec_each (factor, poly_factors(situation->store, p))
        for (int i = 0; i < factor->exponent; i += 2)
            vec_push(situation->store, &bases, known_nonzero(situation, factor->base));
    add_divisor_lemma(situation, p, bases);
}

void sharpen_root(Situation *situation, const NamedRoot *root) {
    Store *store = situation->store;
    const Poly *s = poly_var(store, root->var);
    if (poly_is_zero(root->radicand) || situation_has(situation, (Premise){s, REL_GT}))
        return;
    bool is_known = situation_has(situation, (Premise){root->radicand, REL_NE});
    vec_each (factor, poly_factors(store, root->radicand))
        if (!is_known && !follows_from_multiple(situation, factor->base))
            return;
    add_product_lemma(situation, root->radicand);
    /* With the equation m*s^n - k*p:  k*p^2 + p*(m*s^n - k*p) - p*m*s^(n-1) * s = 0. */
    const Poly *constant = poly_coefficients(store, root->equation, root->var)[0];
    const Poly *rest = poly_divide(store, poly_sub(store, constant, root->equation), s);
    Certificate *certificate = from_square(store, alone(store, root->radicand));
    fmpq *weight = fmpq_in(store);
    fmpz_abs(fmpq_numref(weight), poly_divide(store, constant, root->radicand)->raw->coeffs);
    certificate->summands.at[0].weight = weight;
    vec_push(store, &certificate->multiples, (Multiple){one(store), root->radicand, root->equation});
    vec_push(store, &certificate->multiples,
             (Multiple){one(store), poly_mul(store, root->radicand, rest), s});
    add_lemma(situation, (Premise){s, REL_NE}, certificate, true);
    add_strictness_lemma(situation, s, s);
}

bool establish_nonzero(Situation *situation, const Poly *p) {
    if (poly_is_zero(p))
        return false;
    vec_each (root, &situation->roots)
        if (poly_degree(p, root->var) &&
            !situation_has(situation, (Premise){poly_var(situation->store, root->var), REL_GT}) &&
            establish_nonzero(situation, root->radicand))
            sharpen_root(situation, root);
    vec_each (factor, poly_factors(situation->store, p))
        if (!settle_factor(situation, factor->base))
            return false;
    add_product_lemma(situation, p);
    return true;
}

/* Refutes p = 0 by p > 0 or -p > 0, and p != 0 by p >= 0 and -p >= 0. */
static const Certificate *by_order(Situation *situation, int effort) {
    Store *store = situation->store;
    const Poly *p = situation->denial.poly;
    const Poly *negative = poly_neg(store, p);
    if (situation->denial.relation == REL_NE) {
        if (!establish(situation, (Premise){p, REL_GE}, effort) ||
            !establish(situation, (Premise){negative, REL_GE}, effort))
            return NULL;
        return from_opposites(store, p, p);
    }
    for (int i = 0; i < 2 * (effort + 1); i++)
        if (establish(situation, (Premise){i % 2 ? negative : p, REL_GT}, i / 2)) {
            Certificate *certificate = from_square(store, alone(store, i % 2 ? negative : p));
            vec_push(store, &certificate->multiples, (Multiple){one(store), negative, p});
            return certificate;
        }
    return NULL;
}

bool conclude(Situation *situation, int effort) {
    Store *store = situation->store;
    Premise goal = situation->denial.poly ? premise_negation(store, situation->denial)
                                          : (Premise){poly_int(store, -1), REL_GE};
    const Certificate *certificate = search(situation, goal, effort);
    if (!certificate && effort && (goal.relation == REL_EQ || goal.relation == REL_NE))
        certificate = by_order(situation, effort);
    if (!certificate)
        return false;
    bool is_valid = certificate_refutes(store, certificate, &situation->premises);
    assert(is_valid);
    vec_push(store, situation->steps,
             (Inference){INFER_ABSURD, .fact = situation->denial, .certificate = certificate});
    return true;
}
