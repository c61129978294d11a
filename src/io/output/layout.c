/* Lays a phrase out in lines. A line breaks only after an operator or inside brackets, where every format
 * reads on. */
#include "io/output/phrase.h"

#include <string.h>

enum { MAX_BYTES = 512 << 20, CONTINUATION = 4 };

typedef struct {
    Store *store;
    Text text;
    int width;
    int column;
} Page;

static void put(Page *page, const char *bytes, size_t size) {
    text_add_bytes(page->store, &page->text, bytes, size);
    page->column += (int)size;
}

static void put_string(Page *page, const char *string) {
    put(page, string, strlen(string));
}

static void new_line(Page *page, int indent) {
    put_string(page, "\n");
    page->column = 0;
    while (page->column < indent && page->column < page->width / 2)
        put_string(page, " ");
}

/* `after` is the room needed for what must follow on the line. */
static bool fits(const Page *page, double width, int after) {
    return !page->width || page->column + width + after <= page->width;
}

/* The length up to the first sign of a sum or comparison that has a space on both sides, and is not part of
 * a quoted name. */
static size_t unbreakable_length(const char *text) {
    char quote = 0;
    size_t length = 0;
    for (; text[length]; length++) {
        char c = text[length];
        if (quote) {
            length += quote == '\'' && c == '\\' && text[length + 1];
            quote = (char)(c == quote ? 0 : quote);
        } else if (c == '"' || c == '|' || (c == '\'' && length && text[length - 1] == '(')) {
            quote = c;
        } else if (c == ' ' && length > 1 && strchr("+-<>=", text[length - 1]) &&
                   strchr(" <>!=/", text[length - 2])) {
            break;
        }
    }
    return length;
}

static void put_leaf(Page *page, const char *text, int after, bool may_break) {
    int indent = page->column + CONTINUATION;
    for (bool first = true; *text; first = false) {
        size_t length = may_break ? unbreakable_length(text) : strlen(text);
        if (!first && fits(page, (double)length + 1, text[length] ? 0 : after))
            put_string(page, " ");
        else if (!first)
            new_line(page, indent);
        put(page, text, length);
        text += length + (text[length] != 0);
    }
}

static bool is_flat(const Phrase *phrase) {
    return !phrase->parts.len;
}

static void put_phrase(Page *page, const Phrase *phrase, int after, bool breaks_leaves) {
    spend(page->store, 30);
    bool whole = fits(page, phrase->width, after);
    if (is_flat(phrase)) {
        put_leaf(page, phrase->brackets.open, after, breaks_leaves && !whole);
        return;
    }
    int indent = page->column + (phrase->binds ? 2 : (int)strlen(phrase->brackets.open));
    put_string(page, phrase->brackets.open);
    if (phrase->binds && !whole && phrase->parts.at[0]->width > page->width - page->column) {
        page->text.len -= page->text.at[page->text.len - 1] == ' ';
        new_line(page, indent);
    }
    for (int i = 0; i < phrase->parts.len; i++) {
        const Phrase *part = phrase->parts.at[i];
        int reserved = i + 1 < phrase->parts.len ? (int)strlen(phrase->brackets.between)
                                                 : (int)strlen(phrase->brackets.close) + after;
        if (i) {
            const Phrase *previous = phrase->parts.at[i - 1];
            put_string(page, phrase->brackets.between);
            if (whole || (phrase->is_packed && is_flat(previous) && is_flat(part) &&
                          fits(page, part->width + 1, reserved)))
                put_string(page, " ");
            else
                new_line(page, indent);
        }
        put_phrase(page, part, reserved, breaks_leaves);
    }
    put_string(page, phrase->brackets.close);
}

const char *phrase_text(Writer *writer, const Phrase *phrase) {
    if (phrase->width > MAX_BYTES)
        store_fail(writer->store, STATUS_LIMIT,
                   "the formula would take more than %d MB to write; SMT-LIB output shares repeated parts",
                   MAX_BYTES >> 20);
    Page page = {.store = writer->store, .width = writer->width};
    /* Python does not read on after an operator, unless inside brackets. */
    put_phrase(&page, phrase, 0, writer->format != FORMAT_SYMPY || !is_flat(phrase));
    return text_finish(writer->store, &page.text);
}
