#include "io/input/source.h"

#include <stdarg.h>
#include <string.h>

enum { MAX_WARNINGS = 20, EXCERPT_REACH = 70, QUOTE_BYTES = 40, MESSAGE_BYTES = 400 };

static const char *const severity_names[] = {"error", "warning", "note"};

Source source_new(Store *store, const char *name, DiagnosticVec *diagnostics) {
    Source source = {.store = store, .name = printable(store, name), .diagnostics = diagnostics};
    text_add(store, &source.text, "");
    return source;
}

void source_append(Source *source, const char *bytes, size_t size, bool last) {
    source->bytes_read += size;
    if (source->bytes_read > MAX_INPUT_BYTES)
        source_error(source, 0, "the input is longer than the limit of %d MB", MAX_INPUT_BYTES >> 20);
    decode(source->store, &source->decoder, bytes, size, last, &source->text);
}

/* Of the part that holds the place. */
static Position origin_of(const Source *source, int place) {
    int low = 0;
    for (int high = source->origins.len; low < high;) {
        int middle = (low + high) / 2;
        if (source->origins.at[middle].place <= place)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? source->origins.at[low - 1] : (Position){0};
}

static void count_up_to(Source *source, int place) {
    Position origin = origin_of(source, place);
    if (place < source->counted.place || origin.place >= source->counted.place)
        source->counted = origin;
    for (; source->counted.place < place; source->counted.place++) {
        char byte = source->text.at[source->counted.place];
        source->counted.lines += byte == '\n';
        source->counted.columns = byte == '\n' ? 0 : source->counted.columns + !is_continuation_byte(byte);
    }
}

int source_append_part(Source *source, Source *other, int from, int to) {
    int place = source->text.len;
    count_up_to(other, from);
    vec_push(source->store, &source->origins,
             (Position){place, other->counted.lines, other->counted.columns});
    text_add_bytes(source->store, &source->text, other->text.at + from, (size_t)(to - from));
    source->bytes_read = (size_t)source->text.len;
    return place;
}

static void set_excerpt(const Source *source, int place, Diagnostic *diagnostic) {
    const char *from = source->text.at + place;
    const char *to = from;
    Position origin = origin_of(source, place);
    int before = diagnostic->column - 1 - (diagnostic->line == origin.lines + 1 ? origin.columns : 0);
    bool cut = before > EXCERPT_REACH;
    diagnostic->caret = cut ? EXCERPT_REACH : before;
    for (int left = diagnostic->caret; left > 0;)
        left -= !is_continuation_byte(*--from);
    for (int i = 0; i < EXCERPT_REACH && *to && *to != '\n'; i++)
        next_character(&to);

    Text excerpt = {0};
    text_add(source->store, &excerpt, cut ? "..." : "");
    diagnostic->caret += excerpt.len;
    add_printable(source->store, &excerpt, from, to);
    text_add(source->store, &excerpt, *to && *to != '\n' ? "..." : "");
    diagnostic->excerpt = text_finish(source->store, &excerpt);
}

static Diagnostic report(Source *source, Severity severity, int place, const char *message) {
    count_up_to(source, place);
    Diagnostic diagnostic = {.severity = severity,
                             .source = source->name,
                             .line = source->counted.lines + 1,
                             .column = source->counted.columns + 1,
                             .message = printable(source->store, message)};
    set_excerpt(source, place, &diagnostic);
    vec_push(source->store, source->diagnostics, diagnostic);
    return diagnostic;
}

void source_error(Source *source, int place, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Diagnostic error = report(source, SEVERITY_ERROR, place, message);
    store_fail(source->store, STATUS_BAD_INPUT, "%s:%d:%d: error: %s", error.source, error.line, error.column,
               error.message);
}

void source_check_arguments(Source *source, int place, const char *function, int count, int least, int most) {
    if (count >= least && count <= most)
        return;
    int bound = count < least ? least : most;
    const char *side = count < least ? "at least " : "at most ";
    source_error(source, place, "%s takes %s%d argument%s, not %d", source_quote_name(source, function),
                 least == most ? "" : side, bound, bound == 1 ? "" : "s", count);
}

void source_warn(Source *source, Severity severity, int place, const char *format, ...) {
    if (source->warnings == MAX_WARNINGS)
        return;
    source->warnings++;
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    report(source, severity, place, message);
}

const char *source_quote(Source *source, const char *text, size_t length) {
    size_t shown = length > QUOTE_BYTES ? QUOTE_BYTES : length;
    while (shown && shown < length && is_continuation_byte(text[shown]))
        shown--;
    return store_printf(source->store, "'%.*s%s'", (int)shown, text, shown < length ? "..." : "");
}

const char *source_quote_name(Source *source, const char *name) {
    return source_quote(source, name, strlen(name));
}

const char *diagnostic_text(Store *store, const Diagnostic *diagnostic) {
    return store_printf(store, "%s:%d:%d: %s: %s\n  %s\n  %*s^", diagnostic->source, diagnostic->line,
                        diagnostic->column, severity_names[diagnostic->severity], diagnostic->message,
                        diagnostic->excerpt, diagnostic->caret, "");
}
