/* Every run of a campaign, as CSV and as JSON. */
#include "cli/bench/record.h"
#include "cli/bench/report.h"
#include "cli/console.h"

#include <string.h>

/* New columns go at the end. */
static const char *const columns[] = {
    "problem",     "configuration", "flags", "repeat",  "status", "seconds",   "peak_bytes",   "atoms",
    "test_points", "cells",         "check", "message", "task",   "timeout",   "memory_limit", "format",
    "qelim",       "processor",     "cores", "memory",  "system", "characters"};
enum { COLUMN_COUNT = sizeof columns / sizeof *columns };

static const json_t *field_of(const json_t *run, const char *key) {
    const json_t *value = json_object_get(run, key);
    return value ? value : json_object_get(json_object_get(run, "machine"), key);
}

static void write_cell(FILE *out, const json_t *value) {
    const char *text = json_string_value(value);
    if (json_is_number(value))
        fprintf(out, "%.*f", json_is_real(value) ? 6 : 0, json_number_value(value));
    if (!text || !*text)
        return;
    /* After an apostrophe, a spreadsheet does not take the text for a formula. */
    fputs(strchr("=+-@\t\r", *text) ? "\"'" : "\"", out);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', out);
        fputc(*text, out);
    }
    fputc('"', out);
}

char *report_csv(json_t *runs) {
    ConsoleText text;
    FILE *out = text_open(&text);
    for (int i = 0; i < COLUMN_COUNT; i++)
        fprintf(out, "%s%c", columns[i], i + 1 < COLUMN_COUNT ? ',' : '\n');
    size_t index = 0;
    json_t *run = NULL;
    json_array_foreach (runs, index, run) {
        for (int i = 0; i < COLUMN_COUNT; i++) {
            write_cell(out, field_of(run, columns[i]));
            fputc(i + 1 < COLUMN_COUNT ? ',' : '\n', out);
        }
    }
    return text_close(&text);
}

char *report_json(json_t *runs) {
    json_t *report =
        checked(json_pack("{si ss sO}", "format", RECORD_FORMAT, "qelim", qe_version(), "runs", runs));
    return format("%s\n", (char *)checked(json_dumps(report, JSON_INDENT(1) | JSON_REAL_PRECISION(9))));
}
