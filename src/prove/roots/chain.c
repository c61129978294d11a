#include "prove/roots/chain.h"

#include "common/poly/factor.h"
#include "prove/certify.h"
#include "prove/roots/samples.h"

LemmaChain chain_begin(const RootScene *scene, const PremiseVec *premises) {
    LemmaChain chain = {scene, .is_broken = false};
    vec_each (own, premises)
        vec_push(scene->store, &chain.premises, *own);
    return chain;
}

/* Whether a proof relies on a lemma, and does not derive it again. */
static bool uses(Store *store, const Certificate *c, Premise lemma) {
    const Poly *p = lemma.poly;
    spend(store, 20 + 20 * (Ticks)c->summands.len);
    if (c->kind != CERTIFICATE_IDENTITY)
        return uses(store, c->cases[1], lemma) ||
               ((c->cut.poly != p || c->cut.relation != lemma.relation) && uses(store, c->cases[0], lemma));
    bool found = false;
    vec_each (summand, &c->summands)
        found = found || polys_contain(&summand->factors, p) || polys_contain(&summand->squares, p);
    vec_each (multiple, &c->multiples)
        found |= multiple->equation == p;
    return found;
}

const Certificate *chain_end(const LemmaChain *chain, const Certificate *last) {
    Store *store = chain->scene->store;
    if (!last || chain->is_broken)
        return NULL;
    for (int i = chain->lemmas.len - 1; i >= 0; i--)
        if (uses(store, last, chain->lemmas.at[i].cut)) {
            Certificate *node = store_array(store, Certificate, 1);
            *node = chain->lemmas.at[i];
            node->cases[0] = last;
            last = node;
        }
    return last;
}

bool chain_knows(const LemmaChain *chain, Premise premise) {
    if (poly_is_constant(premise.poly) && relation_holds(premise.relation, poly_leading_sign(premise.poly)))
        return true;
    bool is_stated = premise.relation == REL_NE;
    vec_each (own, &chain->premises)
        is_stated |= own->poly == premise.poly && (own->relation == REL_GE || own->relation == REL_GT);
    return is_stated && !(premises_signs(&chain->premises, premise.poly) & ~premise.relation);
}

void chain_add(LemmaChain *chain, Premise cut, const Certificate *proof, bool is_routine) {
    Store *store = chain->scene->store;
    if (chain_knows(chain, cut))
        return;
    chain->is_broken |= !proof;
    vec_push(store, &chain->premises, cut);
    vec_push(store, &chain->lemmas,
             (Certificate){CERTIFICATE_LEMMA, .cut = cut, .cases = {NULL, proof}, .is_routine = is_routine});
}

/* Constants that are not negative go into the weight. */
static void multiply(Store *store, Summand *summand, const Poly *factor) {
    if (!poly_is_constant(factor) || poly_leading_sign(factor) == SIGN_NEGATIVE) {
        vec_push(store, &summand->factors, factor);
        return;
    }
    fmpq *weight = fmpq_in(store);
    if (!poly_is_zero(factor))
        fmpq_mul_fmpz(weight, summand->weight, factor->raw->coeffs);
    summand->weight = weight;
}

static Summand summand_of(Store *store, ChainPart part) {
    fmpq *weight = fmpq_in(store);
    fmpq_set_si(weight, part.weight, 1);
    Summand summand = {weight, {0}, {0}};
    for (int i = 0; i < MOST_PART_FACTORS; i++)
        if (part.factors[i])
            multiply(store, &summand, part.factors[i]);
    if (part.square && poly_is_constant(part.square))
        multiply(store, &summand, poly_mul(store, part.square, part.square));
    else if (part.square)
        vec_push(store, &summand.squares, part.square);
    return summand;
}

/* The weights are integers. */
static const Certificate *identity_of(const RootScene *scene, const SummandVec *summands) {
    Store *store = scene->store;
    Certificate *identity = store_array(store, Certificate, 1);
    PolyVec terms = {0};
    vec_each (summand, summands)
        if (!fmpq_is_zero(summand->weight)) {
            vec_push(store, &identity->summands, *summand);
            vec_push(store, &terms,
                     poly_mul(store, poly_fmpz(store, fmpq_numref(summand->weight)),
                              summand_product(store, summand)));
        }
    Reduction r = reduce_by_radicals(scene, poly_neg(store, poly_sum(store, terms.at, terms.len)));
    vec_free(store, &terms);
    identity->multiples = r.multiples;
    vec_each (summand, &identity->summands)
        vec_each (divisor, &r.divisors)
            multiply(store, summand, *divisor);
    return poly_is_zero(r.remainder) ? identity : NULL;
}

