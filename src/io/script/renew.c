#include "io/script/renew.h"

#include <string.h>

static Status run_for(Store *home, Store *store, Task task, void *data) {
    store->job = home->job;
    store->ticks = home->ticks;
    Status status = store_run(store, task, data);
    hand_up(home, store);
    return status;
}

Status state_run(ScriptState *state, Store *home, Task task, void *data) {
    return run_for(home, state->source.store, task, data);
}

void state_free(ScriptState *state) {
    if (state)
        store_free(state->source.store);
}

typedef struct {
    const char *name;
    ScriptHost host;
    ScriptState *old, *state;
    int rest;
} Renewal;

static void start(Store *store, void *data) {
    Renewal *renewal = data;
    ScriptState *state = renewal->state = store_array(store, ScriptState, 1);
    state->source = source_new(store, renewal->name, &state->diagnostics);
    state->solver.host = renewal->host;
    smt_start(&state->solver.reader, &state->source);
}

static void repeat(SmtReader *reader, const SmtCommand *command, int place) {
    smt_change(reader, smt_parse(reader, place, place + command->to - command->from));
    if (command->asserts)
        return;
    reader->assertions.len = command->assertions; /* only its names outlast its level */
    reader->commands.at[reader->commands.len - 1].asserts = false;
}

static void copy(Store *store, void *data) {
    start(store, data);
    Renewal *renewal = data;
    ScriptState *old = renewal->old;
    ScriptState *state = renewal->state;
    const SmtReader *was = &old->solver.reader;
    SmtReader *reader = &state->solver.reader;
    IntVec places = {0};
    vec_each (command, &was->commands)
        vec_push(store, &places,
                 source_append_part(&state->source, &old->source, command->from, command->to));
    int shift =
        source_append_part(&state->source, &old->source, renewal->rest, old->source.text.len) - renewal->rest;
    renewal->rest += shift;
    state->source.decoder = old->source.decoder;
    state->splitter = old->splitter;
    state->splitter.start += shift;
    state->splitter.place += shift;

    reader->builder.is_repeating = true;
    for (int i = 0, scope = 0; i <= places.len; i++) {
        for (; scope < was->scopes.len && was->scopes.at[scope].mark.commands == i; scope++)
            vec_push(store, &reader->scopes, (SmtScope){smt_mark(reader), was->scopes.at[scope].levels});
        if (i < places.len)
            repeat(reader, was->commands.at + i, places.at[i]);
    }
    reader->builder.is_repeating = false;
    reader->levels = was->levels;
    reader->global_declarations = was->global_declarations;
    state->solver.checked = old->solver.checked;
    state->solver.refuted = old->solver.refuted;
    vec_free(store, &places);
}

static ScriptState *made_by(Store *home, Task task, Renewal *renewal) {
    Store *store = store_new(home->job);
    if (!store)
        store_fail(home, STATUS_LIMIT, "out of memory");
    Status status = run_for(home, store, task, renewal);
    if (status == STATUS_OK)
        return renewal->state;
    memcpy(home->message, store->message, sizeof home->message);
    store_free(store);
    store_fail(home, status, "%s", home->message);
}

ScriptState *state_new(Store *home, const char *name, ScriptHost host) {
    return made_by(home, start, &(Renewal){.name = name, .host = host});
}

ScriptState *state_renewed(ScriptState *old, Store *home, int *rest) {
    Renewal renewal = {old->source.name, old->solver.host, old, .rest = *rest};
    ScriptState *state = made_by(home, copy, &renewal);
    state_free(old);
    *rest = renewal.rest;
    return state;
}
