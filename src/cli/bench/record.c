#include "cli/bench/record.h"

#include "cli/console.h"
#include "cli/files.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *text_of(const json_t *record, const char *key) {
    const char *text = json_string_value(json_object_get(record, key));
    return text ? text : "";
}

double number_of(const json_t *record, const char *key) {
    return json_number_value(json_object_get(record, key));
}

bool field_is(const json_t *record, const char *key, const char *text) {
    return strcmp(text_of(record, key), text) == 0;
}

void set_text(json_t *record, const char *key, const char *text) {
    json_t *string = json_string(text);
    if (!string) {
        char *ascii = format("%s", text);
        for (char *c = ascii; *c; c++)
            if (*c & 0x80)
                *c = '?';
        string = json_string(ascii);
        free(ascii);
    }
    json_object_set_new(record, key, checked(string));
}

Limits limits_of(const json_t *record) {
    return (Limits){number_of(record, "timeout"), (size_t)number_of(record, "memory_limit")};
}

/* FNV-1a */
char *fingerprint(const char *bytes, size_t size) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001b3U;
    return format("%016" PRIx64, hash);
}

bool is_plain_name(const char *name) {
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && (c == name || !strchr("-_.+", *c)))
            return false;
    return *name;
}

Journal journal_new(void) {
    return (Journal){.descriptor = -1, .records = checked(json_object())};
}

static bool is_record(const json_t *record) {
    return *text_of(record, "id") && *text_of(record, "problem") &&
           (field_is(record, "kind", "check") ||
            (field_is(record, "kind", "run") && is_plain_name(text_of(record, "configuration"))));
}

/* Returns the length of the whole lines. */
static size_t load_lines(Journal *journal, const char *path, const char *text) {
    static const char opening[] = "{\"format\":";
    if (!text)
        fail(QE_BAD_INPUT, "cannot read '%s': %s", path, strerror(errno));
    const char *line = text, *end = NULL;
    int number = 1;
    for (; (end = strchr(line, '\n')); line = end + 1, number++) {
        json_t *record = json_loadb(line, (size_t)(end - line), 0, NULL);
        if (number_of(record, "format") > RECORD_FORMAT)
            fail(QE_BAD_INPUT, "%s:%d: these results are from a later version of qelim", path, number);
        if (!is_record(record))
            break;
        json_object_set_new(journal->records, text_of(record, "id"), record);
    }
    if (end || strncmp(line, opening, strnlen(line, sizeof opening - 1)) != 0)
        fail(QE_BAD_INPUT, "%s:%d: this is not a line that 'qelim bench --results' writes", path, number);
    return (size_t)(line - text);
}

void journal_load(Journal *journal, const char *path) {
    char *text = read_file(path, NULL);
    load_lines(journal, path, text);
    free(text);
}

bool journal_open(Journal *journal, const char *path) {
    int descriptor = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return false;
    if (lockf(descriptor, F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN))
        fail(QE_BAD_INPUT, "another run is writing to '%s'; give each its own --results", path);
    if (lseek(descriptor, 0, SEEK_END) > 0) {
        lseek(descriptor, 0, SEEK_SET);
        char *text = read_descriptor(descriptor, SIZE_MAX, NULL);
        if (ftruncate(descriptor, (off_t)load_lines(journal, path, text)) != 0)
            fail(QE_INTERNAL, "cannot write '%s': %s", path, strerror(errno));
        free(text);
    }
    journal->path = path;
    journal->descriptor = descriptor;
    return true;
}

void journal_add(json_t *record, void *journal) {
    Journal *self = journal;
    char *line = checked(json_dumps(record, JSON_COMPACT | JSON_REAL_PRECISION(9)));
    if (self->descriptor >= 0 && dprintf(self->descriptor, "%s\n", line) < 0)
        fail(QE_INTERNAL, "cannot write '%s': %s", self->path, strerror(errno));
    free(line);
    json_object_set_new(self->records, text_of(record, "id"), record);
}
