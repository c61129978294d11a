#include "common/logic/symmetry/exchanges.h"

#include "common/logic/bounds.h"
#include "common/logic/walk.h"

enum { MOST_TERMS = 4000, MOST_REWRITTEN_TERMS = 200, MOST_REWRITTEN_DEGREE = 24 };

/* x for y and y for x, or else -x for y and -y for x. */
typedef struct {
    Var x, y;
    bool negates;
} Exchange;

static const Poly *reflected(Store *store, const Poly *p, Var x) {
    return poly_degree(p, x)
               ? poly_substitute(store, p, x, poly_neg(store, poly_var(store, x)), poly_int(store, 1))
               : p;
}

const Formula *formula_reflect(Store *store, const Formula *f, Var x) {
    return formula_substitute(store, f, x, poly_neg(store, poly_var(store, x)), poly_int(store, 1));
}

static const Poly *exchanged(Store *store, const Poly *p, const Exchange *e) {
    p = poly_exchange(store, p, e->x, e->y);
    return e->negates ? reflected(store, reflected(store, p, e->x), e->y) : p;
}

static const Formula *exchange_in_atom(Store *store, const Formula *atom, void *data) {
    return formula_atom(store, exchanged(store, atom->poly, data), atom->relation);
}

/* A hash of how x occurs, which no exchange changes. */
static uint64_t occurrence_of(const FormulaVec *atoms, Var x, ExchangeKeeps kept) {
    uint64_t sum = 0;
    vec_each (atom, atoms) {
        const Poly *p = (*atom)->poly;
        int position = kept == KEEPS_POLYNOMIALS && is_sign_of_variable(*atom) ? -1 : poly_var_position(p, x);
        uint64_t weight = (uint64_t)(kept == KEEPS_POLYNOMIALS ? p->id + 1 : p->term_count);
        for (int t = 0; position >= 0 && t < p->term_count; t++)
            sum += weight * (uint64_t)poly_exponent(p, t, position) * (1 + fmpz_bits(p->raw->coeffs + t));
    }
    return sum;
}

static bool is_symmetry(Store *store, const Formula *f, const FormulaVec *atoms, Exchange e,
                        ExchangeKeeps kept) {
    vec_each (atom, atoms) {
        const Poly *p = (*atom)->poly;
        if (is_sign_of_variable(*atom) || (!poly_degree(p, e.x) && !poly_degree(p, e.y)))
            continue;
        if (p->term_count > MOST_TERMS || (kept == KEEPS_POLYNOMIALS && exchanged(store, p, &e) != p))
            return false;
    }
    return kept == KEEPS_POLYNOMIALS || formula_map_atoms(store, f, NO_VAR, exchange_in_atom, &e) == f;
}

VarVec find_exchanges(Store *store, const Formula **f, const VarVec *vars, ExchangeKeeps kept, int least,
                      int most) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, *f, &atoms);
    spend(store, 40 * (Ticks)atoms.len * vars->len);
    uint64_t *occurrences = store_array(store, uint64_t, vars->len);
    for (int i = 0; i < vars->len; i++)
        occurrences[i] = occurrence_of(&atoms, vars->at[i], kept);
    VarVec found = {0}, negated = {0};
    for (int i = 0; i + least <= vars->len && found.len < least; i++) {
        found.len = negated.len = 0;
        vec_push(store, &found, vars->at[i]);
        for (int j = i + 1; j < vars->len && found.len < most; j++)
            for (int negates = 0; negates < 2 && occurrences[i] == occurrences[j]; negates++)
                if (is_symmetry(store, *f, &atoms, (Exchange){vars->at[i], vars->at[j], negates}, kept)) {
                    vec_push(store, &found, vars->at[j]);
                    if (negates)
                        vec_push(store, &negated, vars->at[j]);
                    break;
                }
    }
    if (found.len < least)
        vec_free(store, &found);
    for (int i = 0; found.len && i < negated.len; i++)
        *f = formula_reflect(store, *f, negated.at[i]);
    store_release(store, occurrences);
    vec_free(store, &negated);
    vec_free(store, &atoms);
    return found;
}

void elementary_functions(Store *store, const Poly *const *values, int count, const Poly **e) {
    for (int k = 0; k <= count; k++)
        e[k] = poly_int(store, k == 0);
    for (int i = 0; i < count; i++)
        for (int k = count; k > 0; k--)
            e[k] = poly_add(store, e[k], poly_mul(store, e[k - 1], values[i]));
}

Basis basis_of_functions(Store *store, const VarVec *vars, const Poly *const *functions, Var first) {
    PolyVec definitions = {0};
    for (int k = 0; k < vars->len; k++)
        vec_push(store, &definitions, poly_sub(store, functions[k], poly_var(store, first + k)));
    Basis basis = groebner_basis(store, &definitions, vars);
    vec_free(store, &definitions);
    return basis;
}

/* The basis rewrites symmetric polynomials in variables from `spare` on; `rename` gives those the old names.
 */
typedef struct {
    VarVec vars;
    Basis basis;
    Var spare;
    Var *rename;
    bool fails;
} InFunctions;

static const Formula *rewritten(Store *store, const Formula *atom, void *data) {
    InFunctions *r = data;
    r->fails |=
        atom->poly->term_count > MOST_REWRITTEN_TERMS || atom->poly->total_degree > MOST_REWRITTEN_DEGREE;
    const Poly *p = r->fails ? NULL : basis_reduce(store, &r->basis, atom->poly);
    for (int i = 0; i < r->vars.len && !r->fails; i++)
        r->fails = poly_degree(p, r->vars.at[i]);
    return r->fails ? atom : formula_atom(store, poly_import(store, p, r->rename), atom->relation);
}

const Formula *formula_in_functions(Store *store, const Formula *f, const VarVec *vars,
                                    const Poly *const *functions) {
    InFunctions r = {*vars, .spare = f->var_count ? f->vars[f->var_count - 1] + 1 : 0};
    vec_each (var, vars)
        r.spare = FLINT_MAX(r.spare, *var + 1);
    r.rename = store_array(store, Var, r.spare + vars->len);
    for (Var var = 0; var < r.spare + vars->len; var++)
        r.rename[var] = var < r.spare ? var : vars->at[var - r.spare];
    r.basis = basis_of_functions(store, vars, functions, r.spare);
    f = formula_map_atoms(store, f, NO_VAR, rewritten, &r);
    basis_free(store, &r.basis);
    store_release(store, r.rename);
    return r.fails ? NULL : f;
}
