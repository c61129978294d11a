#include "io/text.h"

#include <string.h>

enum { MAX_TEXT_BYTES = 1 << 30 };

void text_add_bytes(Store *store, Text *text, const char *bytes, size_t size) {
    size_t needed = (size_t)text->len + size + 1;
    if (needed > MAX_TEXT_BYTES)
        store_fail(store, STATUS_LIMIT, "the text would be longer than 1 GB");
    if (needed > (size_t)text->cap) {
        size_t room = needed + needed / 2;
        text->at = store_resize(store, text->at, room);
        text->cap = (int)room;
    }
    if (size)
        memcpy(text->at + text->len, bytes, size);
    text->len += (int)size;
    text->at[text->len] = '\0';
}

void text_add(Store *store, Text *text, const char *string) {
    text_add_bytes(store, text, string, strlen(string));
}

void text_add_character(Store *store, Text *text, uint32_t character) {
    static const uint32_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4];
    for (int i = extra; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(lead[extra] | character);
    text_add_bytes(store, text, bytes, (size_t)extra + 1);
}

void text_add_quoted(Store *store, Text *text, const char *string, char quote) {
    text_add_bytes(store, text, &quote, 1);
    for (; *string; string++) {
        if (*string == quote)
            text_add_bytes(store, text, string, 1);
        text_add_bytes(store, text, string, 1);
    }
    text_add_bytes(store, text, &quote, 1);
}

const char *text_finish(Store *store, Text *text) {
    text_add(store, text, "");
    const char *string = text->at;
    *text = (Text){0};
    return string;
}

uint32_t next_character(const char **at) {
    uint32_t character = (unsigned char)*(*at)++;
    if (character < 0x80)
        return character;
    character &= character < 0xe0 ? 0x1fU : character < 0xf0 ? 0x0fU : 0x07U;
    while (is_continuation_byte(**at))
        character = character << 6 | ((unsigned char)*(*at)++ & 0x3fU);
    return character;
}

bool word_among(const char *word, const char *words) {
    size_t length = strlen(word);
    while (*words) {
        size_t span = strcspn(words, " ");
        if (span == length && !memcmp(word, words, length))
            return true;
        words += span + (words[span] == ' ');
    }
    return false;
}

size_t span_of(const char *text, bool (*fits)(char)) {
    size_t length = 0;
    while (fits(text[length]))
        length++;
    return length;
}

bool is_letter(uint32_t c) {
    if (c < 0x80)
        return is_ascii_letter((char)c);
    return c == 0xb5 || (c >= 0xc0 && c <= 0x24f && c != 0xd7 && c != 0xf7) || (c >= 0x386 && c <= 0x52f) ||
           c == 0x210e || c == 0x2113 || (c >= 0x1d400 && c <= 0x1d7cb);
}

bool is_blank(uint32_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a || c == 0xa0 || (c >= 0x2000 && c <= 0x200b) ||
           c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

bool is_control(uint32_t c) {
    return c < ' ' || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}
