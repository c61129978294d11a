#include "common/logic/walk.h"

#include "common/base/map.h"
#include "common/poly/factor.h"

#include <assert.h>

typedef struct {
    Store *store;
    Map seen;
    Var var;
    AtomMap map;
    void *data;
} Mapping;

static const Formula *map_node(Mapping *m, const Formula *f) {
    if (formula_is_constant(f) || (m->var != NO_VAR && !formula_has_var(f, m->var)))
        return f;
    const Formula *result = map_get(&m->seen, f->id, 0);
    if (result)
        return result;
    spend(m->store, 50);
    if (f->poly) {
        result = m->map(m->store, f, m->data);
    } else {
        FormulaKind absorbing = f->kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE;
        const Formula **operands = store_array(m->store, const Formula *, f->len);
        for (int i = 0; i < f->len && !result; i++) {
            operands[i] = map_node(m, f->at[i]);
            if (formula_is_junction(f) && operands[i]->kind == absorbing)
                result = operands[i];
        }
        if (!result)
            result = formula_rebuild(m->store, f, operands);
        store_release(m->store, operands);
    }
    map_put(m->store, &m->seen, f->id, 0, result);
    return result;
}

const Formula *formula_map_atoms(Store *store, const Formula *f, Var var, AtomMap map, void *data) {
    Mapping mapping = {.store = store, .var = var, .map = map, .data = data};
    const Formula *result = map_node(&mapping, f);
    map_free(store, &mapping.seen);
    return result;
}

static void collect(Store *store, const Formula *f, Map *seen, FormulaVec *atoms) {
    if (map_get(seen, f->id, 0))
        return;
    spend(store, 40);
    map_put(store, seen, f->id, 0, f);
    if (f->poly)
        vec_push(store, atoms, f);
    vec_each (operand, f)
        collect(store, *operand, seen, atoms);
}

void formula_collect_atoms(Store *store, const Formula *f, FormulaVec *atoms) {
    Map seen = {0};
    collect(store, f, &seen, atoms);
    map_free(store, &seen);
}

bool formula_is_linear(Store *store, const Formula *f) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    bool linear = true;
    vec_each (atom, &atoms)
        linear &= (*atom)->poly->total_degree == 1;
    vec_free(store, &atoms);
    return linear;
}

bool formula_is_tangled(Store *store, const Formula *f) {
    enum { FEW_ATOMS = 200, MOST_COPIES = 8 };
    if (f->atoms < FEW_ATOMS)
        return false;
    Map seen = {0};
    FormulaVec atoms = {0};
    collect(store, f, &seen, &atoms);
    bool tangled = f->atoms > MOST_COPIES * (int64_t)seen.len;
    vec_free(store, &atoms);
    map_free(store, &seen);
    return tangled;
}

void formula_collect_factors(Store *store, const Formula *f, PolyVec *factors) {
    FormulaVec atoms = {0};
    Map known = {0};
    formula_collect_atoms(store, f, &atoms);
    vec_each (p, factors)
        map_put(store, &known, (*p)->id, 0, *p);
    vec_each (atom, &atoms)
        vec_each (factor, poly_factors(store, (*atom)->poly))
            if (!map_get(&known, factor->base->id, 0)) {
                map_put(store, &known, factor->base->id, 0, factor->base);
                vec_push(store, factors, factor->base);
            }
    spend(store, 30 * (Ticks)factors->len);
    map_free(store, &known);
    vec_free(store, &atoms);
}

FormulaVec formula_operands(Store *store, const Formula *f, FormulaKind kind) {
    FormulaVec operands = {0};
    if (f->kind == kind) {
        vec_each (operand, f)
            vec_push(store, &operands, *operand);
    } else if (f->kind != (kind == FORMULA_AND ? FORMULA_TRUE : FORMULA_FALSE)) {
        vec_push(store, &operands, f);
    }
    return operands;
}

const Formula *formula_without(Store *store, const Formula *f, const Formula *conjunct) {
    FormulaVec others = formula_operands(store, f, FORMULA_AND);
    vec_each (other, &others)
        *other = *other == conjunct ? formula_bool(store, true) : *other;
    return formula_join_vec(store, FORMULA_AND, &others);
}

const Formula *formula_strip(Store *store, const Formula *f, FormulaKind kind, VarVec *vars) {
    for (; f->kind == kind; f = f->at[0])
        vec_push(store, vars, f->var);
    return f;
}

