#include "io/script.h"

#include "io/smtlib/queries.h"

#include <string.h>

enum { NOT_SPOILED = -1 };

struct Script {
    Source source;
    DiagnosticVec diagnostics;
    Splitter splitter;
    Solver solver;
    int from, to;  /* of the current command */
    bool is_query; /* the current command leaves the assertions as they are */
    bool print_success;
    bool finished;
    int64_t spoiled_level; /* the lowest at which a declaration or assertion was lost to an error */
    Status status;
    const char *message;
};

Script *script_new(Store *store, const char *name, ScriptHost host) {
    Script *script = store_array(store, Script, 1);
    script->source = source_new(store, name, &script->diagnostics);
    script->solver.host = host;
    script->spoiled_level = NOT_SPOILED;
    smt_start(&script->solver.reader, &script->source);
    return script;
}

static void respond(const Script *script, const char *text) {
    script->solver.host.respond(script->solver.host.data, text);
}

/* Each command gives its response, or NULL for success. */

static const char *check(Script *script, const Node *assumptions) {
    if (script->spoiled_level == NOT_SPOILED)
        return solver_check(&script->solver, assumptions);
    script->solver.has_model = false;
    script->solver.reason_unknown = "an earlier command failed";
    return "unknown";
}

static const char *check_assuming(Script *script, const Node *list) {
    if (list->kind != NODE_LIST)
        source_error(&script->source, list->place, "expected a list of terms");
    return check(script, list->first);
}

static const char *get_model(Script *script, const Node *nothing) {
    (void)nothing;
    return solver_model(&script->solver);
}

static const char *get_value(Script *script, const Node *terms) {
    if (!terms->first)
        source_error(&script->source, terms->place, "expected a list of terms");
    return solver_values(&script->solver, terms->first);
}

static const char *get_qe(Script *script, const Node *term) {
    return solver_eliminate(&script->solver, term);
}

static const char *echo(Script *script, const Node *string) {
    if (string->kind != NODE_STRING)
        source_error(&script->source, string->place, "expected a string");
    return store_printf(script->source.store, "%.*s", string->length, script->source.text.at + string->place);
}

static const char *keyword(Script *script, const Node *node) {
    if (*sexpr_word(node) != ':' || node->link)
        source_error(&script->source, node->place, "expected a keyword that begins with ':'");
    return sexpr_word(node);
}

/* Whatever the logic, a declaration or term outside real arithmetic is refused where it stands. */
static const char *set_logic(Script *script, const Node *logic) {
    if (logic->kind != NODE_NAME)
        source_error(&script->source, logic->place, "expected the name of a logic");
    return NULL;
}

static const char *set_info(Script *script, const Node *flag) {
    keyword(script, flag);
    return NULL;
}

/* Where a switch is kept, or NULL. */
static bool *switch_named(Script *script, const char *key) {
    if (!strcmp(key, ":print-success"))
        return &script->print_success;
    return strcmp(key, ":global-declarations") ? NULL : &script->solver.reader.global_declarations;
}

/* The options that have one value here. Some accept any other, since that would change no response. */
typedef struct {
    const char *keys, *value;
    bool accepts_any;
} FixedOption;

