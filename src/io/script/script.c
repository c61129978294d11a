#include "io/script/script.h"

#include "io/script/core.h"
#include "io/script/objectives.h"
#include "io/script/queries.h"
#include "io/script/renew.h"
#include "io/script/settings.h"
#include "io/script/values.h"

#include <string.h>

enum { NOT_SPOILED = -1, SLICE_BYTES = 1 << 16 };

/* In the builder's words. A state is renewed when its garbage outweighs what is alive by this much. */
static const double GARBAGE_ALLOWED = 2e5;
static const double WORDS_PER_COMMAND = 100;

struct Script {
    Store *home;
    ScriptState *state;
    double made;    /* words, since the state was new */
    int from, to;   /* of the current command */
    bool is_query;  /* the current command leaves the assertions as they are */
    bool only_adds; /* or it can only add to them */
    Settings settings;
    bool finished;
    /* The lowest levels at which an error lost an assertion, and lost anything else. */
    int64_t weakened_level, spoiled_level;
    Status status;
    char message[sizeof((Store *)NULL)->message];
};

static void free_state(void *script) {
    state_free(((Script *)script)->state);
}

Script *script_new(Store *store, const char *name, ScriptHost host) {
    Script *script = store_object(store, sizeof *script, free_state);
    script->home = store;
    script->state = state_new(store, name, host);
    script->weakened_level = script->spoiled_level = NOT_SPOILED;
    return script;
}

static void respond(const Script *script, const char *text) {
    script->state->solver.host.respond(script->state->solver.host.data, text);
}

/* Each command gives its response, or NULL for success. */

typedef struct {
    ScriptSolver *solver;
    const Node *assumptions;
    Priority priority;
} Check;

static void run_check(Store *store, void *data) {
    (void)store;
    ScriptSolver *solver = ((Check *)data)->solver;
    solver_check(solver, ((Check *)data)->assumptions);
    if (solver->verdict != VERDICT_SAT || !solver->reader.objectives.len)
        return;
    if (solver->host.optimise)
        solver_optimise(solver, ((Check *)data)->priority);
    else
        solver_give_up(solver, "objectives are not supported");
}

/* Unlike a limit of the whole job, the script's own does not end it. */
static void check_in_time(Script *script, const Node *assumptions) {
    ScriptSolver *solver = &script->state->solver;
    Store *store = solver->reader.store;
    Job *job = store->job;
    double outer = job->options.timeout;
    double own = job_seconds(job) + script->settings.timeout / 1e3;
    bool is_tighter = script->settings.timeout && (outer <= 0 || own < outer);
    if (is_tighter)
        job->options.timeout = own;
    Status status = store_run(store, run_check, &(Check){solver, assumptions, script->settings.priority});
    job->options.timeout = outer;
    if (status == STATUS_LIMIT && is_tighter && job_seconds(job) >= own)
        solver_give_up(solver, "timeout");
    else if (status != STATUS_OK)
        store_rethrow(store, store);
}

static const char *check(Script *script, const Node *assumptions) {
    ScriptSolver *solver = &script->state->solver;
    if (script->spoiled_level == NOT_SPOILED)
        check_in_time(script, assumptions);
    if (script->spoiled_level != NOT_SPOILED ||
        (script->weakened_level != NOT_SPOILED && solver->verdict == VERDICT_SAT))
        solver_give_up(solver, "an earlier command failed");
    return solver->verdict == VERDICT_SAT ? "sat" : solver->verdict == VERDICT_UNSAT ? "unsat" : "unknown";
}

static const Node *terms_of(Script *script, const Node *list, bool may_be_empty) {
    if (list->kind != NODE_LIST || (!list->first && !may_be_empty))
        source_error(&script->state->source, list->place, "expected a list of terms");
    return list->first;
}

static const char *check_assuming(Script *script, const Node *list) {
    return check(script, terms_of(script, list, true));
}

/* Whatever the tactic, the answer is the exact one. */
static const char *check_using(Script *script, const Node *tactic) {
    (void)tactic;
    return check(script, NULL);
}

static const char *get_model(Script *script, const Node *nothing) {
    (void)nothing;
    return solver_model(&script->state->solver);
}

