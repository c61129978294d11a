/* The Tarski query of g is the sum of its signs over the distinct real roots of p. It is the Cauchy index of
 * p'g / p, which is the number of permanences less that of variations in the signed principal subresultants.
 * With p made monic, that stays true where other coefficients vanish. */
#include "vs/tarski.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "vs/sign_at/rules.h"

typedef struct {
    const Formula *is[3]; /* negative, zero, positive */
} SignCases;

typedef struct {
    Store *store;
    int degree;
    SignCases *signs; /* of the subresultants below `degree`; the one of that index is positive */
    Map done;
} Query;

static const Poly *principal_subresultant(Substitution *sub, const Root *root, const Poly *rest, int index) {
    Store *store = sub->store;
    int degree = poly_degree(rest, sub->x);
    if (index < degree)
        return poly_principal_subresultant(store, root->poly, rest, sub->x, index);
    if (index > degree)
        return poly_int(store, 0);
    return poly_pow(store, poly_leading_coefficient(store, rest, sub->x), root->degree - degree);
}

static Query query_new(Substitution *sub, const Root *root, const Poly *g) {
    Store *store = sub->store;
    int degree = root->degree;
    const Poly *rest = poly_mul(store, poly_derivative(store, root->poly, sub->x), g);
    int steps = poly_degree(rest, sub->x) - degree + 1;
    if (steps)
        rest = poly_pseudo_remainder(store, rest, root->poly, sub->x);
    Query query = {.store = store, .degree = degree, .signs = store_array(store, SignCases, degree)};
    for (int index = 0; index < degree; index++) {
        const Poly *minor = principal_subresultant(sub, root, rest, index);
        /* Making p monic divides the minor by a power of its leading coefficient. */
        bool odd_power = (poly_degree(rest, sub->x) + index + (steps + 1) % 2 * (degree - index)) % 2;
        for (int sign = -1; sign <= 1; sign++) {
            Relation relation = relation_under(relation_of(sign_of(sign)), reversal_sign(degree - index));
            query.signs[index].is[sign + 1] = odd_power ? oriented_condition(sub, root, minor, relation)
                                                        : scaled_condition(sub, minor, sub->one, relation);
        }
    }
    return query;
}

static void query_free(Query *query) {
    store_release(query->store, query->signs);
    map_free(query->store, &query->done);
}

/* The subresultants from `index` down add at least `wanted`. The last one that was not zero came `gap`
 * earlier and had the sign `last`. */
static const Formula *adds_at_least(Query *query, int index, int gap, int last, int wanted) {
    Store *store = query->store;
    if (wanted > index + 1 || wanted <= -(index + 1))
        return formula_bool(store, wanted <= 0);
    int64_t place = (int64_t)index * 4 + gap % 4, need = (int64_t)wanted * 2 + (last > 0);
    const Formula *result = map_get(&query->done, place, need);
    if (result)
        return result;
    const Formula *rests[3];
    for (int sign = -1; sign <= 1; sign++) {
        int added = gap % 2 * reversal_sign(gap) * last * sign;
        rests[sign + 1] = query->signs[index].is[sign + 1]->kind == FORMULA_FALSE ? formula_bool(store, false)
                          : sign ? adds_at_least(query, index - 1, 1, sign, wanted - added)
                                 : adds_at_least(query, index - 1, gap + 1, last, wanted);
    }
    FormulaVec cases = {0};
    for (int i = 0; i < 3; i++)
        vec_push(store, &cases, formula_and(store, query->signs[index].is[i], rests[i]));
    result = formula_join_vec(store, FORMULA_OR, &cases);
    result = rests[0] == rests[1] && rests[1] == rests[2] ? rests[0] : result;
    map_put(store, &query->done, place, need, result);
    return result;
}

static const Formula *at_least(Query *query, int value) {
    return adds_at_least(query, query->degree - 1, 1, 1, value);
}

/* `count` - `other` > 0, where `count` is a number of roots and `other` is at least -`count`. */
static const Formula *exceeds(Query *count, Query *other) {
    Store *store = count->store;
    FormulaVec cases = {0};
    for (int value = 1; value <= count->degree; value++)
        vec_push(store, &cases,
                 formula_and(store, at_least(count, value), formula_not(store, at_least(other, value))));
    return formula_join_vec(store, FORMULA_OR, &cases);
}

/* g is in the relation to zero at some root. The query of 1 counts the roots, and that of g^2 those where g
 * is not zero. */
static const Formula *some_root_has(Substitution *sub, const Root *root, const Poly *g, Relation relation) {
    Store *store = sub->store;
    if (relation == REL_ALWAYS && root->degree % 2)
        return formula_bool(store, true);
    Query count = query_new(sub, root, relation & REL_EQ ? sub->one : poly_mul(store, g, g));
    const Formula *result = at_least(&count, 1);
    if (relation != REL_ALWAYS && relation != REL_NE) {
        const Poly *against =
            relation == REL_EQ ? poly_mul(store, g, g) : poly_scale(store, g, -only_sign(relation));
        Query other = query_new(sub, root, against);
        result = exceeds(&count, &other);
        query_free(&other);
    }
    query_free(&count);
    return result;
}

/* The origin is zero, and the other factor with x has this sign. */
typedef struct {
    Substitution *sub;
    const Poly *origin;
    Sign other;
} Assumed;

static const Formula *assume_signs(Store *store, const Formula *atom, void *data) {
    const Assumed *assumed = data;
    Product product = product_new(NULL, SIGN_ZERO);
    vec_each (factor, poly_factors(store, atom->poly)) {
        const Poly *value = factor->base;
        if (poly_degree(value, assumed->sub->x))
            value = poly_int(store, value == assumed->origin ? 0 : assumed->other);
        product_times(assumed->sub, &product, value, factor->exponent);
    }
    return product_condition(assumed->sub, &product, atom->relation, NULL, NULL);
}

static const Poly *other_factor(Substitution *sub, const Poly *origin, const Formula *f) {
    PolyVec factors = {0};
    formula_collect_factors(sub->store, f, &factors);
    const Poly *other = NULL;
    vec_each (factor, &factors)
        if (*factor != origin && poly_degree(*factor, sub->x))
            other = *factor;
    vec_free(sub->store, &factors);
    return other;
}

const Formula *holds_at_some_root(Substitution *sub, const TestPoint *point, const Formula *f) {
    Store *store = sub->store;
    const Poly *other = other_factor(sub, point->origin, f);
    const Formula *under[3];
    for (int i = 0; i < 3; i++)
        under[i] =
            formula_map_atoms(store, f, sub->x, assume_signs, &(Assumed){sub, point->origin, sign_of(i - 1)});
    FormulaVec cases = {0};
    Relation done = REL_NEVER;
    for (int i = 0; i < 3; i++) {
        Relation alike = REL_NEVER;
        for (int j = i; j < 3; j++)
            alike |= under[j] == under[i] ? relation_of(sign_of(j - 1)) : REL_NEVER;
        if (!(alike & done) && under[i]->kind != FORMULA_FALSE)
            vec_push(store, &cases,
                     formula_and(store, under[i], some_root_has(sub, &point->root, other, alike)));
        done |= alike;
    }
    return formula_join_vec(store, FORMULA_OR, &cases);
}
