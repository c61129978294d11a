#include "count/eliminate/comprehensive.h"

#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/eliminate/solvable.h"

typedef struct {
    Store *store;
    Facts *facts;
    OtherMethods others;
} Splitting;

static const Formula *solve_system(const Splitting *s, System system, bool may_invert);

/* `condition and exists. system`, where the condition is on the parameters. Takes over the system. */
static const Formula *solve_where(const Splitting *s, const Formula *condition, System system,
                                  bool may_invert) {
    int mark = facts_mark(s->facts);
    const Formula *result = formula_bool(s->store, false);
    if (facts_assume(s->facts, condition))
        result = formula_and(s->store, condition, solve_system(s, system, may_invert));
    else
        system_free(s->store, &system);
    facts_undo(s->facts, mark);
    return result;
}

static const Formula *with_independent_set(const Splitting *s, const System *system, const VarVec *free) {
    System smaller = system_with(s->store, system, formula_bool(s->store, true));
    smaller.unknowns.len = smaller.inverses = 0;
    vec_each (var, &system->unknowns)
        if (vars_find(free, *var) < 0)
            vec_push(s->store, &smaller.unknowns, *var);
    return s->others.eliminate(s->others.data, free, solve_system(s, smaller, false));
}

/* The generic branch, and then one for each factor of a leading coefficient. None of those is in the ideal,
 * so the ideals grow and the recursion ends. */
static const Formula *split_by_leads(const Splitting *s, const System *system, const GenericBasis *generic,
                                     bool may_invert) {
    Store *store = s->store;
    PolyVec factors = {0};
    vec_each (lead, &generic->leads)
        polys_add_factors(store, &factors, *lead);
    polys_sort(&factors);
    FormulaVec cases = {0};
    const Formula *regular = formula_bool(store, true);
    vec_each (p, &factors)
        regular = formula_and(store, regular, formula_atom(store, *p, REL_NE));
    if (simplify_under(s->facts, regular)->kind != FORMULA_FALSE)
        vec_push(store, &cases, formula_and(store, regular, formula_of_solvability(store, system, generic)));
    const Formula *earlier = formula_bool(store, true);
    vec_each (p, &factors) {
        const Formula *zero = formula_atom(store, *p, REL_EQ);
        vec_push(
            store, &cases,
            solve_where(s, formula_and(store, earlier, zero), system_with(store, system, zero), may_invert));
        earlier = formula_and(store, earlier, formula_not(store, zero));
    }
    vec_free(store, &factors);
    return formula_join_vec(store, FORMULA_OR, &cases);
}

static const Formula *solve_by_basis(const Splitting *s, System *system, bool may_invert);

/* The result is right where the eliminants vanish. */
static const Formula *solve_by_dimension(const Splitting *s, System *system, const GenericBasis *generic,
                                         bool may_invert) {
    if (!generic->free.len)
        return split_by_leads(s, system, generic, may_invert);
    if (generic->free.len == system->unknowns.len)
        return s->others.eliminate(s->others.data, &generic->free, system->rest);
    if (may_invert && system_invert_all(s->store, system))
        return solve_by_basis(s, system, false);
    return with_independent_set(s, system, &generic->free);
}

static const Formula *solve_by_basis(const Splitting *s, System *system, bool may_invert) {
    Store *store = s->store;
    Basis basis = groebner_basis(store, &system->equations, &system->unknowns);
    PolyVec eliminants = basis_eliminants(store, &basis);
    const Formula *necessary = formula_bool(store, true);
    vec_each (p, &eliminants)
        necessary = formula_and(store, necessary, formula_atom(store, *p, REL_EQ));
    GenericBasis generic = basis_generic(store, &basis);
    system->equations.len = 0;
    vec_each (p, &basis.polys)
        vec_push(store, &system->equations, *p);
    const Formula *result = simplify_under(s->facts, necessary);
    if (result->kind != FORMULA_FALSE)
        result = formula_and(store, result, solve_by_dimension(s, system, &generic, may_invert));
    generic_basis_free(store, &generic);
    vec_free(store, &eliminants);
    basis_free(store, &basis);
    return result;
}

static bool has_unknown_in(const System *system, const Formula *f) {
    vec_each (var, &system->unknowns)
        if (formula_has_var(f, *var))
            return true;
    return false;
}

static const Formula *solve_system(const Splitting *s, System system, bool may_invert) {
    Store *store = s->store;
    const Formula *outside = formula_bool(store, true), *cases = NULL, *result = formula_bool(store, false);
    FormulaVec conjuncts = formula_operands(store, system.rest, FORMULA_AND);
    vec_each (f, &conjuncts) {
        if (!has_unknown_in(&system, *f))
            outside = formula_and(store, outside, *f);
        else if (!cases && (*f)->kind == FORMULA_OR && implies_an_equation(*f))
            cases = *f;
        else
            continue;
        *f = formula_bool(store, true);
    }
    system.rest = formula_join_vec(store, FORMULA_AND, &conjuncts);
    if (cases)
        vec_each (f, cases)
            result = formula_or(store, result,
                                solve_where(s, outside, system_with(store, &system, *f), may_invert));
    else if (outside->kind != FORMULA_TRUE)
        return solve_where(s, outside, system, may_invert);
    else
        result = solve_by_basis(s, &system, may_invert);
    system_free(store, &system);
    return result;
}

const Formula *eliminate_comprehensively(Facts *facts, const VarVec *vars, const Formula *f,
                                         OtherMethods others) {
    Splitting s = {facts_store(facts), facts, others};
    return solve_system(&s, system_of(s.store, f, vars), true);
}

static const Formula *shorter_atom(Store *store, const Formula *atom, void *basis) {
    const Poly *p = basis_reduce(store, basis, atom->poly);
    bool shorter = p->term_count < atom->poly->term_count && p->total_degree <= atom->poly->total_degree;
    return shorter || poly_is_constant(p) ? formula_atom(store, p, atom->relation) : atom;
}

const Formula *reduce_modulo_equations(Store *store, const VarVec *vars, const Formula *f) {
    System system = system_of(store, f, vars);
    for (int i = 0; i < f->var_count; i++)
        vars_add(store, &system.unknowns, f->vars[i]);
    if (system.rest->kind != FORMULA_TRUE) {
        Basis basis = groebner_basis(store, &system.equations, &system.unknowns);
        const Formula *rest = formula_map_atoms(store, system.rest, NO_VAR, shorter_atom, &basis);
        if (rest != system.rest) {
            f = rest;
            vec_each (p, &system.equations)
                f = formula_and(store, f, formula_atom(store, *p, REL_EQ));
        }
        basis_free(store, &basis);
    }
    system_free(store, &system);
    return f;
}

const Formula *with_eliminants(Store *store, const VarVec *vars, const Formula *f) {
    System system = system_of(store, f, vars);
    Basis basis = groebner_basis(store, &system.equations, vars);
    PolyVec eliminants = basis_eliminants(store, &basis);
    vec_each (p, &eliminants)
        f = formula_and(store, f, formula_atom(store, *p, REL_EQ));
    vec_free(store, &eliminants);
    basis_free(store, &basis);
    system_free(store, &system);
    return f;
}
