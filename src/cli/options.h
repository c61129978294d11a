/* The table of command-line options. Parsing and help follow from it, and completion from the help. */
#ifndef QELIM_CLI_OPTIONS_H
#define QELIM_CLI_OPTIONS_H

typedef enum {
    FOR_LIBRARY, /* handed to `qe_set_option`, which also knows the choices */
    FOR_PROGRAM
} OptionUse;

typedef struct {
    const char *name;
    const char *value; /* its name in the help; NULL for a switch */
    int commands;      /* the bits of those that take it */
    OptionUse use;
    const char *help;
    char letter; /* a short form, or 0 */
} Option;

/* One without a name ends the table. */
extern const Option options[];

#endif
