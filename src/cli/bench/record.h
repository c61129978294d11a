/* The records of a campaign, which are JSON objects, and the file that keeps them: one to a line, appended
 * as they come. Each stands alone, so files merge by concatenation. docs/bench.md lists their keys. */
#ifndef QELIM_CLI_BENCH_RECORD_H
#define QELIM_CLI_BENCH_RECORD_H

#include "cli/bench/process.h"

enum { RECORD_FORMAT = 1 };

/* A missing field gives "" or 0. */
const char *text_of(const json_t *record, const char *key);
double number_of(const json_t *record, const char *key);
bool field_is(const json_t *record, const char *key, const char *text);
/* Bytes that are not UTF-8 become question marks. */
void set_text(json_t *record, const char *key, const char *text);
Limits limits_of(const json_t *record);

/* A short name for some bytes, from malloc. */
char *fingerprint(const char *bytes, size_t size);
/* Whether a configuration may have this name. Such names need no escaping in any report. */
bool is_plain_name(const char *name);

typedef struct {
    const char *path;
    int descriptor;  /* -1 if nothing is kept */
    json_t *records; /* the latest for each value of "id" */
} Journal;

Journal journal_new(void);
/* Reads the records of a file. A last line that was cut off is ignored. */
void journal_load(Journal *journal, const char *path);
/* Reads the file if it exists, and appends to it from now on. False, with errno, if it cannot be opened. */
bool journal_open(Journal *journal, const char *path);
/* Takes over the record; `journal` is a Journal. */
void journal_add(json_t *record, void *journal);

#endif