static SummandVec summands_of(Store *store, const PartVec *parts) {
    SummandVec summands = {0};
    vec_each (part, parts)
        vec_push(store, &summands, summand_of(store, *part));
    return summands;
}

const Certificate *vanishing_sum(const RootScene *scene, const PartVec *parts) {
    SummandVec summands = summands_of(scene->store, parts);
    return identity_of(scene, &summands);
}

/* The negated cut as a summand, even if it is the constant 0. */
static Summand denial(Store *store, Premise cut) {
    Summand summand = summand_of(store, (ChainPart){.weight = 1});
    vec_push(store, &summand.factors, poly_neg(store, cut.poly));
    return summand;
}

static void derive_from(LemmaChain *chain, Premise cut, SummandVec summands) {
    vec_push(chain->scene->store, &summands, denial(chain->scene->store, cut));
    if (!chain_knows(chain, cut))
        chain_add(chain, cut, identity_of(chain->scene, &summands), true);
}

void chain_derive(LemmaChain *chain, Premise cut, const PartVec *parts) {
    derive_from(chain, cut, summands_of(chain->scene->store, parts));
}

void chain_adopt(LemmaChain *chain, const LemmaChain *inner, Premise cut, const char *reason) {
    Store *store = chain->scene->store;
    if (chain_knows(chain, cut))
        return;
    SummandVec both = {0};
    vec_push(store, &both, denial(store, cut));
    vec_push(store, &both, denial(store, premise_negation(store, cut)));
    chain_add(chain, cut, chain_end(inner, identity_of(chain->scene, &both)), true);
    chain->lemmas.at[chain->lemmas.len - 1].reason = reason;
}

static bool show_by_search(LemmaChain *chain, Premise cut) {
    static const Certificate failed = {0};
    const RootScene *scene = chain->scene;
    const Certificate *proof = map_get(scene->signs, cut.poly->id, cut.relation);
    if (!proof) {
        proof = sampled_signs(scene, cut.poly) & ~cut.relation ? NULL
                                                               : certify(scene->store, &scene->plain, cut, 0);
        proof = proof ? proof : &failed;
        map_put(scene->store, scene->signs, cut.poly->id, cut.relation, proof);
    }
    if (proof != &failed)
        chain_add(chain, cut, proof, true);
    return proof != &failed;
}

static bool show_by_terms(LemmaChain *chain, Premise cut, const PolyVec *terms) {
    PartVec parts = {0};
    bool is_strict = cut.relation == REL_GE;
    vec_each (term, terms) {
        is_strict = is_strict || chain_show(chain, (Premise){*term, REL_GT});
        if (!chain_show(chain, (Premise){*term, REL_GE}))
            return false;
        vec_push(chain->scene->store, &parts, (ChainPart){1, {*term}, NULL});
    }
    if (is_strict)
        chain_derive(chain, cut, &parts);
    return is_strict;
}

/* A term with roots is not negative if its square is not positive, and a root is positive if its square is.
 */
static bool show_by_square(LemmaChain *chain, Premise cut) {
    Store *store = chain->scene->store;
    const Poly *opposite = poly_neg(store, cut.poly);
    Reduction r = reduce_by_radicals(chain->scene, poly_mul(store, cut.poly, cut.poly));
    bool is_strict = cut.relation == REL_GT;
    Premise square = {is_strict ? r.remainder : poly_neg(store, r.remainder), cut.relation};
    if (radicals_in(chain->scene, square.poly) ||
        (is_strict && !chain_knows(chain, (Premise){cut.poly, REL_GE})) || !chain_show(chain, square))
        return false;
    SummandVec summands = summands_of(
        store, PARTS({1, {opposite, is_strict ? cut.poly : opposite}, NULL}, {1, {square.poly}, NULL}));
    vec_each (divisor, &r.divisors)
        multiply(store, summands.at, *divisor);
    chain_add(chain, cut, identity_of(chain->scene, &summands), true);
    return true;
}

/* Multiplies a summand by those powers of p's factors whose signs can be shown, and by its content. Returns
 * the rest of p. */
