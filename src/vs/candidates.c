#include "vs/candidates.h"

enum { KEY_VISITED = -1, KEY_VISITED_DEGENERATE = -2 };

int followed_children(const OutlineNode *node, Approach approach) {
    if (node->formula->kind != FORMULA_AND)
        return node->children.len;
    return approach.first_pivots ? 1 : node->finite ? node->pivots : node->children.len;
}

/* The signs by which the other factors can multiply the sign of `part` at one of its roots. */
static Relation cofactor_signs(const OutlineNode *atom, const Part *part) {
    Relation product = relation_of(atom->sign);
    vec_each (other, &atom->parts) {
        if (other == part || !other->odd)
            continue;
        bool steady = !other->profile->shapes.len || !(other->profile->signs & REL_EQ);
        product = relation_times(product, steady ? other->profile->signs : REL_NE);
    }
    return product & REL_NE;
}

static Relation bounding_slopes(const OutlineNode *atom, const Part *part, Sign side, Approach approach) {
    Relation relation = atom->formula->relation;
    bool weak = relation & REL_EQ;
    if (!(part->profile->signs & REL_EQ) || side == -approach.inward)
        return REL_NEVER;
    if (!part->odd || !only_sign(relation)) {
        bool wanted = weak ? !side : side && !approach.skip_excluded;
        return wanted ? REL_NE : REL_NEVER;
    }
    if (side ? weak && !approach.skip_excluded : !weak)
        return REL_NEVER;
    return relation_under(relation_times(relation & REL_NE, cofactor_signs(atom, part)), approach.inward);
}

/* The atom whose roots are taken for this one. */
static const OutlineNode *bounding_atom(const OutlineNode *atom, Approach approach) {
    return atom == approach.by_extrema ? approach.turning : atom;
}

Relation wanted_slopes(const OutlineNode *atom, const Profile *factor, Sign side, Approach approach) {
    const OutlineNode *bounding = bounding_atom(atom, approach);
    vec_each (part, &bounding->parts) {
        if (part->profile != factor)
            continue;
        Relation slopes = bounding_slopes(bounding, part, side, approach);
        if (approach.by_extrema && atom != approach.by_extrema)
            slopes |= bounding_slopes(bounding, part, side, (Approach){.inward = sign_of(-approach.inward)});
        return slopes;
    }
    return REL_NEVER;
}

static Family *family_of(Store *store, Candidates *candidates, const Profile *profile, FactorShape shape,
                         Sign side) {
    int64_t key = 3LL * shape.degree + side;
    Family *family = map_get(&candidates->index, profile->poly->id, key);
    if (!family) {
        family = store_array(store, Family, 1);
        *family = (Family){.profile = profile, .shape = shape, .side = side, .degenerate = true};
        vec_push(store, &candidates->families, family);
        map_put(store, &candidates->index, profile->poly->id, key, family);
    }
    return family;
}

static void collect_factor(Store *store, Candidates *candidates, const OutlineNode *atom,
                           const Profile *factor, bool degenerate) {
    for (int side = -1; side <= 1; side++) {
        Relation slopes = wanted_slopes(atom, factor, sign_of(side), candidates->approach);
        for (int i = 0; slopes && i < factor->shapes.len; i++) {
            Family *family = family_of(store, candidates, factor, factor->shapes.at[i], sign_of(side));
            family->slopes |= slopes;
            family->by_equation |= atom->equational;
            family->degenerate &= degenerate;
        }
    }
}

static void note_assumptions(Store *store, Candidates *candidates, const OutlineNode *atom) {
    vec_each (part, &atom->parts)
        if (part->profile->assumed)
            polys_add(store, &candidates->assumed, part->profile->assumed);
}

static void collect_atom(Store *store, Candidates *candidates, const OutlineNode *atom, bool degenerate) {
    const OutlineNode *bounding = bounding_atom(atom, candidates->approach);
    note_assumptions(store, candidates, atom);
    note_assumptions(store, candidates, bounding);
    vec_each (part, &bounding->parts)
        collect_factor(store, candidates, atom, part->profile, degenerate);
}

static void collect(Store *store, Candidates *candidates, const OutlineNode *node, bool degenerate) {
    int id = node->formula->id;
    if (map_get(&candidates->index, id, KEY_VISITED) ||
        (degenerate && map_get(&candidates->index, id, KEY_VISITED_DEGENERATE)))
        return;
    map_put(store, &candidates->index, id, degenerate ? KEY_VISITED_DEGENERATE : KEY_VISITED, node);
    spend(store, 100);
    collect_atom(store, candidates, node, degenerate);
    for (int i = 0; i < followed_children(node, candidates->approach); i++)
        collect(store, candidates, node->children.at[i], degenerate || (node->pivots && i > 0));
}

Candidates candidates_collect(const Outline *outline, Approach approach) {
    Candidates candidates = {.approach = approach};
    for (int i = 0; i < 2; i++)
        candidates.infinity[i] = !approach.first_pivots &&
                                 (approach.by_extrema || i == (approach.inward < 0)) &&
                                 (!outline->top || outline->top->holds_at_infinity[i]);
    if (outline->top)
        collect(outline->store, &candidates, outline->top, false);
    map_free(outline->store, &candidates.index);
    return candidates;
}

void candidates_free(Store *store, Candidates *candidates) {
    vec_each (family, &candidates->families)
        store_release(store, *family);
    vec_free(store, &candidates->families);
    vec_free(store, &candidates->assumed);
}
