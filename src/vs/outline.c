#include "vs/outline.h"

#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

enum { KEY_PROFILE, KEY_NODE };

/* Planning looks at the discriminants of quadratics up to this size. */
enum { SMALL_TERM_COUNT = 10 };

static bool is_generic(const Outline *outline, const Poly *p) {
    for (int i = 0; outline->generic && i < p->var_count; i++)
        if (vars_find(outline->generic, p->vars[i]) < 0)
            return false;
    return outline->generic != NULL;
}

/* Goes down the coefficients for as long as all can vanish together. */
static void find_shapes(Outline *outline, Profile *profile) {
    Store *store = outline->store;
    const Poly *const *coefficients = poly_coefficients(store, profile->poly, outline->x);
    int mark = facts_mark(outline->facts);
    for (int degree = poly_degree(profile->poly, outline->x); degree >= 0; degree--) {
        const Poly *coefficient = coefficients[degree];
        if (poly_is_zero(coefficient) && degree > 0)
            continue;
        Relation signs = facts_signs(outline->facts, coefficient);
        if (degree == 0) {
            profile->constant = signs;
            break;
        }
        if (signs & REL_NE)
            vec_push(store, &profile->shapes, (FactorShape){degree, signs & REL_NE});
        if (signs & REL_NE && signs & REL_EQ && is_generic(outline, coefficient))
            profile->assumed = coefficient;
        if (!(signs & REL_EQ) || profile->assumed ||
            !facts_assume(outline->facts, formula_atom(store, coefficient, REL_EQ)))
            break;
    }
    facts_undo(outline->facts, mark);
}

static Relation possible_signs(Outline *outline, const Profile *profile) {
    const Poly *p = profile->poly;
    int degree = poly_degree(p, outline->x);
    if (degree == 0)
        return profile->constant;
    if (degree % 2)
        return REL_ALWAYS;
    if (degree == 2 && p->term_count <= SMALL_TERM_COUNT && profile->shapes.len &&
        facts_signs(outline->facts, poly_discriminant(outline->store, p, outline->x)) == REL_LT)
        return profile->shapes.at[0].lead;
    return facts_signs(outline->facts, p);
}

static const Profile *profile_of(Outline *outline, const Poly *p) {
    Profile *profile = map_get(&outline->index, p->id, KEY_PROFILE);
    if (profile)
        return profile;
    profile = store_array(outline->store, Profile, 1);
    profile->poly = p;
    find_shapes(outline, profile);
    profile->signs = possible_signs(outline, profile);
    vec_push(outline->store, &outline->profiles, profile);
    map_put(outline->store, &outline->index, p->id, KEY_PROFILE, profile);
    return profile;
}

static Relation signs_at_infinity(const OutlineNode *atom, int side) {
    Relation product = relation_of(atom->sign);
    vec_each (part, &atom->parts) {
        Relation signs = part->profile->constant;
        vec_each (shape, &part->profile->shapes)
            signs |= relation_under(shape->lead, shape->degree % 2 ? side : 1);
        product = relation_times(product, part->odd ? signs : (signs & REL_EQ) | REL_GT);
    }
    return product;
}

static void rate_equation(OutlineNode *atom) {
    atom->equational = atom->finite = true;
    vec_each (part, &atom->parts) {
        const Profile *profile = part->profile;
        if (!(profile->signs & REL_EQ))
            continue;
        atom->finite &= !(profile->constant & REL_EQ);
        vec_each (shape, &profile->shapes) {
            atom->degree = shape->degree > atom->degree ? shape->degree : atom->degree;
            /* A leading coefficient of unknown sign spreads into every atom. */
            atom->weight += (double)shape->degree *
                            (profile->poly->term_count + profile->poly->total_degree) *
                            (shape->lead == REL_NE ? 2 : 1);
        }
    }
}

