/* What the texts of pieces and parts are made of: a line of comment with words and numbers, and then a
 * formula or polynomials. Variable k of the problem is always named vk, so that no name needs quoting or is
 * repeated. */
#ifndef QELIM_API_SPLIT_LEDGER_H
#define QELIM_API_SPLIT_LEDGER_H

#include "api/context/context.h"
#include "io/text.h"
#include "tasks/split/portion.h"

/* What all pieces and parts of one problem have in common. */
typedef struct {
    Errand errand;
    bool negated;
    int problem;   /* a fingerprint */
    int variables; /* of the problem */
} Heading;

typedef struct {
    Store *store;
    const char *kind; /* "piece" or "part" */
    const char *text, *at;
    Heading heading;
    DiagnosticVec *diagnostics;
} Ledger;

/* Gives the problem's variables their names in ledgers. Returns the old names, for `restore_names`. */
const char **number_variables(Store *store, int count);
void restore_names(Store *store, const char **names, int count);

/* `comment` is the sign that begins one in the format of the rest. */
void put_heading(Store *store, Text *text, char comment, const char *kind, const Heading *heading);
/* The word may be NULL. */
void put_number(Store *store, Text *text, const char *word, int number);
void put_variables(Store *store, Text *text, const char *word, const VarVec *vars);
/* The format for a formula, and the formula on a line of its own. */
Format format_for(Store *store, const Formula *f);
void put_formula(Store *store, Text *text, Format format, const Formula *f);

/* The readers fail with STATUS_BAD_INPUT. `text` ends with a zero byte. */
Ledger ledger_open(Store *store, const char *kind, const char *text, DiagnosticVec *diagnostics);
_Noreturn void ledger_refuse(const Ledger *ledger, const char *expected);
/* A number from 0 to `most`, after the word unless that is NULL. */
int take_number(Ledger *ledger, const char *word, int most);
/* A word up to the next space, in memory of the store. */
char *take_word(Ledger *ledger);
VarVec take_variables(Ledger *ledger, const char *word);
/* These read what follows the first line. */
const Formula *take_formula(Ledger *ledger);
PolyVec take_polynomials(Ledger *ledger);

#endif
