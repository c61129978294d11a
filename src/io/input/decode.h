/* From bytes as editors save them to valid UTF-8 with plain newlines.
 *
 * UTF-16 and UTF-32 are known by a byte-order mark or by the zero bytes of an ASCII first character.
 * Anything else is UTF-8, in which a byte that forms no character is read as Windows-1252. What is no
 * character in any of these, the zero byte included, becomes U+FFFD. */
#ifndef QELIM_IO_DECODE_H
#define QELIM_IO_DECODE_H

#include "io/text.h"

/* All zero at the start of a stream. */
typedef struct {
    int unit; /* bytes in a code unit; 0 until that is known */
    bool big_endian;
    bool started, after_return;
    unsigned char held[4]; /* the bytes of an incomplete character */
    int held_count;
} Decoder;

/* Appends the characters that the bytes complete. `last` says that no more will come. */
void decode(Store *store, Decoder *decoder, const char *bytes, size_t size, bool last, Text *out);

/* Adds valid UTF-8 so that each character takes one harmless column. */
void add_printable(Store *store, Text *out, const char *from, const char *to);
/* The same for any bytes. */
const char *printable(Store *store, const char *bytes);

#endif
