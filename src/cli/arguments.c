#include "cli/arguments.h"

#include "cli/console.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Whether so many insertions, deletions and replacements turn one word into the other. */
static bool within_edits(const char *a, const char *b, int edits) {
    while (*a && *a == *b)
        a++, b++;
    if (!*a && !*b)
        return true;
    if (edits == 0)
        return false;
    return (*a && within_edits(a + 1, b, edits - 1)) || (*b && within_edits(a, b + 1, edits - 1)) ||
           (*a && *b && within_edits(a + 1, b + 1, edits - 1));
}

static bool resembles(const char *word, const char *name) {
    size_t length = strlen(word);
    return (length >= 3 && strncmp(word, name, length) == 0) || within_edits(word, name, length > 4 ? 2 : 1);
}

const char *similar_command(const char *word) {
    for (const Command *command = commands; command->name; command++)
        if (resembles(word, command->name))
            return command->name;
    return NULL;
}

static const Option *find_long_option(const char *name) {
    for (const Option *option = options; option->name; option++)
        if (strcmp(option->name, name) == 0)
            return option;
    for (const Option *option = options; option->name; option++)
        if (resembles(name, option->name))
            fail(QE_BAD_INPUT, "unknown option '--%s'; did you mean '--%s'?", name, option->name);
    fail(QE_BAD_INPUT, "unknown option '--%s'; see 'qelim --help'", name);
}

static const Option *find_short_option(const char *word) {
    for (const Option *option = options; option->name; option++)
        if (option->letter == word[1] && !word[2])
            return option;
    fail(QE_BAD_INPUT, "unknown option '%s'; see 'qelim --help'", word);
}

/* Returns how many words the option takes up. */
static int parse_option(Arguments *arguments, const char *word, const char *next) {
    const char *equals = NULL;
    const Option *option = NULL;
    if (word[1] == '-') {
        equals = strchr(word, '=');
        char *name = format("%.*s", (int)strcspn(word + 2, "="), word + 2);
        option = find_long_option(name);
        free(name);
    } else {
        option = find_short_option(word);
    }
    if (!option->value && equals)
        fail(QE_BAD_INPUT, "--%s takes no value", option->name);
    if (option->value && !equals && !next)
        fail(QE_BAD_INPUT, "%s needs a value: %s %s", word, word, option->value);
    const char *value = !option->value ? "true" : equals ? equals + 1 : next;
    arguments->settings[arguments->setting_count++] = (FlagSetting){option, value};
    return option->value && !equals ? 2 : 1;
}

static bool parse_command(Arguments *arguments, const char *word) {
    if (arguments->command_is_named || arguments->operand_count)
        return false;
    for (const Command *command = commands; command->name; command++) {
        if (strcmp(command->name, word) == 0) {
            arguments->command = command;
            arguments->command_is_named = true;
        }
    }
    return arguments->command_is_named;
}

static void check_options_apply(const Arguments *arguments) {
    for (int i = 0; i < arguments->setting_count; i++) {
        const Option *option = arguments->settings[i].option;
        if (option->commands & (int)arguments->command->bit)
            continue;
        const Command *taker = commands;
        while (!(option->commands & (int)taker->bit))
            taker++;
        fail(QE_BAD_INPUT, "--%s is an option of 'qelim %s', not of 'qelim %s'", option->name, taker->name,
             arguments->command->name);
    }
}

void arguments_parse(Arguments *arguments, int argc, char **argv) {
    *arguments = (Arguments){.command = commands,
                             .settings = checked(calloc((size_t)argc + MOST_ADDED, sizeof(FlagSetting))),
                             .operands = checked(calloc((size_t)argc + 1, sizeof(char *)))};
    bool only_operands = false;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (!only_operands && strcmp(word, "--") == 0)
            only_operands = true;
        else if (!only_operands && word[0] == '-' && word[1])
            i += parse_option(arguments, word, argv[i + 1]) - 1;
        else if (only_operands || !parse_command(arguments, word))
            arguments->operands[arguments->operand_count++] = word;
    }
    if (!argument(arguments, "help"))
        check_options_apply(arguments);
}

void arguments_choose_command(Arguments *arguments, CommandBit bit) {
    for (arguments->command = commands; arguments->command->bit != bit;)
        arguments->command++;
    check_options_apply(arguments);
}

void arguments_add(Arguments *arguments, const char *name, const char *value) {
    if (value)
        arguments->settings[arguments->setting_count++] = (FlagSetting){find_long_option(name), value};
}

const char *argument_at(const Arguments *arguments, const char *name, int index) {
    for (int i = 0; i < arguments->setting_count; i++)
        if (strcmp(arguments->settings[i].option->name, name) == 0 && index-- == 0)
            return arguments->settings[i].value;
    return NULL;
}

const char *argument(const Arguments *arguments, const char *name) {
    for (int i = arguments->setting_count - 1; i >= 0; i--)
        if (strcmp(arguments->settings[i].option->name, name) == 0)
            return arguments->settings[i].value;
    return NULL;
}

double argument_seconds(const Arguments *arguments, double otherwise) {
    const char *text = argument(arguments, "timeout");
    if (!text)
        return otherwise;
    char *end = NULL;
    double seconds = strtod(text, &end);
    if (!(seconds > 0 && seconds <= 1e9) || (*end && strcmp(end, "s") != 0))
        fail(QE_BAD_INPUT, "--timeout takes a positive number of seconds, such as 2.5, not '%s'", text);
    return seconds;
}

size_t argument_bytes(const Arguments *arguments, size_t otherwise) {
    static const char units[] = "KMGT";
    const char *text = argument(arguments, "memory");
    if (!text)
        return otherwise;
    char *end = NULL;
    double bytes = strtod(text, &end);
    end += *end == ' ';
    const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit) {
        bytes = ldexp(bytes, 10 * (int)(unit - units + 1));
        end++;
    }
    bool well_formed = !*end || strcasecmp(end, "B") == 0 || (unit && strcasecmp(end, "iB") == 0);
    /* A bare 4000 was surely not meant as bytes. */
    if (!well_formed || !(bytes >= 1 << 20 && bytes < (double)(SIZE_MAX / 2)))
        fail(QE_BAD_INPUT, "--memory takes a size of at least 1M, such as 500M or 4G, not '%s'", text);
    return (size_t)bytes;
}
