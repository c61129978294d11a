#include "prove/obligation.h"

Obligation obligation_with(Store *store, const Obligation *o, Premise premise) {
    return (Obligation){premises_with(store, &o->premises, premise), .against = o->against};
}

Summand *identity_add(Store *store, Certificate *identity, const Poly *weight, const Poly *factor,
                      const Poly *square) {
    fmpq *value = fmpq_in(store);
    fmpz_abs(fmpq_numref(value), weight->raw->coeffs);
    Summand summand = {value, {0}, {0}};
    if (factor)
        vec_push(store, &summand.factors, factor);
    if (square)
        vec_push(store, &summand.squares, square);
    vec_push(store, &identity->summands, summand);
    return identity->summands.at + identity->summands.len - 1;
}

Refutation refutation_by_cut(Store *store, CertificateKind kind, Premise cut, Refutation with,
                             Refutation without) {
    enum { LENGTH_OF_A_CUT = 30 };
    if (!with.certificate || !without.certificate)
        return (Refutation){NULL, 0};
    Certificate *c = store_array(store, Certificate, 1);
    *c = (Certificate){kind, .cut = cut, .cases = {with.certificate, without.certificate}};
    c->is_routine = kind == CERTIFICATE_LEMMA && !without.length;
    return (Refutation){c,
                        with.length + without.length + (with.length && without.length ? LENGTH_OF_A_CUT : 0)};
}

const Poly *as_in_premises(Store *store, const PremiseVec *premises, const Poly *p) {
    const Poly *negative = poly_neg(store, p), *found = p;
    Relation known = premises_signs(premises, p);
    Relation other = premises_signs(premises, negative);
    if (other != (REL_LE | REL_GT) && (known == (REL_LE | REL_GT) || (known & REL_EQ && !(other & REL_EQ))))
        found = negative;
    return found;
}
