#include "cli/bench/plan.h"

#include "cli/bench/peers.h"
#include "cli/bench/record.h"
#include "cli/commands/run.h"
#include "cli/console.h"
#include "cli/files.h"
#include "cli/watchdog.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

int argument_count(const Arguments *arguments, const char *name) {
    enum { MOST = 1000 };
    const char *text = argument(arguments, name);
    char *end = NULL;
    long count = strtol(text ? text : "1", &end, 10);
    if (*end || count < 1 || count > MOST)
        fail(QE_BAD_INPUT, "--%s takes an integer from 1 to %d, not '%s'", name, MOST, text);
    return (int)count;
}

int split_words(const char *text, int reserved, char ***words) {
    int count = reserved;
    *words = checked(calloc(strlen(text) + (size_t)reserved + 1, sizeof **words));
    for (const char *c = text; *(c += strspn(c, " "));) {
        char *out = (*words)[count++] = checked(calloc(strlen(c) + 1, 1)), quote = 0;
        for (; *c && (quote || *c != ' '); c++) {
            if (*c == quote)
                quote = 0;
            else if (!quote && (*c == '\'' || *c == '"'))
                quote = *c;
            else
                *out++ = *c;
        }
        if (quote)
            fail(QE_BAD_INPUT, "a quote is not closed in: %s", text);
    }
    return count;
}

/* A mistake shows now, and not as a failure on every problem. */
static void check_flags(const char *name, const char *flags) {
    static const char *const reserved[] = {"expression", "output", "witness", "plot",
                                           "window",     "help",   "version"};
    char **words = NULL;
    int count = split_words(flags, 1, &words);
    Arguments arguments;
    arguments_parse(&arguments, count, words);
    bool steers = !arguments.operand_count && !arguments.command_is_named;
    for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++)
        steers &= !argument(&arguments, reserved[i]);
    if (!steers)
        fail(QE_BAD_INPUT, "the configuration '%s' may only have options that steer the computation", name);
    argument_seconds(&arguments, 0);
    argument_bytes(&arguments, 0);
    qe_context *context = checked(qe_context_new());
    apply_options(context, &arguments);
    qe_context_free(context);
}

static void add_configuration(json_t *all, const char *definition) {
    const char *equals = strchr(definition, '=');
    char *name = format("%.*s", (int)strcspn(definition, "="), definition);
    if (!equals || !is_plain_name(name) || peer_named(name) || strcmp(name, "reference") == 0)
        fail(QE_BAD_INPUT, "--config takes a name and options, such as 'hong=--projection hong', not '%s'",
             definition);
    check_flags(name, equals + 1);
    set_text(all, name, equals + 1);
    free(name);
}

/* An object from names to flags. */
static json_t *configurations(const Arguments *arguments) {
    json_t *all = checked(json_object());
    const char *method = NULL;
    for (size_t i = 0; (method = qe_option_choice("method", i)); i++)
        set_text(all, method, i ? format("--method %s", method) : "");
    set_text(all, "cad-no-ec", "--method cad --ec off");
    const char *text = NULL;
    for (int i = 0; (text = argument_at(arguments, "config", i)); i++)
        add_configuration(all, text);
    for (const Peer *peer = peers; peer->name; peer++)
        if (program_is_installed(peer->name))
            set_text(all, peer->name, "");
    if (!(text = argument(arguments, "only")))
        return all;

    json_t *chosen = checked(json_object());
    do {
        char *name = format("%.*s", (int)strcspn(text, ","), text);
        if (!json_object_get(all, name))
            fail(QE_BAD_INPUT, "--only names '%s', which is %s", name,
                 peer_named(name) ? "not installed" : "neither a configuration nor a peer");
        set_text(chosen, name, text_of(all, name));
        text += strlen(name);
        free(name);
    } while (*text++);
    return chosen;
}

static bool is_problem_file(const char *name) {
    static const char *const extensions[] = {".qe",     ".smt2", ".smt", ".smtlib", ".qepcad", ".red",
                                             ".redlog", ".m",    ".wl",  ".wls",    ".mma",    ".tarski"};
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < sizeof extensions / sizeof *extensions; i++)
        if (strcmp(dot, extensions[i]) == 0)
            return true;
    return false;
}

/* Links to folders are followed only where the user named them, so there are no cycles. */
static void find_problems(json_t *paths, const char *path, bool named) {
    struct stat status;
    if ((named ? stat(path, &status) : lstat(path, &status)) != 0)
        fail(QE_BAD_INPUT, "cannot read '%s': %s", path, strerror(errno));
    if (!S_ISDIR(status.st_mode)) {
        if ((named || is_problem_file(path)) && json_object_set_new(paths, path, json_true()) != 0)
            fail(QE_BAD_INPUT, "the name '%s' is not UTF-8", path);
        return;
    }
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0)
        fail(QE_BAD_INPUT, "cannot read '%s': %s", path, strerror(errno));
    for (int i = 0; i < count; i++) {
        char *inner = format("%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/", entries[i]->d_name);
        if (entries[i]->d_name[0] != '.')
            find_problems(paths, inner, false);
        free(inner);
        free(entries[i]);
    }
    free((void *)entries);
}

