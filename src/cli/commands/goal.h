/* A script of another system may say what to compute, and for which unknowns. */
#ifndef QELIM_CLI_COMMANDS_GOAL_H
#define QELIM_CLI_COMMANDS_GOAL_H

#include "cli/arguments.h"

/* Reads the input, and lets it choose the command and the options that the user left open. */
void follow_goal(Arguments *arguments);

#endif
