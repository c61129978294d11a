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

static const char *check_sat(Script *script, const Node *assumptions) {
    if (assumptions && assumptions->kind != NODE_LIST)
        source_error(&script->source, assumptions->place, "expected a list of terms");
    if (script->spoiled_level == NOT_SPOILED)
        return solver_check(&script->solver, assumptions ? assumptions->first : NULL);
    script->solver.reason_unknown = "an earlier command failed";
    return "unknown";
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

static const char *accept(Script *script, const Node *arguments) {
    (void)script;
    (void)arguments;
    return NULL;
}

/* Options that change no response are accepted silently, as benchmarks set many for other solvers. */
static const char *set_option(Script *script, const Node *option) {
    if (!strcmp(sexpr_word(option), ":print-success"))
        script->print_success = !strcmp(sexpr_word(option->next), "true");
    bool enabled = strcmp(sexpr_word(option->next), "false") != 0;
    bool lacking = word_among(sexpr_word(option), ":produce-proofs :produce-unsat-cores :produce-assignments "
                                                  ":produce-unsat-assumptions :global-declarations");
    return enabled && lacking ? "unsupported" : NULL;
}

static const char *get_option(Script *script, const Node *option) {
    if (!strcmp(sexpr_word(option), ":print-success"))
        return script->print_success ? "true" : "false";
    return strcmp(sexpr_word(option), ":produce-models") ? "unsupported" : "true";
}

static const char *get_info(Script *script, const Node *flag) {
    const char *key = sexpr_word(flag);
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
} queries[] = {{"check-sat", 0, 1, check_sat},   {"check-sat-assuming", 1, 1, check_sat},
               {"get-model", 0, 0, get_model},   {"get-value", 1, 1, get_value},
               {"get-qe", 1, 1, get_qe},         {"echo", 1, 1, echo},
               {"set-logic", 1, 1, accept},      {"set-info", 1, 2, accept},
               {"set-option", 1, 2, set_option}, {"get-option", 1, 1, get_option},
               {"get-info", 1, 1, get_info},     {"exit", 0, 0, finish}};

static const char *response_to(Script *script, const Node *command) {
    SmtReader *reader = &script->solver.reader;
    const char *name = sexpr_word(command->first);
    if (smt_change(reader, command)) {
        script->solver.has_model = false;
        if (reader->levels < script->spoiled_level || !strncmp(name, "reset", 5))
            script->spoiled_level = NOT_SPOILED;
        return NULL;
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
    Builder before = reader->builder;
    script->is_query = script->solver.is_checking = false;
    script->diagnostics.len = 0;
    Status status = store_run(store, run_command, script);
    if (status == STATUS_CANCELLED || status == STATUS_INTERNAL || status == STATUS_OUT_OF_TICKS)
        store_rethrow(store, store);
    if (script->is_query) {
        reader->builder.spent = before.spent;
        reader->builder.variables = before.variables;
    }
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
