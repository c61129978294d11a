#include "search/quantifiers/duality.h"

#include "common/base/partition.h"
#include "common/logic/bounds.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "search/quantifiers/counterexamples.h"
#include "search/quantifiers/multipliers.h"
#include "search/scalings.h"

enum { MOST_CASES = 16, MOST_ATOMS = 20000 };

typedef struct {
    Store *store;
    FormulaVec conjuncts, atoms;
    VarVec multipliers;
    VarSet places;     /* of the multipliers */
    Partition *groups; /* of their places */
} Template;

static Template template_of(Store *store, const Formula *f) {
    Template t = {store, formula_operands(store, f, FORMULA_AND), .groups = NULL};
    formula_collect_atoms(store, f, &t.atoms);
    vec_each (conjunct, &t.conjuncts)
        if (is_nonnegative_variable(*conjunct))
            vec_push(store, &t.multipliers, (*conjunct)->vars[0]);
    t.places = var_set_of(store, &t.multipliers);
    t.groups = partition_new(store, t.multipliers.len);
    return t;
}

static void template_free(Template *t) {
    store_release(t->store, t->groups);
    var_set_free(t->store, &t->places);
    vec_free(t->store, &t->multipliers);
    vec_free(t->store, &t->atoms);
    vec_free(t->store, &t->conjuncts);
}

static bool is_linear_in_multipliers(const Template *t) {
    vec_each (atom, &t->atoms)
        for (int k = 0; k < (*atom)->poly->term_count; k++)
            if (poly_term_degree((*atom)->poly, k) > 1 &&
                poly_term_degree_in((*atom)->poly, k, &t->multipliers) > 1)
                return false;
    return true;
}

/* Joins the groups of f's multipliers, and returns their leader. One past the last place if it has none. */
static int join_groups(const Template *t, const Formula *f) {
    int first = formula_first_in(f, &t->places);
    for (int i = 0; i < f->var_count; i++)
        if (var_set_has(&t->places, f->vars[i]))
            partition_join(t->groups, first, var_set_find(&t->places, f->vars[i]));
    return first < 0 ? t->multipliers.len : partition_leader(t->groups, first);
}

/* NULL if the group has too many cases. */
static const Formula *without_group(const Template *t, const Formula *group) {
    if (formula_is_linear(t->store, group))
        return group;
    if (formula_case_count(group, MOST_CASES) >= MOST_CASES)
        return NULL;
    VarVec own = {0};
    for (int i = 0; i < group->var_count; i++)
        if (var_set_has(&t->places, group->vars[i]))
            vec_push(t->store, &own, group->vars[i]);
    const Formula *f = solvable_by_alternative(t->store, &own, group);
    vec_free(t->store, &own);
    return f;
}

/* NULL unless two or more groups have products. */
static const Formula *without_multipliers(const Template *t) {
    Store *store = t->store;
    int count = t->multipliers.len;
    FormulaVec *groups = store_array(store, FormulaVec, count + 1);
    vec_each (conjunct, &t->conjuncts)
        join_groups(t, *conjunct);
    vec_each (conjunct, &t->conjuncts) {
        FormulaVec *group = &groups[join_groups(t, *conjunct)];
        vec_push(store, group, *conjunct);
    }
    FormulaVec parts = groups[count];
    int universal = 0;
    bool complete = true;
    for (int i = 0; i < count; i++) {
        const Formula *group = formula_join_vec(store, FORMULA_AND, &groups[i]);
        const Formula *part = complete ? without_group(t, group) : NULL;
        complete = part != NULL;
        universal += part != group;
        vec_push(store, &parts, complete ? part : group);
    }
    store_release(store, groups);
    const Formula *f = formula_join_vec(store, FORMULA_AND, &parts);
    return complete && universal >= 2 ? f : NULL;
}

/* A sum of multipliers is positive where one of them is. So written, it lets each have a scale of its own. */
static const Formula *split_sum(Store *store, const Formula *atom, void *data) {
    const Template *t = data;
    const Poly *p = atom->poly;
    bool sum = atom->relation == REL_GT && p->total_degree == 1 && p->term_count == p->var_count;
    for (int i = 0; sum && i < p->var_count; i++)
        sum = var_set_has(&t->places, p->vars[i]) &&
              poly_leading_sign(poly_leading_coefficient(store, p, p->vars[i])) == SIGN_POSITIVE;
    if (!sum)
        return atom;
    FormulaVec cases = {0};
    for (int i = 0; i < p->var_count; i++)
        vec_push(store, &cases, formula_atom(store, poly_var(store, p->vars[i]), REL_GT));
    return formula_join_vec(store, FORMULA_OR, &cases);
}

/* The equations hold the slopes of a template. With those at 0, 1 or -1, one lemma can stand for all its
 * shifts. */
static const Formula *normal_slopes(Template *t, const Formula *f) {
    Store *store = t->store;
    f = formula_map_atoms(store, f, NO_VAR, split_sum, t);
    VarVec slopes = {0};
    Map seen = {0};
    for (int pass = 0; pass < 2; pass++)
        vec_each (atom, &t->atoms)
            for (int i = 0; (pass || (*atom)->relation == REL_EQ) && i < (*atom)->var_count; i++) {
                Var var = (*atom)->vars[i];
                if (var_set_has(&t->places, var) || map_get(&seen, var, 0) || !formula_has_var(f, var))
                    continue;
                map_put(store, &seen, var, 0, *atom);
                vec_push(store, &slopes, var);
            }
    f = fix_scalings(store, f, &slopes, NULL);
    map_free(store, &seen);
    vec_free(store, &slopes);
    return f;
}

/* Replaces values for the rest of f's variables by values for all. */
static void add_multipliers(Store *store, const Formula *f, const VarSet *multipliers, Model *model) {
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    Valuation *known = valuation_new(store);
    VarVec others = {0};
    for (int i = 0; i < f->var_count; i++)
        if (!var_set_has(multipliers, f->vars[i]))
            vec_push(store, &others, f->vars[i]);
    vec_each (own, model)
        if (algebraic_to_rational(known->term, own->value))
            valuation_set(known, own->var, known->term);
    search_assert(search, valuation_apply(known, f, &others));
    if (search_solve(search, NULL, TICKS_UNLIMITED) != VERDICT_SAT)
        store_fail(store, STATUS_INTERNAL, "values without a counterexample have no multipliers");
    vec_each (var, &others)
        valuation_set(search_values(search), *var, valuation_of(known, *var));
    vec_free(store, model);
    *model = valuation_model(search_values(search), &(VarVec){(Var *)f->vars, f->var_count, 0});
    vec_free(store, &others);
    valuation_free(known);
    search_free(search);
}

Verdict search_by_duality(Store *store, const Formula *f, Decider decider, Model *model) {
    if (f->atoms > MOST_ATOMS)
        return VERDICT_UNKNOWN;
    Template t = template_of(store, f);
    const Formula *dual = is_linear_in_multipliers(&t) ? without_multipliers(&t) : NULL;
    Verdict verdict = VERDICT_UNKNOWN;
    if (dual)
        verdict = search_by_counterexamples(
            store, formula_and(store, simplify(store, dual), normal_slopes(&t, f)), true, decider, model);
    if (verdict == VERDICT_SAT)
        add_multipliers(store, f, &t.places, model);
    template_free(&t);
    return verdict;
}
