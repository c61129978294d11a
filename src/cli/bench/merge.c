#include "cli/bench/merge.h"

#include "cli/console.h"

#include <stdlib.h>

/* A run that was made again, after its problem or its settings had changed, replaces the earlier one. */
static json_t *latest_runs(json_t *records) {
    json_t *latest = checked(json_object()), *record = NULL;
    const char *id = NULL;
    json_object_foreach (records, id, record) {
        char *key = format("%s %g %s", text_of(record, "configuration"), number_of(record, "repeat"),
                           text_of(record, "problem"));
        if (field_is(record, "kind", "run"))
            json_object_set(latest, key, record);
        free(key);
    }
    return latest;
}

/* The first run that has the same value for `key` as this one. */
static const json_t *first_like(json_t *firsts, json_t *run, const char *key) {
    if (!json_object_get(firsts, text_of(run, key)))
        json_object_set(firsts, text_of(run, key), run);
    return json_object_get(firsts, text_of(run, key));
}

static void check_consistent(json_t *runs) {
    json_t *configurations = checked(json_object()), *problems = checked(json_object()), *run = NULL;
    size_t index = 0;
    json_array_foreach (runs, index, run) {
        const json_t *first = first_like(configurations, run, "configuration");
        if (!field_is(run, "flags", text_of(first, "flags")) ||
            !field_is(run, "qelim", text_of(first, "qelim")) ||
            limits_of(run).seconds != limits_of(first).seconds ||
            limits_of(run).bytes != limits_of(first).bytes)
            fail(QE_BAD_INPUT, "the runs of '%s' differ in their options, limits or version of qelim",
                 text_of(run, "configuration"));
        if (!field_is(run, "contents", text_of(first_like(problems, run, "problem"), "contents")))
            fail(QE_BAD_INPUT, "the runs on '%s' were made on different versions of that file",
                 text_of(run, "problem"));
    }
}

json_t *merge_files(const char *const *paths, int count, Journal *journal) {
    json_t *runs = checked(json_array()), *taken = checked(json_object()), *run = NULL;
    for (int i = 0; i < count; i++) {
        Journal file = journal_new();
        journal_load(&file, paths[i]);
        json_t *latest = latest_runs(file.records);
        const char *key = NULL;
        json_object_foreach (latest, key, run) {
            if (!json_object_get(taken, text_of(run, "id")))
                json_array_append(runs, run);
            json_object_set(taken, text_of(run, "id"), run);
        }
        json_object_update_missing(journal->records, file.records);
    }
    check_consistent(runs);
    return runs;
}
