/* qelim: quantifier elimination over the real numbers.
 *
 * Ownership. A context, a problem, a result and a session are each freed by their own `_free` function,
 * which accepts NULL. None depends on another, so they may be freed in any order and used with any context.
 * Everything else, strings included, belongs to the problem or result that it came from, and goes when that
 * does. What is passed in is copied if it is needed after the call.
 *
 * Failure. A call that can fail takes a context, which then holds the message. Its output is set to NULL,
 * and every handle stays usable. NULL in place of something that is needed is QE_BAD_INPUT. The library never
 * prints, prompts or exits.
 *
 * Walking. The functions that only read take no context. Given NULL, or an index past the last, they give
 * NULL, -1, 0 or a QE_NO_ value. A pointer that receives a second value may be NULL.
 *
 * Threads. One thread uses a handle at a time; separate handles work in separate threads. Only `qe_cancel`
 * and `qe_phase` may be called on a context that is in use, also by its callbacks. The work is done, and
 * callbacks are made, on threads of the library's own, and only during a call.
 *
 * Memory. If one of qelim's own allocations fails, or the limit of `qe_set_memory_limit` is passed, the call
 * returns QE_LIMIT. If an allocation fails inside FLINT or GMP, which cannot recover, they abort the
 * process; see `qe_on_out_of_memory`.
 *
 * Versions. Later versions 1.x may add functions, options, statistics and values of enumerations. */
#ifndef QELIM_H
#define QELIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct qe_context qe_context; /* options, limits, callbacks and the last error */
typedef struct qe_problem qe_problem; /* a formula, with an assumption and a variable order */
typedef struct qe_result qe_result;   /* the answer to a problem */
typedef struct qe_session qe_session; /* a running SMT-LIB script */
typedef struct qe_formula qe_formula;
typedef struct qe_region qe_region; /* a connected set of values of the parameters */
typedef struct qe_term qe_term;     /* a value that depends on the parameters */
typedef struct qe_poly qe_poly;     /* a polynomial with integer coefficients */
typedef struct qe_number qe_number; /* a real algebraic number */

/* But for the last, these are the program's exit codes. */
typedef enum {
    QE_OK = 0,
    QE_INTERNAL = 1,  /* a fault in qelim, such as an answer that failed verification */
    QE_BAD_INPUT = 2, /* a bad formula, option or argument */
    QE_LIMIT = 3,     /* time, memory or a size ran out */
    QE_DECLINED = 4,  /* the method that was forced cannot do this problem, or no proof was found */
    QE_CANCELLED = 5
} qe_status;

/* "MAJOR.MINOR.PATCH" */
const char *qe_version(void);

/* Has `handler` called, in place of an abort, when an allocation fails inside FLINT or GMP. It must end the
 * process. This replaces the allocators of both libraries for the whole process, so call it first. */
void qe_on_out_of_memory(void (*handler)(void));

/* ---- Contexts ---- */

/* NULL if memory ran out. */
qe_context *qe_context_new(void);
void qe_context_free(qe_context *context);

/* The names and values are the command line's:
 *   "method", "projection", "ec", "simplify", "form", "input", "output": one of `qe_option_choice`;
 *   "generic", "verify", "witness", "explain", "complete", "probable", "all": "true" or "false";
 *   "detail", for `qe_solve`: "solutions" (the default), "conditions", "counts", "auto" for what is cheap,
 *     "formulas" for branches in place of regions, or "shortest" for either of the last two, to be printed;
 *   "vs-degree", "threads": a positive integer;
 *   "width": the column at which printed lines are broken, or "0" for never. */
qe_status qe_set_option(qe_context *context, const char *name, const char *value);
/* The words that an option accepts, from the default at index 0 up to a NULL. */
const char *qe_option_choice(const char *name, size_t index);

/* The time that each later call may take, but for those that print; 0 for no limit. Limits and cancellation
 * are noticed between calls into FLINT, and one such call can be long. */
void qe_set_timeout(qe_context *context, double seconds);
/* The resident memory of the whole process at which a computation stops; 0 for no limit. */
void qe_set_memory_limit(qe_context *context, size_t bytes);

/* Called about ten times a second during a computation, by one thread at a time. Returning false does what
 * `qe_cancel` does. */
