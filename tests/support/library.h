/* Shorthands for tests of the public library. A step that fails, fails the test. */
#ifndef QELIM_TESTS_LIBRARY_H
#define QELIM_TESTS_LIBRARY_H

#include "qelim.h"
#include "support/harness.h"

#include <string.h>

/* No method finishes this. */
#define ENDLESS                                                                                              \
    "exists x, y, z. x^7 + a*y^6*z + b*x*y*z^5 + c*z + d = 0 and y^7 + e*x^5*z^2 + f*x*y + a*z^6 + 1 = 0"    \
    " and z^7 + b*x^6*y + c*x*y^5 + e*y + f = 0 and x*y*z > a + x^5 - y^5 + z^5"

#define assert_ok(context, call) ck_assert_msg((call) == QE_OK, "%s", qe_error_message(context))

static inline qe_problem *parsed(qe_context *context, const char *text) {
    qe_problem *problem = NULL;
    assert_ok(context, qe_parse(context, "test", text, strlen(text), &problem));
    return problem;
}

/* The printed answer, from malloc. */
static inline char *eliminated(qe_context *context, const qe_problem *problem) {
    qe_result *result = NULL;
    const char *text = NULL;
    assert_ok(context, qe_eliminate(context, problem, &result));
    assert_ok(context, qe_print(context, result, &text));
    char *copy = strdup(text);
    qe_result_free(result);
    return copy;
}

static inline void assert_answer(qe_context *context, const qe_problem *problem, const char *expected) {
    char *answer = eliminated(context, problem);
    ck_assert_str_eq(answer, expected);
    free(answer);
}

#endif
