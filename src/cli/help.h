/* --help. The bash completion reads its layout. */
#ifndef QELIM_CLI_HELP_H
#define QELIM_CLI_HELP_H

#include "cli/commands/command.h"

/* For one command, or with NULL for the program. */
void print_help(const Command *command);

#endif
