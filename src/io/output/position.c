#include "io/output/position.h"

#include "common/logic/walk.h"
#include "io/rename.h"

#include <math.h>

enum { MAX_ATOMS = 24, MAX_DEGREE_SOLVED = 100, MAX_BITS_SOLVED = 4096 };

typedef VEC(Real *) RootVec;

static bool is_affordable(const Poly *p) {
    return p->total_degree <= MAX_DEGREE_SOLVED && p->bits <= MAX_BITS_SOLVED;
}

static void insert_sorted(Store *store, Point *point, RootVec *sorted, Real *root) {
    int place = 0;
    Sign order = SIGN_POSITIVE;
    while (place < sorted->len && (order = real_compare(point, root, sorted->at[place])) == SIGN_POSITIVE)
        place++;
    if (order == SIGN_ZERO)
        return;
    vec_push(store, sorted, root);
    for (int i = sorted->len - 1; i > place; i--)
        sorted->at[i] = sorted->at[i - 1];
    sorted->at[place] = root;
}

static bool holds_then_pop(Store *store, const Formula *f, Point *point) {
    bool holds = formula_holds_at(store, f, point);
    point_pop(point);
    return holds;
}

/* `f` is in variable 0, and the roots are those of its polynomials. */
static RootPosition first_true_cell(Store *store, const Formula *f, Point *point, const RootVec *roots) {
    for (int i = 0; i <= roots->len; i++) {
        Real *lower = i ? roots->at[i - 1] : NULL;
        Real *upper = i < roots->len ? roots->at[i] : NULL;
        point_push_between(point, lower, upper);
        if (holds_then_pop(store, f, point))
            return (RootPosition){lower ? real_approximate(point, lower) : -INFINITY, true};
        if (!upper)
            break;
        point_push(point, upper);
        if (holds_then_pop(store, f, point))
            return (RootPosition){real_approximate(point, upper), false};
    }
    return (RootPosition){INFINITY, true};
}

static bool solve(Store *store, const Formula *f, RootPosition *position) {
    if (f->quantified || f->atoms > MAX_ATOMS)
        return false;
    f = formula_renamed(store, f, f->vars[0], 0);
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    bool affordable = true;
    vec_each (atom, &atoms)
        affordable &= is_affordable((*atom)->poly);
    if (affordable) {
        Point *point = point_new(store);
        RootVec roots = {0};
        vec_each (atom, &atoms)
            vec_each (root, point_roots(point, (*atom)->poly))
                insert_sorted(store, point, &roots, *root);
        *position = first_true_cell(store, f, point, &roots);
        vec_free(store, &roots);
        point_free(point);
    }
    vec_free(store, &atoms);
    return affordable;
}

bool leftmost_position(Store *store, const Formula *f, Var var, RootPosition *position) {
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    FormulaVec alone = {0};
    bool has_root = false;
    *position = (RootPosition){-INFINITY, true};
    vec_each (conjunct, &conjuncts) {
        const Formula *part = *conjunct;
        if (part->var_count == 1 && part->vars[0] == var) {
            vec_push(store, &alone, part);
        } else if (part->kind == FORMULA_ROOT && part->var == var) {
            has_root = true;
            if (!(part->relation & REL_LT) && part->index > position->value)
                *position = (RootPosition){part->index, part->relation == REL_GT};
        }
    }
    vec_free(store, &conjuncts);
    const Formula *bounds = formula_join_vec(store, FORMULA_AND, &alone);
    return bounds->var_count ? solve(store, bounds, position) : has_root;
}

bool root_as_number(Store *store, const Formula *root, Algebraic *number) {
    if (root->var_count != 1 || !is_affordable(root->poly))
        return false;
    Point *point = point_new(store);
    const Roots *roots = point_roots(point, formula_renamed(store, root, root->var, 0)->poly);
    bool exists = root->index <= roots->len;
    if (exists)
        *number = real_algebraic(point, roots->at[root->index - 1]);
    point_free(point);
    return exists;
}
