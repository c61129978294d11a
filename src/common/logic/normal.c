#include "common/logic/normal.h"

#include "common/base/map.h"
#include "common/logic/simplify/clauses.h"
#include "common/logic/simplify/facts.h"
#include "common/logic/walk.h"

static Var twin_of(Store *store, Var var) {
    return store_new_var(store, store_var_name(store, var));
}

/* The identity on the store's variables, but for one. */
static Var *renaming(Store *store, Var from, Var to) {
    Var *rename = store_array(store, Var, store->names.len);
    spend(store, store->names.len);
    for (Var var = 0; var < store->names.len; var++)
        rename[var] = var == from ? to : var;
    return rename;
}

const Formula *formula_open_block(Store *store, const Formula *f, VarVec *vars) {
    VarVec bound = {0};
    const Formula *body = formula_strip(store, f, f->kind, &bound);
    if (bound.len == 1) {
        vec_push(store, vars, twin_of(store, f->var));
        vec_free(store, &bound);
        return formula_substitute(store, body, f->var, poly_var(store, vars->at[vars->len - 1]),
                                  poly_int(store, 1));
    }
    Var *rename = renaming(store, NO_VAR, NO_VAR);
    vec_each (var, &bound)
        vec_push(store, vars, rename[*var] = twin_of(store, *var));
    body = formula_import(store, body, rename);
    store_release(store, rename);
    vec_free(store, &bound);
    return body;
}

/* All the places of a shared part in one block share its new variables: a formula in negation normal form is
 * monotone in the part, so values that serve in one place serve in all. */
static const Formula *pull_quantifiers(Store *store, const Formula *f, int block, PrenexForm *form,
                                       Map *seen) {
    if (!f->quantified)
        return f;
    if (!formula_is_junction(f))
        block += (f->kind == FORMULA_FORALL) != (block % 2 == 1);
    const Formula *result = map_get(seen, f->id, block);
    if (result)
        return result;
    if (formula_is_junction(f)) {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(store, &operands, pull_quantifiers(store, *operand, block, form, seen));
        result = formula_join_vec(store, f->kind, &operands);
    } else {
        while (form->blocks.len <= block)
            vec_push(store, &form->blocks, (VarVec){0});
        result =
            pull_quantifiers(store, formula_open_block(store, f, &form->blocks.at[block]), block, form, seen);
    }
    map_put(store, seen, f->id, block, result);
    return result;
}

PrenexForm formula_prenex(Store *store, const Formula *f) {
    PrenexForm form = {0};
    Map seen = {0};
    vec_push(store, &form.blocks, (VarVec){0});
    form.matrix = pull_quantifiers(store, f, 0, &form, &seen);
    map_free(store, &seen);
    return form;
}

/* p has at least `count` roots t with t - var in this relation to zero. */
static const Formula *roots_at_least(Store *store, const Formula *atom, int count, Relation relation) {
    Var t = twin_of(store, atom->var);
    Var *rename = renaming(store, atom->var, t);
    const Formula *root = formula_atom(store, poly_import(store, atom->poly, rename), REL_EQ);
    store_release(store, rename);
    const Poly *offset = poly_sub(store, poly_var(store, t), poly_var(store, atom->var));
    return formula_at_least(store, count, t, formula_and(store, root, formula_atom(store, offset, relation)));
}

