/* Linear problems. The simplex optimises over a conjunction. With disjunctions, a decision finds a better
 * point than the best so far, and the simplex takes the atoms that hold there (Sebastiani and Tomasi 2012).
 * No conjunction comes twice, so this ends. */
#include "common/base/map.h"
#include "common/linear/simplex.h"
#include "common/logic/walk.h"
#include "strategy/optimum/ways.h"

static bool is_linear(Store *store, const Formula *f, bool *is_convex) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    bool linear = !f->quantified;
    *is_convex = f->kind != FORMULA_OR;
    vec_each (operand, f)
        *is_convex &= (*operand)->kind == FORMULA_ATOM;
    vec_each (atom, &atoms) {
        linear &= (*atom)->poly->total_degree == 1;
        *is_convex &= (*atom)->relation != REL_NE;
    }
    vec_free(store, &atoms);
    return linear;
}

bool is_linear_programme(Store *store, const Target *target) {
    const Poly *numerator = NULL;
    const Poly *denominator = NULL;
    bool is_convex = false;
    return target_is_polynomial(store, target, &numerator, &denominator) && numerator->total_degree <= 1 &&
           is_linear(store, target->constraint, &is_convex) && is_convex;
}

typedef struct {
    Store *store;
    Simplex *simplex;
    Column *columns; /* by variable */
} Programme;

/* The column of a linear polynomial's variable part. `constant` receives the rest. */
static Column column_of(const Programme *programme, const Poly *p, fmpq_t constant) {
    IntVec columns = {0};
    fmpq_zero(constant);
    for (int t = 0; t < p->term_count; t++)
        term_each (power, p, t)
            vec_push(programme->store, &columns, programme->columns[power.var]);
    if (columns.len < p->term_count)
        fmpz_set(fmpq_numref(constant), p->raw->coeffs + columns.len);
    Column column = simplex_add_sum(programme->simplex, columns.at, p->raw->coeffs, columns.len);
    vec_free(programme->store, &columns);
    return column;
}

static bool add_atom(const Programme *programme, const Formula *atom) {
    fmpq *bound = fmpq_in(programme->store);
    Column column = column_of(programme, atom->poly, bound);
    fmpq_neg(bound, bound);
    bool strict = !(atom->relation & REL_EQ);
    bool fits =
        (atom->relation & REL_LT) || simplex_bound(programme->simplex, column, SIDE_LOWER, bound, strict, 0);
    fits = fits && ((atom->relation & REL_GT) ||
                    simplex_bound(programme->simplex, column, SIDE_UPPER, bound, strict, 0));
    store_release(programme->store, bound);
    return fits;
}

static Model vertex_of(const Programme *programme, const VarVec *unknowns) {
    Store *store = programme->store;
    Model model = {0};
    fmpq *small = fmpq_in(store);
    fmpq *value = fmpq_in(store);
    simplex_small_enough(programme->simplex, small);
    vec_each (var, unknowns) {
        const Nearby *nearby = simplex_value(programme->simplex, programme->columns[*var]);
        fmpq_set(value, nearby->real);
        fmpq_addmul(value, nearby->delta, small);
        vec_push(store, &model, (Assignment){*var, algebraic_from_rational(store, value)});
    }
    store_release(store, value);
    store_release(store, small);
    return model;
}

/* `top` receives the numerator's value, if it is finite. */
static Optimum over_polyhedron(Store *store, const FlatTarget *flat, bool maximises, const FormulaVec *atoms,
                               fmpq_t top) {
    Programme programme = {store, simplex_new(store), store_array(store, Column, store->names.len)};
    vec_each (var, &flat->unknowns)
        programme.columns[*var] = simplex_add_unknown(programme.simplex);
    bool feasible = true;
    vec_each (atom, atoms)
        feasible = feasible && (*atom)->kind == FORMULA_ATOM && add_atom(&programme, *atom);
    Optimum optimum = {.status = feasible && simplex_check(programme.simplex) ? OPTIMUM_ATTAINED
                                                                              : OPTIMUM_INFEASIBLE};
    fmpq_zero(top);
    if (poly_is_constant(flat->numerator) && !poly_is_zero(flat->numerator))
        fmpz_set(fmpq_numref(top), flat->numerator->raw->coeffs);
    if (optimum.status == OPTIMUM_ATTAINED && !poly_is_constant(flat->numerator)) {
        Column column = column_of(&programme, flat->numerator, top);
        if (!simplex_optimise(programme.simplex, column, maximises ? SIDE_UPPER : SIDE_LOWER))
            optimum.status = OPTIMUM_UNBOUNDED;
        else if (!fmpq_is_zero(simplex_value(programme.simplex, column)->delta))
            optimum.status = OPTIMUM_UNATTAINED;
        fmpq_add(top, top, simplex_value(programme.simplex, column)->real);
    }
    if (optimum_is_finite(optimum.status)) {
        fmpq *value = fmpq_in(store);
        fmpq_div_fmpz(value, top, flat->denominator->raw->coeffs);
        optimum.value = algebraic_from_rational(store, value);
        store_release(store, value);
    }
    if (optimum.status == OPTIMUM_ATTAINED)
        optimum.at = vertex_of(&programme, &flat->unknowns);
    store_release(store, programme.columns);
    store_release(store, programme.simplex);
    return optimum;
}

