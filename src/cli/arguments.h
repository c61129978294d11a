/* The parsed command line. Bad usage ends the program with a message and exit code 2. */
#ifndef QELIM_CLI_ARGUMENTS_H
#define QELIM_CLI_ARGUMENTS_H

#include "cli/commands/command.h"
#include "cli/options.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const Option *option;
    const char *value; /* "true" for a switch */
} FlagSetting;

struct Arguments {
    const Command *command;
    bool command_is_named;
    FlagSetting *settings; /* in the order given */
    int setting_count;
    const char **operands;
    int operand_count;
};

void arguments_parse(Arguments *arguments, int argc, char **argv);
/* Fails if an option that was given is not that command's. */
void arguments_choose_command(Arguments *arguments, CommandBit bit);
enum { MOST_ADDED = 2 };
/* As if it had been given, unless the value is NULL. */
void arguments_add(Arguments *arguments, const char *name, const char *value);

/* The value last given to the option, or NULL. */
const char *argument(const Arguments *arguments, const char *name);
/* Each value of an option that may be repeated; NULL past the last. */
const char *argument_at(const Arguments *arguments, const char *name, int index);
/* The values of --timeout and --memory, or `otherwise`. */
double argument_seconds(const Arguments *arguments, double otherwise);
size_t argument_bytes(const Arguments *arguments, size_t otherwise);

/* The name of the command that `word` may be a misspelling of, or NULL. */
const char *similar_command(const char *word);

#endif