typedef bool (*qe_progress)(void *data, const char *phase, double seconds);
void qe_set_progress(qe_context *context, qe_progress progress, void *data);

typedef enum {
    QE_WARNING = 0,    /* the input is valid, but may not mean what was intended */
    QE_NOTE = 1,       /* a command was skipped, or a variable was renamed for printing */
    QE_EXPLANATION = 2 /* a step of the computation, with the option "explain" */
} qe_message_kind;

/* The text may have several lines, has no final newline, and lasts only for the call. */
typedef void (*qe_listener)(void *data, qe_message_kind kind, const char *text);
void qe_set_listener(qe_context *context, qe_listener listener, void *data);

/* Makes one call in this context return QE_CANCELLED: the one that is running or, if that ends first or there
 * is none, the next that parses, builds, computes or prints. Safe in a signal handler. */
void qe_cancel(qe_context *context);
/* Takes back a `qe_cancel` that no call has answered yet. */
void qe_withdraw_cancel(qe_context *context);
/* What the running call is doing, or what the last one did last. The string is static. */
const char *qe_phase(const qe_context *context);

/* The last failure, valid until the next. A mistake in parsed text is shown with its line and a caret. */
qe_status qe_error_status(const qe_context *context);
const char *qe_error_message(const qe_context *context);
/* The position of that mistake, from 1, or 0 if the failure has none. */
int qe_error_line(const qe_context *context);
int qe_error_column(const qe_context *context);

/* Counters and times, summed over all calls in this context. Returns the name of the one at `index`, which
 * is valid until the next call of this function, or NULL past the last. */
const char *qe_statistic(qe_context *context, size_t index, double *value);

/* ---- Problems from text ---- */

/* `name`, which may be NULL, stands in messages. Its extension selects the format unless the option "input"
 * does. */
qe_status qe_parse(qe_context *context, const char *name, const char *text, size_t size,
                   qe_problem **problem);
/* Takes polynomials with commas between them, for `qe_decompose`. The problem's formula is `true`. */
qe_status qe_parse_polynomials(qe_context *context, const char *name, const char *text, size_t size,
                               qe_problem **problem);
/* As `qe_parse`, for `qe_solve`: a list of terms says that each is zero. */
qe_status qe_parse_system(qe_context *context, const char *name, const char *text, size_t size,
                          qe_problem **problem);
/* As `qe_parse`, for `qe_prove`: it also keeps the formula as it was written, so that the proof is about
 * that. */
qe_status qe_parse_claim(qe_context *context, const char *name, const char *text, size_t size,
                         qe_problem **problem);
/* Adds a condition on the free variables; an answer need hold only where all such conditions do. */
qe_status qe_parse_assumption(qe_context *context, qe_problem *problem, const char *name, const char *text,
                              size_t size);
/* For `qe_minimize` and `qe_maximize`. Takes an input with an objective; in the text syntax, that is a term
 * and perhaps `subject to` a formula. */
qe_status qe_parse_optimisation(qe_context *context, const char *name, const char *text, size_t size,
                                qe_problem **problem);
/* Gives a problem an objective: a term in the text syntax. The problem's formula is then the constraint. */
qe_status qe_parse_objective(qe_context *context, qe_problem *problem, const char *name, const char *text,
                             size_t size);
/* Takes names with commas between them. Later variables are eliminated first. */
qe_status qe_set_order(qe_context *context, qe_problem *problem, const char *names);
void qe_problem_free(qe_problem *problem);

const qe_formula *qe_problem_formula(const qe_problem *problem);
/* NULL if there is none. */
const qe_formula *qe_problem_assumption(const qe_problem *problem);

/* What a script of another system asks for, where that is not just an equivalent formula. */
typedef enum {
    QE_NO_GOAL = 0,
    QE_GOAL_SOLVE = 1,
    QE_GOAL_INSTANCE = 2, /* `qe_decide` with the option "witness" */
    QE_GOAL_MINIMUM = 3,
    QE_GOAL_MAXIMUM = 4,
    QE_GOAL_GENERIC = 5,  /* `qe_eliminate` with the option "generic" */
    QE_GOAL_WITNESSES = 6 /* `qe_eliminate` with the option "witness" */
} qe_goal;

