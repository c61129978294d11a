#include "cli/bench/peers.h"

#include "cli/bench/measure.h"
#include "cli/bench/record.h"
#include "cli/bench/translate.h"
#include "cli/console.h"
#include "cli/files.h"

#include <string.h>

typedef struct {
    json_t *run;
    qe_context *context;
    qe_problem *problem;
} Attempt;

static bool begin(Attempt *attempt, json_t *run) {
    *attempt = (Attempt){run, checked(qe_context_new()), NULL};
    qe_set_timeout(attempt->context, limits_of(run).seconds);
    attempt->problem = load_problem(attempt->context, run);
    if (!attempt->problem)
        record_failure(run, "failed", qe_error_message(attempt->context));
    return attempt->problem != NULL;
}

static bool has_input(const Attempt *attempt, const char *input) {
    if (!input)
        record_failure(attempt->run, "declined", "the problem cannot be put to this peer");
    return input != NULL;
}

static char *between(const char *text, const char *opening, const char *closing) {
    const char *start = strstr(text, opening);
    const char *end = start ? strstr(start += strlen(opening), closing) : NULL;
    return end ? format("%.*s", (int)(end - start), start) : NULL;
}

/* Reads the peer's answer to count its atoms; nothing is simplified. */
static void take_answer(const Attempt *attempt, const char *input_format, const char *text) {
    qe_context *context = attempt->context;
    qe_problem *answer = NULL;
    const char *term = NULL;
    qe_set_option(context, "input", input_format);
    qe_set_option(context, "output", "smtlib");
    if (qe_parse(context, "answer", text, strlen(text), &answer) != QE_OK ||
        qe_print_formula(context, answer, qe_problem_formula(answer), &term) != QE_OK) {
        record_failure(attempt->run, "failed", qe_error_message(context));
        return;
    }
    record_answer(attempt->run, restore_names(attempt->problem, term));
    if (field_is(attempt->run, "task", "eliminate"))
        json_object_set_new(attempt->run, "atoms",
                            json_integer(qe_formula_atoms(qe_problem_formula(answer))));
}

/* QEPCAD B must be told its heap size in advance, and a large heap costs time. So sizes are tried in turn,
 * and only the last try is timed. */
static void run_qepcad(json_t *run) {
    static const char *const heaps[] = {"+N2000000", "+N20000000", "+N200000000"};
    Attempt attempt;
    if (!begin(&attempt, run))
        return;
    const char *input = translate_for_qepcad(attempt.problem, field_is(run, "task", "decide"));
    if (!has_input(&attempt, input))
        return;
    ProcessOutcome outcome = {0};
    bool heap_was_full = true;
    for (size_t i = 0; heap_was_full && i < sizeof heaps / sizeof *heaps; i++) {
        outcome = run_program((const char *[]){"qepcad", heaps[i], "-noecho", NULL}, input, limits_of(run));
        heap_was_full = strstr(outcome.output, "Too few cells reclaimed") != NULL;
    }
    const char *answer = between(outcome.output, "An equivalent quantifier-free formula:", "=====");
    if (!record_outcome(run, &outcome)) {
        if (heap_was_full)
            set_text(run, "status", "memory");
    } else if (answer) {
        take_answer(&attempt, "qepcad", answer);
    } else {
        record_failure(run, heap_was_full ? "memory" : "declined", "no formula was printed");
    }
}

static void run_z3(json_t *run) {
    static const char *const argv[] = {"z3", "-in", NULL};
    bool decision = field_is(run, "task", "decide");
    Attempt attempt = {.run = run};
    if (!decision && !begin(&attempt, run))
        return;
    const char *input =
        decision ? read_file(text_of(run, "problem"), NULL) : translate_for_z3(attempt.problem);
    if (!has_input(&attempt, input))
        return;
    ProcessOutcome outcome = run_program(argv, input, limits_of(run));
    if (!record_outcome(run, &outcome))
        return;
    const char *goal = between(outcome.output, "(goal\n", ":precision precise");
    if (decision)
        record_decision(run, outcome.output);
    else if (!goal || strstr(goal, "(exists ") || strstr(goal, "(forall "))
        record_failure(run, "declined", "quantifiers remain");
    else
        take_answer(&attempt, "smtlib", format("(and true true %s)", goal));
}

const Peer peers[] = {{"qepcad", run_qepcad}, {"z3", run_z3}, {0}};

const Peer *peer_named(const char *name) {
    for (const Peer *peer = peers; peer->name; peer++)
        if (strcmp(peer->name, name) == 0)
            return peer;
    return NULL;
}
