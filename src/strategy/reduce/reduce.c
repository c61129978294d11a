#include "strategy/reduce/reduce.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"

#include <math.h>

static const Formula *open_blocks(Store *store, const Formula *f, VarVec *vars) {
    if (f->kind == FORMULA_EXISTS) {
        Var var;
        const Formula *body = formula_open(store, f, &var);
        vec_push(store, vars, var);
        return open_blocks(store, body, vars);
    }
    if (f->kind != FORMULA_AND || !f->quantified)
        return f;
    FormulaVec operands = {0};
    vec_each (operand, f)
        vec_push(store, &operands, open_blocks(store, *operand, vars));
    return formula_join_vec(store, FORMULA_AND, &operands);
}

bool reduce_nested_block(Solver *s, Subproblem *problem) {
    int before = problem->vars.len;
    problem->formula = open_blocks(s->store, problem->formula, &problem->vars);
    return problem->vars.len > before;
}

static bool has_any(const Formula *f, const VarVec *vars) {
    vec_each (var, vars)
        if (formula_has_var(f, *var))
            return true;
    return false;
}

const Formula *conjuncts_of(Store *store, const Subproblem *problem, bool bound) {
    FormulaVec conjuncts = formula_operands(store, problem->formula, FORMULA_AND);
    spend(store, 4 * (Ticks)conjuncts.len * problem->vars.len);
    vec_each (conjunct, &conjuncts)
        if (has_any(*conjunct, &problem->vars) != bound)
            *conjunct = formula_bool(store, true);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

static int find_root(const int *parent, int i) {
    while (parent[i] != i)
        i = parent[i];
    return i;
}

/* For each of the block's variables, the position of one that stands for all those that conjuncts connect it
 * with. */
static int *find_components(Store *store, const Subproblem *problem) {
    int count = problem->vars.len;
    int *parent = store_array(store, int, count);
    for (int i = 0; i < count; i++)
        parent[i] = i;
    vec_each (conjunct, problem->formula) {
        spend(store, (Ticks)(*conjunct)->var_count * (5 + count / 2));
        for (int i = 0, first = -1; i < (*conjunct)->var_count; i++) {
            int position = vars_find(&problem->vars, (*conjunct)->vars[i]);
            if (position < 0)
                continue;
            int root = find_root(parent, position);
            first = first < 0 ? root : first;
            parent[root] = parent[position] = first;
        }
    }
    for (int i = 0; i < count; i++)
        parent[i] = find_root(parent, i);
    return parent;
}

/* The subproblem's conjuncts on one component, under the quantifiers of its variables. */
static const Formula *component_formula(Store *store, const Subproblem *problem, const int *components,
                                        int root) {
    Subproblem part = {.formula = problem->formula};
    for (int i = 0; i < problem->vars.len; i++)
        if (components[i] == root)
            vec_push(store, &part.vars, problem->vars.at[i]);
    const Formula *f =
        formula_quantify_all(store, FORMULA_EXISTS, &part.vars, conjuncts_of(store, &part, true));
    vec_free(store, &part.vars);
    return f;
}

bool reduce_independent_parts(Solver *s, Subproblem *problem) {
    Store *store = s->store;
    if (problem->formula->kind != FORMULA_AND || problem->vars.len < 2)
        return false;
    int *components = find_components(store, problem);
    bool splits = false;
    for (int i = 0; i < problem->vars.len; i++)
        splits |= components[i] != components[0];
    if (splits) {
        FormulaVec parts = {0};
        vec_push(store, &parts, conjuncts_of(store, problem, false));
        for (int i = 0; i < problem->vars.len; i++)
            if (components[i] == i)
                vec_push(store, &parts, component_formula(store, problem, components, i));
        problem->formula = eliminate_all(s, formula_join_vec(store, FORMULA_AND, &parts));
    }
    store_release(store, components);
    return splits;
}

/* Roughly the terms that substituting a solution of the equation would leave. */
static double substitution_cost(Store *store, const FormulaVec *atoms, const Poly *equation, Var x) {
    double growth = fmax(1, equation->term_count - 1) * equation->total_degree;
    double cost = 0;
    spend(store, 8 * (Ticks)atoms->len);
    vec_each (atom, atoms) {
        int degree = poly_degree((*atom)->poly, x);
        cost +=
            degree && (*atom)->poly != equation ? (pow(growth, degree) - 1) * (*atom)->poly->total_degree : 0;
    }
    return cost;
}

bool reduce_linear_equation(Solver *s, Subproblem *problem) {
    Store *store = s->store;
    FormulaVec conjuncts = formula_operands(store, problem->formula, FORMULA_AND);
    FormulaVec atoms = {0};
    const Poly *best = NULL;
    Var best_var = NO_VAR;
    double best_cost = INFINITY;
    vec_each (conjunct, &conjuncts) {
        const Poly *p = (*conjunct)->poly;
        for (int i = 0; (*conjunct)->relation == REL_EQ && i < p->var_count && best_cost > 0; i++) {
            Var x = p->vars[i];
            if (p->degrees[i] != 1 || vars_find(&problem->vars, x) < 0 ||
                !poly_is_constant(poly_leading_coefficient(store, p, x)))
                continue;
            if (!atoms.len)
                formula_collect_atoms(store, problem->formula, &atoms);
            double cost = substitution_cost(store, &atoms, p, x);
            if (!best || cost < best_cost) {
                best = p;
                best_var = x;
                best_cost = cost;
            }
        }
    }
    vec_free(store, &conjuncts);
    vec_free(store, &atoms);
    if (!best)
        return false;
    const Poly *const *c = poly_coefficients(store, best, best_var);
    explain(store, "%s: solved from a linear equation", store_var_name(store, best_var));
    problem->formula = formula_substitute(store, problem->formula, best_var, poly_neg(store, c[0]), c[1]);
    return true;
}

static bool is_linear_in(const Poly *p, const VarVec *vars) {
    for (int t = 0; t < p->term_count; t++) {
        int degree = 0;
        term_each (power, p, t)
            degree += vars_find(vars, power.var) >= 0 ? power.exponent : 0;
        if (degree > 1)
            return false;
    }
    return true;
}

const Formula *by_intermediate_values(Store *store, const Subproblem *problem) {
    FormulaVec conjuncts = formula_operands(store, problem->formula, FORMULA_AND);
    const Poly *equation = NULL;
    bool convex = problem->vars.len > 1;
    vec_each (conjunct, &conjuncts) {
        const Formula *f = *conjunct;
        if (f->kind == FORMULA_ATOM && f->relation != REL_NE && is_linear_in(f->poly, &problem->vars))
            continue;
        convex &= f->kind == FORMULA_ATOM && f->relation == REL_EQ && !equation;
        equation = f->poly;
        *conjunct = formula_bool(store, true);
    }
    const Formula *bounds = formula_join_vec(store, FORMULA_AND, &conjuncts);
    if (!convex || !equation)
        return NULL;
    const Formula *sides[2];
    for (int i = 0; i < 2; i++) {
        const Formula *body = formula_and(store, bounds, formula_atom(store, equation, i ? REL_GE : REL_LE));
        sides[i] = formula_quantify_all(store, FORMULA_EXISTS, &problem->vars, body);
    }
    return formula_join(store, FORMULA_AND, sides, 2);
}
