#include "prove/certify.h"
#include "prove/roots/scene.h"
#include "strategy/goal.h"
#include "support/formulas.h"

#include <string.h>

typedef struct {
    PremiseVec premises;
    Premise goal;
    const Certificate *certificate;
} Case;

/* Polynomials, each after one of the letters G (>=), T (>), E (=) and N (!=) and before a blank. The last is
 * the goal. */
static Case case_of(const char *text) {
    Case c = {0};
    for (const char *end = NULL; (end = strchr(text, ' ')); text = end + 1) {
        Relation relation = *text == 'G' ? REL_GE : *text == 'T' ? REL_GT : *text == 'E' ? REL_EQ : REL_NE;
        c.goal = (Premise){poly_of(store_printf(store, "%.*s", (int)(end - text - 1), text + 1)), relation};
        if (end[1])
            vec_push(store, &c.premises, c.goal);
    }
    return c;
}

static void search(Store *own, void *data) {
    Case *c = data;
    c->certificate = certify(own, &c->premises, c->goal, 1);
}

static const Certificate *proof_of(const char *text, Ticks milliseconds) {
    Case c = case_of(text);
    store_try(store, milliseconds * 1000000, search, &c);
    vec_push(store, &c.premises, premise_negation(store, c.goal));
    ck_assert(!c.certificate || certificate_refutes(store, c.certificate, &c.premises));
    return c.certificate;
}

static bool gives_reason(const Certificate *c, const char *word) {
    return c->kind != CERTIFICATE_IDENTITY &&
           ((c->reason && strstr(c->reason, word)) || gives_reason(c->cases[0], word) ||
            gives_reason(c->cases[1], word));
}

#define THREE "Ga Gb Gc Gx Gy Gz "

static const struct {
    const char *claim, *reason;
} TRUE_CLAIMS[] = {
    {"Ga Gb Gx Ex^3-a^2*b G2*a+b-3*x ", "power"},
    {"Gx Gy Gz Ga Gb Gc Ea+b+c-3 Ex^3-7*a-1 Ey^3-7*b-1 Ez^3-7*c-1 G6-x-y-z ", "power"},
    {"Gx Ea^2+1-x^2 Tx-a ", "squaring"},
    {"Gx Ex^2-2 Ga^2-2*x*a+2 ", "squaring"},                               /* a coefficient of either sign */
    {"Gx Gy Gz Ex^2-a^2-1 Ey^2-b^2-4 Ez^2-(a+b)^2-9 Gx+y-z ", "squaring"}, /* Minkowski's */
    {"Gx Gy Ex^2-a^2-3 Ey^2-x-1 T2*y-3 ", "squaring"},                     /* nested */
    {"Gx T-a E(a-1)*x^2-a T1-x ", "squaring"},                             /* a negative divisor */
    {THREE "Ea+b+c-1 Ex^2-6*a-2 Ey^2-6*b-2 Ez^2-6*c-2 G6-x-y-z ", "Cauchy"},
    {THREE "Tx Ty Tz Ex^2-a^2-15*b*c Ey^2-b^2-15*a*c Ez^2-c^2-15*a*b G4*a*y*z+4*b*x*z+4*c*x*y-3*x*y*z ",
     "Hoelder"},
    {THREE "Ex^2-a^2-3*b^2 Ey^2-b^2-3*c^2 Ez^2-c^2-3*a^2 Gx+y+z-2*(a+b+c) ",
     "squaring"},                                                      /* by shares, which vanish at 0 */
    {THREE "Ea+b+c-3 Ex^2-a Ey^2-b Ez^2-c Gx+y+z-a*b-b*c-c*a ", NULL}, /* in the roots */
};

START_TEST(true_claims_are_proved) {
    const Certificate *c = proof_of(TRUE_CLAIMS[_i].claim, 20000);
    ck_assert(c);
    ck_assert(!TRUE_CLAIMS[_i].reason || gives_reason(c, TRUE_CLAIMS[_i].reason));
}
END_TEST

START_TEST(an_equation_that_treats_variables_alike_defines_no_root) {
    Case sphere = case_of("Ga Gb Ea^2+b^2-1 Ga "), unsigned_root = case_of("Ex^2-a-1 Ga "),
         twice = case_of("Gx Ex^2-2 Ex*y-1 Gy ");
    Case cone = case_of("Gx Ex^2-a^2-b^2 Gx ");
    ck_assert_int_eq(radicals_among(store, &sphere.premises).len, 0);
    ck_assert_int_eq(radicals_among(store, &unsigned_root.premises).len, 0);
    ck_assert_int_eq(radicals_among(store, &twice.premises).len, 0);
    ck_assert_int_eq(radicals_among(store, &cone.premises).len, 1);
}
END_TEST

/* The second route is the eliminator. */
START_TEST(a_random_claim_is_proved_just_if_it_is_true) {
    random_seed(_i);
    /* Drawn one by one, since compilers evaluate arguments in different orders. */
    int constant = random_int(-2, 2), slope = random_int(-2, 2), second = random_int(-1, 2),
        first = random_int(1, 3);
    char relation = random_int(0, 1) ? 'G' : 'T';
    int height = random_int(0, 2), centre = random_int(0, 2), lift = random_int(0, 2);
    const char *text = store_printf(store, "Gx Gy Ex^2-a^2-%d Ey^2-(a-%d)^2-%d %c%d*x+(%d)*y+(%d)*a+(%d) ",
                                    lift, centre, height, relation, first, second, slope, constant);
    Case c = case_of(text);
    const Formula *f = formula_atom(store, c.goal.poly, relation_not(c.goal.relation));
    vec_each (own, &c.premises)
        f = formula_and(store, f, formula_atom(store, own->poly, own->relation));
    bool is_true = !is_satisfiable(store, f);
    ck_assert_msg((proof_of(text, is_true ? 20000 : 50) != NULL) == is_true, "%s", text);
}
END_TEST

static bool holds(const char *sentence) {
    return !is_satisfiable(store, formula_not(store, formula_of(sentence)));
}

START_TEST(a_sum_of_roots_is_decided) {
    ck_assert(!is_satisfiable(store, formula_of("a > 0 and b > 0 and c > 0 and not (a/sqrt(a^2 + 24*b*c) + "
                                                "b/sqrt(b^2 + 24*a*c) + c/sqrt(c^2 + 24*a*b) >= 3/5)")));
}
END_TEST

/* The comparison is true wherever its roots exist. */
START_TEST(a_root_that_may_not_exist_is_no_premise) {
    ck_assert(!holds("forall a, b, c. a + b + c = 3 -> sqrt(a^3 + 1) + sqrt(b^3 + 1) + sqrt(c^3 + 1) >= 0"));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, true_claims_are_proved, 0, LENGTH(TRUE_CLAIMS));
    tcase_add_test(tests, an_equation_that_treats_variables_alike_defines_no_root);
    tcase_add_loop_test(tests, a_random_claim_is_proved_just_if_it_is_true, 0, 30);
    tcase_add_test(tests, a_sum_of_roots_is_decided);
    tcase_add_test(tests, a_root_that_may_not_exist_is_no_premise);
}
