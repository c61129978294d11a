/* `formula_tidied` of wording.h. */
#include "common/logic/simplify/facts.h"
#include "common/logic/walk.h"
#include "common/logic/wording/wording.h"

/* The atom's polynomial without its constant term, up to a factor. */
static const Poly *term_compared(Store *store, const Formula *atom) {
    const Poly *p = atom->poly;
    if (poly_term_degree(p, p->term_count - 1))
        return p;
    return poly_primitive(store, poly_sub(store, p, poly_fmpz(store, p->raw->coeffs + p->term_count - 1)));
}

static bool implies(Store *store, const Formula *a, const Formula *b) {
    Facts *facts = facts_new(store);
    facts_assume(facts, a);
    bool follows = !(facts_signs(facts, b->poly) & relation_not(b->relation));
    facts_free(facts);
    return follows;
}

static const Formula *without_implied(Store *store, const Formula *conjunction) {
    FormulaVec conjuncts = formula_operands(store, conjunction, FORMULA_AND);
    const Formula *always = formula_bool(store, true);
    PolyVec terms = {0};
    vec_each (own, &conjuncts)
        vec_push(store, &terms, (*own)->poly ? term_compared(store, *own) : NULL);
    spend(store, (Ticks)terms.len * terms.len);
    for (int i = 0; i < terms.len; i++)
        for (int j = 0; j < terms.len && terms.at[i]; j++)
            if (j != i && terms.at[j] == terms.at[i] && implies(store, conjuncts.at[j], conjuncts.at[i])) {
                conjuncts.at[i] = always;
                terms.at[i] = NULL;
            }
    vec_free(store, &terms);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

/* An equation that gives x, where all else that is said of x compares it with numbers; or NULL. */
static const Formula *naming_equation(Store *store, const Formula *body, Var x) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, body, &atoms);
    const Formula *equation = NULL;
    int others = 0;
    vec_each (atom, &atoms)
        if (formula_has_var(*atom, x) && (*atom)->var_count + (*atom)->poly->total_degree > 2) {
            equation = *atom;
            others++;
        }
    vec_free(store, &atoms);
    bool names = others == 1 && equation->relation == REL_EQ &&
                 formula_without(store, body, equation) != body && poly_degree(equation->poly, x) == 1 &&
                 poly_is_constant(poly_leading_coefficient(store, equation->poly, x));
    return names ? equation : NULL;
}

const Formula *formula_tidied(Store *store, const Formula *f) {
    if (f->kind == FORMULA_OR || f->kind == FORMULA_FORALL)
        return formula_not(store, formula_tidied(store, formula_not(store, f)));
    if (f->kind == FORMULA_AND) {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(store, &operands, formula_tidied(store, *operand));
        return without_implied(store, formula_join_vec(store, FORMULA_AND, &operands));
    }
    if (f->kind != FORMULA_EXISTS)
        return f;
    VarVec vars = {0};
    const Formula *body = formula_tidied(store, formula_strip(store, f, FORMULA_EXISTS, &vars));
    for (int i = vars.len - 1; i >= 0; i--) {
        const Formula *equation = naming_equation(store, body, vars.at[i]);
        body = equation ? formula_at_root(store, body, vars.at[i], equation->poly) : body;
    }
    f = formula_quantify_all(store, FORMULA_EXISTS, &vars, body);
    vec_free(store, &vars);
    return f;
}
