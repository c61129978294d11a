/* Rewriting a block in the invariants of a scaling or of permutations: see symmetry.h. */
#include "common/logic/symmetry/exchanges.h"
#include "common/logic/walk.h"
#include "common/poly/term_list.h"
#include "strategy/steps/symmetry/symmetry.h"
#include "strategy/tuning.h"

static const Poly *term_of(Store *store, const Poly *p, int t) {
    TermList term = terms_begin(store);
    terms_push_copy(&term, p, t, NO_VAR);
    return terms_finish(&term);
}

/* The equation says form = level, with a positive number as the level. */
typedef struct {
    const VarVec *vars;
    const Poly *form, *level;
    int degree;
    bool fails;
} Normalisation;

/* Any point with form > 0 is a positive multiple of one on the equation. An atom whose degrees differ by
 * multiples of the form's has the same sign there as this homogeneous one has at the point. */
static const Formula *homogenised(Store *store, const Formula *atom, void *data) {
    Normalisation *n = data;
    const Poly *p = atom->poly;
    int top = 0, bottom = INT32_MAX;
    n->fails |= p->term_count > MOST_REWRITTEN_TERMS || p->total_degree > MOST_REWRITTEN_DEGREE;
    for (int t = 0; t < p->term_count && !n->fails; t++) {
        top = FLINT_MAX(top, poly_term_degree_in(p, t, n->vars));
        bottom = FLINT_MIN(bottom, poly_term_degree_in(p, t, n->vars));
        n->fails = (poly_term_degree_in(p, t, n->vars) - bottom) % n->degree || (top - bottom) % n->degree;
    }
    if (n->fails || top == bottom)
        return atom;
    const Poly *sum = poly_int(store, 0);
    for (int t = 0; t < p->term_count; t++) {
        int degree = poly_term_degree_in(p, t, n->vars);
        const Poly *filler = poly_mul(store, poly_pow(store, n->form, (top - degree) / n->degree),
                                      poly_pow(store, n->level, (degree - bottom) / n->degree));
        sum = poly_add(store, sum, poly_mul(store, term_of(store, p, t), filler));
    }
    return formula_atom(store, sum, atom->relation);
}

static bool is_normalisation(const Formula *f, const VarVec *vars) {
    if (f->kind != FORMULA_ATOM || f->relation != REL_EQ || f->poly->term_count < 3 ||
        poly_term_degree(f->poly, f->poly->term_count - 1))
        return false;
    for (int t = 0; t < f->poly->term_count - 1; t++)
        if (poly_term_degree_in(f->poly, t, vars) != f->poly->total_degree)
            return false;
    return f->poly->total_degree <= MOST_REWRITTEN_DEGREE;
}

const Formula *without_normalisation(Store *store, const Goal *goal) {
    const Formula *f = goal->formula, *equation = NULL;
    int equations = 0;
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++)
        if (f->at[i]->relation == REL_EQ && !equations++)
            equation = f->at[i];
    if (equations != 1 || !is_normalisation(equation, &goal->vars))
        return NULL;
    const Poly *p = equation->poly;
    if (fmpz_sgn(p->raw->coeffs + p->term_count - 1) > 0)
        p = poly_neg(store, p);
    const Poly *level = poly_neg(store, term_of(store, p, p->term_count - 1));
    Normalisation n = {&goal->vars, poly_add(store, p, level), level, p->total_degree, false};
    /* The equation itself becomes 0 = 0. */
    f = formula_map_atoms(store, f, NO_VAR, homogenised, &n);
    return n.fails ? NULL : formula_and(store, f, formula_atom(store, n.form, REL_GT));
}

/* Real numbers are all positive, or all at least zero, just if their elementary symmetric functions are. So a
 * conjunct can be made symmetric together with its images, which are conjuncts too. */
static const Formula *with_its_images(Store *store, const Formula *f, const VarVec *vars) {
    if (f->kind != FORMULA_ATOM || f->relation == REL_EQ || f->relation == REL_NE)
        return f;
    PolyVec images = {0};
    bool below = f->relation & REL_LT;
    vec_push(store, &images, below ? poly_neg(store, f->poly) : f->poly);
    for (int k = 0; k < images.len; k++)
        for (int j = 1; j < vars->len; j++)
            polys_add(store, &images, poly_exchange(store, images.at[k], vars->at[0], vars->at[j]));
    if (images.len > 1 && images.len <= 3) {
        const Poly *e[4];
        Relation relation = below ? relation_mirror(f->relation) : f->relation;
        elementary_functions(store, images.at, images.len, e);
        f = formula_bool(store, true);
        for (int k = 1; k <= images.len; k++)
            f = formula_and(store, f, formula_atom(store, e[k], relation));
    }
    vec_free(store, &images);
    return f;
}

const Formula *in_symmetric_functions(Store *store, const Goal *goal) {
    const Formula *f = goal->formula;
    if (goal->vars.len < 2 || goal->vars.len > MOST_EXCHANGED_VARS)
        return NULL;
    VarVec vars = find_exchanges(store, &f, &goal->vars, KEEPS_FORMULA, 2, 3);
    if (!vars.len)
        return NULL;
    const Poly *values[3], *e[4], *gaps = poly_int(store, 1);
    for (int i = 0; i < vars.len; i++) {
        values[i] = poly_var(store, vars.at[i]);
        for (int j = 0; j < i; j++)
            gaps = poly_mul(store, gaps, poly_sub(store, values[i], values[j]));
    }
    elementary_functions(store, values, vars.len, e);
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    vec_each (conjunct, &conjuncts)
        *conjunct = with_its_images(store, *conjunct, &vars);
    /* Up to degree 3, the roots are real just if the discriminant is at least zero. */
    vec_push(store, &conjuncts, formula_atom(store, poly_pow(store, gaps, 2), REL_GE));
    f = formula_in_functions(store, formula_join_vec(store, FORMULA_AND, &conjuncts), &vars, e + 1);
    vec_free(store, &vars);
    return f;
}

/* By a row's variant. */
static const struct {
    const Formula *(*rewrite)(Store *store, const Goal *goal);
    const char *how;
} REWRITINGS[] = {{without_normalisation, "without the equation that fixes their scale"},
                  {in_symmetric_functions, "in symmetric functions"},
                  {on_rational_circles, "in tangents of half angles"}};

static Finding follow_rewritten(const Goal *goal, const Entrant *entrant) {
    explain(goal->store, "%s: rewritten %s", var_list(goal->store, &goal->vars),
            REWRITINGS[entrant->step->variant].how);
    return (Finding){.formula = eliminate_block(goal, &goal->vars, goal->formula)};
}

static bool prepare_invariants(Contest *contest, Entrant *entrant) {
    if (!may_rewrite(contest))
        return false;
    entrant->input = REWRITINGS[entrant->step->variant].rewrite(contest->goal->store, contest->goal);
    return entrant->input;
}

const StepKind INVARIANTS = {AT_RACE, .prepare = prepare_invariants, .follow = follow_rewritten,
                             .method = METHOD_AUTO};
