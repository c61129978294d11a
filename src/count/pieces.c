#include "count/pieces.h"

#include "common/logic/walk.h"
#include "common/poly/factor.h"

static bool is_equation(const Formula *f) {
    return f->kind == FORMULA_ATOM && f->relation == REL_EQ;
}

/* Deeper equations are not looked for, since a shared subformula would be visited again and again. */
static bool has_equation_within(const Formula *f, int depth) {
    if (!formula_is_junction(f) || !depth)
        return is_equation(f);
    for (int i = 0; i < f->len; i++)
        if (has_equation_within(f->at[i], depth - 1) == (f->kind == FORMULA_AND))
            return f->kind == FORMULA_AND;
    return f->kind == FORMULA_OR;
}

bool implies_an_equation(const Formula *f) {
    return has_equation_within(f, 4);
}

bool has_unknown(const System *system, const Poly *p) {
    for (int i = 0; i < p->var_count; i++)
        if (vars_find(&system->unknowns, p->vars[i]) >= 0)
            return true;
    return false;
}

static const Formula *factored_equation(Store *store, const Poly *p) {
    FormulaVec cases = {0};
    vec_each (factor, poly_factors(store, p))
        vec_push(store, &cases, formula_atom(store, factor->base, REL_EQ));
    return formula_join_vec(store, FORMULA_OR, &cases);
}

System system_with(Store *store, const System *system, const Formula *f) {
    System copy = {vars_copy(store, &system->unknowns), {0}, system->rest, system->inverses};
    vec_each (p, &system->equations)
        vec_push(store, &copy.equations, *p);
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    vec_each (conjunct, &conjuncts) {
        const Formula *part =
            is_equation(*conjunct) ? factored_equation(store, (*conjunct)->poly) : *conjunct;
        if (is_equation(part))
            polys_add(store, &copy.equations, part->poly);
        else
            copy.rest = formula_and(store, copy.rest, part);
    }
    vec_free(store, &conjuncts);
    return copy;
}

System system_of(Store *store, const Formula *f, const VarVec *unknowns) {
    System empty = {*unknowns, .rest = formula_bool(store, true)};
    return system_with(store, &empty, f);
}

/* The new unknown comes first, where the order tends to eliminate it. */
static void invert(Store *store, System *system, const Poly *g) {
    Var inverse = store_new_var(store, "(inverse)");
    system->inverses++;
    vec_push(store, &system->unknowns, inverse);
    for (int i = system->unknowns.len - 1; i > 0; i--)
        system->unknowns.at[i] = system->unknowns.at[i - 1];
    system->unknowns.at[0] = inverse;
    vec_push(store, &system->equations,
             poly_sub(store, poly_mul(store, poly_var(store, inverse), g), poly_int(store, 1)));
}

System system_inverting(Store *store, const System *system, const Poly *g) {
    System copy = system_with(store, system, formula_bool(store, true));
    invert(store, &copy, g);
    return copy;
}

static bool is_inverted(Store *store, const System *system, const Poly *g) {
    for (int i = 0; i < system->inverses; i++)
        if (polys_contain(&system->equations,
                          poly_sub(store, poly_mul(store, poly_var(store, system->unknowns.at[i]), g),
                                   poly_int(store, 1))))
            return true;
    return false;
}

bool system_invert_all(Store *store, System *system) {
    int before = system->unknowns.len;
    FormulaVec conjuncts = formula_operands(store, system->rest, FORMULA_AND);
    vec_each (f, &conjuncts)
        if ((*f)->kind == FORMULA_ATOM && !((*f)->relation & REL_EQ))
            vec_each (factor, poly_factors(store, (*f)->poly))
                if (has_unknown(system, factor->base) && !is_inverted(store, system, factor->base))
                    invert(store, system, factor->base);
    vec_free(store, &conjuncts);
    return system->unknowns.len > before;
}

void system_free(Store *store, System *system) {
    vec_free(store, &system->unknowns);
    vec_free(store, &system->equations);
}

void piece_free(Store *store, SystemPiece *piece) {
    system_free(store, &piece->system);
    generic_basis_free(store, &piece->basis);
}

/* Each case denies the earlier ones. */
static bool add_cases(Store *store, SystemPieceVec *pieces, System *system, const FormulaVec *conjuncts,
                      int chosen) {
    const Formula *cases = conjuncts->at[chosen];
    conjuncts->at[chosen] = formula_bool(store, true);
    system->rest = formula_join(store, FORMULA_AND, conjuncts->at, conjuncts->len);
    bool finite = true;
    for (int i = 0; i < cases->len && finite; i++) {
        finite = pieces_add(store, pieces, system_with(store, system, cases->at[i]));
        system->rest = formula_and(store, system->rest, formula_not(store, cases->at[i]));
    }
    system_free(store, system);
    return finite;
}

static bool add_piece(Store *store, SystemPieceVec *pieces, System system) {
    Basis basis = groebner_basis(store, &system.equations, &system.unknowns);
    PolyVec eliminants = basis_eliminants(store, &basis);
    SystemPiece piece = {system, basis_generic(store, &basis), eliminants.len ? eliminants.at[0] : NULL};
    bool empty = basis_is_trivial(&basis), finite = piece.eliminant || !piece.basis.free.len;
    vec_free(store, &eliminants);
    basis_free(store, &basis);
    if (finite && !empty) {
        vec_push(store, pieces, piece);
        return true;
    }
    generic_basis_free(store, &piece.basis);
    if (!empty && system_invert_all(store, &system))
        return add_piece(store, pieces, system);
    system_free(store, &system);
    return empty;
}

bool pieces_add(Store *store, SystemPieceVec *pieces, System system) {
    FormulaVec conjuncts = formula_operands(store, system.rest, FORMULA_AND);
    spend(store, 200 + 20 * (Ticks)conjuncts.len);
    int chosen = 0;
    while (chosen < conjuncts.len &&
           !(conjuncts.at[chosen]->kind == FORMULA_OR && implies_an_equation(conjuncts.at[chosen])))
        chosen++;
    bool finite = true;
    if (system.rest->kind == FORMULA_FALSE)
        system_free(store, &system);
    else if (chosen < conjuncts.len)
        finite = add_cases(store, pieces, &system, &conjuncts, chosen);
    else
        finite = add_piece(store, pieces, system);
    vec_free(store, &conjuncts);
    return finite;
}