static const char *get_value(Script *script, const Node *terms) {
    return solver_values(&script->state->solver, terms_of(script, terms, false));
}

static const char *evaluate(Script *script, const Node *term) {
    if (term->next && strcmp(sexpr_word(term->next), ":completion") != 0)
        source_error(&script->state->source, term->next->place, "expected ':completion' or ')'");
    return solver_value(&script->state->solver, term);
}

static const char *get_objectives(Script *script, const Node *nothing) {
    (void)nothing;
    return solver_objectives(&script->state->solver);
}

static const char *get_core(Script *script, const Node *nothing) {
    (void)nothing;
    return solver_core(&script->state->solver, true);
}

static const char *get_failed_assumptions(Script *script, const Node *nothing) {
    (void)nothing;
    return solver_core(&script->state->solver, false);
}

static const char *get_qe(Script *script, const Node *term) {
    return solver_equivalent(&script->state->solver, term);
}

static const char *apply(Script *script, const Node *tactic) {
    if (script->spoiled_level != NOT_SPOILED || script->weakened_level != NOT_SPOILED)
        source_error(&script->state->source, tactic->place,
                     "there is no goal, since an earlier command failed");
    return solver_apply(&script->state->solver, tactic);
}

static const char *echo(Script *script, const Node *string) {
    if (string->kind != NODE_STRING)
        source_error(&script->state->source, string->place, "expected a string");
    return store_printf(script->state->source.store, "%.*s", string->length,
                        script->state->source.text.at + string->place);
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
} queries[] = {{"check-sat", 0, 0, check},
               {"check-sat-assuming", 1, 1, check_assuming},
               {"get-model", 0, 0, get_model},
               {"get-value", 1, 1, get_value},
               {"get-qe", 1, 1, get_qe},
               {"echo", 1, 1, echo},
               {"exit", 0, 0, finish},
               {"check-sat-using", 1, ANY_NUMBER, check_using},
               {"eval", 1, 3, evaluate},
               {"apply", 1, ANY_NUMBER, apply},
               {"get-objectives", 0, 0, get_objectives},
               {"get-unsat-core", 0, 0, get_core},
               {"get-unsat-assumptions", 0, 0, get_failed_assumptions}};

static const char *after_change(Script *script, const char *name) {
    ScriptSolver *solver = &script->state->solver;
    solver_note_change(solver);
    bool resets = !strncmp(name, "reset", strlen("reset"));
    if (resets || solver->reader.levels < script->spoiled_level)
        script->spoiled_level = NOT_SPOILED;
    if (resets || solver->reader.levels < script->weakened_level)
        script->weakened_level = NOT_SPOILED;
    if (strcmp(name, "reset") != 0)
        return NULL;
    bool is_awaited = script->settings.print_success;
    script->settings = (Settings){0};
    return is_awaited ? "success" : NULL;
}

static const char *response_to(Script *script, const Node *command) {
    SmtReader *reader = &script->state->solver.reader;
    const char *name = sexpr_word(command->first);
    script->only_adds = word_among(name, "assert assert-soft define-fun-rec define-funs-rec");
    if (smt_change(reader, command))
        return after_change(script, name);
    script->is_query = is_setting(name);
    if (script->is_query)
        return run_setting(&script->state->solver, &script->settings, command);
    for (size_t i = 0; i < sizeof queries / sizeof *queries; i++)
        if (!strcmp(name, queries[i].name)) {
            script->is_query = true;
            return queries[i].run(script, smt_arguments(reader, command, queries[i].least, queries[i].most));
        }
    script->is_query = !strncmp(name, "get-", 4) || !strncmp(name, "check-", 6) ||
                       word_among(name, "display simplify help help-tactic labels");
    if (!word_among(name, "get-assertions get-assignment get-proof"))
        smt_unknown_command(reader, command);
    return "unsupported";
}

static void run_command(Store *store, void *data) {
    (void)store;
    Script *script = data;
    const char *response =
        response_to(script, smt_parse(&script->state->solver.reader, script->from, script->to));
    script->made += response ? (double)strlen(response) : 0;
    if (response || script->settings.print_success)
        respond(script, response ? response : "success");
}

