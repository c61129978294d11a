#include "io/input/builder.h"
#include "io/script/script.h"
#include "io/text.h"
#include "support/harness.h"
#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"
#include "tasks/optimise/optimise.h"

#include <malloc.h>
#include <string.h>

static const Formula *eliminate(Store *in, const Problem *problem) {
    return strategy_eliminate(in, problem).formula;
}

static void record(void *data, const char *response) {
    text_add(store, data, ((Text *)data)->len ? " " : "");
    text_add(store, data, response);
}

static Script *script_into(Text *responses) {
    text_add(store, responses, "");
    return script_new(store, "s",
                      (ScriptHost){strategy_decide, eliminate, record, responses, .version = "1",
                                   .optimise = strategy_optimise});
}

#define XY "(declare-const x Real) (declare-fun y () Real)\n"

static const struct {
    const char *script, *responses;
} dialogues[] = {
    {XY "(assert (< (* x x) 0)) (check-sat)", "unsat"},
    {XY "(assert (forall ((t Real)) (> (* t t) x))) (check-sat) (exit) (check-sat)", "sat"},
    {XY "(push 1) (assert (> x y x)) (check-sat) (pop 1) (check-sat)", "unsat sat"},
    {"(push) (declare-const x Real) (pop) (declare-const x Bool) (assert x) (check-sat) (get-value (x))",
     "sat ((x true))"},
    {XY "(assert (> x 0)) (check-sat-assuming ((< x 0))) (check-sat)", "unsat sat"},
    {XY "(assert false) (reset) " XY "(check-sat)", "sat"},
    {"(declare-const |a b| Real) (declare-const p Bool) (assert (and (not p) (= (* 2 |a b|) (- 1))))"
     "(check-sat) (get-model)",
     "sat (\n  (define-fun |a b| () Real (- (/ 1 2)))\n  (define-fun p () Bool false)\n)"},
    {XY "(assert (and (= (* x x) 2) (> x 0) (= y 3))) (check-sat) (get-value (x (* x x y) (> x y)))",
     "sat ((x (root-obj (+ (^ x 2) (- 2)) 2))\n ((* x x y) 6)\n ((> x y) false))"},
    {XY "(get-qe (exists ((t Real)) (= (* t t) x)))", "(>= x 0)"},
    {"(declare-const p Bool) (get-qe (exists ((t Real)) (and p (> t 0))))", "p"},
    {XY "(declare-const p Bool) (get-qe (exists ((t Real)) (and (not p) (= (* t t) x))))",
     "(and (not p) (>= x 0))"},
    {XY "(assert (exists ((t Real)) (and (= (* t t) x) (< t y)))) (assert (> y 0)) (apply (then simplify qe))"
        "(apply split-clause)",
     "(goals\n(goal\n  (>= x 0)\n  (> y 0)\n  :precision precise :depth 1)\n) "
     "(error \"s:2:108: the tactic 'split-clause' is not supported; use qe or simplify\")"},
    {XY "(assert (implies (> x 0) (= (* x x) 4))) (assert (> x 0)) (check-sat-using nlsat) (eval (+ x 1))",
     "sat 3"},
    {XY "(assert (! (> x 2) :named big)) (assert (! (> y 0) :named idle)) (assert (< x y))"
        "(check-sat-assuming ((> x 0) (< y 1))) (get-unsat-core) (get-unsat-assumptions)",
     "unsat (big (< y 1)) ((< y 1))"},
    {XY "(assert (> x 0)) (check-sat) (assert (> x 1)) (check-sat) (assert (> x 0.5)) (check-sat) (push)"
        "(assert (< x 1)) (check-sat) (pop) (declare-const z Real) (assert (= z 0)) (check-sat) (assert (= z "
        "(- x 9)))"
        "(check-sat) (get-value (x z))",
     "sat sat sat unsat sat sat ((x 9)\n (z 0))"},

    {XY "(assert (<= 0 x 2)) (assert (<= (* y y) x)) (push) (maximize x) (minimize y) (check-sat) "
        "(get-objectives)"
        "(eval x) (pop) (minimize (/ 1 (+ x 1))) (check-sat) (get-objectives)",
     "sat (objectives\n (x 2)\n (y (root-obj (+ (^ x 2) (- 2)) 1))\n) 2 sat (objectives\n ((/ 1 (+ x 1)) (/ "
     "1 3))\n)"},
    {XY "(assert (< x 2)) (maximize x) (maximize y) (check-sat) (get-objectives) (reset-assertions)" XY
        "(minimize y) (check-sat) (get-objectives) (maximize (/ 1 x)) (assert (= y 0)) (check-sat)",
     "sat (objectives\n (x (+ 2 (* (- 1) epsilon)))\n (y (interval (* (- 1) oo) oo))\n) "
     "sat (objectives\n (y (* (- 1) oo))\n) unknown"},

    {XY "(set-option :opt.priority box) (assert (<= 0 x y 2)) (maximize x) (minimize y) (maximize (- y x))"
        "(check-sat) (get-objectives) (eval y) (set-option :opt.priority lex) (check-sat) (get-objectives)",
     "sat (objectives\n (x 2)\n (y 0)\n ((- y x) 2)\n) 2 sat (objectives\n (x 2)\n (y 2)\n ((- y x) 0)\n)"},
    {XY "(set-option :opt.priority box) (assert (< x 1)) (assert (<= y 3)) (minimize x) (maximize y) "
        "(check-sat) (get-objectives)",
     "sat (objectives\n (x (* (- 1) oo))\n (y 3)\n)"},
    {XY "(set-option :opt.priority pareto) (assert (<= 0 x 1)) (minimize x) (check-sat) (maximize x) "
        "(check-sat)",
     "unsupported sat unknown"},
    {XY "(assert (<= x 1)) (assert (= y 7)) (maximize x) (check-sat) (get-value (x y))",
     "sat ((x 1)\n (y 7))"},

    {XY "(assert (> x 0)) (assert (= (^ x 2.5) 32)) (assert (= (^ y (- (/ 1 3))) (- 2))) (check-sat) "
        "(get-value (x y))",
     "sat ((x 4)\n (y (- (/ 1 8))))"},
    {XY "(assert (< (^ x 0.5) 0)) (check-sat) (check-sat-assuming ((>= x 0)))", "sat unsat"},
    {XY "(assert (= x y (- 1))) (check-sat-assuming ((distinct (^ x 0.5) (^ y 0.5))))"
        "(check-sat-assuming ((distinct (^ x 0.5) (^ y 0.25) (/ x 0))))",
     "unsat sat"},
    {XY "(assert (= (^ x (- 2)) (- 1))) (check-sat) (eval x)", "sat 0"},

    /* What lies outside real arithmetic does no harm until it is used. */
    {"(declare-sort U 0) (declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L))))) (declare-fun f (U) "
     "Real)"
     "(declare-datatypes () ((C red green))) (declare-const c C) (declare-const a (Array Int Real))"
     "(define-fun g ((n Int)) Int n) (define-fun h () Bool (= c red)) (declare-const hd Real)"
     "(assert (= hd 1)) (check-sat) (get-model)",
     "sat (\n  (define-fun hd () Real 1)\n)"},
    {XY "(declare-const n Int) (assert (< 0 n 1)) (check-sat) (assert (< x x)) (check-sat)",
     "(error \"s:2:36: 'n' is not supported: its sort is 'Int', and there are only Real and Bool\") unknown "
     "unsat"},
    {"(display 1) (check-sat) (pup) (assert false) (check-sat)",
     "(error \"s:1:2: unknown command 'display'\") sat (error \"s:1:26: unknown command 'pup'\") unknown"},
    {"(set-option :print-success true) (set-logic NRA) (set-info :source |a)\n;|) (echo \"a)\"\";\") ; "
     "(\n(exit)",
     "success success success \"a)\"\";\" success"},
    {"(get-info :name) (get-proof) (set-option :produce-proofs true)",
     "(:name \"qelim\") unsupported unsupported"},
    {"(set-option :print-success true) (reset) (push 3) (get-info :assertion-stack-levels) (get-info "
     ":authors)",
     "success success (:assertion-stack-levels 3) (:authors \"The qelim authors\")"},
    {"(set-option :produce-models true) (set-option :produce-proofs false) (set-option :rlimit 9)"
     "(set-option :regular-output-channel \"log\") (get-option :regular-output-channel)",
     "unsupported unsupported \"stdout\""},
    {"(set-option :global-declarations true) (push) " XY
     "(define-const z Real (abs x)) (assert (< z 0)) (pop)"
     "(assert (> z y)) (check-sat) (reset-assertions) (assert (< z 0)) (check-sat) (reset) (get-option "
     ":global-declarations)",
     "sat unsat false"},
    {"(define-sort R () Real) (define-sort B () Bool) (declare-const R B) (declare-const x R)"
     "(assert (and R (= (as x R) 1))) (check-sat) (get-value (R x))",
     "sat ((R true)\n (x 1))"},
    {"(declare-const |let| Real) (assert (= |let| 1)) (check-sat) (get-model)",
     "sat (\n  (define-fun |let| () Real 1)\n)"},

    /* Division by zero is some function of the dividend. */
    {XY "(assert (> y 0)) (assert (distinct (* y (/ x y)) x)) (check-sat)", "unsat"},
    {XY "(assert (distinct (* y (/ x y)) x)) (check-sat) (get-value (y))", "sat ((y 0))"},
    {XY "(assert (= (/ x 0) 7)) (check-sat) (get-value ((/ x 0)))", "sat (((/ x 0) 7))"},
    {XY "(assert (distinct (/ x 0) (/ y 0))) (check-sat) (assert (= x y)) (check-sat)", "sat unsat"},
    {"(assert (forall ((t Real)) (= (/ t 0) t))) (check-sat) (get-info :reason-unknown)",
     "unknown (:reason-unknown \"the answer may depend on the values of division by zero\")"},
    {XY "(get-qe (> (/ 1 x) 0))",
     "(error \"s:2:9: the result may depend on the values of division by zero\")"},

    /* An error is answered, and what it lost is not passed over. */
    {XY "(push) (assert (> (exp x) 0)) (check-sat) (pop) (check-sat)",
     "(error \"s:2:20: 'exp' is not supported: it is transcendental\") unknown sat"},
    {"(get-model) (check-sat)",
     "(error \"s:1:1: there is no model: that needs a check-sat that says sat\") sat"},
    {"(check-sat) (assert (let ((t 1)) u)) (get-qe (> t 0))",
     "sat (error \"s:1:34: unknown constant 'u'\") (error \"s:1:49: unknown constant 't'\")"},
    {"(check-sat) (assert u) (check-sat) (get-model)",
     "sat (error \"s:1:21: unknown constant 'u'\") unknown "
     "(error \"s:1:36: there is no model: that needs a check-sat that says sat\")"},
    {"(check-sat false) (set-option :print-success 1) (set-info a) (declare-const :k Real)",
     "(error \"s:1:1: 'check-sat' takes 0 arguments, not 1\") (error \"s:1:46: expected true or false\") "
     "(error \"s:1:59: expected a keyword that begins with ':'\") (error \"s:1:77: expected a name\")"},
    {"(push) (define-sort R () Real) (pop) (declare-const x R)",
     "(error \"s:1:55: the sort 'R' is not supported: there are only Real and Bool\")"},
    {"(pop 1)", "(error \"s:1:1: this pops more levels than were pushed\")"},
    {") word (echo \"\") (check-sat", "(error \"s:1:1: this ')' closes nothing\") (error \"s:1:3: expected a "
                                      "command, such as (assert ...)\") \"\" "
                                      "(error \"s:1:18: this '(' is never closed\")"},
};

