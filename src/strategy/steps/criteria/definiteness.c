/* The sign of a quadratic form depends only on the line through its centre. So on a set that meets all those
 * lines the question is one of definiteness, and on one that meets those of an orthant, of copositivity. */
#include "common/logic/criteria/quadratic.h"
#include "common/logic/walk.h"
#include "strategy/steps/criteria/criterion.h"
#include "strategy/tuning.h"

extern const StepKind DEFINITENESS;

/* That q is negative somewhere in the domain, or if `weak` at most 0. */
typedef struct {
    Store *store;
    const VarVec *vars;
    const Poly *q;
    bool weak;
    const Formula *domain;
} Inquiry;

static const Formula *scaled(const Inquiry *in, const Formula *f, const Poly *factor) {
    vec_each (x, in->vars)
        f = formula_substitute(in->store, f, *x, poly_mul(in->store, factor, poly_var(in->store, *x)),
                               poly_int(in->store, 1));
    return f;
}

/* Where the domain meets the line of each direction in `cone`. For a strict inequality, those off the
 * coordinate planes suffice. */
static const Formula *meets_lines(const Inquiry *in, const Formula *cone) {
    Store *store = in->store;
    Var t = store_new_var(store, "t");
    const Formula *met = formula_and(store, formula_atom(store, poly_var(store, t), REL_NE),
                                     scaled(in, in->domain, poly_var(store, t)));
    const Formula *direction = formula_bool(store, !in->weak);
    vec_each (x, in->vars)
        direction = (in->weak ? formula_or : formula_and)(store, direction,
                                                          formula_atom(store, poly_var(store, *x), REL_NE));
    met = where_holds(store, formula_quantify(store, FORMULA_EXISTS, t, met));
    const Formula *each = formula_implies(store, formula_and(store, cone, direction), met);
    return where_holds(store, formula_quantify_all(store, FORMULA_FORALL, in->vars, each));
}

/* The orthant that the domain lies in, which `q` is reflected to make the positive one; else `true`. */
static const Formula *orthant_of(const Inquiry *in, const Poly **q) {
    Store *store = in->store;
    Facts *facts = facts_new(store);
    const Formula *orthant = formula_bool(store, true);
    bool found = facts_assume(facts, in->domain) && in->vars->len <= MOST_COPOSITIVE_VARS;
    for (int i = 0; i < in->vars->len && found; i++) {
        const Poly *x = poly_var(store, in->vars->at[i]);
        Relation signs = facts_signs(facts, x);
        found = (signs & REL_NE) != REL_NE;
        x = signs & REL_LT ? poly_neg(store, x) : x;
        orthant = formula_and(store, orthant, formula_atom(store, x, REL_GE));
        *q = poly_substitute(store, *q, in->vars->at[i], x, poly_int(store, 1));
    }
    facts_free(facts);
    return found ? orthant : formula_bool(store, true);
}

static const Formula *is_positive(const Inquiry *in, const Poly *q, bool strictly, bool on_orthant) {
    SquareMatrix matrix = quadratic_matrix(in->store, q, in->vars, degrees_in(q, in->vars) != HAS_QUADRATIC);
    const Formula *f = on_orthant ? formula_copositive(in->store, matrix, strictly)
                                  : (strictly ? formula_definite : formula_semidefinite)(in->store, matrix);
    store_release(in->store, (const void *)matrix.entries);
    return f;
}

static Conditional by_lines(const Inquiry *in) {
    Store *store = in->store;
    const Poly *q = in->q;
    const Formula *cone = orthant_of(in, &q), *proper = meets_lines(in, cone);
    if (proper->kind == FORMULA_FALSE)
        return (Conditional){0};
    const Formula *positive = is_positive(in, q, in->weak, cone->kind != FORMULA_TRUE);
    const Formula *at_centre =
        in->weak ? scaled(in, in->domain, poly_int(store, 0)) : formula_bool(store, false);
    return (Conditional){formula_or(store, at_centre, formula_not(store, positive)), proper};
}

