/* The commands that follow the formula in a QEPCAD B input file. */
#ifndef QELIM_IO_LANGUAGES_QEPCAD_COMMANDS_H
#define QELIM_IO_LANGUAGES_QEPCAD_COMMANDS_H

#include "io/syntax/parser.h"

/* Obeys those that change the answer. `bound` has the quantified symbols, by id, and `last_free` is the last
 * declared free one, or NULL. */
Node *parse_qepcad_commands(Parser *parser, Node *formula, const Map *bound, Symbol *last_free);

#endif