START_TEST(scripts_get_their_responses_however_they_are_cut) {
    const char *text = dialogues[_i / 2].script;
    size_t step = _i % 2 ? 1 : strlen(text);
    Text responses = {0};
    Script *script = script_into(&responses);
    for (size_t at = 0; text[at]; at += step)
        script_feed(script, text + at, step, false);
    script_feed(script, "", 0, true);
    ck_assert_str_eq(responses.at, dialogues[_i / 2].responses);
    const char *message = NULL;
    ck_assert_int_eq(script_status(script, &message),
                     strstr(responses.at, "(error") ? STATUS_BAD_INPUT : STATUS_OK);
}

START_TEST(a_command_is_answered_at_its_last_byte) {
    Text responses = {0};
    script_feed(script_into(&responses), "(check-sat)", strlen("(check-sat)"), false);
    ck_assert_str_eq(responses.at, "sat");
}

START_TEST(popped_constants_do_not_count_against_the_limit) {
    static const char round[] = "(push) (define-fun f ((x Real)) Bool true) (declare-const x Real) (pop)";
    Text responses = {0};
    Script *script = script_into(&responses);
    for (int i = 0; i <= MAX_VARIABLES / 2; i++)
        script_feed(script, round, strlen(round), false);
    ck_assert_str_eq(responses.at, "");
}