static const Formula *count_roots(Store *store, const Formula *atom, void *unused) {
    (void)unused;
    if (atom->kind != FORMULA_ROOT)
        return atom;
    const Formula *above = roots_at_least(store, atom, atom->index, REL_LT);
    const Formula *from = roots_at_least(store, atom, atom->index, REL_LE);
    const Formula *exists = roots_at_least(store, atom, atom->index, REL_ALWAYS);
    const Formula *const by_relation[] = {
        [REL_NEVER] = formula_bool(store, false),
        [REL_LT] = formula_and(store, exists, formula_not(store, from)),
        [REL_EQ] = formula_and(store, from, formula_not(store, above)),
        [REL_LE] = formula_and(store, exists, formula_not(store, above)),
        [REL_GT] = above,
        [REL_NE] = formula_or(store, above, formula_and(store, exists, formula_not(store, from))),
        [REL_GE] = from,
        [REL_ALWAYS] = exists};
    FormulaVec nonzero = {0};
    const Poly *const *coefficients = poly_coefficients(store, atom->poly, atom->var);
    for (int d = poly_degree(atom->poly, atom->var); d >= 0; d--)
        vec_push(store, &nonzero, formula_atom(store, coefficients[d], REL_NE));
    const Formula *result =
        formula_and(store, formula_join_vec(store, FORMULA_OR, &nonzero), by_relation[atom->relation]);
    return atom->negated ? formula_not(store, result) : result;
}

const Formula *formula_without_roots(Store *store, const Formula *f) {
    return f->extended ? formula_map_atoms(store, f, NO_VAR, count_roots, NULL) : f;
}

/* The conjunction of two conjunctions of atoms, without the atoms that the others evidently imply. */
static const Formula *conjoin(Facts *facts, const Formula *a, const Formula *b) {
    Store *store = facts_store(facts);
    FormulaVec atoms = formula_operands(store, formula_and(store, a, b), FORMULA_AND);
    IntVec marks = {0};
    vec_each (atom, &atoms) {
        vec_push(store, &marks, facts_mark(facts));
        facts_add(facts, *atom);
    }
    for (int i = 0; i < atoms.len; i++) {
        const Formula *atom = atoms.at[i];
        facts_enable(facts, marks.at[i], false);
        Relation possible = atom->poly ? facts_signs(facts, atom->poly) : REL_ALWAYS;
        Relation relation = possible & atom->relation;
        if (atom->poly && (relation == REL_NEVER || relation == possible))
            atoms.at[i] = formula_bool(store, relation != REL_NEVER);
        else if (atom->poly && relation != atom->relation)
            facts_add(facts, atoms.at[i] = formula_atom(store, atom->poly, relation));
        else
            facts_enable(facts, marks.at[i], true);
    }
    facts_undo(facts, 0);
    vec_free(store, &marks);
    return formula_join_vec(store, FORMULA_AND, &atoms);
}

static const Formula *without_subsumed(Store *store, const Formula *f) {
    FormulaVec clauses = formula_operands(store, formula_not(store, f), FORMULA_AND);
    clauses_subsume(store, &clauses);
    return formula_not(store, formula_join_vec(store, FORMULA_AND, &clauses));
}

static const Formula *distribute(Facts *facts, const Formula *f) {
    Store *store = facts_store(facts);
    if (!formula_is_junction(f))
        return f;
    const Formula *result = formula_bool(store, f->kind == FORMULA_AND);
    vec_each (operand, f) {
        const Formula *own = distribute(facts, *operand);
        if (f->kind == FORMULA_OR) {
            result = formula_or(store, result, own);
            continue;
        }
        FormulaVec left = formula_operands(store, result, FORMULA_OR);
        FormulaVec right = formula_operands(store, own, FORMULA_OR);
        FormulaVec terms = {0};
        vec_each (a, &left)
            vec_each (b, &right)
                vec_push(store, &terms, conjoin(facts, *a, *b));
        vec_free(store, &left);
        vec_free(store, &right);
        result = without_subsumed(store, formula_join_vec(store, FORMULA_OR, &terms));
    }
    return without_subsumed(store, result);
}

const Formula *formula_dnf(Store *store, const Formula *f) {
    Facts *facts = facts_new(store);
    const Formula *result = distribute(facts, f);
    facts_free(facts);
    return result;
}

double formula_case_count(const Formula *f, double most) {
    double count = f->relation == REL_NE ? 2 : f->kind != FORMULA_OR;
    for (int i = 0; i < f->len && count < most; i++)
        count = f->kind == FORMULA_OR ? count + formula_case_count(f->at[i], most)
                                      : count * formula_case_count(f->at[i], most);
    return count;
}