static const FixedOption *fixed_option(const char *key) {
    static const FixedOption options[] = {
        {":produce-models :incremental", "true", true},
        {":random-seed :verbosity", "0", true},
        {":diagnostic-output-channel", "\"stderr\"", true},
        {":regular-output-channel", "\"stdout\"", false},
        {":reproducible-resource-limit", "0", false},
        {":produce-proofs :produce-unsat-cores :produce-unsat-assumptions :produce-assignments "
         ":produce-assertions :interactive-mode",
         "false", false}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (word_among(key, options[i].keys))
            return options + i;
    return NULL;
}

static const char *set_option(Script *script, const Node *option) {
    const char *key = keyword(script, option);
    bool *kept = switch_named(script, key);
    const FixedOption *fixed = fixed_option(key);
    if (!kept && !fixed)
        return "unsupported";
    if (!option->next)
        source_error(&script->source, option->place, "this option needs a value");
    if (kept) {
        *kept = smt_truth_value(&script->solver.reader, option->next);
        return NULL;
    }
    Text value = {0};
    sexpr_write(&script->source, option->next, &value);
    return fixed->accepts_any || !strcmp(value.at, fixed->value) ? NULL : "unsupported";
}

static const char *get_option(Script *script, const Node *option) {
    const char *key = keyword(script, option);
    const bool *kept = switch_named(script, key);
    const FixedOption *fixed = fixed_option(key);
    if (kept)
        return *kept ? "true" : "false";
    return fixed ? fixed->value : "unsupported";
}

static const char *get_info(Script *script, const Node *flag) {
    const char *key = keyword(script, flag);
    if (!strcmp(key, ":authors"))
        return "(:authors \"The qelim authors\")";
    if (!strcmp(key, ":assertion-stack-levels"))
        return store_printf(script->source.store, "(%s %lld)", key, (long long)script->solver.reader.levels);
    if (!strcmp(key, ":name"))
        return "(:name \"qelim\")";
    if (!strcmp(key, ":version") && script->solver.host.version)
        return store_printf(script->source.store, "(:version \"%s\")", script->solver.host.version);
    if (!strcmp(key, ":error-behavior"))
        return "(:error-behavior continued-execution)";
    if (strcmp(key, ":reason-unknown") != 0)
        return "unsupported";
    if (!script->solver.reason_unknown)
        source_error(&script->source, flag->place, "the last check-sat did not answer unknown");
    Text text = {0};
    text_add(script->source.store, &text, "(:reason-unknown ");
    text_add_quoted(script->source.store, &text, script->solver.reason_unknown, '"');
    text_add(script->source.store, &text, ")");
    return text.at;
}

static const char *finish(Script *script, const Node *nothing) {
    (void)nothing;
    script->finished = true;
    return NULL;
}

static const struct {
    const char *name;
    int least, most;
    const char *(*run)(Script *script, const Node *arguments);
} queries[] = {{"check-sat", 0, 0, check},       {"check-sat-assuming", 1, 1, check_assuming},
               {"get-model", 0, 0, get_model},   {"get-value", 1, 1, get_value},
               {"get-qe", 1, 1, get_qe},         {"echo", 1, 1, echo},
               {"set-logic", 1, 1, set_logic},   {"set-info", 1, 2, set_info},
               {"set-option", 1, 2, set_option}, {"get-option", 1, 1, get_option},
               {"get-info", 1, 1, get_info},     {"exit", 0, 0, finish}};

static const char *response_to(Script *script, const Node *command) {
    SmtReader *reader = &script->solver.reader;
    const char *name = sexpr_word(command->first);
    if (smt_change(reader, command)) {
        script->solver.has_model = false;
        script->solver.reason_unknown = NULL;
        if (reader->levels < script->spoiled_level || !strncmp(name, "reset", 5))
            script->spoiled_level = NOT_SPOILED;
        if (strcmp(name, "reset") != 0 || !script->print_success)
            return NULL;
        script->print_success = false;
        return "success"; /* which the caller is waiting for */
    }
    for (size_t i = 0; i < sizeof queries / sizeof *queries; i++)
        if (!strcmp(name, queries[i].name)) {
            script->is_query = true;
            return queries[i].run(script, smt_arguments(reader, command, queries[i].least, queries[i].most));
        }
    if (!word_among(name, "get-assertions get-assignment get-proof get-unsat-assumptions get-unsat-core"))
        smt_unknown_command(reader, command);
    return "unsupported";
}

static void run_command(Store *store, void *data) {
    (void)store;
    Script *script = data;
    const char *response = response_to(script, smt_parse(&script->solver.reader, script->from, script->to));
    if (response || script->print_success)
        respond(script, response ? response : "success");
}

static void report_failure(Script *script, Status status) {
    Store *store = script->source.store;
    const char *message = store_printf(store, "%s", store->message);
    if (script->status == STATUS_OK || status == STATUS_LIMIT) {
        script->status = status;
        script->message = message;
    }
    if (script->solver.is_checking && status != STATUS_BAD_INPUT) {
        script->solver.reason_unknown = message;
        respond(script, "unknown");
        return;
    }
    const Diagnostic *error =
        script->diagnostics.len ? script->diagnostics.at + script->diagnostics.len - 1 : NULL;
    if (error)
        message =
            store_printf(store, "%s:%d:%d: %s", error->source, error->line, error->column, error->message);
    Text response = {0};
    text_add(store, &response, "(error ");
    text_add_quoted(store, &response, message, '"');
    text_add(store, &response, ")");
    respond(script, response.at);
    vec_free(store, &response);
}

static void run_guarded(Script *script) {
    Store *store = script->source.store;
    SmtReader *reader = &script->solver.reader;
    SmtMark mark = smt_mark(reader);
    double spent = reader->builder.spent;
    script->is_query = script->solver.is_checking = false;
    script->diagnostics.len = 0;
    Status status = store_run(store, run_command, script);
    if (status == STATUS_CANCELLED || status == STATUS_INTERNAL || status == STATUS_OUT_OF_TICKS)
        store_rethrow(store, store);
    if (script->is_query)
        reader->builder.spent = spent;
    if (status != STATUS_OK || script->is_query)
        smt_rewind(reader, mark);
    if (status != STATUS_OK && !script->is_query && script->spoiled_level == NOT_SPOILED)
        script->spoiled_level = reader->levels;
    if (status != STATUS_OK)
        report_failure(script, status);
    /* A limit that was reached stays so, and would only fail each further command. */
    script->finished |= status == STATUS_LIMIT;
}

static void refuse_size(Store *store, void *data) {
    (void)store;
    source_append(&((Script *)data)->source, "", MAX_INPUT_BYTES + (size_t)1, true);
}

void script_feed(Script *script, const char *bytes, size_t size, bool last) {
    if (script->finished)
        return;
    if (size > MAX_INPUT_BYTES - script->source.bytes_read) {
        script->solver.is_checking = false;
        report_failure(script, store_run(script->source.store, refuse_size, script));
        script->finished = true;
        return;
    }
    source_append(&script->source, bytes, size, last);
    while (!script->finished &&
           sexpr_next(&script->splitter, &script->source, last, &script->from, &script->to))
        run_guarded(script);
}

bool script_finished(const Script *script) {
    return script->finished;
}

Status script_status(const Script *script, const char **message) {
    *message = script->message;
    return script->status;
}
