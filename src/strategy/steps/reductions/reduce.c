/* Safe steps that read the structure of a conjunction. */
#include "strategy/step.h"

#include "common/base/partition.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/propagate.h"
#include "common/logic/walk.h"
#include "vs/vs.h"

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

/* Moves the existential quantifiers of conjuncts into the block. */
static bool reduce_nested_block(Goal *goal) {
    int before = goal->vars.len;
    goal->formula = open_blocks(goal->store, goal->formula, &goal->vars);
    return goal->vars.len > before;
}

/* The positions of the block's variables, in the classes that conjuncts connect. */
static Partition *find_components(Store *store, const Goal *goal, const VarSet *block) {
    Partition *components = partition_new(store, goal->vars.len);
    vec_each (conjunct, goal->formula) {
        spend(store, 10 * (Ticks)(*conjunct)->var_count);
        int first = formula_first_in(*conjunct, block);
        for (int i = 0; i < (*conjunct)->var_count; i++)
            if (var_set_has(block, (*conjunct)->vars[i]))
                partition_join(components, first, var_set_find(block, (*conjunct)->vars[i]));
    }
    return components;
}

/* The subproblem's conjuncts, with those of each component under the quantifiers of its variables. */
static const Formula *by_components(Store *store, const Goal *goal, const VarSet *block,
                                    Partition *components) {
    int count = goal->vars.len;
    VarVec *vars = store_array(store, VarVec, count);
    FormulaVec *conjuncts = store_array(store, FormulaVec, count);
    FormulaVec parts = {0};
    for (int i = 0; i < count; i++)
        vec_push(store, &vars[partition_leader(components, i)], goal->vars.at[i]);
    vec_each (conjunct, goal->formula) {
        int position = formula_first_in(*conjunct, block);
        FormulaVec *list = position < 0 ? &parts : &conjuncts[partition_leader(components, position)];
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

/* Groups of conjuncts that share no bound variable are goals of their own. */
static bool reduce_independent_parts(Goal *goal) {
    Store *store = goal->store;
    if (goal->formula->kind != FORMULA_AND || goal->vars.len < 2)
        return false;
    VarSet block = var_set_of(store, &goal->vars);
    Partition *components = find_components(store, goal, &block);
    bool splits = false;
    for (int i = 0; i < goal->vars.len; i++)
        splits |= partition_leader(components, i) != partition_leader(components, 0);
    const Formula *parts = splits ? by_components(store, goal, &block, components) : NULL;
    store_release(store, components);
    var_set_free(store, &block);
    if (splits)
        goal->formula = eliminate_all(goal, parts);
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

/* Solves a linear equation whose leading coefficient is a number. */
static bool reduce_linear_equation(Goal *goal) {
    Store *store = goal->store;
    FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
    FormulaVec atoms = {0};
    const Poly *best = NULL;
    Var best_var = NO_VAR;
    double best_cost = INFINITY;
    vec_each (conjunct, &conjuncts) {
        const Poly *p = (*conjunct)->poly;
        for (int i = 0; (*conjunct)->relation == REL_EQ && i < p->var_count && best_cost > 0; i++) {
            Var x = p->vars[i];
            if (p->degrees[i] != 1 || vars_find(&goal->vars, x) < 0 ||
                !poly_is_constant(poly_leading_coefficient(store, p, x)))
                continue;
            if (!atoms.len)
                formula_collect_atoms(store, goal->formula, &atoms);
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
    goal->formula = formula_substitute(store, goal->formula, best_var, poly_neg(store, c[0]), c[1]);
    return true;
}

static bool shift_degree(Goal *goal) {
    for (int i = 0; i < goal->vars.len && !goal->formula->quantified; i++) {
        int power;
        const Formula *shifted = vs_degree_shift(goal->store, goal->formula, goal->vars.at[i], &power);
        if (shifted) {
            explain(goal->store, "%s: degrees divided by %d", store_var_name(goal->store, goal->vars.at[i]),
                    power);
            goal->formula = shifted;
            return true;
        }
    }
    return false;
}

static bool refute_by_intervals(Goal *goal) {
    if (!intervals_refute(goal->store, goal->formula))
        return false;
    explain(goal->store, "%s: no solution, by interval propagation", var_list(goal->store, &goal->vars));
    goal->formula = formula_bool(goal->store, false);
    return true;
}

const StepKind DEGREE_SHIFT = {AT_SHIFT, .reduce = shift_degree};
const StepKind INTERVALS = {AT_REFUTATION, .reduce = refute_by_intervals};
const StepKind NESTED_BLOCK = {AT_STRUCTURE, .reduce = reduce_nested_block};
const StepKind INDEPENDENT_PARTS = {AT_STRUCTURE, .reduce = reduce_independent_parts};
const StepKind LINEAR_EQUATION = {AT_REDUCTION, .reduce = reduce_linear_equation};