static size_t allocated_bytes(void) {
    struct mallinfo2 info = mallinfo2();
    return info.uordblks + info.hblkhd;
}

static void feed(Script *script, const char *text) {
    script_feed(script, text, strlen(text), false);
}

/* The levels, the names of popped assertions and the lines of the text all outlast the moves. */
START_TEST(a_long_script_keeps_its_state_and_not_its_garbage) {
    Text responses = {0};
    Script *script = script_into(&responses);
    feed(script, _i ? "(set-option :global-declarations true)" : "");
    feed(script,
         XY "(declare-const z Real) (assert (> x 1)) (push 2) (define-fun f ((t Real)) Real (/ 1 t))\n"
            "(assert (< x 2)) (push) (assert (! (> y 5) :named big)) (pop)\n");
    size_t settled = 0;
    for (int i = 0; i < 600; i++) {
        char round[100];
        snprintf(round, sizeof round, "(push) (assert (> (^ (+ x y z %d) 8) 1)) (pop)\n", i);
        feed(script, round);
        settled = i == 100 ? allocated_bytes() : settled;
    }
    ck_assert_uint_le(allocated_bytes(), settled + (4 << 20));
    feed(script,
         "(check-sat-assuming ((> x 2))) (check-sat-assuming ((< y 0))) (check-sat-assuming (big (< y 0)))"
         "(pop 2) (check-sat-assuming ((> x 2))) (check-sat-assuming ((< x 1)))");
    ck_assert_str_eq(responses.at, _i ? "unsat sat unsat sat unsat"
                                      : "unsat sat (error \"s:604:84: unknown constant 'big'\") sat unsat");
}

