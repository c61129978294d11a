#include "cli/bench/measure.h"

#include "cli/bench/peers.h"
#include "cli/bench/plan.h"
#include "cli/bench/record.h"
#include "cli/console.h"
#include "cli/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A longer answer is counted, but neither kept nor checked. */
enum { LONGEST_ANSWER = 1 << 20 };

void record_failure(json_t *run, const char *status, const char *message) {
    size_t length = strcspn(message, "\n");
    set_text(run, "status", status);
    set_text(run, "message", format("%.*s", length < 300 ? (int)length : 300, message));
}

bool record_outcome(json_t *run, const ProcessOutcome *outcome) {
    json_object_set_new(run, "seconds", json_real(outcome->seconds));
    json_object_set_new(run, "peak_bytes", json_integer((json_int_t)outcome->peak_bytes));
    const char *message = *outcome->errors ? outcome->errors : outcome->output;
    if (outcome->out_of_time || outcome->out_of_memory)
        set_text(run, "status", outcome->out_of_time ? "timeout" : "memory");
    else if (outcome->exit_code)
        record_failure(run, "failed", format("exit code %d: %s", outcome->exit_code, message));
    return !outcome->out_of_time && !outcome->out_of_memory && !outcome->exit_code;
}

typedef struct {
    const json_t *run;
    const char *answer;
} Answered;

/* With the problem at hand, the answer may be written in its sums. */
static void print_characters(const void *data) {
    const Answered *answered = data;
    qe_context *c = checked(qe_context_new());
    qe_problem *p = load_problem(c, answered->run);
    const char *text = NULL;
    if (qe_print_formula(c, p,
                         qe_parse_formula(c, p, "answer.smt2", answered->answer, strlen(answered->answer)),
                         &text) == QE_OK)
        print_line(format("%zu", count_characters(text)));
}

/* Every configuration's answer goes through the same writer, outside its time. */
static void record_characters(json_t *run, const char *answer) {
    ProcessOutcome outcome = run_function(print_characters, &(Answered){run, answer}, "", limits_of(run));
    if (!outcome.exit_code && *outcome.output)
        json_object_set_new(run, "characters", json_integer(strtoll(outcome.output, NULL, 10)));
}

void record_answer(json_t *run, const char *answer) {
    size_t length = strlen(answer);
    while (length && answer[length - 1] == '\n')
        length--;
    set_text(run, "status", "solved");
    if (field_is(run, "task", "eliminate"))
        record_characters(run, answer);
    if (length <= LONGEST_ANSWER)
        set_text(run, "answer", format("%.*s", (int)length, answer));
}

/* What follows `start` in the first line that begins with it, or NULL. */
static const char *after_line_start(const char *text, const char *start) {
    for (const char *found = text; (found = strstr(found, start)); found++)
        if (found == text || found[-1] == '\n')
            return found + strlen(start);
    return NULL;
}

static bool comes_first(const char *place, const char *other) {
    return place && (!other || place < other);
}

void record_decision(json_t *run, const char *output) {
    const char *sat = after_line_start(output, "sat\n"), *unsat = after_line_start(output, "unsat\n"),
               *unknown = after_line_start(output, "unknown\n");
    if (comes_first(sat, unsat) && comes_first(sat, unknown))
        record_answer(run, "true");
    else if (comes_first(unsat, unknown))
        record_answer(run, "false");
    else
        record_failure(run, "declined", output);
}

qe_problem *load_problem(qe_context *context, const json_t *record) {
    size_t size = 0;
    char *text = read_file(text_of(record, "problem"), &size);
    qe_problem *problem = NULL;
    if (text)
        qe_parse(context, text_of(record, "problem"), text, size, &problem);
    free(text);
    return problem;
}

static void record_statistics(json_t *run, const char *errors) {
    static const char *const names[] = {"atoms", "test_points", "cells"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *value = after_line_start(errors, format("%s ", names[i]));
        if (value)
            json_object_set_new(run, names[i], json_integer(strtoll(value, NULL, 10)));
    }
}

static void run_qelim(json_t *run) {
    bool decision = field_is(run, "task", "decide");
    const char *path = text_of(run, "problem");
    /* One thread unless the flags say otherwise, so that --jobs does not distort the times. */
    char **words = NULL;
    split_words(format("%s --stats --threads 1 %s", decision ? "smt" : "eliminate --output smtlib",
                       text_of(run, "flags")),
                2, &words);
    words[0] = access("/proc/self/exe", X_OK) == 0 ? "/proc/self/exe" : program_invocation_name;
    words[1] = words[2];
    words[2] = format("%s%s", *path == '-' ? "./" : "", path);
    ProcessOutcome outcome = run_program((const char *const *)words, "", limits_of(run));
    if (record_outcome(run, &outcome)) {
        (decision ? record_decision : record_answer)(run, outcome.output);
        record_statistics(run, outcome.errors);
    } else if (outcome.exit_code == QE_DECLINED) {
        set_text(run, "status", "declined");
    } else if (outcome.exit_code == QE_LIMIT) {
        set_text(run, "status", strstr(outcome.errors, "time limit") ? "timeout" : "memory");
    }
}

json_t *measure_run(const json_t *planned, const void *unused) {
    (void)unused;
    json_t *run = checked(json_deep_copy(planned));
    const Peer *peer = peer_named(text_of(run, "configuration"));
    (peer ? peer->run : run_qelim)(run);
    return run;
}
