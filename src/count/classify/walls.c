#include "count/classify/walls.h"

#include "common/ideal/determinant.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/classify/idle_walls.h"

#include <assert.h>

enum { LEAST_SIZE_FOR_JACOBIAN = 20, MOST_UNKNOWNS_FOR_JACOBIAN = 6 };

typedef struct {
    Store *store;
    const VarVec *parameters;
    SystemPieceVec waiting;
    Walls found;
} WallSurvey;

static void add_system(WallSurvey *survey, System system) {
    if (!pieces_add(survey->store, &survey->waiting, system))
        store_fail(survey->store, STATUS_DECLINED, "the equations have infinitely many complex solutions");
}

/* Adds the factors of the determinant, and releases the matrix. False if the determinant is zero. */
static bool add_determinant(const WallSurvey *survey, PolyMatrix *matrix, PolyVec *factors) {
    Store *store = survey->store;
    PolyVec parts = {0};
    matrix_remove_contents(store, matrix, &parts);
    const Poly *determinant =
        (survey->found.probable ? matrix_probable_determinant : matrix_determinant)(store, matrix);
    vec_push(store, &parts, determinant);
    if (!poly_is_zero(determinant))
        vec_each (p, &parts)
            polys_add_factors(store, factors, *p);
    vec_free(store, &parts);
    store_release(store, matrix);
    return !poly_is_zero(determinant);
}

static const Poly *squarefree_part(Store *store, const Poly *p) {
    PolyVec bases = {0};
    polys_add_factors(store, &bases, p);
    const Poly *product = poly_product_of_factors(store, &bases);
    vec_free(store, &bases);
    return product;
}

/* The squarefree part of a member of the ideal has the same zeros. With one in each unknown over the
 * parameters, the generic solutions are simple (Seidenberg's lemma). */
static System without_multiplicities(Store *store, const System *system) {
    System simple = system_with(store, system, formula_bool(store, true));
    vec_each (var, &system->unknowns) {
        VarVec others = {0};
        vec_each (other, &system->unknowns)
            if (other != var)
                vec_push(store, &others, *other);
        Basis basis = groebner_basis(store, &simple.equations, &others);
        PolyVec eliminants = basis_eliminants(store, &basis);
        assert(eliminants.len);
        const Poly *part = squarefree_part(store, eliminants.at[0]);
        if (part != eliminants.at[0])
            polys_add(store, &simple.equations, part);
        vec_free(store, &eliminants);
        basis_free(store, &basis);
        vec_free(store, &others);
    }
    return simple;
}

static const Formula *with_zero(Store *store, const Formula *atom, void *zero) {
    return poly_divide(store, atom->poly, zero) ? formula_bool(store, atom->relation & REL_EQ) : atom;
}

/* g vanishes at some generic solutions: these become one system, and the others another. */
static void split_by(WallSurvey *survey, const System *system, const Poly *g) {
    Store *store = survey->store;
    System zero = system_with(store, system, formula_atom(store, g, REL_EQ));
    zero.rest = formula_map_atoms(store, zero.rest, NO_VAR, with_zero, (void *)g);
    add_system(survey, zero);
    add_system(survey, system_inverting(store, system, g));
}

static PolyMatrix *matrix_copy(Store *store, const PolyMatrix *matrix) {
    PolyMatrix *copy = poly_matrix_new(store, matrix->size);
    for (int i = 0; i < matrix->size * matrix->size; i++)
        copy->at[i] = matrix->at[i];
    return copy;
}

/* A matrix that is singular where g vanishes at a solution. Traces have poles only where solutions escape, so
 * other leading coefficients inflate the matrix of products but not Hermite's. */
static PolyMatrix *norm_matrix(const WallSurvey *survey, Quotient *quotient, const Poly *g, bool idle_leads) {
    const Poly *denominator;
    return idle_leads && survey->parameters->len > 1 ? quotient_hermite(quotient, g, &denominator)
                                                     : quotient_products(quotient, g);
}

/* A matrix that is singular where solutions meet. With as many equations as unknowns, that is also where the
 * Jacobian vanishes at one, and its products are often far smaller than the traces. */
static PolyMatrix *meeting_matrix(Store *store, const System *system, Quotient *quotient,
                                  const Sheaf *sheaf) {
    PolyMatrix *traces = matrix_copy(store, sheaf->hermite);
    if (traces->size < LEAST_SIZE_FOR_JACOBIAN || system->equations.len != system->unknowns.len ||
        system->unknowns.len > MOST_UNKNOWNS_FOR_JACOBIAN)
        return traces;
    PolyMatrix *products =
        quotient_products(quotient, jacobian_determinant(store, &system->equations, &system->unknowns));
    bool cheaper = matrix_determinant_cost(store, products) < matrix_determinant_cost(store, traces);
    store_release(store, cheaper ? traces : products);
    return cheaper ? products : traces;
}

