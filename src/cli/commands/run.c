#include "cli/commands/run.h"

#include "cli/console.h"
#include "cli/files.h"
#include "cli/watchdog.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <unistd.h>

/* Well above what the library takes, which refuses with its own message; this only stops endless input. */
static const size_t READ_LIMIT = 300 << 20;

static void on_message(void *data, qe_message_kind kind, const char *text) {
    (void)data, (void)kind;
    say("%s", text);
}

void apply_options(qe_context *context, const Arguments *arguments) {
    for (int i = 0; i < arguments->setting_count; i++) {
        const FlagSetting *setting = &arguments->settings[i];
        if (setting->option->use == FOR_LIBRARY &&
            qe_set_option(context, setting->option->name, setting->value) != QE_OK)
            fail(QE_BAD_INPUT, "--%s", qe_error_message(context));
    }
}

static void check_picture_name(const char *path) {
    check_writable(path);
    const char *ending = strrchr(path, '.');
    if (!ending || strcasecmp(ending, ".svg") != 0)
        say("qelim: warning: the picture is in SVG, but '%s' does not end in .svg", path);
}

Run run_start(const Arguments *arguments) {
    static Run run;
    if (run.context)
        return run;
    if (argument(arguments, "window") && !argument(arguments, "plot"))
        fail(QE_BAD_INPUT, "--window needs --plot FILE.svg");
    const char *output = argument(arguments, "output");
    if (output && !strcmp(output, "coq") && arguments->command->bit != PROVE)
        fail(QE_BAD_INPUT, "--output coq is for proofs; use 'qelim prove'");
    run = (Run){arguments, checked(qe_context_new()), false};
    apply_options(run.context, arguments);
    if (argument(arguments, "plot"))
        check_picture_name(argument(arguments, "plot"));
    char width[16];
    snprintf(width, sizeof width, "%d", terminal_width(STDOUT_FILENO));
    qe_set_option(run.context, "width", width);
    qe_set_listener(run.context, on_message, NULL);
    watchdog_start(arguments, run.context);
    return run;
}

/* An operand that is no file is often a misspelt command, or a formula without -e. */
static void check_operand_is_file(const Arguments *arguments) {
    const char *path = arguments->operands[0];
    if (strcmp(path, "-") == 0 || access(path, F_OK) == 0)
        return;
    const char *command = arguments->command_is_named ? NULL : similar_command(path);
    if (command)
        fail(QE_BAD_INPUT, "'%s' is neither a command nor a file; did you mean '%s'?", path, command);
    if (strcmp(path, "help") == 0 || strcmp(path, "version") == 0)
        fail(QE_BAD_INPUT, "'%s' is neither a command nor a file; did you mean '--%s'?", path, path);
    if (strpbrk(path, "<=>") && !argument(arguments, "expression"))
        fail(QE_BAD_INPUT, "there is no file '%s'; to give a formula, put -e before it", path);
    bool has_other_input = arguments->operand_count > 1 || argument(arguments, "expression");
    if (!arguments->command_is_named && !strpbrk(path, "./<=>") && has_other_input)
        fail(QE_BAD_INPUT, "unknown command '%s'; see 'qelim --help'", path);
    if (!arguments->command_is_named && !strpbrk(path, "./<=>"))
        fail(QE_BAD_INPUT, "'%s' is an unknown command, and no file; see 'qelim --help'", path);
}

InputSource run_source(const Run *run, bool interactive) {
    const Arguments *arguments = run->arguments;
    const char *text = argument(arguments, "expression");
    if (arguments->operand_count)
        check_operand_is_file(arguments);
    if (arguments->operand_count + (text != NULL) > 1 || argument_at(arguments, "expression", 1))
        fail(QE_BAD_INPUT, "more than one input was given; a formula after -e needs quotes around it");
    if (text)
        return (InputSource){"<-e>", text, -1};
    if (!arguments->operand_count && !interactive && isatty(STDIN_FILENO))
        fail(QE_BAD_INPUT, "no input was given. Try 'qelim --help', or:\n  %s", arguments->command->example);
    if (!arguments->operand_count || strcmp(arguments->operands[0], "-") == 0)
        return (InputSource){"<stdin>", NULL, STDIN_FILENO};
    InputSource source = {arguments->operands[0], NULL, open(arguments->operands[0], O_RDONLY)};
    if (source.descriptor < 0)
        fail(QE_BAD_INPUT, "cannot read '%s': %s", source.name, strerror(errno));
    return source;
}

