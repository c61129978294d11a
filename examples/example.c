/* Eliminates a quantifier and prints the answer, then asks for a witness and reads it as a number. */
#include <qelim.h>

#include <stdio.h>
#include <string.h>

static qe_status eliminate(qe_context *context) {
    const char *input = "exists x. x^2 + p*x + q = 0", *text = NULL;
    qe_problem *problem = NULL;
    qe_result *result = NULL;
    qe_status status = qe_parse(context, "input", input, strlen(input), &problem);
    if (status == QE_OK)
        status = qe_eliminate(context, problem, &result);
    if (status == QE_OK)
        status = qe_print(context, result, &text);
    if (status == QE_OK)
        printf("%s\n", text);
    qe_result_free(result);
    qe_problem_free(problem);
    return status;
}

/* x^2 = 2 and x > 0. A failure inside the expression comes out of qe_problem_set. */
static qe_status build(qe_context *c, qe_problem *p) {
    const qe_poly *x = qe_variable(c, p, "x");
    const qe_formula *root = qe_compare(c, p, qe_power(c, p, x, 2), QE_EQ, qe_integer(c, p, "2"));
    return qe_problem_set(c, p, qe_and(c, p, root, qe_compare(c, p, x, QE_GT, qe_integer(c, p, "0"))));
}

static qe_status find_witness(qe_context *context) {
    qe_problem *problem = NULL;
    qe_result *result = NULL;
    qe_set_option(context, "witness", "true");
    qe_status status = qe_problem_new(context, &problem);
    if (status == QE_OK)
        status = build(context, problem);
    if (status == QE_OK)
        status = qe_decide(context, problem, &result);
    int variable = 0;
    const qe_number *value = NULL;
    for (size_t i = 0; status == QE_OK && (value = qe_result_witness(result, i, &variable)); i++) {
        const char *decimal = NULL;
        status = qe_number_decimal(context, result, value, 10, &decimal);
        if (status == QE_OK)
            printf("%s is about %s\n", qe_result_variable_name(result, variable), decimal);
    }
    qe_result_free(result);
    qe_problem_free(problem);
    return status;
}

int main(void) {
    qe_context *context = qe_context_new();
    if (!context)
        return 1;
    qe_set_timeout(context, 60);
    bool succeeded = eliminate(context) == QE_OK && find_witness(context) == QE_OK;
    if (!succeeded)
        fprintf(stderr, "%s\n", qe_error_message(context));
    qe_context_free(context);
    return succeeded ? 0 : 1;
}
