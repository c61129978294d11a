/* The text syntax's rule of scope, against a reference evaluator that works on polynomials. */
#include "common/logic/walk.h"
#include "support/reading.h"

#include <string.h>

static const struct {
    const char *input, *meaning;
} meanings[] = {
    {"D(p) := diff(p, y); g(y) := D(y^3); g(2) = a", "a = 12"},
    {"V := x^2 + y^4; L(p) := diff(p, x)*y - diff(p, y); W(x, y) := L(V); W(b, b) = a", "a = 2*b^2 - 4*b^3"},
    {"s(t) := c*t; f(c) := s(2); f(b) = a", "a = 2*b"},
    {"V := x*y; Vy(x) := diff(V, y); Vy(y) = a", "a = y"},
    {"d(p, n) := diff(p, x, n); d(x^3, 2) = a", "a = 6*x"},
    {"V := 2; g(t) := V*t; f(V) := g(V); f(b) = a", "a = 2*b"},
    {"r(p) := root(1, z^3 + p, z); r(z) = 1", "z = -1"},
    {"r(z) := z + root(1, z^3 - 8, z); r(3) = a", "a = 5"},
    {"st(c) := schur(2*z - c, z); st(z)", "-2 < z < 2"},
    {"st(p) := hurwitz(p, z); both(p) := st(p) and st(p + 1); both(z + a)", "a > 0"},
    {"st(p, z) := hurwitz(z*p + 1, z); st(x + a, x)", "a > 0"},
    {"low(p, y) := forall y. p >= 0; low(x^2 + a, x)", "a >= 0"},
    {"valid(F) := forall x. F; valid(x^2 >= a)", "a <= 0"},
    {"f(x, p) := x > 0 and exists x. x^2 < p; f(a, a)", "a > 0"},
    {"g(p) := exists y. y^2 = p; f(y) := g(y); f(y - 1)", "y >= 1"},
    {"diff(sqrt(a) + x, x) = 1", "a >= 0"},
    {"diff(x/a, y) = 0", "a != 0"},
    {"diff(x + 1/a, x, 2) = 0", "a != 0"},
    {"f(c) := schur([[c]]); f(a)", "-1 < a < 1"},
    {"M := [[a + 1]]; hurwitz(M) and M(1, 1) > -2", "-3 < a < -1"},
    {"0<a<2,1<b<3,a=1,2*b=c", "a = 1 and 1 < b < 3 and c = 2*b"},
    {"∀ (x y : ℝ) (z : Real), x^2 + y^2 + z^2 ≥ a", "a <= 0"},
    {"∃ x : ℝ, ∀ y : R, x^2 ≤ a + y^2", "a >= 0"},
    {"max(x, 2*x, 3*x, 4*x, 5*x, 6*x, 7*x, 8*x, 1/a) < 8", "x < 1 and (a < 0 or a > 1/8)"},
    {"x, y\n0\nx*y-2,3*x-y\n", "x*y = 2 and y = 3*x"},
};

START_TEST(an_input_means_what_the_manual_says) {
    Outcome outcome = outcome_in(FORMAT_TEXT, meanings[_i].input);
    ck_assert_msg(outcome.status == STATUS_OK, "%s: %s", meanings[_i].input, store->message);
    VarVec free = outcome.problem.free;
    const char *text = meanings[_i].meaning;
    Input meaning = {"meaning", text, strlen(text), FORMAT_TEXT};
    assert_same_meaning(outcome.problem.formula, read_formula(store, &meaning, &free, &outcome.diagnostics));
}
END_TEST

static const struct {
    const char *input, *message;
} refusals[] = {
    {"r(p) := root(1, z^3 + p, z); r(z + 1) = 1", "which the function binds"},
    {"f(p) := forall z. p > 0; f(z)", "which the function binds"},
    {"st(p) := hurwitz(p, z); f(c) := st(z + c); f(z)", "which the function binds"},
    {"r(z) := root(1, z^3 - a, z); r(a) = 1", "which the function binds"},
    {"f(p, x) := diff(p, x); f(x^2, 3) = a", "unclear"},
    {"a < 0,5*b < 1", "decimal comma"},
    {"0 < 0,5*b = a", "decimal comma"},
    {"∀ n : Nat, n ≥ a", "only range over the reals"},
    {"x, y\n101\nx*y-2,3*x-y\n", "characteristic"},
};