/* On the ellipsoid `form = level`, a constant term is a multiple of that form. Within it, q is monotone along
 * each ray, so the centre and the boundary suffice. */
static Conditional on_ellipsoid(const Inquiry *in) {
    Store *store = in->store;
    const Poly *p = in->domain->poly;
    Relation relation = in->domain->relation;
    if (!p || degrees_in(p, in->vars) != (HAS_CONSTANT | HAS_QUADRATIC) || relation == REL_NE ||
        (in->weak && !(relation & REL_EQ)))
        return (Conditional){0};
    bool falls = relation == REL_EQ
                     ? poly_leading_sign(poly_leading_coefficient(store, p, in->vars->at[0])) < 0
                     : relation & REL_GT;
    p = falls ? poly_neg(store, p) : p;
    const Poly *level = poly_neg(store, poly_at_origin(store, p, in->vars)),
               *form = poly_add(store, p, level);
    const Poly *constant = poly_at_origin(store, in->q, in->vars);
    const Poly *q = poly_add(store, poly_mul(store, level, poly_sub(store, in->q, constant)),
                             poly_mul(store, constant, form));
    const Formula *proper =
        formula_and(store, formula_atom(store, level, REL_GT), is_positive(in, form, true, false));
    if (proper->kind == FORMULA_FALSE)
        return (Conditional){0};
    const Formula *at_centre = formula_atom(store, constant,
                                            relation == REL_EQ ? REL_NEVER
                                            : in->weak         ? REL_LE
                                                               : REL_LT);
    return (Conditional){
        formula_or(store, at_centre, formula_not(store, is_positive(in, q, in->weak, false))), proper};
}

static Conditional answer_inquiry(Inquiry in) {
    Store *store = in.store;
    if (in.domain->kind == FORMULA_TRUE)
        return (Conditional){in.weak ? NULL : formula_not(store, is_positive(&in, in.q, false, false)), NULL};
    const Formula *on_simplex = in.vars->len > MOST_COPOSITIVE_VARS
                                    ? NULL
                                    : formula_negative_on_simplex(store, in.q, in.weak, in.vars, in.domain);
    if (on_simplex || !(in.domain = centred_on(store, &in.q, in.vars, in.domain)))
        return (Conditional){on_simplex, NULL};
    Conditional found = on_ellipsoid(&in);
    return found.formula || degrees_in(in.q, in.vars) != HAS_QUADRATIC ? found : by_lines(&in);
}

/* Whether a parameter occurs in a term of degree 2. */
static bool has_varying_form(const Poly *p, const VarVec *vars) {
    for (int t = 0; t < p->term_count; t++)
        if (poly_term_degree(p, t) > 2 && poly_term_degree_in(p, t, vars) == 2)
            return true;
    return false;
}

static Conditional by_definiteness(const Goal *goal) {
    Store *store = goal->store;
    const Formula *f = goal->formula;
    Conditional found = {0};
    for (int i = 0; i < (f->kind == FORMULA_AND ? f->len : 1) && !found.formula; i++) {
        const Formula *atom = f->kind == FORMULA_AND ? f->at[i] : f;
        if (!atom->poly || atom->relation == relation_mirror(atom->relation) ||
            degrees_in(atom->poly, &goal->vars) / HAS_QUADRATIC != 1 ||
            (atom != f && !has_varying_form(atom->poly, &goal->vars)))
            continue;
        const Poly *q = atom->relation & REL_LT ? atom->poly : poly_neg(store, atom->poly);
        found = answer_inquiry(
            (Inquiry){store, &goal->vars, q, atom->relation & REL_EQ, formula_without(store, f, atom)});
    }
    return found;
}

static bool reduce_definiteness(Goal *goal) {
    return goal->vars.len >= 2 && goal->vars.len <= MOST_FORM_VARS &&
           take_criterion(goal, &DEFINITENESS, by_definiteness, "by the minors of a quadratic form");
}

const StepKind DEFINITENESS = {AT_REDUCTION, .reduce = reduce_definiteness};
