#include "common/logic/simplify/atom.h"

#include "common/logic/simplify/shape.h"
#include "common/poly/factor.h"

static const Formula *simplify_relation(Facts *facts, const Poly *p, Relation relation) {
    return simplify_atom(facts, formula_atom(facts_store(facts), p, relation));
}

/* A product vanishes if a factor does, and otherwise has the sign of its factors of changing sign. */
static const Formula *split_product(Facts *facts, const Formula *atom, Relation relation) {
    Store *store = facts_store(facts);
    bool weak = relation & REL_EQ;
    bool ordering = relation != REL_EQ && relation != REL_NE;
    bool squarefree = true;
    FormulaVec parts = {0};
    PolyVec changing = {0};
    const Factors *factors = poly_factors(store, atom->poly);
    vec_each (factor, factors) {
        Relation signs = facts_signs(facts, factor->base);
        squarefree &= factor->exponent == 1;
        if (ordering && factor->exponent % 2 && (signs & REL_NE) == REL_NE) {
            vec_push(store, &changing, factor->base);
            continue;
        }
        if (factor->exponent % 2 && !(signs & REL_GT))
            relation = relation_mirror(relation);
        vec_push(store, &parts, simplify_relation(facts, factor->base, weak ? REL_EQ : REL_NE));
    }
    if (ordering && parts.len == 0 && squarefree)
        vec_push(store, &parts, formula_atom(store, atom->poly, relation));
    else if (ordering)
        vec_push(store, &parts,
                 simplify_relation(facts, poly_product_of_factors(store, &changing), relation));
    vec_free(store, &changing);
    return formula_join_vec(store, weak ? FORMULA_OR : FORMULA_AND, &parts);
}

static const Formula *split_squares(Facts *facts, const PolyVec *squares, bool vanishing) {
    FormulaVec parts = {0};
    vec_each (square, squares)
        vec_push(facts_store(facts), &parts, simplify_relation(facts, *square, vanishing ? REL_EQ : REL_NE));
    return formula_join_vec(facts_store(facts), vanishing ? FORMULA_AND : FORMULA_OR, &parts);
}

const Formula *simplify_atom(Facts *facts, const Formula *atom) {
    if (atom->kind != FORMULA_ATOM)
        return atom;
    Store *store = facts_store(facts);
    Relation possible = facts_signs(facts, atom->poly);
    Relation relation = atom->relation & possible;
    if (relation == REL_NEVER || relation == possible)
        return formula_bool(store, relation != REL_NEVER);
    const Poly *reduced = facts_reduce(facts, atom->poly);
    if (reduced != atom->poly)
        return simplify_relation(facts, reduced, atom->relation);
    if (poly_factors(store, atom->poly)->at[0].base != atom->poly)
        return split_product(facts, atom, relation == REL_EQ ? REL_EQ : atom->relation);
    const PolyVec *squares = &shape_of(store, atom->poly)->squares;
    if (squares->len)
        return split_squares(facts, squares, relation == REL_EQ);
    return relation == atom->relation ? atom : formula_atom(store, atom->poly, relation);
}
