/* qelim bench: plans runs, makes those that the journal lacks, cross-checks the answers, and reports. */
#include "cli/bench/check.h"
#include "cli/bench/measure.h"
#include "cli/bench/merge.h"
#include "cli/bench/plan.h"
#include "cli/bench/report.h"
#include "cli/console.h"
#include "cli/files.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* The options that say which runs a campaign has. */
static const char *const planning[] = {"config", "only", "repeat", "shard", "timeout", "memory", "results"};

static const struct {
    const char *option;
    char *(*make)(json_t *runs);
} reports[] = {{"csv", report_csv}, {"json", report_json}, {"plot", report_plot}};

/* Without --results, each unfinished campaign has a file of its own, so that none removes another's. */
static char *unfinished_path(const Arguments *arguments) {
    ConsoleText text;
    FILE *out = text_open(&text);
    const char *value = NULL;
    for (size_t i = 0; i < sizeof planning / sizeof *planning; i++)
        for (int k = 0; (value = argument_at(arguments, planning[i], k)); k++)
            fprintf(out, "--%s=%s\n", planning[i], value);
    for (int i = 0; i < arguments->operand_count; i++)
        fprintf(out, "%s\n", arguments->operands[i]);
    text_close(&text);
    return format("qelim-bench-%.8s.unfinished.jsonl", fingerprint(text.bytes, text.size));
}

static void open_journal(const Arguments *arguments, Journal *journal) {
    const char *results = argument(arguments, "results"),
               *path = results ? results : unfinished_path(arguments);
    if (journal_open(journal, path))
        return;
    if (results)
        fail(QE_INTERNAL, "cannot write '%s': %s", path, strerror(errno));
    say("qelim: warning: this run cannot be resumed, since '%s' cannot be written", path);
}

static json_t *run_campaign(const Arguments *arguments, Journal *journal, int jobs) {
    json_t *planned = plan_runs(arguments), *missing = checked(json_array()), *run = NULL;
    open_journal(arguments, journal);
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

static json_t *merge_campaigns(const Arguments *arguments, Journal *journal) {
    for (size_t i = 0; i < sizeof planning / sizeof *planning; i++)
        if (argument(arguments, planning[i]))
            fail(QE_BAD_INPUT, "--merge runs nothing, so it does not take --%s", planning[i]);
    return merge_files(arguments->operands, arguments->operand_count, journal);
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
    for (size_t i = 0; i < sizeof reports / sizeof *reports; i++)
        if (argument(arguments, reports[i].option))
            check_writable(argument(arguments, reports[i].option));
    Journal journal = journal_new();
    json_t *runs = argument(arguments, "merge") ? merge_campaigns(arguments, &journal)
                                                : run_campaign(arguments, &journal, jobs);
    check_runs(runs, &journal, jobs);

    print_line(report_table(runs));
    bool disagreement = report_trouble(runs);
    for (size_t i = 0; i < sizeof reports / sizeof *reports; i++)
        if (argument(arguments, reports[i].option))
            write_file(argument(arguments, reports[i].option), reports[i].make(runs));
    if (journal.path && !argument(arguments, "results"))
        unlink(journal.path);
    return disagreement ? QE_INTERNAL : QE_OK;
}