static int decisions;

static bool count_decision(Store *in, const Problem *problem, Model *model) {
    decisions++;
    return strategy_decide(in, problem, model);
}

START_TEST(a_growing_script_is_served_by_its_last_model) {
    Text responses = {0};
    Script *script =
        script_new(store, "s", (ScriptHost){count_decision, eliminate, record, &responses, .version = "1"});
    feed(script, XY);
    for (int i = 0; i < 100; i++)
        feed(script, store_printf(store, "(assert (distinct x %d)) (check-sat)", i));
    ck_assert_int_lt(decisions, 10);
    ck_assert_ptr_null(strstr(responses.at, "un"));
    feed(script, "(check-sat-assuming ((= x 50)))");
    ck_assert_ptr_nonnull(strstr(responses.at, "unsat"));
}

static bool search_for_ever(Store *in, const Problem *problem, Model *model) {
    (void)model;
    while (problem->formula->kind != FORMULA_TRUE)
        spend(in, 1000);
    return true;
}

START_TEST(a_scripts_own_time_limit_does_not_end_it) {
    Text responses = {0};
    Script *script =
        script_new(store, "s", (ScriptHost){search_for_ever, eliminate, record, &responses, .version = "1"});
    feed(script, XY "(set-option :timeout 5) (check-sat-assuming ((> x 0))) (get-info :reason-unknown)"
                    "(set-option :timeout 0) (check-sat)");
    ck_assert_str_eq(responses.at, "unknown (:reason-unknown \"timeout\") sat");
}

