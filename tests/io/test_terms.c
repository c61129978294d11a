/* Case splits against direct evaluation, at points where divisors often vanish and operands often tie. */
#include "common/logic/walk.h"
#include "support/formulas.h"

enum { VARIABLES = 3 };

typedef struct {
    const char *text;
    fmpq *value;
    bool defined;
} Sample;

static Sample random_leaf(const int *point) {
    int var = random_int(0, VARIABLES);
    int value = var < VARIABLES ? point[var] : random_int(0, 2);
    Sample leaf = {var < VARIABLES ? store_var_name(store, var) : store_printf(store, "%d", value),
                   fmpq_in(store), true};
    fmpq_set_si(leaf.value, value, 1);
    return leaf;
}

static Sample random_term(int depth, const int *point) {
    static const char *const forms[][3] = {{"(", " + ", ")"},    {"(", " - ", ")"},   {"(", " * ", ")"},
                                           {"(", " / ", ")"},    {"min(", ", ", ")"}, {"max(", ", ", ")"},
                                           {"abs(", " - ", ")"}, {"(", " * ", "^-2)"}};
    if (!depth)
        return random_leaf(point);
    Sample a = random_term(random_int(0, depth - 1), point);
    Sample b = random_term(depth - 1, point);
    int form = random_int(0, LENGTH(forms) - 1);
    const char *const *parts = forms[form];
    Sample term = {store_printf(store, "%s%s%s%s%s", parts[0], a.text, parts[1], b.text, parts[2]), a.value,
                   a.defined && b.defined};
    bool squares = parts[2][0] == '^';
    if (parts[1][1] == '/' || squares) {
        term.defined &= !fmpq_is_zero(b.value);
        if (term.defined)
            fmpq_pow_si(b.value, b.value, squares ? -2 : -1);
        fmpq_mul(term.value, a.value, b.value);
    } else if (parts[1][0] == ',') {
        term.value = (fmpq_cmp(a.value, b.value) < 0) == (parts[0][1] == 'i') ? a.value : b.value;
    } else {
        (parts[1][1] == '+'   ? fmpq_add
         : parts[1][1] == '-' ? fmpq_sub
                              : fmpq_mul)(term.value, a.value, b.value);
    }
    if (parts[0][0] == 'a')
        fmpq_abs(term.value, term.value);
    return term;
}

START_TEST(a_comparison_holds_where_its_terms_are_defined_and_compare_so) {
    static const char *const signs[] = {"", "<", "=", "<=", ">", "!=", ">="};
    random_seed(_i);
    int values[VARIABLES];
    Point *point = point_new(store);
    for (int i = 0; i < VARIABLES; i++)
        point_push_int(point, values[i] = random_int(-2, 2));
    for (int round = 0; round < 100; round++) {
        Sample left = random_term(round % 4, values);
        Sample right = random_term(round % 2, values);
        Relation relation = (Relation)random_int(REL_LT, REL_GE);
        bool expected = left.defined && right.defined &&
                        relation_holds(relation, sign_of(fmpq_cmp(left.value, right.value)));
        const char *text = store_printf(store, "%s %s %s", left.text, signs[relation], right.text);
        ck_assert_msg(formula_holds_at(store, formula_of(text), point) == expected, "%s at %d, %d, %d", text,
                      values[0], values[1], values[2]);
    }
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_comparison_holds_where_its_terms_are_defined_and_compare_so, 0, 15);
}
