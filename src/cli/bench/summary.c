/* The summary of a campaign, and the tables that show it. */
#include "cli/bench/record.h"
#include "cli/bench/report.h"
#include "cli/console.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static json_t *member(json_t *object, const char *key, json_t *(*make)(void)) {
    if (!json_object_get(object, key))
        json_object_set_new(object, key, checked(make()));
    return json_object_get(object, key);
}

static json_t *typical_run(json_t *repeats) {
    json_t *run = NULL, *other = NULL, *median = NULL;
    size_t index = 0, other_index = 0;
    json_array_foreach (repeats, index, run) {
        if (!field_is(run, "status", "solved"))
            return run;
        size_t faster = 0;
        json_array_foreach (repeats, other_index, other)
            faster += number_of(other, "seconds") < number_of(run, "seconds");
        if (faster <= (json_array_size(repeats) - 1) / 2 &&
            (!median || number_of(run, "seconds") > number_of(median, "seconds")))
            median = run;
    }
    return median;
}

json_t *summarise(json_t *runs) {
    json_t *summary = checked(json_object()), *run = NULL, *results = NULL, *repeats = NULL;
    size_t index = 0;
    json_array_foreach (runs, index, run) {
        results = member(summary, text_of(run, "configuration"), json_object);
        json_array_append(member(results, text_of(run, "problem"), json_array), run);
    }
    const char *name = NULL, *problem = NULL;
    json_object_foreach (summary, name, results)
        json_object_foreach (results, problem, repeats)
            json_object_iter_set(results, json_object_key_to_iter(problem), typical_run(repeats));
    return summary;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

size_t solved_times(json_t *results, double **times) {
    *times = checked(calloc(json_object_size(results) + 1, sizeof **times));
    size_t count = 0;
    const char *problem = NULL;
    json_t *run = NULL;
    json_object_foreach (results, problem, run)
        if (field_is(run, "status", "solved"))
            (*times)[count++] = number_of(run, "seconds");
    qsort(*times, count, sizeof **times, compare_times);
    return count;
}

static int column_width(const char *heading) {
    return strlen(heading) > 9 ? (int)strlen(heading) : 9;
}

/* The problem comes last, so that a long path does not push the columns aside. */
static void write_times(FILE *out, json_t *runs, json_t *summary) {
    const char *name = NULL;
    json_t *results = NULL, *first = NULL, *seen = checked(json_object());
    json_object_foreach (summary, name, results)
        fprintf(out, "%*s ", column_width(name), name);
    fputs(" problem\n", out);
    size_t index = 0;
    json_array_foreach (runs, index, first) {
        const char *problem = text_of(first, "problem");
        if (json_object_get(seen, problem))
            continue;
        json_object_set_new(seen, problem, json_true());
        json_object_foreach (summary, name, results) {
            const json_t *run = json_object_get(results, problem);
            if (field_is(run, "check", "disagrees"))
                fprintf(out, "%*s ", column_width(name), "DISAGREES");
            else if (field_is(run, "status", "solved"))
                fprintf(out, "%*.3f ", column_width(name), number_of(run, "seconds"));
            else
                fprintf(out, "%*s ", column_width(name), run ? text_of(run, "status") : "-");
        }
        fprintf(out, " %s\n", problem);
    }
}

static size_t count_with(json_t *results, const char *key, const char *value) {
    size_t count = 0;
    const char *problem = NULL;
    json_t *run = NULL;
    json_object_foreach (results, problem, run)
        count += field_is(run, key, value);
    return count;
}

/* `true` and `false` count as one atom, so that ratios exist. */
static double length_of(const json_t *run, const char *unit) {
    return json_object_get(run, unit) ? fmax(number_of(run, unit), 1) : HUGE_VAL;
}

/* The geometric mean of the answers' lengths against the least that any configuration has. */
static const char *relative_length(json_t *summary, json_t *results, const char *unit) {
    double logarithms = 0, count = 0;
    const char *problem = NULL, *name = NULL;
    json_t *run = NULL, *others = NULL;
    json_object_foreach (results, problem, run) {
        double fewest = length_of(run, unit);
        if (isinf(fewest))
            continue;
        json_object_foreach (summary, name, others)
            fewest = fmin(fewest, length_of(json_object_get(others, problem), unit));
        logarithms += log(length_of(run, unit) / fewest);
        count++;
    }
    return count > 0 ? format("%.2f", exp(logarithms / count)) : "-";
}

static void write_totals(FILE *out, json_t *summary, const char *name, json_t *results,
                         bool with_characters) {
    static const char *const statuses[] = {"solved", "timeout", "memory", "declined", "failed"};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        fprintf(out, "%8zu ", count_with(results, "status", statuses[i]));
    double seconds = 0, peak = 0;
    const char *problem = NULL;
    json_t *run = NULL;
    json_object_foreach (results, problem, run) {
        if (field_is(run, "status", "solved")) {
            seconds += number_of(run, "seconds");
            peak = fmax(peak, number_of(run, "peak_bytes"));
        }
    }
    fprintf(out, "%8.2f %8.0f %8s ", seconds, peak / (1 << 20), relative_length(summary, results, "atoms"));
    if (with_characters)
        fprintf(out, "%10s ", relative_length(summary, results, "characters"));
    fprintf(out, " %s\n", name);
}

/* Decisions have no length, and version 1.0 stored none in characters. */
static bool has_characters(json_t *runs) {
    size_t index = 0;
    json_t *run = NULL;
    json_array_foreach (runs, index, run)
        if (json_object_get(run, "characters"))
            return true;
    return false;
}

char *report_table(json_t *runs) {
    ConsoleText text;
    FILE *out = text_open(&text);
    json_t *summary = summarise(runs), *results = NULL;
    write_times(out, runs, summary);
    bool with_characters = has_characters(runs);
    fprintf(out,
            "\n  solved  timeout   memory declined   failed  seconds  peak MB    atoms %s configuration\n",
            with_characters ? "characters " : "");
    const char *name = NULL;
    size_t agreeing = 0, disagreeing = 0, undecided = 0;
    json_object_foreach (summary, name, results) {
        write_totals(out, summary, name, results, with_characters);
        agreeing += count_with(results, "check", "agrees");
        disagreeing += count_with(results, "check", "disagrees");
        undecided += count_with(results, "check", "undecided");
    }
    fprintf(out, "\nCross-checks: %zu agree, %zu disagree, %zu undecided", agreeing, disagreeing, undecided);
    return text_close(&text);
}
