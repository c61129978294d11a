#include "support/reading.h"

#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"

#include <string.h>

enum { STACK_BYTES = 256 << 20 };

typedef struct {
    Input input;
    Outcome outcome;
} Attempt;

static void read_attempt(Store *in, void *data) {
    Attempt *attempt = data;
    attempt->outcome.problem = read_problem(in, &attempt->input, &attempt->outcome.diagnostics);
}

static void *work(void *data) {
    ((Attempt *)data)->outcome.status = store_run(store, read_attempt, data);
    flint_cleanup();
    return NULL;
}

Outcome outcome_of(Input input) {
    Attempt attempt = {.input = input};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    ck_assert_int_eq(pthread_create(&thread, &attributes, work, &attempt), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return attempt.outcome;
}

Outcome outcome_in(Format format, const char *text) {
    return outcome_of((Input){"<test>", text, strlen(text), format});
}

void assert_message(const Outcome *outcome, Severity severity, const char *place, const char *part) {
    ck_assert_msg(outcome->diagnostics.len > 0, "no message with: %s", part);
    const Diagnostic *first = outcome->diagnostics.at;
    const char *found = store_printf(store, "%d:%d", first->line, first->column);
    ck_assert_msg(first->severity == severity && (!place || !strcmp(found, place)) &&
                      strstr(first->message, part),
                  "expected \"%s\", got %s", part, diagnostic_text(store, first));
    ck_assert_int_eq(outcome->status, severity == SEVERITY_ERROR ? STATUS_BAD_INPUT : STATUS_OK);
}

void assert_same_meaning(const Formula *f, const Formula *g) {
    if (f == g)
        return;
    Problem difference = {.formula = formula_not(store, formula_iff(store, f, g))};
    for (int i = 0; i < difference.formula->var_count; i++)
        vec_push(store, &difference.free, difference.formula->vars[i]);
    if (strategy_decide(store, &difference, NULL))
        ck_abort_msg("%.1000s differs from %.1000s", text_of(f), text_of(g));
}
