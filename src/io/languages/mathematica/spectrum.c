/* Mathematica's Eigenvalues. They are complex and in no order that could be relied on, so they are only read
 * where all their real parts or moduli are compared with one bound: by the criteria of Hurwitz and Schur.
 *
 * Until then, a spectrum is a NODE_CALL with the matrix as its operand. */
#include "io/expand/arrays.h"
#include "io/expand/replace.h"
#include "io/languages/mathematica/wolfram.h"

enum { WHOLE, REAL_PARTS };

void refuse_spectrum(InfixReader *reader, const Node *where) {
    source_error(reader->parser.source, where->place,
                 "Eigenvalues and Re are only read where Re or Abs of all eigenvalues is compared with one "
                 "bound, as in Max[Re[Eigenvalues[m]]] < 0");
}

const Node *wolfram_eigenvalues(InfixReader *reader, const Node *call) {
    ArrayGrid grid = square_grid_of(reader, required_list(reader, call->first));
    Node *spectrum =
        value_new(reader, NODE_CALL, call->place, grid_value(reader, &grid, call->place), NULL, NULL);
    spectrum->value = WHOLE;
    return spectrum;
}

const Node *wolfram_real_part(InfixReader *reader, const Node *call) {
    const Node *spectrum = value_operand(call, 0);
    if (spectrum->kind != NODE_CALL)
        refuse_spectrum(reader, call);
    Node *parts = value_new(reader, NODE_CALL, call->place, spectrum->first, NULL, NULL);
    parts->value = REAL_PARTS;
    return parts;
}

/* Whether the value stands for a list with an entry for each eigenvalue. */
static bool is_spectrum(const Node *value) {
    return (value->kind == NODE_ABS ? value_operand(value, 0) : value)->kind == NODE_CALL;
}

static bool is_pair(const Node *value) {
    return value->kind == NODE_COMPARE && node_count(value) == 2;
}

bool spans_spectrum(const Node *value) {
    if (!is_pair(value))
        return is_spectrum(value);
    return is_spectrum(value_operand(value, 0)) || is_spectrum(value_operand(value, 1));
}

/* For REL_LT or REL_GT. The roots of the characteristic polynomial are moved, so that the bound becomes the
 * imaginary axis or the unit circle. */
static const Node *all_strictly(InfixReader *reader, const Node *parts, Relation relation,
                                const Node *bound) {
    bool of_moduli = parts->kind == NODE_ABS;
    const Node *spectrum = of_moduli ? value_operand(parts, 0) : parts;
    if (spectrum->value != (of_moduli ? WHOLE : REAL_PARTS) || (of_moduli && relation != REL_LT))
        refuse_spectrum(reader, parts);
    int place = parts->place;
    const Node *name = value_fresh_name(reader, place, "s");
    const Node *moved =
        value_linked(reader, of_moduli ? NODE_PRODUCT : NODE_SUM, bound, relation == REL_GT, name);
    const Node *polynomial = array_characteristic(reader, value_operand(spectrum, 0), moved);
    const Node *stable =
        value_new(reader, of_moduli ? NODE_SCHUR : NODE_HURWITZ, place, polynomial, name, NULL);
    if (!of_moduli)
        return stable;
    const Node *has_room = value_linked(reader, NODE_COMPARE, bound, REL_GT, value_integer(reader, place, 0));
    return value_new(reader, NODE_AND, place, has_room, stable, NULL);
}

/* A weak bound holds if each looser one holds strictly. */
static const Node *all_within(InfixReader *reader, const Node *parts, Relation relation, const Node *bound) {
    if (relation == REL_LT || relation == REL_GT)
        return all_strictly(reader, parts, relation, bound);
    if (relation != REL_LE && relation != REL_GE)
        refuse_spectrum(reader, parts);
    Relation strict = relation == REL_LE ? REL_LT : REL_GT;
    const Node *looser = value_fresh_name(reader, parts->place, "bound");
    const Node *body = value_new(reader, NODE_IMPLIES, parts->place,
                                 value_linked(reader, NODE_COMPARE, bound, (int)strict, looser),
                                 all_strictly(reader, parts, strict, looser), NULL);
    const Node *is_defined = value_linked(reader, NODE_COMPARE, bound, REL_EQ, bound);
    const Node *all =
        value_new(reader, NODE_FORALL, parts->place, value_names(reader, looser, "a name"), body, NULL);
    return value_new(reader, NODE_AND, parts->place, is_defined, all, NULL);
}

/* Like any comparison, it is false where the matrix or the bound is undefined. */
static const Node *any_within(InfixReader *reader, const Node *parts, Relation relation, const Node *bound) {
    const Node *none = all_within(reader, parts, relation ^ REL_ALWAYS, bound);
    const Node *spectrum = parts->kind == NODE_ABS ? value_operand(parts, 0) : parts;
    const Node *terms = value_new(reader, NODE_LIST, parts->place, spectrum->first, bound, NULL);
    return value_new(reader, NODE_AND, parts->place, value_linked(reader, NODE_COMPARE, terms, REL_EQ, terms),
                     value_new(reader, NODE_NOT, parts->place, none, NULL, NULL), NULL);
}

const Node *spectrum_joined(InfixReader *reader, const Node *comparison, NodeKind junction) {
    if (!is_pair(comparison) || !spans_spectrum(comparison))
        refuse_spectrum(reader, comparison);
    Relation relation = (Relation)comparison->first->next->link;
    bool is_mirrored = !is_spectrum(value_operand(comparison, 0));
    return (junction == NODE_AND ? all_within : any_within)(
        reader, value_operand(comparison, is_mirrored), is_mirrored ? relation_mirror(relation) : relation,
        value_operand(comparison, !is_mirrored));
}

/* NULL unless `side` is a spectrum, or its maximum or minimum. */
static const Node *side_compared(InfixReader *reader, const Node *side, Relation relation,
                                 const Node *bound) {
    if (is_spectrum(side))
        return all_within(reader, side, relation, bound);
    if ((side->kind != NODE_MAX && side->kind != NODE_MIN) || side->first->next ||
        !is_spectrum(value_operand(side, 0)))
        return NULL;
    bool is_upper = relation == REL_LT || relation == REL_LE;
    return (is_upper == (side->kind == NODE_MAX) ? all_within : any_within)(reader, value_operand(side, 0),
                                                                            relation, bound);
}

const Node *spectrum_compared(InfixReader *reader, const Node *value) {
    if (!is_pair(value))
        return value;
    const Node *left = value_operand(value, 0);
    const Node *right = value_operand(value, 1);
    Relation relation = (Relation)value->first->next->link;
    const Node *formula = side_compared(reader, left, relation, right);
    formula = formula ? formula : side_compared(reader, right, relation_mirror(relation), left);
    return formula ? formula : value;
}
