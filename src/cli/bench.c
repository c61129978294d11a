/* qelim bench: plans runs, makes those that the journal lacks, cross-checks the answers, and reports. */
#include "cli/bench/check.h"
#include "cli/bench/measure.h"
#include "cli/bench/plan.h"
#include "cli/bench/report.h"
#include "cli/console.h"
#include "cli/files.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* Without --results, an unfinished campaign is kept here. */
static const char UNFINISHED[] = "qelim-bench.unfinished.jsonl";

static const struct {
    const char *option;
    char *(*make)(json_t *runs);
} reports[] = {{"csv", report_csv}, {"json", report_json}, {"plot", report_plot}};

static void open_results(Journal *journal, const char *path) {
    if (!journal_open(journal, path))
        fail(QE_INTERNAL, "cannot write '%s': %s", path, strerror(errno));
}

static json_t *run_campaign(const Arguments *arguments, Journal *journal, int jobs) {
    json_t *planned = plan_runs(arguments), *missing = checked(json_array()), *run = NULL;
    if (argument(arguments, "results"))
        open_results(journal, argument(arguments, "results"));
    else if (!journal_open(journal, UNFINISHED))
        say("qelim: warning: this run cannot be resumed, since '%s' cannot be written", UNFINISHED);
    size_t index = 0;
    json_array_foreach (planned, index, run)
        if (!json_object_get(journal->records, text_of(run, "id")))
            json_array_append(missing, run);
    if (json_array_size(missing) < json_array_size(planned))
        say("qelim: resuming: %zu of %zu runs are in '%s' already",
            json_array_size(planned) - json_array_size(missing), json_array_size(planned), journal->path);

    pool_run(&(Pool){"running", jobs, measure_run, journal_add, journal}, missing);
    json_array_foreach (planned, index, run)
        json_array_set(planned, index, json_object_get(journal->records, text_of(run, "id")));
    return planned;
}

/* One name must mean one thing throughout a report. */
static void check_same_settings(const json_t *run, json_t *first_runs) {
    const char *name = text_of(run, "configuration");
    const json_t *first = json_object_get(first_runs, name);
    if (!field_is(run, "flags", text_of(first, "flags")) ||
        !field_is(run, "qelim", text_of(first, "qelim")) ||
        limits_of(run).seconds != limits_of(first).seconds || limits_of(run).bytes != limits_of(first).bytes)
        fail(QE_BAD_INPUT, "the runs of '%s' differ in their options, limits or version of qelim", name);
}

static json_t *merge_campaigns(const Arguments *arguments, Journal *journal) {
    static const char *const refused[] = {"config",  "only",    "repeat", "shard",
                                          "results", "timeout", "memory"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        if (argument(arguments, refused[i]))
            fail(QE_BAD_INPUT, "--merge runs nothing, so it does not take --%s", refused[i]);
    for (int i = 0; i < arguments->operand_count; i++)
        journal_load(journal, arguments->operands[i]);
    json_t *runs = checked(json_array()), *first_runs = checked(json_object()), *record = NULL;
    const char *id = NULL;
    json_object_foreach (journal->records, id, record) {
        if (!field_is(record, "kind", "run"))
            continue;
        if (!json_object_get(first_runs, text_of(record, "configuration")))
            json_object_set(first_runs, text_of(record, "configuration"), record);
        check_same_settings(record, first_runs);
        json_array_append(runs, record);
    }
    return runs;
}

/* Returns whether any answers disagree. */
static bool report_trouble(json_t *runs) {
    bool disagreement = false;
    size_t index = 0;
    json_t *run = NULL;
    json_array_foreach (runs, index, run) {
        const char *problem = text_of(run, "problem"), *name = text_of(run, "configuration");
        if (field_is(run, "check", "disagrees")) {
            say("qelim: DISAGREEMENT on %s: %s against %s%s%s", problem, name, text_of(run, "against"),
                *text_of(run, "point") ? ", at\n" : "", text_of(run, "point"));
            disagreement = true;
        } else if (field_is(run, "status", "failed")) {
            say("qelim: %s failed on %s: %s", name, problem, text_of(run, "message"));
        } else if (field_is(run, "check", "undecided") && *text_of(run, "message")) {
            say("qelim: cannot check %s on %s: %s", name, problem, text_of(run, "message"));
        }
    }
    return disagreement;
}

int command_bench(const Arguments *arguments) {
    if (!arguments->operand_count)
        fail(QE_BAD_INPUT, "no problems were given. Try 'qelim bench --help', or:\n  %s",
             arguments->command->example);
    int jobs = argument_count(arguments, "jobs");
    Journal journal = journal_new();
    json_t *runs = argument(arguments, "merge") ? merge_campaigns(arguments, &journal)
                                                : run_campaign(arguments, &journal, jobs);
    check_runs(runs, &journal, jobs);

    print_line(report_table(runs));
    bool disagreement = report_trouble(runs);
    for (size_t i = 0; i < sizeof reports / sizeof *reports; i++)
        if (argument(arguments, reports[i].option))
            write_file(argument(arguments, reports[i].option), reports[i].make(runs));
    if (journal.path == UNFINISHED)
        unlink(UNFINISHED);
    return disagreement ? QE_INTERNAL : QE_OK;
}
