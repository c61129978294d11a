#include "vs/cost.h"

#include <math.h>

static int capped_degree(const Poly *p, Var x) {
    int degree = poly_degree(p, x);
    return degree < COST_DEGREES ? degree : COST_DEGREES;
}

/* Degrees weigh more than terms, since they decide whether the next variable can be eliminated. */
static double size_of(const Poly *p) {
    return sqrt(p->term_count) * p->total_degree;
}

Load load_of(const Outline *outline, const Formula *f) {
    Load load = {.rest = (double)f->atoms};
    vec_each (node, &outline->nodes)
        vec_each (part, &(*node)->parts) {
            int degree = capped_degree(part->profile->poly, outline->x);
            load.size[degree] += size_of(part->profile->poly);
        }
    return load;
}

/* How much larger the formula for a sign at a root is than one atom. */
static double rule_size(int degree) {
    return degree == 1 ? 1 : 5 * pow(12, fmin(degree, 100) - 2);
}

/* The size of the factors with x, but for the root's own, after substitution. */
static double substituted_size(const Load *load, Var x, const Family *family) {
    const Poly *origin = family->profile->poly;
    double terms = fmax(origin->term_count - 1, 1);
    double added_degree = origin->var_count == 1 ? 0 : (double)origin->total_degree / family->shape.degree;
    double total = 0, power_terms = 1;
    for (int k = 1; k <= COST_DEGREES; k++) {
        power_terms *= (terms + k - 1) / k;
        bool own = k == capped_degree(origin, x);
        double size = load->size[k] - (own ? size_of(origin) : 0);
        double growth = sqrt(power_terms) * (1 + added_degree) / 2;
        total += fmax(size, 0) * growth * (family->side ? 1 + 0.4 * k : 1);
    }
    return total;
}

double branch_cost(const Load *load, Var x, const Family *family) {
    if (!family)
        return load->rest;
    const Poly *origin = family->profile->poly;
    int degree = family->shape.degree;
    double guard = degree == 1 ? 0 : origin->var_count == 1 ? 1 : size_of(origin);
    double cost = load->rest + rule_size(degree) * (guard + substituted_size(load, x, family));
    if (family->shape.lead == REL_NE && family->slopes == REL_NE)
        cost *= 1.3;
    /* Equations among the guards make the next steps cheap. */
    bool lowered = degree < family->profile->shapes.at[0].degree;
    return cost * (family->degenerate ? 0.3 : 1) * (lowered ? 0.5 : 1);
}