START_TEST(what_could_mean_two_things_is_refused) {
    Outcome outcome = outcome_in(FORMAT_TEXT, refusals[_i].input);
    assert_message(&outcome, SEVERITY_ERROR, NULL, refusals[_i].message);
}
END_TEST

enum { NAMES = 4, DEFINITIONS = 4 };
static const char *const names[NAMES] = {"a", "b", "c", "x"};

typedef enum { NAME, NUMBER, SUM, PRODUCT, DERIVATIVE, ROOT, USE } Shape;

typedef struct Tree {
    Shape shape;
    int index; /* of the name or the definition; or the number */
    const struct Tree *at[2];
    const char *text;
} Expression;

typedef struct {
    int count, parameters[2];
    const Expression *body;
} Defined;

static Defined defined[DEFINITIONS];

static const Expression *random_expression(int depth, int known) {
    Expression *e = store_array(store, Expression, 1);
    int shape = depth ? random_int(SUM, known ? USE + 2 : ROOT) : random_int(0, 4) / 4;
    e->shape = (Shape)FLINT_MIN(shape, USE);
    e->index = e->shape == USE ? random_int(0, known - 1) : random_int(0, NAMES - 1);
    for (int i = 0; i < 2 && depth; i++)
        e->at[i] = random_expression(random_int(0, depth - 1), known);
    const char *left = depth ? e->at[0]->text : NULL;
    const char *right = depth ? e->at[1]->text : NULL;
    const char *name = names[e->index];
    int count = e->shape == USE ? defined[e->index].count : 0;
    if (e->shape == NAME)
        e->text = name;
    else if (e->shape == NUMBER)
        e->text = store_printf(store, "%d", e->index);
    else if (e->shape <= PRODUCT)
        e->text = store_printf(store, "(%s %c %s)", left, e->shape == SUM ? '+' : '*', right);
    else if (e->shape == DERIVATIVE)
        e->text = store_printf(store, "diff(%s * %s, %s)", left, right, name);
    else if (e->shape == ROOT)
        e->text = store_printf(store, "root(1, %s - %s, %s)", name, left, name);
    else
        e->text = store_printf(store, "F%d%s%s%s%s%s", e->index, count ? "(" : "", count ? left : "",
                               count > 1 ? ", " : "", count > 1 ? right : "", count ? ")" : "");
    return e;
}

typedef struct {
    const Poly *value;
    int level;         /* of the call that bound it */
    bool *is_variable; /* learns that it was differentiated by, or met in a definition */
} Binding;

typedef struct {
    Binding of[NAMES];
    int level;
} Scope;

static bool is_beyond_reference;

static const Poly *evaluate(const Expression *e, Scope scope);

static const Poly *looked_up(Scope scope, int name, bool differentiates) {
    Binding binding = scope.of[name];
    if (binding.is_variable && (differentiates || binding.level < scope.level))
        *binding.is_variable = true;
    return binding.value;
}

/* A first evaluation, with new variables for all parameters, shows which of them are variables of the body.
 */
static const Poly *called(const Expression *e, Scope scope) {
    const Defined *function = defined + e->index;
    const Poly *arguments[2] = {0};
    bool is_variable[2] = {false, false};
    Scope inner = scope;
    inner.level++;
    for (int i = 0; i < function->count; i++) {
        arguments[i] = evaluate(e->at[i], scope);
        inner.of[function->parameters[i]] =
            (Binding){poly_var(store, store_new_var(store, "p")), inner.level, is_variable + i};
    }
    const Poly *value = evaluate(function->body, inner);
    for (int i = 0; i < function->count; i++)
        if (!is_variable[i])
            inner.of[function->parameters[i]].value = arguments[i];
    value = function->count ? evaluate(function->body, inner) : value;
    for (int i = 0; i < function->count; i++)
        if (is_variable[i])
            value = poly_substitute(store, value, inner.of[function->parameters[i]].value->vars[0],
                                    arguments[i], poly_int(store, 1));
    return value;
}

