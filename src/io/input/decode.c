#include "io/input/decode.h"

#include <string.h>

enum { REPLACEMENT = 0xfffd, BYTE_ORDER_MARK = 0xfeff };

/* A character and the number of its bytes, which is 0 if more are needed to tell. */
typedef struct {
    uint32_t character;
    int size;
} Decoded;

static Decoded from_windows_1252(unsigned char byte) {
    static const uint16_t from_0x80[] = {0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
                                         0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
                                         0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                         0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return (Decoded){byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte, 1};
}

static bool is_scalar(uint32_t character) {
    return character < 0xd800 || (character >= 0xe000 && character <= 0x10ffff);
}

static Decoded from_utf8(const unsigned char *bytes, int count, bool last) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return from_windows_1252(bytes[0]);
    int size = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & (0x7fU >> size);
    for (int i = 1; i < size; i++) {
        if (i == count && !last)
            return (Decoded){0};
        if (i == count || !is_continuation_byte((char)bytes[i]))
            return from_windows_1252(bytes[0]);
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    if (character < smallest[size] || !is_scalar(character))
        return from_windows_1252(bytes[0]);
    return (Decoded){character, size};
}

static uint32_t unit_at(const Decoder *decoder, int start) {
    uint32_t value = 0;
    for (int i = 0; i < decoder->unit; i++)
        value = value << 8 | decoder->held[start + (decoder->big_endian ? i : decoder->unit - 1 - i)];
    return value;
}

static Decoded from_wide(const Decoder *decoder, bool last) {
    Decoded incomplete = {REPLACEMENT, last ? decoder->held_count : 0};
    if (decoder->held_count < decoder->unit)
        return incomplete;
    uint32_t first = unit_at(decoder, 0);
    if (decoder->unit == 2 && first >> 10 == 0x36) {
        if (decoder->held_count < 4)
            return incomplete;
        uint32_t second = unit_at(decoder, 2);
        if (second >> 10 == 0x37)
            return (Decoded){0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff)), 4};
    }
    return (Decoded){is_scalar(first) ? first : REPLACEMENT, decoder->unit};
}

static void detect_encoding(Decoder *decoder) {
    const unsigned char *bytes = decoder->held;
    decoder->unit = 1;
    if (decoder->held_count < 2)
        return;
    bool little = (bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]);
    decoder->big_endian = (bytes[0] == 0xfe && bytes[1] == 0xff) || !bytes[0];
    if (little || decoder->big_endian)
        decoder->unit = 2;
    if (decoder->held_count == 4 && (little ? !bytes[2] && !bytes[3] : !bytes[0] && !bytes[1]))
        decoder->unit = 4;
}

static void emit(Store *store, Decoder *decoder, uint32_t character, Text *out) {
    bool skipped =
        character == '\n' ? decoder->after_return : character == BYTE_ORDER_MARK && !decoder->started;
    decoder->started = true;
    decoder->after_return = character == '\r';
    if (character == '\r' || character == 0x2028 || character == 0x2029)
        character = '\n';
    if (!skipped)
        text_add_character(store, out, character ? character : REPLACEMENT);
}

static void drain(Store *store, Decoder *decoder, bool last, Text *out) {
    if (!decoder->unit && (last || decoder->held_count == 4))
        detect_encoding(decoder);
    while (decoder->unit && decoder->held_count) {
        Decoded next = decoder->unit == 1 ? from_utf8(decoder->held, decoder->held_count, last)
                                          : from_wide(decoder, last);
        if (!next.size)
            return;
        emit(store, decoder, next.character, out);
        decoder->held_count -= next.size;
        memmove(decoder->held, decoder->held + next.size, (size_t)decoder->held_count);
    }
}

/* How many of the first bytes stand for themselves. */
static size_t plain_run(const Decoder *decoder, const char *bytes, size_t size) {
    size_t run = 0;
    if (decoder->unit == 1 && !decoder->held_count && !decoder->after_return)
        while (run < size && bytes[run] && bytes[run] != '\r' && (unsigned char)bytes[run] < 0x80)
            run++;
    return run;
}

void decode(Store *store, Decoder *decoder, const char *bytes, size_t size, bool last, Text *out) {
    text_add(store, out, "");
    for (size_t i = 0; i < size;) {
        size_t run = plain_run(decoder, bytes + i, size - i);
        text_add_bytes(store, out, bytes + i, run);
        i += run;
        if (i < size) {
            decoder->held[decoder->held_count++] = (unsigned char)bytes[i++];
            drain(store, decoder, false, out);
        }
    }
    drain(store, decoder, last, out);
}

void add_printable(Store *store, Text *out, const char *from, const char *to) {
    while (from < to) {
        uint32_t character = next_character(&from);
        text_add_character(store, out, is_blank(character) ? ' ' : is_control(character) ? '?' : character);
    }
}

const char *printable(Store *store, const char *bytes) {
    Text valid = {0};
    Text shown = {0};
    decode(store, &(Decoder){.unit = 1}, bytes, strlen(bytes), true, &valid);
    add_printable(store, &shown, valid.at, valid.at + valid.len);
    vec_free(store, &valid);
    return text_finish(store, &shown);
}