/* If the input names its unknowns, the last two receive lists for `qe_solve`; an empty list is NULL. */
qe_goal qe_problem_goal(const qe_problem *problem, const char **parameters, const char **unknowns);

/* A formula of this problem, in the format of the option "output". */
qe_status qe_print_formula(qe_context *context, qe_problem *problem, const qe_formula *formula,
                           const char **text);

/* ---- Problems from parts ----
 *
 * A function that makes a part returns NULL on failure, and also when it is given NULL. So an expression
 * can be nested freely, and only `qe_problem_set` needs checking. A part of another problem, or of a
 * result, is QE_BAD_INPUT. */

/* A set of signs: 1 for negative, 2 for zero and 4 for positive. */
typedef enum {
    QE_NO_RELATION = 0,
    QE_LT = 1,
    QE_EQ = 2,
    QE_LE = 3,
    QE_GT = 4,
    QE_NE = 5,
    QE_GE = 6
} qe_relation;

/* A problem whose formula is `true`. */
qe_status qe_problem_new(qe_context *context, qe_problem **problem);
/* Replaces the formula. */
qe_status qe_problem_set(qe_context *context, qe_problem *problem, const qe_formula *formula);
/* Adds an assumption. */
qe_status qe_problem_assume(qe_context *context, qe_problem *problem, const qe_formula *assumption);
/* Replaces the objective by a quotient. */
qe_status qe_problem_objective(qe_context *context, qe_problem *problem, const qe_poly *numerator,
                               const qe_poly *denominator);

/* One name is one variable throughout a problem, until a quantifier binds it. */
const qe_poly *qe_variable(qe_context *context, qe_problem *problem, const char *name);
/* Decimal digits, perhaps after a minus sign. */
const qe_poly *qe_integer(qe_context *context, qe_problem *problem, const char *digits);
const qe_poly *qe_add(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b);
const qe_poly *qe_subtract(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b);
const qe_poly *qe_multiply(qe_context *context, qe_problem *problem, const qe_poly *a, const qe_poly *b);
const qe_poly *qe_power(qe_context *context, qe_problem *problem, const qe_poly *base, int exponent);

const qe_formula *qe_compare(qe_context *context, qe_problem *problem, const qe_poly *left,
                             qe_relation relation, const qe_poly *right);
const qe_formula *qe_not(qe_context *context, qe_problem *problem, const qe_formula *formula);
const qe_formula *qe_and(qe_context *context, qe_problem *problem, const qe_formula *a, const qe_formula *b);
const qe_formula *qe_or(qe_context *context, qe_problem *problem, const qe_formula *a, const qe_formula *b);
const qe_formula *qe_exists(qe_context *context, qe_problem *problem, const char *name,
                            const qe_formula *body);
const qe_formula *qe_forall(qe_context *context, qe_problem *problem, const char *name,
                            const qe_formula *body);
/* A part from text. Its free names are the problem's variables. */
const qe_formula *qe_parse_formula(qe_context *context, qe_problem *problem, const char *name,
                                   const char *text, size_t size);

/* A new problem, with `values` such as "a=1,b=sqrt(2)" in place of these free variables. */
qe_status qe_slice(qe_context *context, const qe_problem *problem, const char *values, qe_problem **slice);

/* ---- Computing ---- */

/* Finds an equivalent formula without quantifiers. */
qe_status qe_eliminate(qe_context *context, const qe_problem *problem, qe_result **result);
/* The same, and solves it for `variables`, names with commas between them, case by case in the others. NULL
 * stands for those that the input implies, as Mathematica's Reduce does; if it implies none, or they would
 * take long, the result is that of `qe_eliminate`. Set the option "output" first: another format may need
 * more work, which `qe_print` does without limits. */
qe_status qe_eliminate_for(qe_context *context, const qe_problem *problem, const char *variables,
                           qe_result **result);
/* Finds whether the formula and the assumptions hold for some values of the free variables. The result's
 * formula is QE_TRUE or QE_FALSE. */
