/* The optimum among the critical points.
 *
 * Take one conjunction of the constraint, and an optimal point of it. By the theorem of John (1948), which
 * needs no regularity, the gradients of the objective and of the constraints that vanish there are dependent.
 * If those constraints are as many as the unknowns or more, the point is a zero of just that many, the
 * equations among them. So it solves one of finitely many systems, which are solved wherever their solutions
 * are few.
 *
 * That an optimal point exists at all is then proved: the points that are about as good as the best candidate
 * form a compact set, as none lies far out or on the boundary of a strict constraint. Nor may one solve a
 * system that was left over. Where this fails, a decision has to show that no point is better. */
#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "count/finite.h"
#include "count/jacobian.h"
#include "strategy/goal.h"
#include "strategy/optimum/ways.h"
#include "strategy/tuning.h"

typedef struct {
    Store *store;
    const Target *target;
    FlatTarget flat;
    const Formula *conjunction;
    PolyVec inequalities; /* its closed ones */
    PolyVec active;       /* its equations, and some of those */
    VarVec multipliers;

    FiniteSet *set; /* that has the best candidate */
    int solution;
    Algebraic best; /* of the numerator */
    const Formula
        *near_best;    /* a closed condition with rational numbers that every point as good satisfies */
    FormulaVec doubts; /* the places that must hold no such point */
} CriticalValues;

static void add_minors(CriticalValues *c, FormulaVec *equations) {
    Store *store = c->store;
    PolyVec rows = {0};
    PolyVec minors = {0};
    vec_push(store, &rows, c->flat.numerator);
    vec_each (p, &c->active)
        vec_push(store, &rows, *p);
    poly_jacobian_minors(store, &rows, &c->flat.unknowns, &minors);
    vec_each (minor, &minors)
        vec_push(store, equations, formula_atom(store, *minor, REL_EQ));
    vec_free(store, &minors);
    vec_free(store, &rows);
}

/* With linear constraints alone, the objective's gradient is a combination of theirs (Lagrange). */
static void add_lagrange(CriticalValues *c, VarVec *unknowns, FormulaVec *equations) {
    Store *store = c->store;
    while (c->multipliers.len < c->active.len)
        vec_push(store, &c->multipliers, store_new_var(store, "multiplier"));
    const Poly *lagrangian = c->flat.numerator;
    for (int i = 0; i < c->active.len; i++) {
        vec_push(store, unknowns, c->multipliers.at[i]);
        lagrangian = poly_add(store, lagrangian,
                              poly_mul(store, poly_var(store, c->multipliers.at[i]), c->active.at[i]));
    }
    vec_each (var, &c->flat.unknowns)
        vec_push(store, equations, formula_atom(store, poly_derivative(store, lagrangian, *var), REL_EQ));
}

static const Formula *critical_system(CriticalValues *c, VarVec *unknowns) {
    Store *store = c->store;
    FormulaVec parts = {0};
    bool is_affine = true;
    vec_each (p, &c->active) {
        vec_push(store, &parts, formula_atom(store, *p, REL_EQ));
        is_affine &= (*p)->total_degree == 1;
    }
    if (c->active.len < c->flat.unknowns.len && is_affine)
        add_lagrange(c, unknowns, &parts);
    else
        add_minors(c, &parts);
    /* Unless the active ones are as many as the unknowns, they are all that vanish. */
    vec_each (p, &c->inequalities)
        if (c->active.len < c->flat.unknowns.len && !polys_contain(&c->active, *p))
            vec_push(store, &parts, formula_atom(store, *p, REL_NE));
    vec_push(store, &parts, c->conjunction);
    return formula_join_vec(store, FORMULA_AND, &parts);
}

static void consider(CriticalValues *c, FiniteSet *set) {
    Store *store = c->store;
    Sign better = c->target->objective.maximises ? SIGN_POSITIVE : SIGN_NEGATIVE;
    for (int i = 0; i < finite_count(set); i++) {
        Algebraic value = finite_value(set, i, c->flat.numerator);
        if (c->set && algebraic_compare(store, value, c->best) != better)
            continue;
        if (c->set && c->set != set)
            finite_free(c->set);
        c->set = set;
        c->solution = i;
        c->best = value;
        fmpq *bound = fmpq_in(store);
        algebraic_rounded(store, bound, value, (Sign)-better);
        c->near_best =
            formula_compare_rational(store, c->flat.numerator, better_than(c->target) | REL_EQ, bound);
        store_release(store, bound);
    }
    if (c->set != set)
        finite_free(set);
}

