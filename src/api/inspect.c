/* Reading the structure of results, formulas, polynomials and numbers. Nothing here can fail. */
#include "api/context/handles.h"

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
    return result ? public_formula(result->answer.formula) : NULL;
}

const qe_poly *qe_result_nonzero(const qe_result *result, size_t index) {
    if (!result || index >= (size_t)result->answer.nonzero.len)
        return NULL;
    return public_poly(result->answer.nonzero.at[index]);
}

const qe_number *qe_result_witness(const qe_result *result, size_t index, int *variable) {
    if (!result || index >= (size_t)result->model.len)
        return NULL;
    set_output(variable, result->model.at[index].var);
    return public_number(&result->model.at[index].value);
}

bool qe_result_cut_short(const qe_result *result) {
    return result && result->answer.cut_short;
}

qe_verification qe_result_verification(const qe_result *result, int *points) {
    set_output(points, result ? result->answer.points_checked : 0);
    return result ? (qe_verification)result->answer.verification : QE_NOT_VERIFIED;
}

static const char *variable_name(const Store *store, int variable) {
    return variable >= 0 && variable < store->names.len ? store_var_name(store, variable) : NULL;
}

const char *qe_problem_variable_name(const qe_problem *problem, int variable) {
    return problem ? variable_name(problem->store, variable) : NULL;
}

const char *qe_result_variable_name(const qe_result *result, int variable) {
    return result ? variable_name(result->store, variable) : NULL;
}

qe_kind qe_formula_kind(const qe_formula *formula) {
    return formula ? (qe_kind)core_formula(formula)->kind : QE_NO_FORMULA;
}

const qe_formula *qe_formula_operand(const qe_formula *formula, size_t index) {
    const Formula *f = core_formula(formula);
    return f && index < (size_t)f->len ? public_formula(f->at[index]) : NULL;
}

const qe_poly *qe_formula_poly(const qe_formula *formula) {
    return formula ? public_poly(core_formula(formula)->poly) : NULL;
}

qe_relation qe_formula_relation(const qe_formula *formula) {
    return qe_formula_poly(formula) ? (qe_relation)core_formula(formula)->relation : QE_NO_RELATION;
}

int qe_formula_variable(const qe_formula *formula) {
    return formula ? core_formula(formula)->var : -1;
}

int qe_formula_index(const qe_formula *formula) {
    return formula ? core_formula(formula)->index : 0;
}

bool qe_formula_negated(const qe_formula *formula) {
    return formula && core_formula(formula)->negated;
}

int64_t qe_formula_atoms(const qe_formula *formula) {
    return formula ? core_formula(formula)->atoms : 0;
}

size_t qe_poly_terms(const qe_poly *poly) {
    return poly ? (size_t)core_poly(poly)->term_count : 0;
}

int qe_poly_variable(const qe_poly *poly, size_t index) {
    const Poly *p = core_poly(poly);
    return p && index < (size_t)p->var_count ? p->vars[index] : -1;
}

int qe_poly_exponent(const qe_poly *poly, size_t term, int variable) {
    const Poly *p = core_poly(poly);
    if (term >= qe_poly_terms(poly))
        return -1;
    int position = poly_var_position(p, variable);
    return position < 0 ? 0 : poly_exponent(p, (int)term, position);
}

size_t qe_poly_coefficient(const qe_poly *poly, size_t term, char *buffer, size_t size) {
    if (term >= qe_poly_terms(poly))
        return 0;
    const fmpz *coefficient = core_poly(poly)->raw->coeffs + term;
    size_t enough = fmpz_sizeinbase(coefficient, 10) + 2;
    if (buffer && enough <= size)
        fmpz_get_str(buffer, 10, coefficient);
    return enough;
}

const qe_poly *qe_number_poly(const qe_number *number) {
    return number ? public_poly(core_number(number)->poly) : NULL;
}

int qe_number_index(const qe_number *number) {
    return number ? core_number(number)->index : 0;
}