qe_status qe_decide(qe_context *context, const qe_problem *problem, qe_result **result);
/* Finds a proof that the assumptions imply the formula for all values of the free variables, which `qe_print`
 * writes as "text", "latex", "json" or "coq". The result's formula is QE_TRUE or QE_FALSE. In place of a
 * proof, `qe_result_witness` gives a counterexample, or the values for an existential sentence. QE_DECLINED
 * means that the claim is true, but no proof was found. */
qe_status qe_prove(qe_context *context, const qe_problem *problem, qe_result **result);
/* Finds the number of real solutions, and the solutions, in each region of the parameters' space. The lists
 * are names with commas between them; a free variable in neither is an unknown. `point`, such as "a=1,b=2/3",
 * asks for the solutions there too, and names the parameters if their list is NULL. Each may be NULL. */
qe_status qe_solve(qe_context *context, const qe_problem *problem, const char *parameters,
                   const char *unknowns, const char *point, qe_result **result);
/* Finds cells on which the formula's truth, or each listed polynomial's sign, is constant. */
qe_status qe_decompose(qe_context *context, const qe_problem *problem, qe_result **result);
/* Find the exact global optimum of the objective, over the points where it is defined and the formula holds.
 * With `parameters`, names with commas between them, it is found as a function of these. NULL stands for
 * those that the input implies, if any. */
qe_status qe_minimize(qe_context *context, const qe_problem *problem, const char *parameters,
                      qe_result **result);
qe_status qe_maximize(qe_context *context, const qe_problem *problem, const char *parameters,
                      qe_result **result);
/* Also gives back the memory that the computation used. */
void qe_result_free(qe_result *result);

/* ---- Results ---- */

/* What the program prints, in the format of the option "output" and without the final newline. */
qe_status qe_print(qe_context *context, qe_result *result, const char **text);

/* A picture in SVG, for one or two free variables or parameters: the set that an elimination describes, the
 * regions of `qe_solve`, or the cells of `qe_decompose`. `window`, such as "a=0:1,b=-2:2", may be NULL. */
qe_status qe_plot(qe_context *context, qe_result *result, const char *window, const char **svg);
/* A picture of the set where the formula and the assumptions hold, which does not wait for an answer. Unless
 * one comes quickly, the set is found along lines, and a note says so. */
qe_status qe_plot_problem(qe_context *context, qe_problem *problem, const char *window, const char **svg);

/* Of an optimum with parameters: its graph, in them and the variable `qe_result_objective`. NULL for one
 * without, and for a result of `qe_solve` or `qe_decompose`. */
const qe_formula *qe_result_formula(const qe_result *result);
/* With the option "generic", the polynomials that were assumed not to vanish; NULL past the last. */
const qe_poly *qe_result_nonzero(const qe_result *result, size_t index);
/* With the option "witness", the values that show a decision true, or a universal sentence false; NULL past
 * the last. `variable` receives whose value it is. */
const qe_number *qe_result_witness(const qe_result *result, size_t index, int *variable);
/* Whether a limit ended the shortening of the answer, which is correct all the same. */
bool qe_result_cut_short(const qe_result *result);

typedef enum { QE_NOT_VERIFIED = 0, QE_VERIFIED_BY_PROOF = 1, QE_VERIFIED_AT_POINTS = 2 } qe_verification;
/* What the option "verify" achieved. `points` receives how many were compared. */
qe_verification qe_result_verification(const qe_result *result, int *points);

/* Variables are numbered from 0, and these give NULL past the last. A result has the numbers of its
 * problem. Each quantifier has a variable of its own, so names may repeat. */
const char *qe_problem_variable_name(const qe_problem *problem, int variable);
const char *qe_result_variable_name(const qe_result *result, int variable);

/* ---- Walking regions and cells ----
 *
 * These read a result of `qe_solve` or `qe_decompose`. For the second, every free variable is a parameter,
 * there are no unknowns, and the regions are the cells. Parameters and unknowns are addressed by their place
 * in the order that was used. A bound or a solution is distinct real root number `root`, from 1, of a
 * polynomial in its own variable, over the parameters and unknowns before it. */

#define QE_INFINITE INT32_MAX /* as a count of solutions */

