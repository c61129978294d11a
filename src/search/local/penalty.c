#include "search/local/penalty.h"

#include "common/base/map.h"

#include <math.h>
#include <string.h>

static void add_terms(Penalty *penalty, const Poly *p, const VarSet *vars) {
    Store *store = penalty->store;
    for (int t = 0; t < p->term_count; t++) {
        slong exponent;
        double mantissa = fmpz_get_d_2exp(&exponent, p->raw->coeffs + t);
        /* Large coefficients usually come from clearing denominators. */
        PenaltyTerm term = {ldexp(mantissa, (int)FLINT_MAX(exponent - p->bits + 1, -1000)),
                            penalty->powers.len, 0};
        term_each (power, p, t)
            vec_push(store, &penalty->powers, (Power){var_set_find(vars, power.var), power.exponent});
        term.len = penalty->powers.len - term.first;
        vec_push(store, &penalty->terms, term);
    }
}

static int add_node(Penalty *penalty, const Formula *f, const VarSet *vars, Map *seen) {
    Store *store = penalty->store;
    intptr_t known = (intptr_t)map_get(seen, f->id, 0);
    if (known)
        return (int)known - 1;
    spend(store, 100);
    vec_each (operand, f)
        add_node(penalty, *operand, vars, seen);
    PenaltyNode node = {f, f->poly ? penalty->terms.len : penalty->links.len,
                        f->poly ? f->poly->term_count : f->len, .chosen = 0};
    vec_each (operand, f)
        vec_push(store, &penalty->links, add_node(penalty, *operand, vars, seen));
    if (f->poly)
        add_terms(penalty, f->poly, vars);
    vec_push(store, &penalty->nodes, node);
    map_put(store, seen, f->id, 0, (void *)(intptr_t)penalty->nodes.len);
    return penalty->nodes.len - 1;
}

Penalty *penalty_new(Store *store, const Formula *f) {
    Penalty *penalty = store_array(store, Penalty, 1);
    *penalty = (Penalty){store, .dimension = f->var_count};
    VarSet vars = var_set_of(store, &(VarVec){(Var *)f->vars, f->var_count, f->var_count});
    Map seen = {0};
    add_node(penalty, f, &vars, &seen);
    map_free(store, &seen);
    var_set_free(store, &vars);
    return penalty;
}

static inline double raised(double x, int exponent) {
    double result = exponent & 1 ? x : 1;
    while ((exponent /= 2)) {
        x *= x;
        result *= exponent & 1 ? x : 1;
    }
    return result;
}

/* The term, or its derivative by the variable of its power number `derived`. */
static inline double term_value(const Penalty *penalty, const PenaltyTerm *term, const double *point,
                                int derived) {
    double value = term->coefficient;
    for (int k = 0; k < term->len; k++) {
        Power power = penalty->powers.at[term->first + k];
        value *= k == derived ? power.exponent * raised(point[power.var], power.exponent - 1)
                              : raised(point[power.var], power.exponent);
    }
    return value;
}

/* How much the value is above what the relation allows, or below. */
static double violation_of(const Penalty *penalty, Relation relation, double value) {
    double margin = relation & REL_EQ ? penalty->weak_margin : penalty->margin;
    if (relation == REL_EQ)
        return value;
    if (relation & REL_GT && (value > 0 || !(relation & REL_LT)))
        return value < margin ? value - margin : 0;
    return value > -margin ? value + margin : 0;
}

static void evaluate_node(const Penalty *penalty, PenaltyNode *node, const double *point) {
    const Formula *f = node->formula;
    node->weight = node->value = 0;
    if (f->poly) {
        double sum = 0;
        for (int t = 0; t < node->len; t++)
            sum += term_value(penalty, &penalty->terms.at[node->first + t], point, -1);
        node->violation = violation_of(penalty, f->relation, sum);
        node->value = isnan(sum) ? INFINITY : node->violation * node->violation;
    }
    for (int i = 0; i < f->len; i++) {
        double own = penalty->nodes.at[penalty->links.at[node->first + i]].value;
        if (f->kind == FORMULA_AND) {
            node->value += own;
        } else if (i == 0 || own < node->value) {
            node->value = own;
            node->chosen = i;
        }
    }
}

double penalty_at(Penalty *penalty, const double *point, double *gradient) {
    spend(penalty->store, 12 * (Ticks)penalty->nodes.len +
                              3 * (Ticks)(penalty->terms.len + penalty->links.len) +
                              5 * (Ticks)penalty->powers.len);
    vec_each (node, &penalty->nodes)
        evaluate_node(penalty, node, point);
    memset(gradient, 0, sizeof *gradient * (size_t)penalty->dimension);
    PenaltyNode *whole = &penalty->nodes.at[penalty->nodes.len - 1];
    whole->weight = 1;
    for (int n = penalty->nodes.len - 1; n >= 0; n--) {
        const PenaltyNode *node = &penalty->nodes.at[n];
        const Formula *f = node->formula;
        for (int i = 0; node->weight > 0 && i < f->len; i++)
            if (f->kind == FORMULA_AND || i == node->chosen)
                penalty->nodes.at[penalty->links.at[node->first + i]].weight += node->weight;
        for (int t = 0; f->poly && node->weight > 0 && node->value > 0 && t < node->len; t++) {
            const PenaltyTerm *term = &penalty->terms.at[node->first + t];
            for (int k = 0; k < term->len; k++)
                gradient[penalty->powers.at[term->first + k].var] +=
                    2 * node->weight * node->violation * term_value(penalty, term, point, k);
        }
    }
    return whole->value;
}

double penalty_slope(const Penalty *penalty, const PenaltyNode *atom, const double *point, int coordinate) {
    double slope = 0;
    spend(penalty->store, 10 * (Ticks)atom->len);
    for (int t = 0; t < atom->len; t++) {
        const PenaltyTerm *term = &penalty->terms.at[atom->first + t];
        for (int k = 0; k < term->len; k++)
            slope += penalty->powers.at[term->first + k].var == coordinate
                         ? term_value(penalty, term, point, k)
                         : 0;
    }
    return slope;
}
