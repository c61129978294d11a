#include "cad/project/pivots.h"

#include "common/base/map.h"
#include "common/poly/factor.h"

/* A subformula equals `elsewhere` wherever none of `factors` is zero. */
typedef struct {
    const Formula *elsewhere;
    PolyVec factors;
    double cost;
    int decisive; /* the one operand that gives a junction its value, or -1 */
} Choice;

typedef struct {
    Store *store;
    Var level;
    Map choices;  /* by formula */
    Map branches; /* by formula and factor */
} Chooser;

double pivot_cost(const Poly *p) {
    return p->degrees[0] + 1e-2 * p->total_degree + 1e-4 * p->term_count;
}

static const Choice *choose(Chooser *chooser, const Formula *f);

static void choose_in_junction(Chooser *chooser, const Formula *f, Choice *choice) {
    Store *store = chooser->store;
    FormulaKind absorbing = f->kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE;
    const Choice *best = NULL;
    for (int i = 0; i < f->len; i++) {
        const Choice *operand = choose(chooser, f->at[i]);
        if (operand->elsewhere->kind == absorbing && (!best || operand->cost < best->cost)) {
            best = operand;
            choice->decisive = i;
        }
    }
    FormulaVec operands = {0};
    for (int i = 0; i < f->len; i++) {
        const Choice *operand = choose(chooser, f->at[i]);
        if (best && i != choice->decisive)
            continue;
        vec_push(store, &operands, operand->elsewhere);
        vec_each (factor, &operand->factors)
            polys_add(store, &choice->factors, *factor);
    }
    choice->elsewhere = formula_join_vec(store, f->kind, &operands);
}

static const Choice *choose(Chooser *chooser, const Formula *f) {
    Store *store = chooser->store;
    Choice *choice = map_get(&chooser->choices, f->id, 0);
    if (choice)
        return choice;
    spend(store, 100);
    choice = store_alloc(store, sizeof *choice);
    *choice = (Choice){.elsewhere = f, .decisive = -1};
    if (atom_is_equation_at(f, chooser->level)) {
        choice->elsewhere = formula_bool(store, f->relation == REL_NE);
        polys_add_factors(store, &choice->factors, f->poly);
    } else if (formula_is_junction(f) && formula_has_var(f, chooser->level)) {
        choose_in_junction(chooser, f, choice);
    }
    vec_each (factor, &choice->factors)
        choice->cost += poly_main_var(*factor) == chooser->level ? pivot_cost(*factor) : 1e-2;
    map_put(store, &chooser->choices, f->id, 0, choice);
    return choice;
}

/* What remains of f, which is constant off its pivots, on the roots of one factor, once the branches that
 * have other pivots are left to those. */
static const Formula *branch_of(Chooser *chooser, const Formula *f, const Poly *factor) {
    Store *store = chooser->store;
    const Choice *choice = choose(chooser, f);
    if (!polys_contain(&choice->factors, factor))
        return choice->elsewhere;
    if (f->kind == FORMULA_ATOM)
        return formula_not(store, choice->elsewhere);
    const Formula *branch = map_get(&chooser->branches, f->id, factor->id);
    if (branch)
        return branch;
    bool all_neutral = choice->elsewhere->kind == (f->kind == FORMULA_AND ? FORMULA_TRUE : FORMULA_FALSE);
    FormulaVec operands = {0};
    for (int i = 0; i < f->len; i++)
        vec_push(store, &operands,
                 all_neutral || i == choice->decisive ? branch_of(chooser, f->at[i], factor) : f->at[i]);
    branch = formula_join_vec(store, f->kind, &operands);
    map_put(store, &chooser->branches, f->id, factor->id, branch);
    return branch;
}

Pivots pivots_choose(Store *store, const Formula *f, Var level) {
    Chooser chooser = {.store = store, .level = level};
    const Choice *choice = choose(&chooser, f);
    Pivots pivots = {.elsewhere = choice->elsewhere};
    vec_each (factor, &choice->factors)
        polys_add(store, poly_main_var(*factor) == level ? &pivots.factors : &pivots.contents, *factor);
    polys_sort(&pivots.factors);
    if (formula_is_constant(pivots.elsewhere))
        vec_each (factor, &pivots.factors)
            vec_push(store, &pivots.branches, branch_of(&chooser, f, *factor));

    for (size_t i = 0; i < chooser.choices.cap; i++) {
        Choice *made = chooser.choices.slots[i].value;
        if (made)
            vec_free(store, &made->factors);
    }
    map_free_with_values(store, &chooser.choices);
    map_free(store, &chooser.branches);
    return pivots;
}

void pivots_free(Store *store, Pivots *pivots) {
    vec_free(store, &pivots->factors);
    vec_free(store, &pivots->contents);
    vec_free(store, &pivots->branches);
}
