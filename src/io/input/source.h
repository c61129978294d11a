/* A decoded input, and messages about places in it. A place is a byte offset into the text. */
#ifndef QELIM_IO_SOURCE_H
#define QELIM_IO_SOURCE_H

#include "io/input/decode.h"
#include "io/read.h"

typedef struct {
    int place;
    int lines, columns; /* before it, in the input */
} Position;

typedef struct {
    Store *store;
    const char *name;
    Text text;
    Decoder decoder;
    size_t bytes_read;
    DiagnosticVec *diagnostics;
    int warnings;
    Position counted;      /* up to the last message, so that many messages take linear time */
    VEC(Position) origins; /* of the parts of a text that was put together from another */
} Source;

Source source_new(Store *store, const char *name, DiagnosticVec *diagnostics);
void source_append(Source *source, const char *bytes, size_t size, bool last);
/* Appends a part of another source, which keeps its lines and columns. Returns its new place. */
int source_append_part(Source *source, Source *other, int from, int to);

_Noreturn void source_error(Source *source, int place, const char *format, ...) PRINTF_LIKE(3);
enum { ANY_NUMBER = INT32_MAX };
/* Fails unless the function has from `least` to `most` arguments. */
void source_check_arguments(Source *source, int place, const char *function, int count, int least, int most);
/* Only the first few are kept. */
void source_warn(Source *source, Severity severity, int place, const char *format, ...) PRINTF_LIKE(4);

/* A user's text for a message: in quotes, and cut short if it is long. */
const char *source_quote(Source *source, const char *text, size_t length);
const char *source_quote_name(Source *source, const char *name);

#endif