/* The variable at a place. */
int qe_result_parameter(const qe_result *result, size_t index);
int qe_result_unknown(const qe_result *result, size_t index);
/* Nothing is claimed where one of these vanishes. There are none with the option "complete". */
const qe_poly *qe_result_excluded(const qe_result *result, size_t index);
/* False only if the option "probable" left it unproved that those are all the walls. */
bool qe_result_certified(const qe_result *result);
/* For `qe_solve`: where there are exactly `count` solutions, by ascending count. NULL if the option "detail"
 * did not ask for it. */
const qe_formula *qe_result_condition(const qe_result *result, size_t index, int *count);
const qe_region *qe_result_region(const qe_result *result, size_t index);

/* The number of solutions. For a cell it is 1 where the formula holds, and 0 where it does not. */
int qe_region_count(const qe_region *region);
int qe_region_dimension(const qe_region *region);
const qe_number *qe_region_sample(const qe_region *region, size_t parameter);
/* NULL for an infinity. Bounds are strict, but where the two are the same, the parameter equals them. With
 * the detail "counts", three or more parameters may get only samples, and no bounds. */
const qe_poly *qe_region_lower(const qe_region *region, size_t parameter, int *root);
const qe_poly *qe_region_upper(const qe_region *region, size_t parameter, int *root);
/* Infinitely many solutions are not listed, nor any if the option "detail" did not ask for them. */
const qe_poly *qe_region_solution(const qe_region *region, size_t solution, size_t unknown, int *root);
/* For a cell: its place in the stack over the earlier parameters, from 1; odd for a sector, even for a
 * section. */
int qe_region_index(const qe_region *region, size_t parameter);
/* For a cell: QE_LT, QE_EQ or QE_GT, as a polynomial of `qe_parse_polynomials` compares with 0 there. */
qe_relation qe_region_sign(const qe_region *region, size_t polynomial);

/* The region of the point that `qe_solve` was given, or NULL on an excluded hypersurface. Either way, `count`
 * receives the number of solutions there; without a point, -1. */
const qe_region *qe_result_point(const qe_result *result, int *count);
const qe_number *qe_result_point_solution(const qe_result *result, size_t solution, size_t unknown);

/* ---- Walking witnesses ----
 *
 * With the option "witness", `qe_eliminate` gives values for the outermost block of quantifiers, case by
 * case. The cases may overlap, and together they cover all parameters for which there are such values. */

/* A case's condition on the free variables. `refutes` receives whether the block is universal, so that the
 * values are counterexamples. */
const qe_formula *qe_result_case(const qe_result *result, size_t index, bool *refutes);
/* The value at a place of a case; `variable` receives whose it is. It is defined wherever the condition
 * holds, and may have the variables of earlier places. */
const qe_term *qe_result_case_value(const qe_result *result, size_t index, size_t place, int *variable);

typedef enum {
    QE_NO_TERM = -1,
    QE_TERM_POLY = 0,
    QE_TERM_ROOT =
        1, /* distinct real root number `root`, from 1, of poly in the variable that gets the value */
    QE_TERM_SUM = 2, /* of the operands */
    QE_TERM_PRODUCT = 3,
    QE_TERM_QUOTIENT = 4,
    QE_TERM_SQRT = 5,
    QE_TERM_ODD_ROOT = 10, /* the real root of the first operand whose degree is the second, an odd number */
    /* The rest are never operands. What is enough depends on the parameters and the earlier values. */
    QE_TERM_JUST_ABOVE = 6, /* any value above the operand that is near enough to it */
    QE_TERM_JUST_BELOW = 7,
    QE_TERM_FAR_ABOVE = 8, /* any value that is large enough */
    QE_TERM_FAR_BELOW = 9
} qe_operation;

qe_operation qe_term_operation(const qe_term *term);
const qe_term *qe_term_operand(const qe_term *term, size_t index);
/* Of a QE_TERM_POLY or a QE_TERM_ROOT. */
const qe_poly *qe_term_poly(const qe_term *term, int *root);

/* The closed forms that `qe_print` shows, as terms: a quotient or a square root where one is known, and else
 * a QE_TERM_ROOT. They are not reduced to lowest terms. `term` receives NULL for an infinity or past the
 * last. */
qe_status qe_number_term(qe_context *context, qe_result *result, const qe_number *number,
                         const qe_term **term);
