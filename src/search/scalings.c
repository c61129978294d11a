#include "search/scalings.h"

#include "common/logic/bounds.h"
#include "common/logic/walk.h"
#include "common/poly/term_list.h"

/* Weights are found as the solutions of linear equations, whose unknowns are named by rank: the variables
 * that are best fixed have the lowest, and so stay free. */
typedef struct {
    Store *store;
    VarVec ranked;
    VarSet ranks;
    const Poly **pivots; /* by rank: the equation whose highest unknown it is, or NULL */
} Weights;

enum { MOST_VARS = 3000 };

typedef struct {
    Var var;
    int products;
    bool signed_alone; /* an atom compares it with 0 */
    int priority;
} VarUsage;

static int compare_usages(const void *left, const void *right) {
    const VarUsage *a = left;
    const VarUsage *b = right;
    int order = b->priority - a->priority;
    order = order ? order : (b->products > 0) - (a->products > 0);
    order = order ? order : b->signed_alone - a->signed_alone;
    order = order ? order : b->products - a->products;
    return order ? order : b->var - a->var;
}

/* Returns how many of the ranked variables are candidates: `first`, or else those that occur in products. */
static int rank_variables(Weights *w, const Formula *f, const FormulaVec *atoms, const VarVec *first) {
    VarSet places = var_set_of(w->store, &(VarVec){(Var *)f->vars, f->var_count, 0});
    VarUsage *usages = store_array(w->store, VarUsage, f->var_count);
    for (int i = 0; i < f->var_count; i++)
        usages[i].var = f->vars[i];
    for (int i = 0; first && i < first->len; i++)
        usages[var_set_find(&places, first->at[i])].priority = first->len - i;
    vec_each (atom, atoms) {
        const Poly *p = (*atom)->poly;
        for (int t = 0; t < p->term_count; t++)
            term_each (power, p, t) {
                VarUsage *usage = &usages[var_set_find(&places, power.var)];
                usage->products += poly_term_degree(p, t) > 1;
                usage->signed_alone |= is_nonnegative_variable(*atom);
            }
    }
    qsort(usages, (size_t)f->var_count, sizeof *usages, compare_usages);
    int count = 0;
    for (int i = 0; i < f->var_count; i++) {
        vec_push(w->store, &w->ranked, usages[i].var);
        count += usages[i].products > 0;
    }
    w->ranks = var_set_of(w->store, &w->ranked);
    var_set_free(w->store, &places);
    store_release(w->store, usages);
    return first ? first->len : count;
}

/* Removes from an equation the unknowns that have a pivot, but for `kept`. */
static const Poly *reduced(const Weights *w, const Poly *equation, Var kept) {
    for (int i = 0; i < equation->var_count; i++) {
        Var unknown = equation->vars[i];
        if (unknown == kept || !w->pivots[unknown])
            continue;
        const Poly *const *c = poly_coefficients(w->store, w->pivots[unknown], unknown);
        equation = poly_primitive(
            w->store, poly_substitute(w->store, equation, unknown, poly_neg(w->store, c[0]), c[1]));
        i = -1;
    }
    return equation;
}

static void require_homogeneous(Weights *w, const Poly *p) {
    for (int t = 1; t < p->term_count; t++) {
        TermList list = terms_begin(w->store);
        for (int side = 0; side < 2; side++)
            term_each (power, p, t - side) {
                terms_push(&list, &(fmpz){side ? -power.exponent : power.exponent});
                terms_times(&list, var_set_find(&w->ranks, power.var), 1);
            }
        const Poly *equation = reduced(w, terms_finish(&list), NO_VAR);
        if (!poly_is_zero(equation))
            w->pivots[equation->vars[0]] = equation;
    }
}

const Formula *fix_scalings(Store *store, const Formula *f, const VarVec *among, VarVec *fixed) {
    if (f->var_count > MOST_VARS)
        return formula_bool(store, true);
    Weights w = {store, .pivots = store_array(store, const Poly *, f->var_count)};
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    int candidates = rank_variables(&w, f, &atoms, among);
    vec_each (atom, &atoms)
        require_homogeneous(&w, (*atom)->poly);
    /* Each free weight is a scaling of its own. A variable that only it moves joins its line. */
    const Formula **all_zero = store_array(store, const Formula *, candidates);
    FormulaVec conditions = {0};
    for (int rank = 0; rank < candidates; rank++) {
        const Poly *equation = w.pivots[rank] ? reduced(&w, w.pivots[rank], rank) : NULL;
        int line = !equation ? rank : equation->var_count == 2 ? equation->vars[1] : -1;
        if (line < 0)
            continue;
        const Poly *x = poly_var(store, w.ranked.at[rank]);
        const Formula *before = equation ? all_zero[line] : formula_bool(store, true);
        const Formula *cases[] = {formula_not(store, before), formula_atom(store, x, REL_EQ),
                                  formula_atom(store, poly_sub(store, x, poly_int(store, 1)), REL_EQ),
                                  formula_atom(store, poly_add(store, x, poly_int(store, 1)), REL_EQ)};
        vec_push(store, &conditions, formula_join(store, FORMULA_OR, cases, 4));
        all_zero[line] = formula_and(store, before, cases[1]);
        if (!equation && fixed)
            vec_push(store, fixed, w.ranked.at[rank]);
    }
    store_release(store, all_zero);
    store_release(store, w.pivots);
    var_set_free(store, &w.ranks);
    vec_free(store, &w.ranked);
    vec_free(store, &atoms);
    return formula_join_vec(store, FORMULA_AND, &conditions);
}