static json_t *describe_machine(void) {
    struct utsname system;
    uname(&system);
    json_t *machine = checked(json_pack("{sI sI}", "cores", (json_int_t)sysconf(_SC_NPROCESSORS_ONLN),
                                        "memory", (json_int_t)available_bytes()));
    set_text(machine, "system", format("%s %s %s", system.sysname, system.release, system.machine));
    char *info = read_file("/proc/cpuinfo", NULL);
    const char *model = info ? strstr(info, "model name") : NULL;
    model = model ? strstr(model, ": ") : NULL;
    set_text(machine, "processor",
             model ? format("%.*s", (int)strcspn(model + 2, "\n"), model + 2) : "unknown");
    free(info);
    return machine;
}

/* Where an SMT-LIB script has `word` outside comments, strings and quoted symbols, or NULL. In the text
 * syntax a comment begins with '#'. */
static const char *find_in_script(const char *text, const char *word) {
    for (const char *c = text; c && *c; c = c ? c + 1 : NULL) {
        if (strncmp(c, word, strlen(word)) == 0)
            return c;
        if (*c == ';' || (*c == '#' && (c == text || isspace((unsigned char)c[-1]))))
            c = strchr(c, '\n');
        else if (*c == '"' || *c == '|')
            c = strchr(c + 1, *c);
    }
    return NULL;
}

/* The :status that is in force at the first check, as a formula, or NULL. */
static const char *expected_decision(const char *text, const char *check) {
    const char *expected = NULL;
    for (const char *c = text; (c = find_in_script(c, ":status")) && c < check;) {
        c += strlen(":status");
        c += strspn(c, " \t\r\n");
        expected = strncmp(c, "sat", 3) == 0 ? "true" : strncmp(c, "unsat", 5) == 0 ? "false" : NULL;
    }
    return expected;
}

/* The reference of a decision is its :status, and that of an elimination is the file NAME.answer. */
static void describe_problem(json_t *record, const char *path) {
    size_t size = 0;
    char *text = read_file(path, &size);
    if (!text)
        fail(QE_BAD_INPUT, "cannot read '%s': %s", path, strerror(errno));
    const char *check = find_in_script(text, "(check-sat");
    set_text(record, "problem", path);
    set_text(record, "contents", fingerprint(text, size));
    set_text(record, "task", check ? "decide" : "eliminate");
    const char *dot = strrchr(path, '.');
    int stem = dot && !strchr(dot, '/') ? (int)(dot - path) : (int)strlen(path);
    const char *reference = read_file(format("%.*s.answer", stem, path), NULL);
    if (check && !reference)
        reference = expected_decision(text, check);
    if (reference)
        set_text(record, "reference", reference);
    free(text);
}

static void add_runs(json_t *runs, json_t *problem, json_t *chosen, int repeats) {
    const char *name = NULL;
    json_t *flags = NULL;
    for (int repeat = 1; repeat <= repeats; repeat++) {
        json_object_foreach (chosen, name, flags) {
            json_t *run = checked(json_copy(problem));
            set_text(run, "configuration", name);
            json_object_set(run, "flags", flags);
            json_object_set_new(run, "repeat", json_integer(repeat));
            char *text = checked(json_dumps(run, JSON_COMPACT));
            set_text(run, "id", fingerprint(text, strlen(text)));
            free(text);
            json_array_append_new(runs, run);
        }
    }
}

static void parse_shard(const char *text, long *shard, long *shards) {
    char *end = NULL;
    *shard = strtol(text, &end, 10);
    *shards = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || *shard < 1 || *shard > *shards)
        fail(QE_BAD_INPUT, "--shard takes K/N with K from 1 to N, such as 2/8, not '%s'", text);
}

json_t *plan_runs(const Arguments *arguments) {
    json_t *chosen = configurations(arguments), *paths = checked(json_object()),
           *runs = checked(json_array());
    long shard = 1, shards = 1, position = 0;
    if (argument(arguments, "shard"))
        parse_shard(argument(arguments, "shard"), &shard, &shards);
    for (int i = 0; i < arguments->operand_count; i++)
        find_problems(paths, arguments->operands[i], true);
    if (!json_object_size(paths))
        fail(QE_BAD_INPUT, "no problem files were found, such as NAME.qe or NAME.smt2");

    const char *path = NULL;
    json_t *value = NULL;
    json_object_foreach (paths, path, value) {
        if (position++ % shards != shard - 1)
            continue;
        json_t *problem = checked(json_pack("{si ss ss sf sI}", "format", RECORD_FORMAT, "kind", "run",
                                            "qelim", qe_version(), "timeout", argument_seconds(arguments, 10),
                                            "memory_limit", (json_int_t)argument_bytes(arguments, 2U << 30)));
        describe_problem(problem, path);
        add_runs(runs, problem, chosen, argument_count(arguments, "repeat"));
    }
    /* The machine is no part of the id, so that a job may resume on another. */
    json_t *machine = describe_machine();
    size_t index = 0;
    json_array_foreach (runs, index, value)
        json_object_set(value, "machine", machine);
    return runs;
}
