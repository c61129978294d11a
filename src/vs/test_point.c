#include "vs/test_point.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "vs/tarski.h"

/* A sign that is decided by a first quantity, and where that is zero by `tie`, which has the relation. */
typedef struct {
    const Root *root; /* where to take the first quantity, if it has x */
    const Poly *first, *scale;
    Relation relation;
} Leader;

static const Formula *leader_is(Substitution *sub, const Leader *leader, Relation relation) {
    return root_condition(sub, leader->root, leader->first, leader->scale, relation);
}

static const Formula *lexicographic(Substitution *sub, const Leader *leader, const Formula *tie) {
    Relation strict = leader->relation & REL_NE;
    if (formula_is_constant(tie))
        return leader_is(sub, leader, tie->kind == FORMULA_TRUE ? strict | REL_EQ : strict);
    return formula_or(sub->store, leader_is(sub, leader, strict),
                      formula_and(sub->store, leader_is(sub, leader, REL_EQ), tie));
}

/* Next to a root, the first derivative that does not vanish there decides. */
static const Formula *beside_root(Substitution *sub, const TestPoint *point, const Poly *g, const Poly *scale,
                                  Relation relation) {
    Leader leader = {&point->root, g, scale, relation};
    int degree = poly_degree(g, sub->x);
    if (degree == 0 || (degree > 1 && leader_is(sub, &leader, REL_EQ)->kind == FORMULA_FALSE))
        return leader_is(sub, &leader, relation);
    const Poly *slope = poly_derivative(sub->store, g, sub->x);
    return lexicographic(sub, &leader,
                         beside_root(sub, point, slope, scale, relation_under(relation, point->side)));
}

/* At an infinity, the highest coefficient that does not vanish decides. */
static const Formula *at_infinity(Substitution *sub, const TestPoint *point, const Poly *g, const Poly *scale,
                                  Relation relation) {
    int degree = poly_degree(g, sub->x);
    Leader leader = {&point->root, poly_leading_coefficient(sub->store, g, sub->x), scale,
                     relation_under(relation, degree % 2 ? point->side : 1)};
    if (degree == 0 || !(facts_signs(sub->facts, leader.first) & REL_EQ))
        return leader_is(sub, &leader, leader.relation);
    return lexicographic(sub, &leader,
                         at_infinity(sub, point, poly_reductum(sub->store, g, sub->x), scale, relation));
}

/* The guard fixes the sign of a root's own polynomial next to it. */
static const Formula *beside_own_root(Substitution *sub, const TestPoint *point, const Poly *scale,
                                      Relation relation) {
    const Root *root = &point->root;
    int sign = point->side * slot_slope(root->degree, root->slot) * (root->lead ? root->lead : 1);
    Product product = product_new(NULL, SIGN_ZERO);
    product_times_nonzero(sub, &product, scale);
    if (!root->lead && !root->by_slope)
        product_times_nonzero(sub, &product, poly_leading_coefficient(sub->store, root->poly, sub->x));
    return product_condition(sub, &product, relation_under(relation, sign), NULL, NULL);
}

static const Formula *nonstandard_rule(Substitution *sub, const void *place, const Poly *g, const Poly *scale,
                                       Relation relation) {
    const TestPoint *point = place;
    if (g == point->origin)
        return beside_own_root(sub, point, scale, relation);
    if (relation == REL_EQ)
        return vanishes_identically(sub, g);
    if (relation == REL_NE)
        return formula_not(sub->store, vanishes_identically(sub, g));
    return point->origin ? beside_root(sub, point, g, scale, relation)
                         : at_infinity(sub, point, g, scale, relation);
}