static bool give_up(Store *in, const Problem *problem, Model *model) {
    (void)problem;
    (void)model;
    store_fail(in, STATUS_LIMIT, "out of time");
}

static long atoms_decided;

static bool count_atoms(Store *in, const Problem *problem, Model *model) {
    atoms_decided += problem->formula->atoms;
    return strategy_decide(in, problem, model);
}

static Optimum count_optimised_atoms(Store *in, const Problem *problem, const Objective *objective) {
    atoms_decided += problem->formula->atoms;
    return strategy_optimise(in, problem, objective);
}

/* Each '#' stands for the number of the line, and each '@' for the next. */
static const struct {
    const char *first, *line, *last, *response;
} long_scripts[] = {
    {"", "(assert (> x0 #)) (check-sat)", "(assert (< x0 9)) (check-sat)", "sat unsat"},
    {"(assert (< x0 1))", "(assert (> x0 (/ # @))) (check-sat)", "(eval (< (/ 199 200) x0 1))", "sat true"},
    {"", "(assert (> (* x# x#) #)) (check-sat)", "(eval (> (* x90 x90) 90))", "sat true"},
    {"", "(assert (= x@ (+ x# 1))) (check-sat)", "(eval (- x200 x0))", "sat 200"},
    {"(assert (< x0 0))", "(assert (> x0 #)) (check-sat)", "", "unsat unsat"},
    {"", "(assert (<= x# #)) (maximize x#)", "(check-sat) (eval (+ x7 x199))", "sat 206"},
    {"(assert (<= 0 x0 x1 1))", "(maximize (+ x0 (* # x1)))", "(check-sat) (eval x1)", "sat 1"},
    {"(assert (< x200 x0))", "(assert (! (< x# x@) :named a#)) (assert (! (< y# x#) :named b#))",
     "(check-sat) (get-unsat-core)", " a197 a198 a199)"}};

START_TEST(the_solver_sees_each_assertion_of_a_long_script_only_a_few_times) {
    enum { LINES = 200 };
    Text responses = {0};
    Script *script = script_new(store, "s",
                                (ScriptHost){count_atoms, eliminate, record, &responses, .version = "1",
                                             .optimise = count_optimised_atoms});
    atoms_decided = 0;
    for (int i = 0; i <= LINES; i++)
        feed(script, store_printf(store, "(declare-const x%d Real) (declare-const y%d Real)", i, i));
    feed(script, long_scripts[_i].first);
    for (int i = 0; i < LINES; i++)
        for (const char *at = long_scripts[_i].line; *at; at++)
            feed(script, strchr("#@", *at) ? store_printf(store, "%d", i + (*at == '@')) : (char[]){*at, 0});
    feed(script, long_scripts[_i].last);
    ck_assert_str_eq(responses.at + responses.len - strlen(long_scripts[_i].response),
                     long_scripts[_i].response);
    ck_assert_int_lt(atoms_decided, 35L * LINES);
}

static const char *random_comparison(void) {
    static const char *const relations[] = {"<", "<=", "=", "distinct", ">", ">=", "<=", ">="};
    const char *relation = relations[random_int(0, LENGTH(relations) - 1)];
    int left = random_int(0, 4);
    int right = random_int(0, 4);
    int offset = random_int(0, 2);
    return store_printf(store, "(%s v%d (%s v%d %d))", relation, left, random_int(0, 1) ? "+" : "*", right,
                        offset);
}

