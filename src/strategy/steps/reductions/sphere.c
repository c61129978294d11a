/* Removes a point of a sphere or ball that occurs in one other atom, linearly. On the sphere |x|^2 = r of two
 * or more dimensions, and in its ball, a.x + c takes just the values within |a| sqrt(r) of c. */
#include "common/logic/walk.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

/* scale * |x|^2 = radius, or <=. */
typedef struct {
    VarVec vars;
    const Poly *scale, *radius;
} Sphere;

/* The coordinates are the bound variables that occur in the atom as a square alone, and in no conjunct but it
 * and `other`. */
static Sphere sphere_in(Store *store, const Goal *goal, const Formula *atom, const Formula **other) {
    Sphere sphere = {.radius = poly_neg(store, atom->poly)};
    const Formula *f = goal->formula;
    *other = NULL;
    for (int i = 0; i < atom->poly->var_count; i++) {
        Var x = atom->poly->vars[i];
        if (atom->poly->degrees[i] != 2 || vars_find(&goal->vars, x) < 0)
            continue;
        const Poly *const *c = poly_coefficients(store, atom->poly, x);
        bool fits = poly_is_zero(c[1]) && poly_is_constant(c[2]) && (!sphere.scale || sphere.scale == c[2]);
        const Formula *user = *other;
        spend(store, 10 * (Ticks)f->len);
        for (int k = 0; k < f->len && fits; k++)
            if (f->at[k] != atom && formula_has_var(f->at[k], x)) {
                fits = f->at[k]->poly && (!user || user == f->at[k]);
                user = f->at[k];
            }
        if (!fits)
            continue;
        *other = user;
        sphere.scale = c[2];
        sphere.radius = poly_coefficients(store, sphere.radius, x)[0];
        vec_push(store, &sphere.vars, x);
    }
    return sphere;
}

/* A positive multiple of the atom's polynomial wherever the other conjuncts hold, reduced by their monic
 * quadratic equations. */
static const Poly *modulo_spheres(Store *store, const Formula *f, const Formula *atom) {
    const Poly *p = atom->poly;
    vec_each (conjunct, f) {
        const Poly *q = (*conjunct)->poly;
        if (*conjunct != atom && (*conjunct)->relation == REL_EQ && q->total_degree == 2 &&
            q->degrees[0] == 2 && p->term_count <= MOST_REWRITTEN_TERMS)
            p = poly_pseudo_remainder(store, p, q, q->vars[0]);
    }
    return p;
}

/* That c + a.x stands in the relation somewhere, with `reach` for scale * (|a|^2 r - c^2); NULL for `!=`. */
static const Formula *somewhere(Store *store, const Poly *c, const Poly *reach, Relation relation) {
    if (relation == REL_NE)
        return NULL;
    const Formula *across = formula_atom(store, reach, relation & REL_EQ ? REL_GE : REL_GT);
    return formula_or(store, across, formula_atom(store, c, relation & REL_NE));
}

static const Formula *without_sphere(Store *store, const Goal *goal, const Formula *atom) {
    const Formula *other;
    Sphere sphere = sphere_in(store, goal, atom, &other);
    bool rising = sphere.scale && poly_leading_sign(sphere.scale) == SIGN_POSITIVE;
    bool linear = other && sphere.vars.len > 1 &&
                  (atom->relation == REL_EQ || atom->relation == (rising ? REL_LE : REL_GE));
    const Poly *c = linear ? modulo_spheres(store, goal->formula, other) : NULL;
    const Poly *norm = poly_int(store, 0);
    for (int i = 0; i < sphere.vars.len && linear; i++) {
        const Poly *slope = poly_derivative(store, c, sphere.vars.at[i]);
        vec_each (x, &sphere.vars)
            linear &= !poly_degree(slope, *x);
        norm = linear ? poly_add(store, norm, poly_mul(store, slope, slope)) : norm;
        c = poly_coefficients(store, c, sphere.vars.at[i])[0];
    }
    const Formula *result = NULL;
    if (linear) {
        const Poly *radius = poly_scale(store, sphere.radius, rising ? 1 : -1);
        const Poly *scale = poly_scale(store, sphere.scale, rising ? 1 : -1);
        result = somewhere(
            store, c,
            poly_sub(store, poly_mul(store, norm, radius), poly_mul(store, scale, poly_mul(store, c, c))),
            other->relation);
        FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
        vec_each (conjunct, &conjuncts)
            *conjunct = *conjunct == atom              ? formula_atom(store, radius, REL_GE)
                        : *conjunct == other && result ? result
                                                       : *conjunct;
        const Formula *whole = formula_join_vec(store, FORMULA_AND, &conjuncts);
        result = result ? whole : NULL;
    }
    if (result)
        explain(store, "%s: a linear function on a sphere", var_list(store, &sphere.vars));
    vec_free(store, &sphere.vars);
    return result;
}

static bool reduce_sphere(Goal *goal) {
    const Formula *f = goal->formula;
    const Formula *result = NULL;
    for (int i = 0; i < f->len && f->kind == FORMULA_AND && goal->vars.len > 1 && !f->extended && !result;
         i++)
        if (f->at[i]->poly && f->at[i]->poly->total_degree >= 2 && f->at[i]->poly->var_count >= 2)
            result = without_sphere(goal->store, goal, f->at[i]);
    goal->formula = result ? result : f;
    return result;
}

const StepKind SPHERE = {AT_REDUCTION, .reduce = reduce_sphere};
