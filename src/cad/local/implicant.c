#include "cad/local/implicant.h"

#include "common/base/map.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"

typedef struct ImplicantNode {
    const Formula *formula;
    VEC(struct ImplicantNode *) operands; /* the cheapest reason first */
    int first_level, last_level;          /* of its factors */
    double cost;

    NodeValue value;
    int dimension;  /* of the point when the value was found */
    int64_t epoch;  /* of that point */
    int decisive;   /* the operand or factor that settles it alone, or -1 */
    int64_t walked; /* the last explanation that included it */
} ImplicantNode;

struct Evaluator {
    Store *store;
    Point *point;
    Map nodes;
    ImplicantNode *root;
    int64_t *epochs; /* for each dimension, a number for the point's present first coordinates */
    int64_t clock;
    int dimension;
};

/* An equation is the best reason at its level: it leaves only its own sections to be lifted. */
static double atom_cost(const Formula *atom) {
    const Poly *p = atom->poly;
    double size = p->degrees[0] * (p->total_degree + 0.01 * p->term_count + 0.5 * p->var_count);
    bool equality = atom->relation == REL_EQ || atom->relation == REL_NE;
    return equality && atom->kind == FORMULA_ATOM ? size / 1000 : size;
}

/* An operand settles a conjunction by being false. */
static double rank(const ImplicantNode *node, FormulaKind parent) {
    Relation rarely_decisive = parent == FORMULA_AND ? REL_NE : REL_EQ;
    return node->formula->relation == rarely_decisive ? node->cost * 1000 : node->cost;
}

static ImplicantNode *compile(Evaluator *e, const Formula *f) {
    ImplicantNode *node = map_get(&e->nodes, f->id, 0);
    if (node)
        return node;
    node = store_alloc(e->store, sizeof *node);
    *node = (ImplicantNode){.formula = f, .first_level = INT32_MAX, .last_level = -1, .epoch = -1};
    if (f->poly) {
        node->first_level = node->last_level = poly_main_var(f->poly);
        node->cost = atom_cost(f);
        if (f->kind == FORMULA_ATOM)
            vec_each (factor, poly_factors(e->store, f->poly))
                node->first_level = FLINT_MIN(node->first_level, poly_main_var(factor->base));
    }
    vec_each (operand, f) {
        ImplicantNode *inner = compile(e, *operand);
        node->first_level = FLINT_MIN(node->first_level, inner->first_level);
        node->last_level = FLINT_MAX(node->last_level, inner->last_level);
        node->cost += inner->cost;
        vec_push(e->store, &node->operands, inner);
        spend(e->store, 100 + 2 * (Ticks)node->operands.len);
        for (ImplicantNode **at = node->operands.at + node->operands.len - 1; at > node->operands.at; at--) {
            if (at[-1]->last_level != inner->last_level ? at[-1]->last_level < inner->last_level
                                                        : rank(at[-1], f->kind) <= rank(inner, f->kind))
                break;
            at[0] = at[-1];
            at[-1] = inner;
        }
    }
    map_put(e->store, &e->nodes, f->id, 0, node);
    return node;
}

Evaluator *evaluator_new(Store *store, const Formula *matrix, int dimension, Point *point) {
    Evaluator *e = store_alloc(store, sizeof *e);
    *e = (Evaluator){.store = store, .point = point, .epochs = store_array(store, int64_t, dimension + 1)};
    e->root = compile(e, matrix);
    return e;
}

void evaluator_free(Evaluator *evaluator) {
    Store *store = evaluator->store;
    for (size_t i = 0; i < evaluator->nodes.cap; i++) {
        ImplicantNode *node = evaluator->nodes.slots[i].value;
        if (node)
            vec_free(store, &node->operands);
    }
    map_free_with_values(store, &evaluator->nodes);
    store_release(store, evaluator->epochs);
    store_release(store, evaluator);
}

static NodeValue value_of(bool truth) {
    return truth ? VALUE_TRUE : VALUE_FALSE;
}

static NodeValue evaluate_atom(Evaluator *e, ImplicantNode *node) {
    const Factors *factors = poly_factors(e->store, node->formula->poly);
    int sign = 1;
    for (int i = 0; i < factors->len; i++) {
        const Factor *factor = &factors->at[i];
        if (poly_main_var(factor->base) >= e->dimension)
            continue;
        Sign own = point_sign(e->point, factor->base);
        if (own == SIGN_ZERO) {
            node->decisive = i;
            return value_of(relation_holds(node->formula->relation, SIGN_ZERO));
        }
        sign *= factor->exponent % 2 ? own : 1;
    }
    if (node->last_level >= e->dimension)
        return VALUE_OPEN;
    return value_of(relation_holds(node->formula->relation, sign_of(sign)));
}

static NodeValue evaluate(Evaluator *e, ImplicantNode *node) {
    const Formula *f = node->formula;
    if (node->first_level >= e->dimension)
        return formula_is_constant(f) ? value_of(f->kind == FORMULA_TRUE) : VALUE_OPEN;
    bool current = node->dimension <= e->dimension && node->epoch == e->epochs[node->dimension];
    if (current && (node->value != VALUE_OPEN || node->dimension == e->dimension))
        return node->value;
    e->store->ticks += 20 + 6 * node->operands.len;
    node->decisive = -1;
    if (f->kind == FORMULA_ATOM) {
        node->value = evaluate_atom(e, node);
    } else if (f->kind == FORMULA_ROOT) {
        node->value = value_of(formula_holds_at(e->store, f, e->point));
    } else {
        NodeValue absorbing = value_of(f->kind == FORMULA_OR);
        node->value = value_of(f->kind == FORMULA_AND);
        for (int i = 0; i < node->operands.len && node->value != absorbing; i++) {
            NodeValue value = evaluate(e, node->operands.at[i]);
            node->value = value == absorbing || value == VALUE_OPEN ? value : node->value;
            node->decisive = value == absorbing ? i : -1;
        }
    }
    node->dimension = e->dimension;
    node->epoch = e->epochs[e->dimension];
    return node->value;
}

NodeValue evaluator_run(Evaluator *evaluator) {
    evaluator->dimension = point_dimension(evaluator->point);
    evaluator->epochs[evaluator->dimension] = ++evaluator->clock;
    return evaluate(evaluator, evaluator->root);
}

static int explain_node(Evaluator *e, ImplicantNode *node, NeedVec *needs) {
    const Formula *f = node->formula;
    if (node->walked == e->clock)
        return -1;
    node->walked = e->clock;
    if (f->kind == FORMULA_ROOT) {
        needs_add(e->store, needs, f->poly, NEED_ROOTS);
        return node->last_level;
    }
    if (f->kind == FORMULA_ATOM) {
        const Poly *p =
            node->decisive < 0 ? f->poly : poly_factors(e->store, f->poly)->at[node->decisive].base;
        needs_add(e->store, needs, p, NEED_SIGN);
        bool closed = relation_holds(f->relation, SIGN_ZERO) == (node->value == VALUE_TRUE);
        return closed ? -1 : poly_main_var(p);
    }
    int open_level = -1;
    for (int i = 0; i < node->operands.len; i++)
        if (node->decisive < 0 || node->decisive == i) {
            int own = explain_node(e, node->operands.at[i], needs);
            open_level = FLINT_MAX(open_level, own);
        }
    return open_level;
}

int evaluator_explain(Evaluator *evaluator, NeedVec *needs) {
    return explain_node(evaluator, evaluator->root, needs);
}