static void keep_sheaf(WallSurvey *survey, Sheaf sheaf, const PolyVec *candidates, const PolyVec *doubtful,
                       const PolyVec *tested) {
    Store *store = survey->store;
    vec_each (p, candidates)
        if (polys_contain(doubtful, *p) && wall_is_idle(store, &sheaf.piece, survey->parameters, tested, *p))
            vec_push(store, &sheaf.guards, *p);
        else
            polys_add(store, &survey->found.walls, *p);
    vec_push(store, &survey->found.sheaves, sheaf);
}

/* Off the leading coefficients the quotient has a constant dimension, so no solution escapes. Off Hermite's
 * determinant too the solutions are simple, and off the norm of g none has g = 0. */
static void examine(WallSurvey *survey, SystemPiece piece) {
    Store *store = survey->store;
    const System *system = &piece.system;
    PolyVec factors = {0}, firm = {0}, doubtful = {0}, tested = {0}, candidates = {0};
    formula_collect_factors(store, system->rest, &factors);
    vec_each (p, &factors)
        polys_add(store, has_unknown(system, *p) ? &tested : &firm, *p);
    vec_each (p, &firm)
        vec_push(store, &candidates, *p);
    vec_each (p, &piece.basis.escapes)
        polys_add_factors(store, &firm, *p);
    vec_each (lead, &piece.basis.leads)
        vec_each (factor, poly_factors(store, *lead))
            if (polys_add(store, &candidates, factor->base) && !polys_contain(&firm, factor->base))
                vec_push(store, &doubtful, factor->base);
    /* Idle leads are dropped on the strength of these. */
    if (doubtful.len)
        vec_each (p, &firm)
            polys_add(store, &candidates, *p);

    Quotient *quotient = quotient_new(store, &piece.basis.polys, &system->unknowns, survey->parameters);
    Sheaf sheaf = {.piece = piece};
    const Poly *vanishing = NULL;
    sheaf.hermite = quotient_hermite(quotient, poly_int(store, 1), &sheaf.denominator);
    bool simple = add_determinant(survey, meeting_matrix(store, system, quotient, &sheaf), &candidates);
    for (int i = 0; simple && !vanishing && i < tested.len; i++)
        if (!add_determinant(survey, norm_matrix(survey, quotient, tested.at[i], doubtful.len), &candidates))
            vanishing = tested.at[i];
    quotient_free(quotient);

    if (!simple)
        add_system(survey, without_multiplicities(store, system));
    else if (vanishing)
        split_by(survey, system, vanishing);
    else
        keep_sheaf(survey, sheaf, &candidates, &doubtful, &tested);
    if (!simple || vanishing) {
        store_release(store, sheaf.hermite);
        piece_free(store, &piece);
    }
    vec_free(store, &factors);
    vec_free(store, &firm);
    vec_free(store, &doubtful);
    vec_free(store, &tested);
    vec_free(store, &candidates);
}

Walls walls_find(Store *store, const Formula *f, const VarVec *parameters, const VarVec *unknowns,
                 bool probable) {
    WallSurvey survey = {store, parameters, .found.probable = probable};
    add_system(&survey, system_of(store, f, unknowns));
    for (int i = 0; i < survey.waiting.len; i++) {
        SystemPiece piece = survey.waiting.at[i];
        if (!piece.eliminant) {
            examine(&survey, piece);
            continue;
        }
        polys_add_factors(store, &survey.found.walls, piece.eliminant);
        piece_free(store, &piece);
    }
    vec_free(store, &survey.waiting);
    polys_sort(&survey.found.walls);
    return survey.found;
}

const Formula *sheaf_condition(Store *store, const Sheaf *sheaf) {
    FormulaVec conjuncts = formula_operands(store, sheaf->piece.system.rest, FORMULA_AND);
    vec_each (conjunct, &conjuncts)
        if ((*conjunct)->kind == FORMULA_ATOM && (*conjunct)->relation == REL_NE)
            *conjunct = formula_bool(store, true);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

void walls_free(Store *store, Walls *walls) {
    vec_each (sheaf, &walls->sheaves) {
        piece_free(store, &sheaf->piece);
        store_release(store, sheaf->hermite);
        vec_free(store, &sheaf->guards);
    }
    vec_free(store, &walls->sheaves);
    vec_free(store, &walls->walls);
}