typedef struct {
    Store *store;
    Map values; /* numbers, by variable */
    Map truths; /* constants, by formula */
    Map taken;
    FormulaVec atoms;
} Implicant;

static Sign sign_at(const Implicant *implicant, const Poly *p) {
    Store *store = implicant->store;
    fmpq *sum = fmpq_in(store);
    fmpq *term = fmpq_in(store);
    spend(store, 100 * (Ticks)p->term_count);
    for (int t = 0; t < p->term_count; t++) {
        fmpq_one(term);
        term_each (power, p, t) {
            const Algebraic *value = map_get(&implicant->values, power.var, 0);
            if (!value || !algebraic_to_rational(term, *value))
                store_fail(store, STATUS_DECLINED, "a point of a linear problem is not rational");
        }
        fmpq_mul_fmpz(term, term, p->raw->coeffs + t);
        fmpq_add(sum, sum, term);
    }
    Sign sign = sign_of(fmpq_sgn(sum));
    store_release(store, term);
    store_release(store, sum);
    return sign;
}

static bool holds(Implicant *implicant, const Formula *f) {
    const Formula *known = formula_is_constant(f) ? f : map_get(&implicant->truths, f->id, 0);
    if (known)
        return known->kind == FORMULA_TRUE;
    bool truth = f->poly ? relation_holds(f->relation, sign_at(implicant, f->poly)) : f->kind == FORMULA_AND;
    for (int i = 0; i < f->len && truth == (f->kind == FORMULA_AND); i++)
        truth = holds(implicant, f->at[i]);
    map_put(implicant->store, &implicant->truths, f->id, 0, formula_bool(implicant->store, truth));
    return truth;
}

/* Adds atoms that hold at the point and imply `f`, which holds there. */
static void take(Implicant *implicant, const Formula *f) {
    Store *store = implicant->store;
    if (map_get(&implicant->taken, f->id, 0))
        return;
    map_put(store, &implicant->taken, f->id, 0, f);
    if (f->poly)
        vec_push(store, &implicant->atoms,
                 f->relation == REL_NE
                     ? formula_atom(store, f->poly, relation_of(sign_at(implicant, f->poly)))
                     : f);
    vec_each (operand, f)
        if (holds(implicant, *operand)) {
            take(implicant, *operand);
            if (f->kind == FORMULA_OR)
                return;
        }
}

static FormulaVec implicant_at(Store *store, const Formula *f, const Model *point) {
    Implicant implicant = {.store = store};
    vec_each (coordinate, point)
        map_put(store, &implicant.values, coordinate->var, 0, &coordinate->value);
    if (!holds(&implicant, f))
        store_fail(store, STATUS_INTERNAL, "a point fails the formula that it was found for");
    take(&implicant, f);
    map_free(store, &implicant.values);
    map_free(store, &implicant.truths);
    map_free(store, &implicant.taken);
    return implicant.atoms;
}

Optimum optimum_by_simplex(Store *store, const Target *target) {
    FlatTarget flat = target_flattened(store, target);
    bool maximises = target->objective.maximises;
    bool is_convex = false;
    if (flat.numerator->total_degree > 1 || !is_linear(store, flat.constraint, &is_convex))
        store_fail(store, STATUS_DECLINED, "the problem is not linear");
    fmpq *top = fmpq_in(store);
    if (is_convex) {
        FormulaVec atoms = formula_operands(store, flat.constraint, FORMULA_AND);
        return over_polyhedron(store, &flat, maximises, &atoms, top);
    }
    Optimum best = {.status = OPTIMUM_INFEASIBLE};
    const Formula *better = formula_bool(store, true);
    for (Model point = {0}; best.status != OPTIMUM_UNBOUNDED; vec_free(store, &point)) {
        const Formula *wanted = formula_and(store, flat.constraint, better);
        if (!find_point(store, wanted, &point))
            break;
        FormulaVec atoms = implicant_at(store, flat.constraint, &point);
        vec_free(store, &best.at);
        best = over_polyhedron(store, &flat, maximises, &atoms, top);
        vec_free(store, &atoms);
        Relation relation = better_than(target) | (best.status == OPTIMUM_UNATTAINED ? REL_EQ : REL_NEVER);
        better = formula_compare_rational(store, flat.numerator, relation, top);
    }
    return best;
}
