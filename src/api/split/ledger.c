#include "api/split/ledger.h"

#include "common/logic/walk.h"
#include "io/write.h"

#include <stdio.h>
#include <string.h>

enum { LEDGER_FORMAT = 1, MOST_VARIABLES = 1 << 24 };

static const char *const ERRANDS[] = {"eliminate", "decide", "count"};

const char **number_variables(Store *store, int count) {
    const char **names = store_array(store, const char *, count);
    while (store->names.len < count)
        store_new_var(store, "");
    for (Var var = 0; var < count; var++) {
        names[var] = store->names.at[var];
        store->names.at[var] = store_printf(store, "v%d", var);
    }
    return names;
}

void restore_names(Store *store, const char **names, int count) {
    for (Var var = 0; var < count; var++)
        store->names.at[var] = names[var];
}

void put_number(Store *store, Text *text, const char *word, int number) {
    char item[48];
    (void)snprintf(item, sizeof item, "%s%s %d", word ? " " : "", word ? word : "", number);
    text_add(store, text, item);
}

void put_heading(Store *store, Text *text, char comment, const char *kind, const Heading *heading) {
    text_add(
        store, text,
        store_printf(store, "%c qelim %s %d %s", comment, kind, LEDGER_FORMAT, ERRANDS[heading->errand]));
    put_number(store, text, "negated", heading->negated);
    put_number(store, text, "problem", heading->problem);
    put_number(store, text, "variables", heading->variables);
}

void put_variables(Store *store, Text *text, const char *word, const VarVec *vars) {
    put_number(store, text, word, vars->len);
    vec_each (var, vars)
        put_number(store, text, NULL, *var);
}

/* Only SMT-LIB can share parts. */
Format format_for(Store *store, const Formula *f) {
    return formula_is_tangled(store, f) ? FORMAT_SMTLIB : FORMAT_TEXT;
}

void put_formula(Store *store, Text *text, Format format, const Formula *f) {
    text_add(store, text, "\n");
    text_add(store, text, write_formula(writer_new(store, format, 0), f));
}

void ledger_refuse(const Ledger *ledger, const char *expected) {
    store_fail(ledger->store, STATUS_BAD_INPUT, "this is no %s of a problem: expected %s at byte %td",
               ledger->kind, expected, ledger->at - ledger->text);
}

static bool skip_word(Ledger *ledger, const char *word) {
    size_t length = strlen(word);
    bool found = *ledger->at == ' ' && strncmp(ledger->at + 1, word, length) == 0;
    ledger->at += found ? length + 1 : 0;
    return found;
}

int take_number(Ledger *ledger, const char *word, int most) {
    if (word && !skip_word(ledger, word))
        ledger_refuse(ledger, word);
    char *end = NULL;
    long number = *ledger->at == ' ' && is_digit(ledger->at[1]) ? strtol(ledger->at, &end, 10) : -1;
    if (number < 0 || number > most)
        ledger_refuse(ledger, store_printf(ledger->store, "a number up to %d", most));
    ledger->at = end;
    return (int)number;
}

char *take_word(Ledger *ledger) {
    if (*ledger->at != ' ')
        ledger_refuse(ledger, "a word");
    const char *start = ledger->at + 1;
    ledger->at = start + strcspn(start, " \n");
    return store_printf(ledger->store, "%.*s", (int)(ledger->at - start), start);
}

VarVec take_variables(Ledger *ledger, const char *word) {
    VarVec vars = {0};
    for (int count = take_number(ledger, word, ledger->heading.variables); count > 0; count--)
        vars_add(ledger->store, &vars, take_number(ledger, NULL, ledger->heading.variables - 1));
    return vars;
}

Ledger ledger_open(Store *store, const char *kind, const char *text, DiagnosticVec *diagnostics) {
    Ledger ledger = {store, kind, text, text + (*text == '#' || *text == ';'), .diagnostics = diagnostics};
    if (ledger.at == text || !skip_word(&ledger, "qelim"))
        ledger_refuse(&ledger, "'# qelim'");
    int format = take_number(&ledger, kind, INT32_MAX);
    if (format != LEDGER_FORMAT)
        store_fail(store, STATUS_BAD_INPUT,
                   "this %s has format %d, and this version of qelim reads format %d", kind, format,
                   LEDGER_FORMAT);
    Heading *heading = &ledger.heading;
    while (!skip_word(&ledger, ERRANDS[heading->errand]))
        if (heading->errand++ == ERRAND_COUNT)
            ledger_refuse(&ledger, "a task");
    heading->negated = take_number(&ledger, "negated", 1);
    heading->problem = take_number(&ledger, "problem", INT32_MAX);
    heading->variables = take_number(&ledger, "variables", MOST_VARIABLES);
    return ledger;
}

static Input rest_of(Ledger *ledger) {
    if (*ledger->at != '\n')
        ledger_refuse(ledger, "the end of the line");
    return (Input){ledger->kind, ledger->at, strlen(ledger->at),
                   *ledger->text == ';' ? FORMAT_SMTLIB : FORMAT_TEXT};
}

static VarVec all_variables(const Ledger *ledger) {
    VarVec vars = {0};
    for (Var var = 0; var < ledger->heading.variables; var++)
        vec_push(ledger->store, &vars, var);
    return vars;
}

/* Warnings, as of a name that looks like a product, are not about anything that the user wrote. */
static void finish_reading(Ledger *ledger, VarVec *vars) {
    if (vars->len != ledger->heading.variables)
        ledger_refuse(ledger, "only the problem's variables");
    ledger->diagnostics->len = 0;
    vec_free(ledger->store, vars);
}

const Formula *take_formula(Ledger *ledger) {
    Input input = rest_of(ledger);
    VarVec vars = all_variables(ledger);
    const Formula *f = read_formula(ledger->store, &input, &vars, ledger->diagnostics);
    finish_reading(ledger, &vars);
    return f;
}

PolyVec take_polynomials(Ledger *ledger) {
    Input input = rest_of(ledger);
    VarVec vars = all_variables(ledger);
    PolyVec polys =
        input.size > 1 ? read_polynomials(ledger->store, &input, &vars, ledger->diagnostics) : (PolyVec){0};
    finish_reading(ledger, &vars);
    return polys;
}
