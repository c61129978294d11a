#include "common/proof/certificate.h"

Premise premise_negation(Store *store, Premise premise) {
    if (premise.relation == REL_EQ || premise.relation == REL_NE)
        return (Premise){premise.poly, premise.relation == REL_EQ ? REL_NE : REL_EQ};
    return (Premise){poly_neg(store, premise.poly), premise.relation == REL_GE ? REL_GT : REL_GE};
}

PremiseVec premises_with(Store *store, const PremiseVec *premises, Premise more) {
    PremiseVec all = {0};
    vec_each (own, premises)
        vec_push(store, &all, *own);
    vec_push(store, &all, more);
    return all;
}

Relation premises_signs(const PremiseVec *premises, const Poly *p) {
    Relation signs = REL_LE | REL_GT;
    vec_each (own, premises)
        if (own->poly == p)
            signs &= own->relation;
    return signs;
}

bool summand_is_strict(const PremiseVec *premises, const Summand *summand) {
    bool is_strict = true;
    vec_each (p, &summand->factors)
        is_strict &= !(premises_signs(premises, *p) & REL_LE);
    vec_each (p, &summand->squares)
        is_strict &= !(premises_signs(premises, *p) & REL_EQ);
    return is_strict;
}

const Poly *summand_product(Store *store, const Summand *summand) {
    const Poly *product = poly_int(store, 1);
    vec_each (p, &summand->squares)
        product = poly_mul(store, product, *p);
    product = poly_mul(store, product, product);
    vec_each (p, &summand->factors)
        product = poly_mul(store, product, *p);
    return product;
}

static bool has_premise(const PremiseVec *premises, const Poly *p, Relation one, Relation other) {
    vec_each (own, premises)
        if (own->poly == p && (own->relation == one || own->relation == other))
            return true;
    return false;
}

static const Poly *add_weighted(Store *store, const Poly *sum, const fmpz *scale, const fmpq *weight,
                                const Poly *p) {
    fmpz *own = fmpz_in(store);
    fmpz_divexact(own, scale, fmpq_denref(weight));
    fmpz_mul(own, own, fmpq_numref(weight));
    sum = poly_add(store, sum, poly_mul(store, poly_fmpz(store, own), p));
    store_release(store, own);
    return sum;
}

static bool identity_refutes(Store *store, const Certificate *c, const PremiseVec *premises) {
    bool is_valid = true, is_strict = false;
    fmpz *scale = fmpz_in(store);
    fmpz_one(scale);
    vec_each (summand, &c->summands) {
        fmpz_lcm(scale, scale, fmpq_denref(summand->weight));
        is_valid &= fmpq_sgn(summand->weight) > 0;
        is_strict |= summand_is_strict(premises, summand);
        vec_each (p, &summand->factors)
            is_valid &= has_premise(premises, *p, REL_GE, REL_GT);
    }
    vec_each (multiple, &c->multiples) {
        fmpz_lcm(scale, scale, fmpq_denref(multiple->weight));
        is_valid &= has_premise(premises, multiple->equation, REL_EQ, REL_EQ);
    }
    const Poly *sum = poly_int(store, 0);
    vec_each (summand, &c->summands)
        sum = add_weighted(store, sum, scale, summand->weight, summand_product(store, summand));
    vec_each (multiple, &c->multiples)
        sum = add_weighted(store, sum, scale, multiple->weight,
                           poly_mul(store, multiple->cofactor, multiple->equation));
    store_release(store, scale);
    return is_valid && is_strict && poly_is_zero(sum);
}

bool certificate_refutes(Store *store, const Certificate *certificate, const PremiseVec *premises) {
    if (certificate->kind == CERTIFICATE_IDENTITY)
        return identity_refutes(store, certificate, premises);
    PremiseVec more = premises_with(store, premises, certificate->cut);
    bool refutes = certificate_refutes(store, certificate->cases[0], &more);
    more.at[more.len - 1] = premise_negation(store, certificate->cut);
    refutes = refutes && certificate_refutes(store, certificate->cases[1], &more);
    vec_free(store, &more);
    return refutes;
}
