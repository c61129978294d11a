#include "prove/certify.h"
#include "strategy/goal.h"
#include "support/harness.h"
#include "support/random_formula.h"

typedef struct {
    PremiseVec premises;
    Premise goal;
    const Certificate *certificate;
} Case;

static void search(Store *own, void *data) {
    Case *c = data;
    c->certificate = certify(own, &c->premises, c->goal, 1);
}

static bool is_proved(Case *c, Ticks milliseconds) {
    store_try(store, milliseconds * 1000000, search, c);
    return c->certificate;
}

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

static const char *const TRUE_CLAIMS[] = {
    "Ga^4+b^4+2-4*a*b ",
    "Ga^4*b^2+a^2*b^4+1-3*a^2*b^2 ",                        /* Motzkin's needs a multiplier */
    "Ga Gb Gc Ga*(a-b)*(a-c)+b*(b-a)*(b-c)+c*(c-a)*(c-b) ", /* Schur's is sharp on the boundary */
    "G(a^2+b^2+c^2)^2-3*(a^3*b+b^3*c+c^3*a) ",              /* sharp at irrational points */
    "Ga Gb Gc Ea*b*c-1 Ga+b+c-3 ",                          /* modulo an equation */
    "Ga Gb Gc Ea+b+c-3 G3-a*b-b*c-c*a ",                    /* homogeneous by one */
    "Ga+b-c Gb+c-a Gc+a-b Ga*b*c-(a+b-c)*(b+c-a)*(c+a-b) ", /* in other coordinates */
    "Ga Gb G1-a G1-b G1-a-b+a*b ",
    "Ta^2+a+1 ",
    "Na Ta^2+a*b+b^2 ",
    "Ga Gb Na+b Ta+b ",
    "Ta Tb Ta*b+a ",
    "Ea^2+b^2 Ea ",
    "Ea+b Ea-b Ea*c ",
    "Ea*b-1 Na ",
    "Ta-b Gb-c Gc-a G-1 ",
    "E2*a-1 E3*a-1 Gb ",
    "Ga G-a Ga*b ",
};

START_TEST(true_claims_are_proved) {
    Case c = case_of(TRUE_CLAIMS[_i]);
    ck_assert(is_proved(&c, 3000));
}
END_TEST

/* Each fails only where a multiplier or a square may vanish, or by very little. */
static const char *const FALSE_CLAIMS[] = {
    "Ta^2 ", "Ga Ga*b Gb ", "Ga^2*b Gb ", "Ga Tb Ta*b ", "Ea*b Ea ", "G1000000000000*(a^2-2)^2-1 ",
};

START_TEST(false_claims_are_not) {
    Case c = case_of(FALSE_CLAIMS[_i]);
    ck_assert(!is_proved(&c, 100));
}
END_TEST

static const Poly *random_form(const PolyVec *vars, int degree, int start) {
    const Poly *sum = poly_int(store, degree ? 0 : random_int(-3, 3));
    for (int i = start; i < vars->len && degree; i++)
        sum = poly_add(store, sum, poly_mul(store, vars->at[i], random_form(vars, degree - 1, i)));
    return sum;
}

static PolyVec new_vars(int count) {
    PolyVec vars = {0};
    while (vars.len < count)
        vec_push(store, &vars, poly_var(store, store_new_var(store, "v")));
    return vars;
}

START_TEST(sums_of_squares_are_proved) {
    random_seed(_i);
    PolyVec vars = new_vars(3 + _i % 3);
    Case c = {.goal = {poly_int(store, 0), REL_GE}};
    for (int i = 0; i < (_i < 3 ? 1 : _i < 6 ? 2 : 12); i++)
        c.goal.poly = poly_add(store, c.goal.poly, poly_pow(store, random_form(&vars, 2, 0), 2));
    ck_assert(is_proved(&c, 30000));
}
END_TEST

/* A linear claim has a certificate exactly if it is true. */
START_TEST(linear_claims_agree_with_the_decision) {
    random_seed(_i);
    static const Relation relations[] = {REL_GE, REL_GE, REL_GT, REL_EQ};
    PolyVec vars = new_vars(_i % 10 ? 3 : 40);
    Case c = {0};
    const Formula *counterexample = formula_bool(store, true);
    for (int i = 0; i <= 2 * vars.len; i++) {
        const Poly *p = poly_add(store, random_form(&vars, 1, random_int(0, vars.len - 1)),
                                 poly_int(store, random_int(-1, 1)));
        c.goal = (Premise){p, relations[random_int(0, i < 2 * vars.len ? 3 : 2)]};
        Premise own = i < 2 * vars.len ? c.goal : premise_negation(store, c.goal);
        counterexample = formula_and(store, counterexample, formula_atom(store, own.poly, own.relation));
        if (i < 2 * vars.len)
            vec_push(store, &c.premises, own);
    }
    ck_assert(is_proved(&c, 300) == !is_satisfiable(store, counterexample));
}
END_TEST

START_TEST(a_damaged_identity_is_refused) {
    Case c = case_of(TRUE_CLAIMS[0]);
    ck_assert(is_proved(&c, 3000));
    vec_push(store, &c.premises, premise_negation(store, c.goal));
    ck_assert(certificate_refutes(store, c.certificate, &c.premises));
    c.premises.at[0].relation = REL_GE;
    ck_assert(!certificate_refutes(store, c.certificate, &c.premises));
    c.premises.at[0].relation = REL_GT;
    Certificate damaged = *c.certificate;
    damaged.summands.len--;
    ck_assert(!certificate_refutes(store, &damaged, &c.premises));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, true_claims_are_proved, 0, LENGTH(TRUE_CLAIMS));
    tcase_add_loop_test(tests, false_claims_are_not, 0, LENGTH(FALSE_CLAIMS));
    tcase_add_loop_test(tests, sums_of_squares_are_proved, 0, 9);
    tcase_add_loop_test(tests, linear_claims_agree_with_the_decision, 0, 60);
    tcase_add_test(tests, a_damaged_identity_is_refused);
}
