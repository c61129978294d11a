#include "cli/help.h"

#include "cli/console.h"
#include "cli/options.h"

static void write_choices(FILE *out, const Option *option) {
    if (option->use != FOR_LIBRARY || !option->value || !qe_option_choice(option->name, 0))
        return;
    fprintf(out, "%24s[", "");
    const char *choice = NULL;
    for (size_t i = 0; (choice = qe_option_choice(option->name, i)); i++)
        fprintf(out, "%s%s", i ? "|" : "", choice);
    fputs("]\n", out);
}

static void write_options(FILE *out, int bits) {
    fputs("\nOptions (of a list of choices, the first is the default):\n", out);
    for (const Option *option = options; option->name; option++) {
        if (!(option->commands & bits))
            continue;
        const char *letter = option->letter ? format("-%c, ", option->letter) : "";
        const char *form = format("%s--%s %s", letter, option->name, option->value ? option->value : "");
        fprintf(out, "  %-21s %s\n", form, option->help);
        write_choices(out, option);
    }
}

static void write_overview(FILE *out) {
    fprintf(out, "Usage: qelim [COMMAND] [OPTIONS] %s\n\n", commands->operands);
    fputs("Eliminates quantifiers from formulas over the real numbers, exactly.\n\nCommands:\n", out);
    for (const Command *command = commands; command->name; command++)
        fprintf(out, "  %-10s %s%s\n", command->name, command->summary,
                command == commands ? " (default)" : "");
    fputs("\nExamples:\n", out);
    for (const Command *command = commands; command->name; command++)
        fprintf(out, "  %s\n", command->example);
    write_options(out, ELIMINATE | DECIDE);
    fputs("\n'qelim COMMAND --help' lists the options of one command.\n", out);
}

void print_help(const Command *command) {
    ConsoleText text;
    FILE *out = text_open(&text);
    if (command) {
        fprintf(out, "Usage: qelim %s [OPTIONS] %s\n\nPurpose: %s.\n\nExample:\n  %s\n", command->name,
                command->operands, command->summary, command->example);
        write_options(out, (int)command->bit);
    } else {
        write_overview(out);
    }
    fputs("\nExit codes: 0 an answer, true or false; 1 a fault; 2 bad usage or input;\n"
          "3 a limit was reached; 4 the forced method cannot do the problem.",
          out);
    print_line(text_close(&text));
}