/* Solves the system of the active constraints, and those with further inequalities from `next` on. */
static void visit(CriticalValues *c, int next) {
    Store *store = c->store;
    VarVec unknowns = vars_copy(store, &c->flat.unknowns);
    const Formula *system = critical_system(c, &unknowns);
    FiniteSet *set = finite_solve(store, formula_and(store, system, c->near_best), &unknowns);
    vec_free(store, &unknowns);
    if (set)
        consider(c, set);
    else
        vec_push(store, &c->doubts, system);
    if (c->doubts.len > MOST_DOUBTS)
        store_fail(store, STATUS_DECLINED, "too many critical points are not isolated");
    for (; next < c->inequalities.len && c->active.len < c->flat.unknowns.len; next++) {
        const Poly *p = c->inequalities.at[next];
        vec_push(store, &c->active, p);
        visit(c, next + 1);
        c->active.len--;
    }
}

static void search_conjunction(CriticalValues *c, const Formula *conjunction, bool coercive) {
    Store *store = c->store;
    c->conjunction = conjunction;
    c->active.len = c->inequalities.len = 0;
    FormulaVec atoms = formula_operands(store, conjunction, FORMULA_AND);
    FormulaVec closure = {0};
    FormulaVec exits = {0};
    int bits = c->flat.numerator->bits;
    vec_each (atom, &atoms) {
        const Poly *p = (*atom)->poly;
        bits = FLINT_MAX(bits, p->bits);
        vec_push(store, &closure, formula_atom(store, p, (*atom)->relation | REL_EQ));
        if ((*atom)->relation & REL_EQ)
            polys_add(store, (*atom)->relation == REL_EQ ? &c->active : &c->inequalities, p);
        else
            vec_push(store, &exits, formula_atom(store, p, REL_EQ));
    }
    const Poly *far = poly_pow(store, poly_int(store, 2), bits + 8);
    for (int i = 0; i < c->flat.unknowns.len && !coercive; i++) {
        const Poly *x = poly_var(store, c->flat.unknowns.at[i]);
        vec_push(store, &exits, formula_atom(store, poly_sub(store, x, far), REL_GT));
        vec_push(store, &exits, formula_atom(store, poly_add(store, x, far), REL_LT));
    }
    const Formula *closed = formula_join_vec(store, FORMULA_AND, &closure);
    vec_push(store, &c->doubts, formula_and(store, closed, formula_join_vec(store, FORMULA_OR, &exits)));
    vec_free(store, &atoms);
    visit(c, 0);
}

static bool is_proved_best(CriticalValues *c) {
    Store *store = c->store;
    bool in_doubt = false;
    vec_each (doubt, &c->doubts)
        in_doubt = in_doubt || is_satisfiable(store, formula_and(store, *doubt, c->near_best));
    if (!in_doubt)
        return true;
    Var best = store_new_var(store, "best");
    const Formula *better = formula_atom(store, poly_sub(store, c->flat.numerator, poly_var(store, best)),
                                         better_than(c->target));
    better = formula_and(store, better, formula_is_number(store, best, c->best));
    return !is_satisfiable(store, formula_and(store, c->flat.constraint, better));
}

/* number / divisor, for a positive divisor. */
static Algebraic divided(Store *store, Algebraic number, const Poly *divisor) {
    const Poly *p = poly_substitute(store, number.poly, 0, poly_mul(store, divisor, poly_var(store, 0)),
                                    poly_int(store, 1));
    return (Algebraic){poly_primitive(store, p), number.index};
}

Optimum optimum_by_critical_points(Store *store, const Target *target) {
    CriticalValues c = {store, target, target_flattened(store, target),
                        .near_best = formula_bool(store, true)};
    if (!c.flat.unknowns.len || c.flat.unknowns.len > MOST_CRITICAL_UNKNOWNS)
        store_fail(store, STATUS_DECLINED, "there are no unknowns, or too many");
    bool coercive = has_convex_cost(store, target, &c.flat, true);
    FormulaVec cases = formula_operands(store, formula_dnf(store, c.flat.constraint), FORMULA_OR);
    vec_each (conjunction, &cases)
        search_conjunction(&c, *conjunction, coercive);
    if (!c.set || !is_proved_best(&c))
        store_fail(store, STATUS_DECLINED, "no isolated critical point is optimal");
    Optimum optimum = {OPTIMUM_ATTAINED, divided(store, c.best, c.flat.denominator), {0}};
    vec_each (var, &c.flat.unknowns)
        if (target_has_var(target, *var))
            vec_push(store, &optimum.at,
                     (Assignment){*var, finite_value(c.set, c.solution, poly_var(store, *var))});
    return optimum;
}
