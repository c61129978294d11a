/* Growing strings, and the characters of UTF-8. */
#ifndef QELIM_IO_TEXT_H
#define QELIM_IO_TEXT_H

#include "common/base/vec.h"

/* All zero is empty. Once anything was added, a zero byte follows the last one. */
typedef VEC(char) Text;

void text_add_bytes(Store *store, Text *text, const char *bytes, size_t size);
void text_add(Store *store, Text *text, const char *string);
void text_add_character(Store *store, Text *text, uint32_t character);
/* Adds `string` between two `quote`s, doubling those in it. */
void text_add_quoted(Store *store, Text *text, const char *string, char quote);
/* Gives up the string, which is never NULL, and leaves `text` empty. */
const char *text_finish(Store *store, Text *text);

/* The character at `*at` in valid UTF-8, which is moved past it. */
uint32_t next_character(const char **at);
/* Whether `word` is among the space-separated `words`. */
bool word_among(const char *word, const char *words);
/* How many of the first bytes fit. */
size_t span_of(const char *text, bool (*fits)(char));

static inline bool is_continuation_byte(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}
/* Unlike those of ctype.h, these ignore the locale. */
static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline bool is_ascii_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
static inline bool is_letter_or_digit(char c) {
    return is_ascii_letter(c) || is_digit(c);
}
static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}
/* The digit for a subscript digit, and else the character itself. */
static inline uint32_t without_subscript(uint32_t character) {
    return character >= 0x2080 && character <= 0x2089 ? character - 0x2080 + '0' : character;
}
/* Latin, Greek and Cyrillic letters, and those of the mathematical alphabets. */
bool is_letter(uint32_t character);
/* White space, with its no-break and invisible kinds. */
bool is_blank(uint32_t character);
/* Whether showing the character could disturb a terminal or the direction of a line. */
bool is_control(uint32_t character);

#endif