typedef struct {
    Var var;
    const Poly *numerator, *denominator;
} SubstitutedValue;

static const Formula *substitute_atom(Store *store, const Formula *atom, void *data) {
    const SubstitutedValue *q = data;
    const Poly *p = poly_substitute(store, atom->poly, q->var, q->numerator, q->denominator);
    if (atom->kind == FORMULA_ROOT) {
        assert(atom->var != q->var);
        const Formula *root = formula_root(store, atom->var, atom->relation, atom->index, p);
        return atom->negated ? formula_not(store, root) : root;
    }
    if (poly_degree(atom->poly, q->var) % 2 && atom->relation != REL_EQ && atom->relation != REL_NE)
        p = poly_mul(store, p, q->denominator);
    return formula_atom(store, p, atom->relation);
}

const Formula *formula_substitute(Store *store, const Formula *f, Var var, const Poly *numerator,
                                  const Poly *denominator) {
    return formula_map_atoms(store, f, var, substitute_atom,
                             &(SubstitutedValue){var, numerator, denominator});
}

const Formula *formula_at_root(Store *store, const Formula *f, Var var, const Poly *linear) {
    const Poly *const *c = poly_coefficients(store, linear, var);
    return formula_substitute(store, f, var, poly_neg(store, c[0]), c[1]);
}

const Formula *formula_assign(Store *store, const Formula *f, Var var, const fmpq_t value) {
    const Poly *numerator = poly_fmpz(store, fmpq_numref(value));
    return formula_substitute(store, f, var, numerator, poly_fmpz(store, fmpq_denref(value)));
}

typedef struct {
    Var x;
    Sign side;
    bool infinite; /* else x is near 0 */
} LimitPoint;

/* The first coefficient that is not zero decides, from the top at an infinity and from the bottom near 0. */
static const Formula *atom_in_the_limit(Store *store, const Formula *atom, void *data) {
    const LimitPoint *a = data;
    int degree = poly_degree(atom->poly, a->x);
    const Poly *const *coefficients = poly_coefficients(store, atom->poly, a->x);
    const Formula *result = formula_bool(store, atom->relation & REL_EQ);
    for (int i = 0; i <= degree; i++) {
        int d = a->infinite ? i : degree - i;
        Relation relation =
            d % 2 && a->side == SIGN_NEGATIVE ? relation_mirror(atom->relation) : atom->relation;
        result = formula_or(store, formula_atom(store, coefficients[d], relation & REL_NE),
                            formula_and(store, formula_atom(store, coefficients[d], REL_EQ), result));
    }
    return result;
}

const Formula *formula_in_the_limit(Store *store, const Formula *f, Var x, Sign side, bool infinite) {
    return formula_map_atoms(store, f, x, atom_in_the_limit, &(LimitPoint){x, side, infinite});
}

static const Formula *import_node(Store *store, const Formula *f, const Var *rename, Map *seen) {
    const Formula *result = map_get(seen, f->id, 0);
    if (result)
        return result;
    Var var = rename && f->var != NO_VAR ? rename[f->var] : f->var;
    FormulaVec operands = {0};
    vec_each (operand, f)
        vec_push(store, &operands, import_node(store, *operand, rename, seen));
    if (formula_is_constant(f)) {
        result = formula_bool(store, f->kind == FORMULA_TRUE);
    } else if (f->poly) {
        const Poly *p = poly_import(store, f->poly, rename);
        result = f->kind == FORMULA_ATOM ? formula_atom(store, p, f->relation)
                                         : formula_root(store, var, f->relation, f->index, p);
    } else if (formula_is_junction(f)) {
        result = formula_join(store, f->kind, operands.at, operands.len);
    } else {
        assert(operands.len == 1);
        result = f->kind == FORMULA_AT_LEAST    ? formula_at_least(store, f->index, var, operands.at[0])
                 : f->kind == FORMULA_CONNECTED ? formula_connected(store, var, operands.at[0])
                                                : formula_quantify(store, f->kind, var, operands.at[0]);
    }
    vec_free(store, &operands);
    result = f->negated ? formula_not(store, result) : result;
    map_put(store, seen, f->id, 0, result);
    return result;
}

const Formula *formula_import(Store *store, const Formula *f, const Var *rename) {
    Map seen = {0};
    const Formula *result = import_node(store, f, rename, &seen);
    map_free(store, &seen);
    return result;
}