static void outline_atom(Outline *outline, OutlineNode *atom) {
    const Factors *factors = poly_factors(outline->store, atom->formula->poly);
    atom->sign = factors->sign;
    vec_each (factor, factors)
        vec_push(outline->store, &atom->parts,
                 (Part){profile_of(outline, factor->base), factor->exponent % 2});
    for (int i = 0; i < 2; i++)
        atom->holds_at_infinity[i] = signs_at_infinity(atom, i ? 1 : -1) & atom->formula->relation;
    if (atom->formula->relation == REL_EQ)
        rate_equation(atom);
}

static int compare_pivots(const void *left, const void *right) {
    const OutlineNode *a = *(OutlineNode *const *)left, *b = *(OutlineNode *const *)right;
    if (a->equational != b->equational)
        return a->equational ? -1 : 1;
    if (a->degree != b->degree)
        return a->degree - b->degree;
    if (a->finite != b->finite)
        return a->finite ? -1 : 1;
    if (a->weight != b->weight)
        return a->weight < b->weight ? -1 : 1;
    return a->formula->id - b->formula->id;
}

static void outline_conjunction(OutlineNode *node) {
    vec_sort(&node->children, compare_pivots);
    node->holds_at_infinity[0] = node->holds_at_infinity[1] = true;
    vec_each (item, &node->children) {
        const OutlineNode *child = *item;
        for (int i = 0; i < 2; i++)
            node->holds_at_infinity[i] &= child->holds_at_infinity[i];
        if (!child->equational || node->finite)
            continue;
        node->pivots++;
        node->equational = true;
        node->finite = child->finite;
        node->degree = child->degree;
        node->weight += child->weight;
    }
}

static void outline_disjunction(const Outline *outline, OutlineNode *node) {
    bool all_have_x = node->children.len == node->formula->len;
    node->equational = true;
    node->finite = all_have_x;
    node->holds_at_infinity[0] = node->holds_at_infinity[1] = !all_have_x;
    /* An equation without x is one that vanishes identically. */
    vec_each (operand, node->formula)
        if (!formula_has_var(*operand, outline->x))
            node->equational &= (*operand)->kind == FORMULA_ATOM && (*operand)->relation == REL_EQ;
    vec_each (item, &node->children) {
        const OutlineNode *child = *item;
        for (int i = 0; i < 2; i++)
            node->holds_at_infinity[i] |= child->holds_at_infinity[i];
        node->equational &= child->equational;
        node->finite &= child->finite;
        node->degree = child->degree > node->degree ? child->degree : node->degree;
        node->weight += child->weight;
    }
}

static OutlineNode *node_of(Outline *outline, const Formula *f) {
    Store *store = outline->store;
    OutlineNode *node = map_get(&outline->index, f->id, KEY_NODE);
    if (node)
        return node;
    spend(store, 200 + 20LL * f->len);
    node = store_array(store, OutlineNode, 1);
    node->formula = f;
    vec_each (operand, f)
        if (formula_has_var(*operand, outline->x))
            vec_push(store, &node->children, node_of(outline, *operand));
    if (f->kind == FORMULA_ATOM)
        outline_atom(outline, node);
    else if (f->kind == FORMULA_AND)
        outline_conjunction(node);
    else
        outline_disjunction(outline, node);
    vec_push(store, &outline->nodes, node);
    map_put(store, &outline->index, f->id, KEY_NODE, node);
    return node;
}

void outline_build(Outline *outline, const Formula *f) {
    outline->top = formula_has_var(f, outline->x) ? node_of(outline, f) : NULL;
}

const OutlineNode *outline_extra(Outline *outline, const Formula *atom) {
    return node_of(outline, atom);
}

void outline_free(Outline *outline) {
    Store *store = outline->store;
    vec_each (node, &outline->nodes) {
        vec_free(store, &(*node)->parts);
        vec_free(store, &(*node)->children);
        store_release(store, *node);
    }
    vec_each (profile, &outline->profiles) {
        vec_free(store, &(*profile)->shapes);
        store_release(store, *profile);
    }
    vec_free(store, &outline->nodes);
    vec_free(store, &outline->profiles);
    map_free(store, &outline->index);
}