/* A definition without parameters is a value, in which the names are replaced afterwards. */
static const Poly *value_of_definition(const Expression *e, Scope scope) {
    Scope own = {.level = scope.level + 1};
    bool is_met[NAMES] = {false};
    for (int i = 0; i < NAMES; i++)
        own.of[i] = (Binding){poly_var(store, store_new_var(store, "d")), 0, is_met + i};
    const Poly *value = evaluate(defined[e->index].body, own);
    scope.level++;
    for (int i = 0; i < NAMES; i++)
        if (poly_degree(value, own.of[i].value->vars[0]))
            value = poly_substitute(store, value, own.of[i].value->vars[0], looked_up(scope, i, false),
                                    poly_int(store, 1));
        else
            is_beyond_reference |=
                is_met[i] && scope.of[i].is_variable; /* it may or may not have cancelled */
    return value;
}

static const Poly *evaluate(const Expression *e, Scope scope) {
    if (e->shape <= NUMBER)
        return e->shape == NAME ? looked_up(scope, e->index, false) : poly_int(store, e->index);
    if (e->shape == USE)
        return (defined[e->index].count ? called : value_of_definition)(e, scope);
    if (e->shape == ROOT) {
        Var var = store_new_var(store, "r");
        scope.of[e->index] = (Binding){poly_var(store, var), scope.level, NULL};
        const Poly *value = evaluate(e->at[0], scope);
        is_beyond_reference |= poly_degree(value, var) > 0;
        return value;
    }
    const Poly *value =
        (e->shape == SUM ? poly_add : poly_mul)(store, evaluate(e->at[0], scope), evaluate(e->at[1], scope));
    return e->shape == DERIVATIVE ? poly_derivative(store, value, looked_up(scope, e->index, true)->vars[0])
                                  : value;
}

static const char *random_definitions(void) {
    const char *text = "";
    for (int i = 0; i < DEFINITIONS; i++) {
        int first = random_int(0, NAMES - 1);
        int second = (first + random_int(1, NAMES - 1)) % NAMES;
        int count = random_int(0, 2);
        defined[i] = (Defined){count, {first, second}, random_expression(2, i)};
        text = store_printf(store, "%sF%d%s%s%s%s%s := %s;\n", text, i, count ? "(" : "",
                            count ? names[first] : "", count > 1 ? ", " : "", count > 1 ? names[second] : "",
                            count ? ")" : "", defined[i].body->text);
    }
    return text;
}

typedef struct {
    const char *text;
    const Formula *formula;
} Attempt;

static void attempt(Store *in, void *data) {
    Attempt *one = data;
    VarVec free = vars_copy(in, &(VarVec){(Var[]){0, 1, 2, 3, 4}, 5, 5});
    one->formula = read_formula(in, &(Input){"test", one->text, strlen(one->text), FORMAT_TEXT}, &free,
                                &(DiagnosticVec){0});
}

START_TEST(nested_definitions_agree_with_the_reference_or_are_refused) {
    random_seed(_i);
    int compared = 0;
    for (int round = 0; round < 60; round++) {
        const char *text = random_definitions();
        const Expression *e = random_expression(2, DEFINITIONS);
        Scope scope = {0};
        for (int i = 0; i < NAMES; i++)
            scope.of[i].value = poly_var(store, i);
        is_beyond_reference = false;
        const Poly *value = evaluate(e, scope);
        Attempt one = {store_printf(store, "%sy = %s", text, e->text), NULL};
        if (is_beyond_reference || store_run(store, attempt, &one) == STATUS_BAD_INPUT)
            continue;
        fmpq *coordinate = fmpq_in(store);
        const Formula *expected = formula_atom(store, poly_sub(store, poly_var(store, 4), value), REL_EQ);
        for (Var var = 0; var < NAMES; var++) {
            fmpq_set_si(coordinate, random_int(2, 30), 1);
            expected = formula_assign(store, expected, var, coordinate);
            one.formula = formula_assign(store, one.formula, var, coordinate);
        }
        assert_same_meaning(one.formula, expected);
        compared++;
    }
    ck_assert_int_ge(compared, 15);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, an_input_means_what_the_manual_says, 0, LENGTH(meanings));
    tcase_add_loop_test(tests, what_could_mean_two_things_is_refused, 0, LENGTH(refusals));
    tcase_add_loop_test(tests, nested_definitions_agree_with_the_reference_or_are_refused, 0, 20);
}
