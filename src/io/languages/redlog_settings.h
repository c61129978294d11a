/* REDUCE's switches, packages and other settings. Only those that are known to be harmless are skipped. */
#ifndef QELIM_IO_LANGUAGES_REDLOG_SETTINGS_H
#define QELIM_IO_LANGUAGES_REDLOG_SETTINGS_H

#include "io/expand/value.h"

/* The switches that were turned on to give quotients a meaning; TOKEN_END for the others. */
typedef struct {
    Token positive, nonzero;
    bool adds_conditions;
} Denominators;

/* The words that begin such statements. */
extern const char redlog_settings[];
void parse_redlog_setting(Parser *parser, Denominators *denominators);
/* Fails where the switches give a quotient of the problem another meaning than it has here. */
void check_denominators(InfixReader *reader, Denominators *denominators, const Node *problem);

#endif
