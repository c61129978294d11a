#include "cli/bench/check.h"

#include "cli/bench/measure.h"
#include "cli/console.h"

#include <stdlib.h>
#include <string.h>

/* Prints true and a point where the answers differ, or false. The problem supplies its assumption. */
static void find_difference(const void *data) {
    const json_t *task = data;
    qe_context *c = checked(qe_context_new());
    qe_set_option(c, "threads", "1");
    qe_set_option(c, "witness", "true");
    qe_problem *p = load_problem(c, task);
    if (!p)
        fail(QE_BAD_INPUT, "cannot read the problem");
    if (field_is(task, "task", "decide") && qe_problem_new(c, &p) != QE_OK)
        fail(QE_LIMIT, "%s", qe_error_message(c));
    const char *left = text_of(task, "left"), *right = text_of(task, "right"), *text = NULL;
    const qe_formula *a = qe_parse_formula(c, p, "answer.smt2", left, strlen(left));
    const qe_formula *b = qe_parse_formula(c, p, "reference", right, strlen(right));
    const qe_formula *difference =
        qe_or(c, p, qe_and(c, p, a, qe_not(c, p, b)), qe_and(c, p, qe_not(c, p, a), b));
    qe_result *result = NULL;
    if (qe_problem_set(c, p, difference) != QE_OK || qe_decide(c, p, &result) != QE_OK ||
        qe_print(c, result, &text) != QE_OK)
        fail(qe_error_status(c), "%s", qe_error_message(c));
    print_line(text);
}

static json_t *compare(const json_t *task, const void *unused) {
    (void)unused;
    json_t *record =
        checked(json_pack("{si ss ss ss ss}", "format", RECORD_FORMAT, "kind", "check", "id",
                          text_of(task, "id"), "problem", text_of(task, "problem"), "check", "undecided"));
    ProcessOutcome outcome = run_function(find_difference, task, "", limits_of(task));
    if (outcome.exit_code == QE_OK && strncmp(outcome.output, "true\n", 5) == 0) {
        set_text(record, "check", "disagrees");
        size_t length = strlen(outcome.output + 5);
        set_text(record, "point", format("%.*s", (int)length - (length > 0), outcome.output + 5));
    } else if (outcome.exit_code == QE_OK && strcmp(outcome.output, "false\n") == 0) {
        set_text(record, "check", "agrees");
    } else if (*outcome.errors) {
        set_text(record, "message", format("%.*s", (int)strcspn(outcome.errors, "\n"), outcome.errors));
    }
    return record;
}

/* An answer under --assume or --generic is not meant to be equivalent to the problem. */
static bool is_comparable(const json_t *run) {
    const char *flags = text_of(run, "flags");
    return *text_of(run, "answer") && !strstr(flags, "--assume") && !strstr(flags, "--generic");
}

static bool is_shorter(const json_t *a, const json_t *b) {
    const char *first = text_of(a, "answer"), *second = text_of(b, "answer");
    return strlen(first) != strlen(second) ? strlen(first) < strlen(second) : strcmp(first, second) < 0;
}

/* An object from each problem to its run with the shortest answer. */
static json_t *shortest_answers(json_t *runs) {
    json_t *shortest = checked(json_object()), *run = NULL;
    size_t index = 0;
    json_array_foreach (runs, index, run) {
        const json_t *best = json_object_get(shortest, text_of(run, "problem"));
        if (is_comparable(run) && (!best || is_shorter(run, best)))
            json_object_set(shortest, text_of(run, "problem"), run);
    }
    return shortest;
}

/* The id finds the verdict in saved results, so its recipe is part of their format. */
static json_t *comparison(json_t *run, const char *standard) {
    json_t *task = checked(json_copy(run));
    char *key = format("%s\n%s\n%s\n%s\n%g", text_of(run, "problem"), text_of(run, "contents"),
                       text_of(run, "answer"), standard, number_of(run, "timeout"));
    set_text(task, "id", fingerprint(key, strlen(key)));
    set_text(task, "left", text_of(run, "answer"));
    set_text(task, "right", standard);
    free(key);
    return task;
}

/* Sets "check" where that takes no work, and otherwise returns the comparison to make. */
static json_t *plan_check(json_t *run, json_t *shortest) {
    set_text(run, "check", "unchecked");
    if (!is_comparable(run))
        return NULL;
    bool has_reference = *text_of(run, "reference");
    const char *standard = has_reference ? text_of(run, "reference") : text_of(shortest, "answer");
    if (!has_reference && run == shortest)
        return NULL;
    set_text(run, "against", has_reference ? "reference" : text_of(shortest, "configuration"));
    if (!field_is(run, "answer", standard))
        return comparison(run, standard);
    if (!field_is(run, "against", text_of(run, "configuration")))
        set_text(run, "check", "agrees");
    return NULL;
}

static void copy_field(json_t *to, const json_t *from, const char *key) {
    if (json_object_get(from, key))
        json_object_set(to, key, json_object_get(from, key));
}

void check_runs(json_t *runs, Journal *journal, int jobs) {
    json_t *shortest = shortest_answers(runs), *run = NULL;
    json_t *planned = checked(json_object()), *waiting = checked(json_array()),
           *tasks = checked(json_array());
    size_t index = 0;
    json_array_foreach (runs, index, run) {
        if (!field_is(run, "status", "solved"))
            continue;
        json_t *task = plan_check(run, json_object_get(shortest, text_of(run, "problem")));
        if (!task)
            continue;
        const char *id = text_of(task, "id");
        json_array_append_new(waiting, json_pack("[Os]", run, id));
        if (!json_object_get(journal->records, id) && !json_object_get(planned, id))
            json_array_append(tasks, task);
        json_object_set_new(planned, id, task);
    }
    pool_run(&(Pool){"checking", jobs, compare, journal_add, journal}, tasks);

    json_t *pair = NULL;
    json_array_foreach (waiting, index, pair) {
        const json_t *verdict = json_object_get(journal->records, json_string_value(json_array_get(pair, 1)));
        copy_field(json_array_get(pair, 0), verdict, "check");
        copy_field(json_array_get(pair, 0), verdict, "point");
        copy_field(json_array_get(pair, 0), verdict, "message");
    }
}