static void report_failure(Script *script, Status status) {
    Store *home = script->home;
    ScriptState *state = script->state;
    if (script->status == STATUS_OK || status == STATUS_LIMIT) {
        script->status = status;
        memcpy(script->message, state->source.store->message, sizeof script->message);
    }
    if (state->solver.is_checking && status != STATUS_BAD_INPUT) {
        solver_give_up(&state->solver, state->source.store->message);
        respond(script, "unknown");
        return;
    }
    const Diagnostic *error =
        state->diagnostics.len ? state->diagnostics.at + state->diagnostics.len - 1 : NULL;
    const char *message =
        error ? store_printf(home, "%s:%d:%d: %s", error->source, error->line, error->column, error->message)
              : store_printf(home, "%s", state->source.store->message);
    Text response = {0};
    text_add(home, &response, "(error ");
    text_add_quoted(home, &response, message, '"');
    text_add(home, &response, ")");
    respond(script, response.at);
    vec_free(home, &response);
    store_release(home, message);
}

static void run_guarded(Script *script) {
    ScriptState *state = script->state;
    SmtReader *reader = &state->solver.reader;
    SmtMark mark = smt_mark(reader);
    double alive = reader->builder.spent = smt_cost(reader);
    script->is_query = script->only_adds = state->solver.is_checking = false;
    state->diagnostics.len = 0;
    Status status = state_run(state, script->home, run_command, script);
    script->made += reader->builder.spent - alive + WORDS_PER_COMMAND;
    if (status == STATUS_CANCELLED || status == STATUS_INTERNAL || status == STATUS_OUT_OF_TICKS)
        store_rethrow(script->home, reader->store);
    if (status != STATUS_OK || script->is_query)
        smt_rewind(reader, mark);
    int64_t *lost = script->only_adds ? &script->weakened_level : &script->spoiled_level;
    if (status != STATUS_OK && !script->is_query && *lost == NOT_SPOILED)
        *lost = reader->levels;
    if (status != STATUS_OK)
        report_failure(script, status);
    /* A limit that was reached stays so, and would only fail each further command. */
    script->finished |= status == STATUS_LIMIT;
}

/* The work of renewing is proportional to what is alive, so it is at most that of making the garbage. */
static void collect_garbage(Script *script) {
    const ScriptState *state = script->state;
    double alive = smt_cost(&state->solver.reader) + WORDS_PER_COMMAND * state->solver.reader.commands.len;
    const char *next = state->source.text.at + script->from;
    bool needs_verdict =
        state->solver.verdict != VERDICT_NONE && strncmp(next, "(check-sat", strlen("(check-sat")) != 0;
    if (needs_verdict || script->made + script->from < 2 * alive + GARBAGE_ALLOWED)
        return;
    int length = script->to - script->from;
    script->state = state_renewed(script->state, script->home, &script->from);
    script->to = script->from + length;
    script->made = alive - script->from;
}

typedef struct {
    Source *source;
    const char *bytes;
    size_t size;
    bool last;
} TextSlice;

static void append(Store *store, void *data) {
    (void)store;
    const TextSlice *slice = data;
    source_append(slice->source, slice->bytes, slice->size, slice->last);
}

static void feed_slice(Script *script, TextSlice slice) {
    Status status = state_run(script->state, script->home, append, &slice);
    if (status != STATUS_OK) {
        script->state->solver.is_checking = false;
        report_failure(script, status);
        script->finished = true;
    }
    while (!script->finished && sexpr_next(&script->state->splitter, &script->state->source, slice.last,
                                           &script->from, &script->to)) {
        collect_garbage(script);
        run_guarded(script);
    }
}

/* In slices, so that only a little text is waiting whenever the state is renewed. */
void script_feed(Script *script, const char *bytes, size_t size, bool last) {
    for (bool more = true; more && !script->finished;) {
        more = size > SLICE_BYTES;
        size_t taken = more ? SLICE_BYTES : size;
        feed_slice(script, (TextSlice){&script->state->source, bytes, taken, last && !more});
        bytes += taken;
        size -= taken;
    }
}

bool script_finished(const Script *script) {
    return script->finished;
}

Status script_status(const Script *script, const char **message) {
    *message = script->message;
    return script->status;
}
