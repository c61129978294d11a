#include "io/syntax/greek.h"

#include <string.h>
#include <strings.h>

static const char *const names[] = {"Alpha",   "Beta", "Gamma", "Delta",  "Epsilon", "Zeta", "Eta",
                                    "Theta",   "Iota", "Kappa", "Lambda", "Mu",      "Nu",   "Xi",
                                    "Omicron", "Pi",   "Rho",   NULL,     "Sigma",   "Tau",  "Upsilon",
                                    "Phi",     "Chi",  "Psi",   "Omega"};

enum { LETTERS = sizeof names / sizeof *names };

const char *greek_name(uint32_t character) {
    uint32_t index = character - (character >= GREEK_SMALL_ALPHA ? GREEK_SMALL_ALPHA : GREEK_CAPITAL_ALPHA);
    return index < LETTERS ? names[index] : NULL;
}

uint32_t greek_letter(const char *name, size_t length) {
    for (uint32_t i = 0; i < LETTERS; i++)
        if (names[i] && strlen(names[i]) == length && !strncasecmp(names[i], name, length))
            return GREEK_SMALL_ALPHA + i;
    return 0;
}
