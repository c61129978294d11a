#include "strategy/optimum/separable.h"

#include "common/base/map.h"
#include "common/base/partition.h"
#include "common/logic/walk.h"

typedef struct {
    FormulaVec constraints;
    PolyVec terms;
} Group;

typedef struct {
    Store *store;
    Partition *tied;
    Map by_leader;
    VEC(Group *) list;
} Groups;

/* What has no variable joins the first group. */
static Group *group_of(Groups *groups, Var var) {
    if (var == NO_VAR && groups->list.len)
        return groups->list.at[0];
    Var leader = var == NO_VAR ? NO_VAR : partition_leader(groups->tied, var);
    Group *group = map_get(&groups->by_leader, leader, 0);
    if (!group) {
        group = store_array(groups->store, Group, 1);
        map_put(groups->store, &groups->by_leader, leader, 0, group);
        vec_push(groups->store, &groups->list, group);
    }
    return group;
}

static void tie(Groups *groups, const Var *vars, int count) {
    for (int i = 1; i < count; i++)
        partition_join(groups->tied, vars[0], vars[i]);
}

TargetVec separate_target(Store *store, const Target *target) {
    TargetVec parts = {0};
    const Poly *numerator = NULL;
    const Poly *denominator = NULL;
    if (!target_is_polynomial(store, target, &numerator, &denominator))
        return parts;
    Groups groups = {store, partition_new(store, store->names.len), {0}, {0}};
    FormulaVec constraints = formula_operands(store, target->constraint, FORMULA_AND);
    PolyVec terms = {0};
    for (int t = 0; t < numerator->term_count; t++) {
        const Poly *term = poly_fmpz(store, numerator->raw->coeffs + t);
        term_each (power, numerator, t)
            term = poly_mul(store, term, poly_pow(store, poly_var(store, power.var), power.exponent));
        vec_push(store, &terms, term);
        tie(&groups, term->vars, term->var_count);
    }
    vec_each (f, &constraints)
        tie(&groups, (*f)->vars, (*f)->var_count);
    vec_each (term, &terms) {
        Group *group = group_of(&groups, poly_main_var(*term));
        vec_push(store, &group->terms, *term);
    }
    vec_each (f, &constraints) {
        Group *group = group_of(&groups, (*f)->var_count ? (*f)->vars[0] : NO_VAR);
        vec_push(store, &group->constraints, *f);
    }
    const Poly *scaled = poly_mul(store, denominator, poly_var(store, target->objective.value));
    for (int i = 0; i < groups.list.len && groups.list.len > 1; i++) {
        Group *group = groups.list.at[i];
        const Poly *sum =
            group->terms.len ? poly_sum(store, group->terms.at, group->terms.len) : poly_int(store, 0);
        Target part = {formula_join_vec(store, FORMULA_AND, &group->constraints), target->objective};
        part.objective.graph = formula_atom(store, poly_sub(store, scaled, sum), REL_EQ);
        vec_push(store, &parts, part);
    }
    store_release(store, groups.tied);
    map_free(store, &groups.by_leader);
    return parts;
}

/* The statuses stand in the order in which they prevail. */
Optimum optimum_of_sum(Store *store, Optimum a, const Optimum *b) {
    a.status = a.status > b->status ? a.status : b->status;
    a.value = optimum_is_finite(a.status) ? algebraic_sum(store, a.value, b->value) : (Algebraic){0};
    vec_each (coordinate, &b->at)
        vec_push(store, &a.at, *coordinate);
    return a;
}
