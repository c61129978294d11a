#include "count/finite.h"

#include "common/ideal/representation.h"
#include "common/logic/walk.h"
#include "count/pieces.h"

typedef struct {
    Representation *representation;
    int index;
} Member;

struct FiniteSet {
    Store *store;
    VEC(Representation *) parts;
    VEC(Member) members;
};

static const Formula *atom_truth(Store *store, const Formula *atom, void *data) {
    const Member *member = data;
    Sign sign = representation_sign(member->representation, member->index, atom->poly);
    return formula_bool(store, relation_holds(atom->relation, sign));
}

static bool member_satisfies(Store *store, Member member, const Formula *f) {
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    bool holds = true;
    for (int i = 0; i < conjuncts.len && holds; i++)
        holds = formula_map_atoms(store, conjuncts.at[i], NO_VAR, atom_truth, &member)->kind == FORMULA_TRUE;
    vec_free(store, &conjuncts);
    return holds;
}

static void add_members(FiniteSet *set, const PolyVec *equations, const PolyVec *basis,
                        const VarVec *unknowns, const Formula *rest) {
    Representation *r = representation_new(set->store, equations, basis, unknowns);
    vec_push(set->store, &set->parts, r);
    for (int i = 0; i < representation_count(r); i++)
        if (member_satisfies(set->store, (Member){r, i}, rest))
            vec_push(set->store, &set->members, (Member){r, i});
}

static FiniteSet *empty_set(Store *store) {
    FiniteSet *set = store_array(store, FiniteSet, 1);
    set->store = store;
    return set;
}

FiniteSet *finite_solve(Store *store, const Formula *f, const VarVec *unknowns) {
    SystemPieceVec pieces = {0};
    FiniteSet *set = pieces_add(store, &pieces, system_of(store, f, unknowns)) ? empty_set(store) : NULL;
    vec_each (piece, &pieces) {
        if (set)
            add_members(set, &piece->system.equations, &piece->basis.polys, &piece->system.unknowns,
                        piece->system.rest);
        piece_free(store, piece);
    }
    vec_free(store, &pieces);
    return set;
}

int finite_count_by_basis(Store *store, const PolyVec *equations, const PolyVec *basis,
                          const VarVec *unknowns, const Formula *rest) {
    FiniteSet *set = empty_set(store);
    add_members(set, equations, basis, unknowns, rest);
    int count = finite_count(set);
    finite_free(set);
    return count;
}

void finite_free(FiniteSet *set) {
    if (!set)
        return;
    vec_each (part, &set->parts)
        representation_free(*part);
    vec_free(set->store, &set->parts);
    vec_free(set->store, &set->members);
    store_release(set->store, set);
}

int finite_count(const FiniteSet *set) {
    return set->members.len;
}

Algebraic finite_value(FiniteSet *set, int solution, const Poly *p) {
    return representation_value(set->members.at[solution].representation, set->members.at[solution].index, p);
}
