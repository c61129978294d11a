#include "cli/commands/goal.h"

#include "cli/commands/run.h"
#include "cli/console.h"

static const struct {
    CommandBit command;
    const char *option; /* a switch of the library */
} goals[] = {[QE_NO_GOAL] = {ELIMINATE, NULL},
             [QE_GOAL_SOLVE] = {SOLVE, NULL},
             [QE_GOAL_INSTANCE] = {DECIDE, "witness"},
             [QE_GOAL_MINIMUM] = {MINIMIZE, NULL},
             [QE_GOAL_MAXIMUM] = {MAXIMIZE, NULL},
             [QE_GOAL_GENERIC] = {ELIMINATE, "generic"},
             [QE_GOAL_WITNESSES] = {ELIMINATE, "witness"}};

void follow_goal(Arguments *arguments) {
    if (!(arguments->command->bit & (ELIMINATE | DECIDE | SOLVE)))
        return;
    Run run = run_start(arguments);
    const char *parameters = NULL;
    const char *unknowns = NULL;
    qe_goal goal = qe_problem_goal(run_read_problem(&run), &parameters, &unknowns);
    if (!arguments->command_is_named && !argument(arguments, "for"))
        arguments_choose_command(arguments, goals[goal].command);
    CommandBit chosen = arguments->command->bit;
    if (goals[goal].option && chosen == goals[goal].command)
        run_check(&run, qe_set_option(run.context, goals[goal].option, "true"));
    if ((goal == QE_GOAL_MINIMUM || goal == QE_GOAL_MAXIMUM) && chosen != goals[goal].command)
        say("qelim: warning: 'qelim %s' takes the constraint alone, and leaves the objective out",
            arguments->command->name);
    if (chosen == SOLVE && !argument(arguments, "params") && !argument(arguments, "unknowns")) {
        arguments_add(arguments, "params", parameters);
        arguments_add(arguments, "unknowns", unknowns);
    }
}