qe_problem *run_read_problem(const Run *run) {
    static qe_problem *problem;
    if (problem)
        return problem;
    InputSource source = run_source(run, false);
    size_t size = source.text ? strlen(source.text) : 0;
    char *bytes = source.text ? NULL : read_descriptor(source.descriptor, READ_LIMIT, &size);
    if (!source.text && !bytes)
        fail(QE_BAD_INPUT, "cannot read '%s': %s", source.name, strerror(errno));
    const char *objective = argument(run->arguments, "objective");
    bool states_objective = run->arguments->command->bit & (MINIMIZE | MAXIMIZE) && !objective;
    watchdog_begin_work();
    __typeof__(&qe_parse) parse = argument(run->arguments, "polynomials") ? qe_parse_polynomials
                                  : states_objective                      ? qe_parse_optimisation
                                  : run->arguments->command->bit == SOLVE ? qe_parse_system
                                  : run->arguments->command->bit == PROVE ? qe_parse_claim
                                                                          : qe_parse;
    run_check(run, parse(run->context, source.name, bytes ? bytes : source.text, size, &problem));
    free(bytes);
    if (objective)
        run_check(run,
                  qe_parse_objective(run->context, problem, "<--objective>", objective, strlen(objective)));

    const char *text = NULL;
    for (int i = 0; (text = argument_at(run->arguments, "assume", i)); i++)
        run_check(run, qe_parse_assumption(run->context, problem, "<--assume>", text, strlen(text)));
    if ((text = argument(run->arguments, "order")))
        run_check(run, qe_set_order(run->context, problem, text));
    return problem;
}

void run_check(const Run *run, qe_status status) {
    if (status == QE_OK) {
        watchdog_begin_work();
        return;
    }
    watchdog_stop();
    if (status == QE_LIMIT)
        watchdog_report_limit();
    if (!qe_error_line(run->context))
        fail(status == QE_CANCELLED ? QE_INTERNAL : status, "%s", qe_error_message(run->context));
    say("%s", qe_error_message(run->context));
    exit((int)status);
}

static void report_verification(const Run *run, const qe_result *result) {
    int points = 0;
    qe_verification verification = qe_result_verification(result, &points);
    if (verification == QE_VERIFIED_BY_PROOF)
        say("verified: the answer is proved equivalent to the input");
    else if (verification == QE_VERIFIED_AT_POINTS)
        say("verified: the answer agrees with the input at %d exact points; a proof was too costly", points);
    else if (argument(run->arguments, "verify"))
        say("qelim: warning: the answer was not verified");
}

qe_problem *run_slice(const Run *run) {
    qe_problem *problem = run_read_problem(run);
    static qe_problem *slice;
    if (!argument(run->arguments, "at"))
        return problem;
    run_check(run, qe_slice(run->context, problem, argument(run->arguments, "at"), &slice));
    return slice;
}

void run_plot_problem(Run *run, qe_problem *problem) {
    const char *svg = NULL, *picture = argument(run->arguments, "plot");
    if (!picture)
        return;
    run_check(run, qe_plot_problem(run->context, problem, argument(run->arguments, "window"), &svg));
    write_file(picture, svg);
    run->has_drawn = true;
}

void run_print(const Run *run, qe_result *result) {
    const char *text = NULL, *svg = NULL, *picture = run->has_drawn ? NULL : argument(run->arguments, "plot");
    if (picture)
        run_check(run, qe_plot(run->context, result, argument(run->arguments, "window"), &svg));
    run_check(run, qe_print(run->context, result, &text));
    watchdog_stop();
    if (picture)
        write_file(picture, svg);
    print_answer(text, argument(run->arguments, "all"));
    if (qe_result_cut_short(result))
        say("qelim: note: a limit ended the simplification; the answer is correct, but may be long");
    report_verification(run, result);
    if (argument(run->arguments, "stats") && qe_result_formula(result))
        say("%-26s %" PRId64, "atoms", qe_formula_atoms(qe_result_formula(result)));
    run_report(run);
}

void run_report(const Run *run) {
    if (!argument(run->arguments, "stats"))
        return;
    const char *name = NULL;
    double value = 0;
    for (size_t i = 0; (name = qe_statistic(run->context, i, &value)); i++)
        say("%-26s %.*f", name, strstr(name, "seconds") ? 3 : 0, value);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    say("%-26s %.3f", "total_seconds", elapsed_seconds());
    say("%-26s %.1f", "peak_megabytes", (double)usage.ru_maxrss / 1024);
}