qe_status qe_region_bound_term(qe_context *context, qe_result *result, const qe_region *region,
                               size_t parameter, bool upper, const qe_term **term);
qe_status qe_region_solution_term(qe_context *context, qe_result *result, const qe_region *region,
                                  size_t solution, size_t unknown, const qe_term **term);

/* ---- Walking branches ----
 *
 * With the detail "formulas", `qe_solve` gives each solution once, as terms. Where no polynomial of
 * `qe_result_excluded` vanishes, and the assumptions on the parameters hold, the solutions are exactly those
 * of the branches whose conditions hold. */

/* A branch's condition on the parameters and its free unknowns. It has quantifiers if eliminating them was
 * too costly. */
const qe_formula *qe_result_branch(const qe_result *result, size_t index);
/* The value at a place of a branch; `variable` receives whose it is. It may have the free unknowns, which are
 * those without a value, and the variables of earlier places. */
const qe_term *qe_result_branch_value(const qe_result *result, size_t index, size_t place, int *variable);

/* ---- Walking solved answers ----
 *
 * The answer of `qe_eliminate_for` is a union of bands, which may overlap. In each, a condition holds on the
 * other variables, and each solved variable lies between its bounds. `qe_result_unknown` gives the variable
 * at a place, and `qe_result_formula` the answer before it was solved. */

/* A band's condition; NULL past the last. */
const qe_formula *qe_result_band(const qe_result *result, size_t index);
/* How the variable at a place compares with `term`, which may have the variables of earlier places and is
 * defined throughout the band. QE_NO_RELATION for no bound. A single value is a lower bound with QE_EQ. */
qe_relation qe_result_band_bound(const qe_result *result, size_t index, size_t place, bool upper,
                                 const qe_term **term);

/* ---- Walking optima ---- */

typedef enum {
    QE_NO_OPTIMUM = -1,
    QE_ATTAINED = 0,
    QE_UNATTAINED = 1, /* an infimum or a supremum that no point has */
    QE_UNBOUNDED = 2,
    QE_INFEASIBLE = 3
} qe_optimum;

/* Without parameters. `value` receives NULL unless it is finite; `qe_result_witness` gives a point that
 * attains it. */
qe_optimum qe_result_optimum(const qe_result *result, const qe_number **value);
/* With parameters: a condition on them. Where the assumptions hold, exactly one does. `value` receives NULL
 * unless it is finite. */
const qe_formula *qe_result_optimum_case(const qe_result *result, size_t index, qe_optimum *status,
                                         const qe_term **value);
/* The value at a place of the point that attains such a case; `variable` receives whose it is. It may have
 * the variables of earlier places. There is none if no point was found in reasonable time. */
const qe_term *qe_result_optimum_value(const qe_result *result, size_t index, size_t place, int *variable);
/* The variable for the objective's value, which a QE_TERM_ROOT of such a case is in. */
int qe_result_objective(const qe_result *result);

/* ---- Walking formulas ----
 *
 * Formulas are in negation normal form, and equal parts of one problem or result are the same pointer. A
 * result has only the kinds up to QE_OR, and QE_ROOT only with the option "form" set to "cells". */

typedef enum {
    QE_NO_FORMULA = -1,
    QE_FALSE = 0,
    QE_TRUE = 1,
    QE_ATOM = 2, /* poly relation 0 */
    QE_ROOT =
        3, /* variable relation (distinct real root number `index` of poly in variable); false without one */
    QE_AND = 4,
    QE_OR = 5,
    QE_EXISTS = 6,
    QE_FORALL = 7,
    QE_AT_LEAST =
        8, /* the operand holds for `index` or more values of variable; `index` may be QE_INFINITE */
    QE_CONNECTED = 9 /* the values of variable at which the operand holds are an interval, perhaps empty */
} qe_kind;

qe_kind qe_formula_kind(const qe_formula *formula);
/* NULL past the last. A quantifier has one operand. */
const qe_formula *qe_formula_operand(const qe_formula *formula, size_t index);
/* The fields that the list of kinds names. */
const qe_poly *qe_formula_poly(const qe_formula *formula);
qe_relation qe_formula_relation(const qe_formula *formula);
int qe_formula_variable(const qe_formula *formula);
int qe_formula_index(const qe_formula *formula);
/* Whether a QE_ROOT, QE_AT_LEAST or QE_CONNECTED stands for its own negation. */
bool qe_formula_negated(const qe_formula *formula);
/* The number of atoms, with shared parts written out. */
int64_t qe_formula_atoms(const qe_formula *formula);

