#include "strategy/steps/reductions/reduce.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"

#include <math.h>

static const Formula *open_blocks(Store *store, const Formula *f, VarVec *vars) {
    if (f->kind == FORMULA_EXISTS)
        return open_blocks(store, formula_open_block(store, f, vars), vars);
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

/* The position in the block of one of f's variables, or -1. */
static int block_position(const Formula *f, const VarSet *block) {
    for (int i = 0; i < f->var_count; i++)
        if (var_set_has(block, f->vars[i]))
            return var_set_find(block, f->vars[i]);
    return -1;
}

const Formula *conjuncts_of(Store *store, const Subproblem *problem, bool bound) {
    FormulaVec conjuncts = formula_operands(store, problem->formula, FORMULA_AND);
    VarSet block = var_set_of(store, &problem->vars);
    spend(store, 20 * (Ticks)conjuncts.len);
    vec_each (conjunct, &conjuncts)
        if ((block_position(*conjunct, &block) >= 0) != bound)
            *conjunct = formula_bool(store, true);
    var_set_free(store, &block);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

static int find_root(int *parent, int i) {
    for (; parent[i] != i; i = parent[i])
        parent[i] = parent[parent[i]];
    return i;
}

/* For each of the block's variables, the position of one that stands for all those that conjuncts connect it
 * with. */
static int *find_components(Store *store, const Subproblem *problem, const VarSet *block) {
    int count = problem->vars.len;
    int *parent = store_array(store, int, count);
    for (int i = 0; i < count; i++)
        parent[i] = i;
    vec_each (conjunct, problem->formula) {
        spend(store, 10 * (Ticks)(*conjunct)->var_count);
        for (int i = 0, first = -1; i < (*conjunct)->var_count; i++) {
            int position = var_set_find(block, (*conjunct)->vars[i]);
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

/* The subproblem's conjuncts, with those of each component under the quantifiers of its variables. */
static const Formula *by_components(Store *store, const Subproblem *problem, const VarSet *block,
                                    const int *components) {
    int count = problem->vars.len;
    VarVec *vars = store_array(store, VarVec, count);
    FormulaVec *conjuncts = store_array(store, FormulaVec, count);
    FormulaVec parts = {0};
    for (int i = 0; i < count; i++)
        vec_push(store, &vars[components[i]], problem->vars.at[i]);
    vec_each (conjunct, problem->formula) {
        int position = block_position(*conjunct, block);
        FormulaVec *list = position < 0 ? &parts : &conjuncts[components[position]];
        vec_push(store, list, *conjunct);
    }
    for (int i = 0; i < count; i++) {
        if (vars[i].len)
            vec_push(store, &parts,
                     formula_quantify_all(store, FORMULA_EXISTS, &vars[i],
                                          formula_join_vec(store, FORMULA_AND, &conjuncts[i])));
        vec_free(store, &vars[i]);
    }
    store_release(store, vars);
    store_release(store, conjuncts);
    return formula_join_vec(store, FORMULA_AND, &parts);
}

bool reduce_independent_parts(Solver *s, Subproblem *problem) {
    Store *store = s->store;
    if (problem->formula->kind != FORMULA_AND || problem->vars.len < 2)
        return false;
    VarSet block = var_set_of(store, &problem->vars);
    int *components = find_components(store, problem, &block);
    bool splits = false;
    for (int i = 0; i < problem->vars.len; i++)
        splits |= components[i] != components[0];
    const Formula *parts = splits ? by_components(store, problem, &block, components) : NULL;
    store_release(store, components);
    var_set_free(store, &block);
    if (splits)
        problem->formula = eliminate_all(s, parts);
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