static const Formula *substitute_atom(Substitution *sub, const TestPoint *point, const Formula *atom) {
    if (point->side) {
        Product product = product_new(NULL, SIGN_ZERO);
        product_times(sub, &product, atom->poly, 1);
        return product_condition(sub, &product, atom->relation, nonstandard_rule, point);
    }
    vec_each (factor, poly_factors(sub->store, atom->poly))
        if (factor->base == point->origin)
            return formula_bool(sub->store, atom->relation & REL_EQ);
    return root_condition(sub, &point->root, atom->poly, sub->one, atom->relation);
}

static int compare_sizes(const void *left, const void *right) {
    const Formula *a = *(const Formula *const *)left, *b = *(const Formula *const *)right;
    if (a->atoms != b->atoms)
        return a->atoms < b->atoms ? -1 : 1;
    int order = a->poly && b->poly ? poly_compare(a->poly, b->poly) : 0;
    return order ? order : a->id - b->id;
}

/* Small operands come first, since one that decides the junction saves the work on the others. */
static FormulaVec operands_by_size(Store *store, const Formula *f, FormulaKind kind) {
    FormulaVec operands = formula_operands(store, f, kind);
    vec_sort(&operands, compare_sizes);
    return operands;
}

static const Formula *substitute(Substitution *sub, const TestPoint *point, const Formula *f, Map *done) {
    Store *store = sub->store;
    if (!formula_has_var(f, sub->x))
        return f;
    const Formula *result = map_get(done, f->id, 0);
    if (result)
        return result;
    if (f->kind == FORMULA_ATOM) {
        result = substitute_atom(sub, point, f);
    } else {
        FormulaVec operands = operands_by_size(store, f, f->kind);
        for (int i = 0; i < operands.len; i++) {
            operands.at[i] = substitute(sub, point, operands.at[i], done);
            if (operands.at[i]->kind == (f->kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE))
                operands.len = i + 1;
        }
        result = formula_join_vec(store, f->kind, &operands);
    }
    map_put(store, done, f->id, 0, result);
    return result;
}

/* Adds a conjunct and learns from it. False if the conjunction has become false. */
static bool conjoin(Substitution *sub, FormulaVec *conjuncts, const Formula *f) {
    vec_push(sub->store, conjuncts, f);
    return f->kind != FORMULA_FALSE && facts_assume(sub->facts, f);
}

static bool conjoin_guard(Substitution *sub, FormulaVec *conjuncts, const TestPoint *point) {
    const Root *root = &point->root;
    const Poly *const *coefficients = poly_coefficients(sub->store, point->origin, sub->x);
    for (int i = poly_degree(point->origin, sub->x); i > root->degree; i--)
        if (!conjoin(sub, conjuncts, scaled_condition(sub, coefficients[i], sub->one, REL_EQ)))
            return false;
    Relation lead = root->lead ? relation_of(root->lead) : REL_NE;
    return conjoin(sub, conjuncts, scaled_condition(sub, coefficients[root->degree], sub->one, lead)) &&
           (root->slot == ANY_SLOT || conjoin(sub, conjuncts, root_guard(sub, root, point->side)));
}

const Formula *substitute_test_point(Substitution *sub, const TestPoint *point, const Formula *f) {
    Store *store = sub->store;
    FormulaVec operands = operands_by_size(store, f, FORMULA_AND), conjuncts = {0};
    Map done = {0};
    bool possible = true;
    vec_each (operand, &operands)
        if (!formula_has_var(*operand, sub->x))
            possible = possible && conjoin(sub, &conjuncts, *operand);
    possible = possible && (!point->origin || conjoin_guard(sub, &conjuncts, point));
    if (point->origin && point->root.slot == ANY_SLOT)
        possible = possible && conjoin(sub, &conjuncts, holds_at_some_root(sub, point, f));
    else
        vec_each (operand, &operands)
            if (formula_has_var(*operand, sub->x))
                possible = possible && conjoin(sub, &conjuncts, substitute(sub, point, *operand, &done));
    vec_push(store, &conjuncts, formula_bool(store, possible));
    vec_free(store, &operands);
    map_free(store, &done);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}