static const Poly *extract_factors(LemmaChain *chain, const Poly *p, Relation relation, Summand *summand) {
    Store *store = chain->scene->store;
    const Poly *rest = p;
    vec_each (factor, poly_factors(store, p)) {
        const Poly *base = factor->base, *opposite = poly_neg(store, base);
        bool is_square =
            factor->exponent % 2 == 0 && (relation == REL_GE || chain_knows(chain, (Premise){base, REL_NE}));
        bool is_whole = base == p || opposite == p;
        if (!is_square && !chain_knows(chain, (Premise){base, relation})) {
            bool is_turned = chain_knows(chain, (Premise){opposite, relation});
            if (is_whole && !is_turned)
                continue;
            if (is_turned || !chain_show(chain, (Premise){base, relation}))
                base = opposite;
            if (!chain_show(chain, (Premise){base, relation}))
                continue;
        }
        for (int i = 0; i < factor->exponent; i += is_square ? 2 : 1)
            vec_push(store, is_square ? &summand->squares : &summand->factors, base);
        rest = poly_divide(store, rest, poly_pow(store, base, factor->exponent));
    }
    const Poly *primitive = poly_scale(store, poly_primitive(store, rest), poly_leading_sign(rest));
    multiply(store, summand, poly_divide(store, rest, primitive));
    return primitive;
}

bool chain_show_by_factors(LemmaChain *chain, Premise cut) {
    Store *store = chain->scene->store;
    SummandVec product = summands_of(store, PARTS({1, {NULL}, NULL}));
    if (poly_is_one(extract_factors(chain, cut.poly, cut.relation, product.at)))
        derive_from(chain, cut, product);
    return chain_knows(chain, cut);
}

bool chain_show(LemmaChain *chain, Premise cut) {
    const RootScene *scene = chain->scene;
    if (chain_knows(chain, cut) || poly_is_constant(cut.poly))
        return chain_knows(chain, cut);
    Relation seen = sampled_signs(scene, cut.poly);
    if (seen & ~cut.relation)
        return false;
    if (seen & REL_GT && chain_show_by_factors(chain, cut))
        return true;
    if (!radicals_in(scene, cut.poly))
        return show_by_search(chain, cut);
    PolyVec terms = radical_terms(scene, cut.poly);
    return terms.len > 1 ? show_by_terms(chain, cut, &terms) : show_by_square(chain, cut);
}

/* A square or a proved sign is kept where nothing else would be left, so that a reader sees what is
 * contradicted. */
static const Poly *without_evident_factors(LemmaChain *chain, Premise known, Summand *removed) {
    Store *store = chain->scene->store;
    /* What is known of the whole says nothing of a factor. */
    LemmaChain signs = chain_begin(chain->scene, &chain->scene->plain);
    vec_each (own, &chain->premises)
        if (own->poly->total_degree < known.poly->total_degree)
            vec_push(store, &signs.premises, *own);
    int given = signs.premises.len;
    const Poly *rest =
        extract_factors(&signs, known.poly, known.relation == REL_GT ? REL_GE : REL_GT, removed);
    vec_each (lemma, &signs.lemmas)
        chain_add(chain, lemma->cut, lemma->cases[1], true);
    if (!poly_is_constant(rest) || poly_leading_sign(rest) == SIGN_POSITIVE)
        return rest;
    signs.premises.len = given;
    PolyVec factors = removed->factors;
    Summand kept = {.squares = removed->squares};
    removed->factors = removed->squares = (PolyVec){0};
    vec_each (factor, &factors)
        vec_push(store, chain_knows(&signs, (Premise){*factor, REL_GE}) ? &removed->factors : &kept.factors,
                 *factor);
    return poly_mul(store, rest, summand_product(store, &kept));
}

Premise chain_simplify(LemmaChain *chain, Premise known) {
    Store *store = chain->scene->store;
    Reduction r = reduce_by_radicals(chain->scene, known.poly);
    Summand given = denial(store, premise_negation(store, known)),
            rest = summand_of(store, (ChainPart){.weight = 1});
    Premise cut = {r.remainder, known.relation};
    if (!poly_is_zero(cut.poly) && sampled_signs(chain->scene, cut.poly) & REL_NE)
        cut.poly = without_evident_factors(chain, cut, &rest);
    vec_each (divisor, &r.divisors)
        multiply(store, &given, *divisor);
    vec_push(store, &rest.factors, poly_neg(store, cut.poly));
    chain_add(chain, cut, identity_of(chain->scene, &(SummandVec){(Summand[]){given, rest}, 2, 0}), true);
    return cut;
}
