/* The names of Greek letters, which Mathematica, LaTeX and formats without Unicode spell out. */
#ifndef QELIM_IO_GREEK_H
#define QELIM_IO_GREEK_H

#include <stddef.h>
#include <stdint.h>

/* "Alpha" for both the small and the capital letter; NULL if the character is not Greek. */
const char *greek_name(uint32_t character);
/* The small letter for a name in any letter case, or 0. */
uint32_t greek_letter(const char *name, size_t length);

enum { GREEK_SMALL_ALPHA = 0x3b1, GREEK_CAPITAL_ALPHA = 0x391 };

#endif