static const char *last_response(Script *script, Text *responses, const char *commands) {
    int before = responses->len;
    feed(script, commands);
    return store_printf(store, "%s", responses->at + before + (before > 0));
}

static const char five_constants[] = "(declare-const v0 Real) (declare-const v1 Real) (declare-const v2 Real)"
                                     "(declare-const v3 Real) (declare-const v4 Real)";

/* The verdict of a script of its own, on the terms whose bits are set. */
static const char *fresh_verdict(const char *const *terms, unsigned chosen) {
    Text responses = {0};
    Script *script = script_into(&responses);
    feed(script, five_constants);
    for (int i = 0; chosen >> i; i++)
        if (chosen >> i & 1)
            feed(script, store_printf(store, "(assert %s)", terms[i]));
    return last_response(script, &responses, "(check-sat)");
}

static void check_core(const char *const *terms, int count, const char *core) {
    unsigned members = 0;
    for (int i = 0; i < count; i++)
        members |= (unsigned)(strstr(core, store_printf(store, "a%d_", i)) != NULL) << i;
    ck_assert_str_eq(fresh_verdict(terms, members), "unsat");
    for (int i = 0; i < count; i++)
        if (members >> i & 1)
            ck_assert_str_eq(fresh_verdict(terms, members ^ 1U << i), "sat");
}

START_TEST(repaired_models_and_rotated_cores_agree_with_fresh_checks) {
    enum { STEPS = 24 };
    random_seed(_i);
    Text responses = {0};
    Script *script = script_into(&responses);
    feed(script, five_constants);
    const char *terms[STEPS];
    for (int step = 0, count = 0; step < STEPS; step++) {
        terms[count] = random_comparison();
        feed(script, store_printf(store, "(push) (assert (! %s :named a%d_))", terms[count], count));
        count++;
        const char *verdict = last_response(script, &responses, "(check-sat)");
        ck_assert_str_eq(verdict, fresh_verdict(terms, (1U << count) - 1));
        bool holds = !strcmp(verdict, "sat");
        for (int i = 0; holds && i < count; i++)
            ck_assert_str_eq(last_response(script, &responses, store_printf(store, "(eval %s)", terms[i])),
                             "true");
        if (!holds)
            check_core(terms, count, last_response(script, &responses, "(get-unsat-core)"));
        else if (!random_int(0, 3))
            feed(script, store_printf(store, "(check-sat-assuming (%s %s))", random_comparison(), terms[0]));
        for (; count && !random_int(0, holds ? 5 : 1); count--)
            feed(script, "(pop)");
    }
}

START_TEST(a_limit_gives_unknown) {
    Text responses = {0};
    Script *script =
        script_new(store, "s", (ScriptHost){give_up, eliminate, record, &responses, .version = "1"});
    script_feed(script, "(check-sat)", strlen("(check-sat)"), true);
    const char *message = NULL;
    ck_assert_str_eq(responses.at, "unknown");
    ck_assert_int_eq(script_status(script, &message), STATUS_LIMIT);
    ck_assert_str_eq(message, "out of time");
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, scripts_get_their_responses_however_they_are_cut, 0, 2 * LENGTH(dialogues));
    tcase_add_test(tests, a_command_is_answered_at_its_last_byte);
    tcase_add_test(tests, popped_constants_do_not_count_against_the_limit);
    tcase_add_loop_test(tests, a_long_script_keeps_its_state_and_not_its_garbage, 0, 2);
    tcase_add_test(tests, a_scripts_own_time_limit_does_not_end_it);
    tcase_add_test(tests, a_growing_script_is_served_by_its_last_model);
    tcase_add_loop_test(tests, the_solver_sees_each_assertion_of_a_long_script_only_a_few_times, 0,
                        LENGTH(long_scripts));
    tcase_add_loop_test(tests, repaired_models_and_rotated_cores_agree_with_fresh_checks, 0, 12);
    tcase_add_test(tests, a_limit_gives_unknown);
}
