/* The program's commands. Each is one file and one row of `commands`. */
#ifndef QELIM_CLI_COMMANDS_COMMAND_H
#define QELIM_CLI_COMMANDS_COMMAND_H

/* Bits, so that an option can list the commands that take it. */
typedef enum {
    ELIMINATE = 1,
    DECIDE = 2,
    SMT = 4,
    BENCH = 8,
    SOLVE = 16,
    CAD = 32,
    MINIMIZE = 64,
    MAXIMIZE = 128,
    PROVE = 256
} CommandBit;

typedef struct Arguments Arguments;

typedef struct {
    const char *name;
    CommandBit bit;
    const char *operands;
    const char *summary;
    const char *example;
    const char *advice;                     /* what else to try when a limit is reached */
    int (*run)(const Arguments *arguments); /* returns the exit code */
} Command;

/* The first is the default, and one without a name ends the table. */
extern const Command commands[];

int command_eliminate(const Arguments *arguments);
int command_decide(const Arguments *arguments);
int command_prove(const Arguments *arguments);
int command_solve(const Arguments *arguments);
int command_optimise(const Arguments *arguments);
int command_cad(const Arguments *arguments);
int command_smt(const Arguments *arguments);
int command_bench(const Arguments *arguments);

#endif