size_t qe_poly_terms(const qe_poly *poly);
/* The variables that occur; -1 past the last. */
int qe_poly_variable(const qe_poly *poly, size_t index);
int qe_poly_exponent(const qe_poly *poly, size_t term, int variable);
/* Writes a term's coefficient in decimal if it fits. Returns a size that is enough, so `buffer` was filled
 * exactly if that is at most `size`; or 0 if there is no such term. */
size_t qe_poly_coefficient(const qe_poly *poly, size_t term, char *buffer, size_t size);

/* A number is a real root of an irreducible polynomial in variable 0, which here is a mere placeholder.
 * Roots are counted from 1, the smallest. A rational number has a linear polynomial. */
const qe_poly *qe_number_poly(const qe_number *number);
int qe_number_index(const qe_number *number);
/* A number of `result` to so many significant digits, with an error below one unit of the last. */
qe_status qe_number_decimal(qe_context *context, qe_result *result, const qe_number *number, int digits,
                            const char **text);

/* ---- Spreading one problem ----
 *
 * A piece is a problem in text, under a line of comment that says what to do with it. Any process with the
 * same version and options can advance it, which gives a part of the answer, smaller pieces, or both. Once no
 * piece is left, or a step has decided, the parts are joined. Work is counted, not timed, so the pieces are
 * the same on every machine. */

typedef struct qe_step qe_step; /* what came of a piece; freed by `qe_step_free` */

typedef enum {
    QE_TASK_ELIMINATE = 0,
    QE_TASK_DECIDE = 1,
    QE_TASK_COUNT = 2 /* `qe_solve` with the detail "counts" */
} qe_task;

/* A step whose one piece is the whole problem. The lists are those of `qe_solve`, for QE_TASK_COUNT. Refuses
 * the options "generic", "verify" and "complete", and "witness" but for a decision. */
qe_status qe_split(qe_context *context, const qe_problem *problem, qe_task task, const char *parameters,
                   const char *unknowns, qe_step **step);
/* Works on a piece for about `effort` seconds of one core, or to the end if that is 0. A piece that needs
 * longer is split if it can be, and else comes back with a greater allowance. Without `may_split` it comes
 * back as it is. Counting takes as long as the walls need, whatever the effort. */
qe_status qe_advance(qe_context *context, const char *piece, size_t size, double effort, bool may_split,
                     qe_step **step);
/* NULL past the last. */
const char *qe_step_piece(const qe_step *step, size_t index);
/* NULL if there is none. */
const char *qe_step_part(const qe_step *step);
/* Whether this part settles the problem, so that no other is needed. */
bool qe_step_decides(const qe_step *step);
void qe_step_free(qe_step *step);
/* The result that the task has for the problem of `qe_split`. The parts may be in any order, but unless one
 * decides, the caller must bring them all: a missing part of an elimination or decision cannot be noticed. */
qe_status qe_join(qe_context *context, const qe_problem *problem, const char *const *parts, size_t count,
                  qe_result **result);

/* ---- SMT-LIB scripts ---- */

/* Takes one response, without its final newline. The text lasts only for the call. */
typedef void (*qe_responder)(void *data, const char *response);

/* `name`, which may be NULL, stands in messages. */
qe_status qe_session_new(qe_context *context, const char *name, qe_responder respond, void *data,
                         qe_session **session);
/* Takes the next piece of the script, cut anywhere, and runs the commands that it completes; `last` says
 * that no more will come. A command that fails gets `(error ...)` or `unknown` as its response, and the
 * script goes on. The status is that of the first failure in the session so far. */
qe_status qe_session_feed(qe_context *context, qe_session *session, const char *text, size_t size, bool last);
/* Whether the script has run `exit`, or a limit or a cancellation has ended it. It then runs nothing more. */
bool qe_session_finished(const qe_session *session);
void qe_session_free(qe_session *session);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
