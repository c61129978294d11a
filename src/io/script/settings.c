#include "io/script/settings.h"

#include <assert.h>
#include <string.h>

static const char *keyword(ScriptSolver *solver, const Node *node) {
    if (*sexpr_word(node) != ':' || node->link)
        source_error(solver->reader.source, node->place, "expected a keyword that begins with ':'");
    return sexpr_word(node);
}

/* Whatever the logic, a declaration or term outside real arithmetic is refused where it stands. */
static const char *set_logic(ScriptSolver *solver, const Node *logic) {
    if (logic->kind != NODE_NAME)
        source_error(solver->reader.source, logic->place, "expected the name of a logic");
    return NULL;
}

static const char *set_info(ScriptSolver *solver, const Node *flag) {
    keyword(solver, flag);
    return NULL;
}

/* Where a switch is kept, or NULL. */
static bool *switch_named(ScriptSolver *solver, Settings *settings, const char *key) {
    if (!strcmp(key, ":print-success"))
        return &settings->print_success;
    return strcmp(key, ":global-declarations") ? NULL : &solver->reader.global_declarations;
}

/* The options that have one value here. Some accept any other, since that would change no response. */
typedef struct {
    const char *keys, *value;
    bool accepts_any;
} FixedOption;

static const FixedOption *fixed_option(const char *key) {
    static const FixedOption options[] = {
        {":produce-models :incremental :produce-unsat-cores :produce-unsat-assumptions", "true", true},
        {":random-seed :verbosity", "0", true},
        {":diagnostic-output-channel", "\"stderr\"", true},
        {":regular-output-channel", "\"stdout\"", false},
        {":reproducible-resource-limit", "0", false},
        {":produce-proofs :produce-assignments "
         ":produce-assertions :interactive-mode",
         "false", false}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (word_among(key, options[i].keys))
            return options + i;
    return NULL;
}

static const char *const priorities[] = {
    [PRIORITY_LEX] = "lex", [PRIORITY_BOX] = "box", [PRIORITY_OTHER] = "unsupported"};

static const char *set_priority(Settings *settings, const Node *value) {
    Priority priority = PRIORITY_LEX;
    while (priority < PRIORITY_OTHER && strcmp(sexpr_word(value), priorities[priority]) != 0)
        priority++;
    settings->priority = priority;
    return priority == PRIORITY_OTHER ? "unsupported" : NULL;
}

static const char *set_option(ScriptSolver *solver, Settings *settings, const Node *option) {
    assert(solver && settings);
    const char *key = keyword(solver, option);
    bool *kept = switch_named(solver, settings, key);
    const FixedOption *fixed = fixed_option(key);
    bool is_timeout = !strcmp(key, ":timeout");
    bool is_priority = word_among(key, ":opt.priority :priority");
    if (!kept && !fixed && !is_timeout && !is_priority)
        return "unsupported";
    if (!option->next)
        source_error(solver->reader.source, option->place, "this option needs a value");
    if (is_priority)
        return set_priority(settings, option->next);
    if (is_timeout) {
        /* Z3's own default, 2^32 - 1, stands for none. */
        bool is_long = option->next->kind == NODE_NUMBER && option->next->length > 9;
        settings->timeout = is_long ? 0 : smt_numeral(&solver->reader, option->next, INT32_MAX);
        return NULL;
    }
    if (kept) {
        *kept = smt_truth_value(&solver->reader, option->next);
        return NULL;
    }
    Text value = {0};
    sexpr_write(solver->reader.source, option->next, &value);
    return fixed->accepts_any || !strcmp(value.at, fixed->value) ? NULL : "unsupported";
}

static const char *get_option(ScriptSolver *solver, Settings *settings, const Node *option) {
    const char *key = keyword(solver, option);
    const bool *kept = switch_named(solver, settings, key);
    const FixedOption *fixed = fixed_option(key);
    if (!strcmp(key, ":timeout"))
        return store_printf(solver->reader.store, "%d", settings->timeout);
    if (!strcmp(key, ":opt.priority"))
        return priorities[settings->priority];
    if (kept)
        return *kept ? "true" : "false";
    return fixed ? fixed->value : "unsupported";
}

static const char *get_info(ScriptSolver *solver, const Node *flag) {
    const char *key = keyword(solver, flag);
    if (!strcmp(key, ":authors"))
        return "(:authors \"The qelim authors\")";
    if (!strcmp(key, ":assertion-stack-levels"))
        return store_printf(solver->reader.store, "(%s %lld)", key, (long long)solver->reader.levels);
    if (!strcmp(key, ":name"))
        return "(:name \"qelim\")";
    if (!strcmp(key, ":version") && solver->host.version)
        return store_printf(solver->reader.store, "(:version \"%s\")", solver->host.version);
    if (!strcmp(key, ":error-behavior"))
        return "(:error-behavior continued-execution)";
    if (strcmp(key, ":reason-unknown") != 0)
        return "unsupported";
    if (solver->verdict != VERDICT_UNKNOWN)
        source_error(solver->reader.source, flag->place, "the last check-sat did not answer unknown");
    Text text = {0};
    text_add(solver->reader.store, &text, "(:reason-unknown ");
    text_add_quoted(solver->reader.store, &text, solver->reason_unknown, '"');
    text_add(solver->reader.store, &text, ")");
    return text.at;
}

const char *run_setting(ScriptSolver *solver, Settings *settings, const Node *command) {
    const char *name = sexpr_word(command->first);
    bool takes_value = word_among(name, "set-info set-option");
    const Node *argument = smt_arguments(&solver->reader, command, 1, takes_value ? 2 : 1);
    if (!strcmp(name, "set-option"))
        return set_option(solver, settings, argument);
    if (!strcmp(name, "get-option"))
        return get_option(solver, settings, argument);
    if (!strcmp(name, "get-info"))
        return get_info(solver, argument);
    return takes_value ? set_info(solver, argument) : set_logic(solver, argument);
}

bool is_setting(const char *name) {
    return word_among(name, "set-logic set-info set-option get-option get-info");
}
