/* Reading the structure of results, formulas, polynomials and numbers. Nothing here can fail. */
#include "api/handles.h"

#define SAME(a, b) ((int)(a) == (int)(b))
_Static_assert(SAME(QE_FALSE, FORMULA_FALSE) && SAME(QE_TRUE, FORMULA_TRUE) && SAME(QE_ATOM, FORMULA_ATOM) &&
                   SAME(QE_ROOT, FORMULA_ROOT) && SAME(QE_AND, FORMULA_AND) && SAME(QE_OR, FORMULA_OR) &&
                   SAME(QE_EXISTS, FORMULA_EXISTS) && SAME(QE_FORALL, FORMULA_FORALL) &&
                   SAME(QE_AT_LEAST, FORMULA_AT_LEAST) && SAME(QE_CONNECTED, FORMULA_CONNECTED),
               "kinds are cast");
_Static_assert(SAME(QE_LT, REL_LT) && SAME(QE_EQ, REL_EQ) && SAME(QE_GT, REL_GT), "relations are cast");
_Static_assert(SAME(QE_VERIFIED_BY_PROOF, VERIFIED_BY_PROOF) &&
                   SAME(QE_VERIFIED_AT_POINTS, VERIFIED_AT_POINTS),
               "verifications are cast");

const qe_formula *qe_result_formula(const qe_result *result) {
    return public_formula(result->answer.formula);
}

const qe_poly *qe_result_nonzero(const qe_result *result, size_t index) {
    const PolyVec *nonzero = &result->answer.nonzero;
    return index < (size_t)nonzero->len ? public_poly(nonzero->at[index]) : NULL;
}

const qe_number *qe_result_witness(const qe_result *result, size_t index, int *variable) {
    if (index >= (size_t)result->model.len)
        return NULL;
    *variable = result->model.at[index].var;
    return public_number(&result->model.at[index].value);
}

bool qe_result_cut_short(const qe_result *result) {
    return result->answer.cut_short;
}

qe_verification qe_result_verification(const qe_result *result, int *points) {
    if (points)
        *points = result->answer.points_checked;
    return (qe_verification)result->answer.verification;
}

static const char *variable_name(const Store *store, int variable) {
    return variable >= 0 && variable < store->names.len ? store_var_name(store, variable) : NULL;
}

const char *qe_problem_variable_name(const qe_problem *problem, int variable) {
    return variable_name(problem->store, variable);
}

const char *qe_result_variable_name(const qe_result *result, int variable) {
    return variable_name(result->store, variable);
}

qe_kind qe_formula_kind(const qe_formula *formula) {
    return (qe_kind)core_formula(formula)->kind;
}

const qe_formula *qe_formula_operand(const qe_formula *formula, size_t index) {
    const Formula *f = core_formula(formula);
    return index < (size_t)f->len ? public_formula(f->at[index]) : NULL;
}

const qe_poly *qe_formula_poly(const qe_formula *formula) {
    return public_poly(core_formula(formula)->poly);
}

qe_relation qe_formula_relation(const qe_formula *formula) {
    return (qe_relation)core_formula(formula)->relation;
}

int qe_formula_variable(const qe_formula *formula) {
    return core_formula(formula)->var;
}

int qe_formula_index(const qe_formula *formula) {
    return core_formula(formula)->index;
}

bool qe_formula_negated(const qe_formula *formula) {
    return core_formula(formula)->negated;
}

int64_t qe_formula_atoms(const qe_formula *formula) {
    return core_formula(formula)->atoms;
}

size_t qe_poly_terms(const qe_poly *poly) {
    return (size_t)core_poly(poly)->term_count;
}

int qe_poly_variable(const qe_poly *poly, size_t index) {
    const Poly *p = core_poly(poly);
    return index < (size_t)p->var_count ? p->vars[index] : -1;
}

int qe_poly_exponent(const qe_poly *poly, size_t term, int variable) {
    const Poly *p = core_poly(poly);
    for (int i = 0; i < p->var_count; i++)
        if (p->vars[i] == variable)
            return p->exponents[term * (size_t)p->var_count + (size_t)i];
    return 0;
}

size_t qe_poly_coefficient(const qe_poly *poly, size_t term, char *buffer, size_t size) {
    const fmpz *coefficient = core_poly(poly)->raw->coeffs + term;
    size_t enough = fmpz_sizeinbase(coefficient, 10) + 2;
    if (enough <= size)
        fmpz_get_str(buffer, 10, coefficient);
    return enough;
}

const qe_poly *qe_number_poly(const qe_number *number) {
    return public_poly(core_number(number)->poly);
}

int qe_number_index(const qe_number *number) {
    return core_number(number)->index;
}
