#include "io/languages/qepcad_commands.h"

#include "io/meaning/derived.h"
#include "io/syntax/expression.h"

#include <string.h>

typedef enum {
    COMMAND_GO,
    COMMAND_SKIP,
    COMMAND_PRINT,
    COMMAND_ASSUME,
    COMMAND_NEGATE,
    COMMAND_DERIVE,
    COMMAND_STOP,
    COMMAND_CONTINUE,
    COMMAND_REFUSE
} CommandKind;

/* QEPCAD B reads a command's arguments across lines, and then drops the rest of the line. A letter stands for
 * each argument: w a word or a group in brackets, y a confirmation that may be missing, . all up to a point,
 * ; all up to a semicolon. */
typedef struct {
    const char *names;
    CommandKind kind;
    const char *arguments;
    Derivation derivation;
} QepcadCommand;

/* Those of version 1.74. */
static const QepcadCommand commands[] = {
    {"go", COMMAND_GO, "", 0},
    {"assume", COMMAND_ASSUME, "", 0},
    {"negate-truth-values", COMMAND_NEGATE, "", 0},
    {"finish quit", COMMAND_STOP, "", 0},
    {"continue", COMMAND_CONTINUE, "", 0},
    {"boundary2d", COMMAND_DERIVE, "", DERIVE_BOUNDARY},
    {"closure2d", COMMAND_DERIVE, "", DERIVE_CLOSURE},
    {"tv-lim-inf", COMMAND_DERIVE, "", DERIVE_INFIMUM},
    {"tv-lim-sup", COMMAND_DERIVE, "", DERIVE_SUPREMUM},
    {"vertical-fill-2d", COMMAND_DERIVE, "", DERIVE_FILLING},
    {"set-kth-section set-truth-value tvff passline exp1", COMMAND_REFUSE, "", 0},
    {"solution-extension", COMMAND_PRINT, "w", 0},
    {"hoon-sol-ccad hoon-sol-ccad-nid hoon-sol-nid", COMMAND_PRINT, "", 0},
    {"adj-test-1 d-assumptions d-candidate-cells d-dstat d-false-cells d-formula d-fpc-stat "
     "d-input-polynomials "
     "d-level d-nqf-formula d-number-full-dimensional-cells d-number-leaf-cells d-number-solutions "
     "d-proj-factors d-proj-polynomials d-qf-formula d-quantifier-list d-search-cells-cond "
     "d-selected-cells-cond d-setting d-solution-dimension d-stat d-trace-alg d-trace-data d-true-cells "
     "d-unsat-core d-unsat-core-by-index d-variable-list d-witness-list fast-cell-choice full-cad help "
     "measure-zero-error pdq prop-eqn-const track-unsat-core tvc2d",
     COMMAND_SKIP, "", 0},
    {"afupbri alg-rr approx-precision cell-choice-bound cell-choice-free d-2d-cad d-all-cells-in-subtree "
     "d-cell "
     "d-eqn-const d-level-factors d-level-polynomials d-pcad d-pscad d-stack eqn-const-list exprop "
     "implicant-generation ipfzt limit-entry-db manual-choose-cell proj-operator rational-sample "
     "replace-with-simple res-alg selected-cells-cond simple-cad-info simplifier step triv-convert tvc1d "
     "tvc1ds "
     "univprop use-db use-selected-cells-cond verbose whatis",
     COMMAND_SKIP, "w", 0},
    {"ch-pivot eqn-const search-cells-cond", COMMAND_SKIP, "ww", 0},
    {"rem-pf rem-pj", COMMAND_SKIP, "wwy", 0},
    {"p-2d-cad", COMMAND_SKIP, "wwwwww", 0},
    {"eqn-const-poly", COMMAND_SKIP, ".", 0},
    {"trace-alg", COMMAND_SKIP, ";;.", 0},
    {"trace-data", COMMAND_SKIP, ";w", 0},
    {0}};

static const char blanks[] = " \t\n";

/* Whether so many insertions, deletions and replacements turn the word into a beginning of the name. */
static bool nearly_begins(const char *word, size_t length, const char *name, int edits) {
    for (; length && *word == *name; length--)
        word++, name++;
    if (!length || !edits)
        return !length;
    bool goes_on = *name && *name != ' ';
    return nearly_begins(word + 1, length - 1, name, edits - 1) ||
           (goes_on && (nearly_begins(word, length, name + 1, edits - 1) ||
                        nearly_begins(word + 1, length - 1, name + 1, edits - 1)));
}

typedef struct {
    int count;
    const QepcadCommand *command;
    const char *names[2];
} Matches;

static Matches matches_of(const char *word, size_t length, int edits) {
    Matches matches = {0};
    for (const QepcadCommand *command = commands; command->names; command++)
        for (const char *name = command->names; *name; name += strspn(name, " ")) {
            size_t size = strcspn(name, " ");
            if (size == length && !strncmp(word, name, length))
                return (Matches){1, command, {name}};
            if (nearly_begins(word, length, name, edits)) {
                matches.command = command;
                matches.names[matches.count++ > 0] = name;
            }
            name += size;
        }
    return matches;
}

static const char *quoted_name(Parser *parser, const char *name) {
    return source_quote(parser->source, name, strcspn(name, " "));
}

/* Any beginning of a name that no other command shares stands for it. */
static const QepcadCommand *find_command(Parser *parser, const char *word, size_t length) {
    if (!length)
        parser_unexpected(parser, "a command of QEPCAD B, such as 'finish'");
    Matches matches = matches_of(word, length, 0);
    if (matches.count == 1)
        return matches.command;
    const char *quoted = source_quote(parser->source, word, length);
    if (matches.count)
        source_error(parser->source, parser->token.place, "%s is ambiguous: it may stand for %s or %s",
                     quoted, quoted_name(parser, matches.names[0]), quoted_name(parser, matches.names[1]));
    for (int edits = 1; !matches.count && edits <= 2 && length > 2 * (size_t)edits; edits++)
        matches = matches_of(word, length, edits);
    if (matches.count)
        source_error(parser->source, parser->token.place, "QEPCAD B has no command %s; did you mean %s?",
                     quoted, quoted_name(parser, matches.names[0]));
    source_error(parser->source, parser->token.place, "QEPCAD B has no command %s", quoted);
}

/* NULL if the argument is missing. */
static const char *skip_argument(const char *at, char kind) {
    const char *start = at + strspn(at, kind == 'w' ? " \t\n," : blanks);
    if (kind == 'y')
        return strchr("yYnN", *start) && strcspn(start, blanks) == 1 ? start + 1 : at;
    if (kind != 'w') {
        at = strchr(start, kind);
        return at ? at + 1 : NULL;
    }
    if (*start != '(' && *start != '[')
        return *start ? start + strcspn(start, " \t\n,") : NULL;
    int depth = 0;
    for (at = start; *at; at++) {
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        if (!depth)
            return at + 1;
    }
    return NULL;
}

static int skip_arguments(Parser *parser, const QepcadCommand *command, int place) {
    const char *text = parser->source->text.at;
    const char *at = text + place;
    for (const char *kind = command->arguments; *kind; kind++) {
        at = skip_argument(at, *kind);
        if (!at)
            source_error(parser->source, parser->token.place,
                         "the file ends within this command's arguments");
    }
    return (int)(at + strcspn(at, "\n") - text);
}

static void check_only_free(Parser *parser, int from, int to, const Map *bound) {
    for (Token token = lexer_token(&parser->lexer, from); token.place < to;
         token = lexer_token(&parser->lexer, token.end))
        if (token.kind == TOKEN_NAME && map_get(bound, token.symbol->id, 0))
            source_error(parser->source, token.place, "an assumption can only speak of free variables");
}

static void parse_assumption(Parser *parser, int place, const Map *bound) {
    parser_seek(parser, place);
    if (!parser_at_bracket(parser, ']'))
        parser_unexpected(parser, "'[' after 'assume'");
    Node *assumption = parse_list(parser);
    check_only_free(parser, place, parser->previous.end, bound);
    parser_assume(parser, assumption);
    parser_accept(parser, TOKEN_DOT);
}

static Node *derived(Parser *parser, Node *formula, Derivation derivation, Symbol *last_free) {
    int place = parser->token.place;
    if (!last_free || parser->assumption)
        source_error(parser->source, place, "this command needs declared free variables, and no assumption");
    Node *last = parser_variable(parser, (Token){.place = place, .symbol = last_free});
    Node *node = parser_node(parser, NODE_DERIVED, place, formula, last);
    node->value = (int)derivation;
    return node;
}

static void stop(Parser *parser, const QepcadCommand *command, int end) {
    parser_seek(parser, end);
    const char *rest = parser->source->text.at + parser->token.place;
    size_t length = strcspn(rest, blanks);
    if (!length || matches_of(rest, length, 0).command == matches_of("quit", strlen("quit"), 0).command)
        return;
    if (command->kind == COMMAND_CONTINUE)
        source_error(parser->source, parser->token.place,
                     "a second problem begins after 'continue'; give each problem a file of its own");
    source_warn(parser->source, SEVERITY_WARNING, parser->token.place,
                "the problem has ended, and the rest of the file is not read");
}

Node *parse_qepcad_commands(Parser *parser, Node *formula, const Map *bound, Symbol *last_free) {
    bool noted = false;
    bool printed = false;
    for (bool first = true; parser->token.kind != TOKEN_END; first = false) {
        int place = parser->token.place;
        const char *word = parser->source->text.at + place;
        size_t length = is_ascii_letter(*word) ? strcspn(word, " \t\n([#.") : 0;
        const QepcadCommand *command = find_command(parser, word, length);
        const char *quoted = source_quote(parser->source, word, length);
        int end = place + (int)length;
        bool changes = command->kind == COMMAND_NEGATE || command->kind == COMMAND_DERIVE;
        if (changes && !first && !parser->token.on_new_line)
            source_error(parser->source, place, "QEPCAD B reads one command on a line, and would ignore %s",
                         quoted);
        if (changes && printed)
            source_warn(parser->source, SEVERITY_WARNING, place,
                        "only the answer after %s is given, and not the one that was asked for before",
                        quoted);
        printed = command->kind == COMMAND_PRINT || (printed && !changes);
        switch (command->kind) {
        case COMMAND_STOP:
        case COMMAND_CONTINUE:
            stop(parser, command, end + (word[length] == '.'));
            return formula;
        case COMMAND_REFUSE:
            source_error(parser->source, place,
                         "the command %s edits QEPCAD B's own cells, and is not supported", quoted);
        case COMMAND_ASSUME:
            parse_assumption(parser, end, bound);
            continue;
        case COMMAND_NEGATE:
            formula = parser_node(parser, NODE_NOT, place, formula, NULL);
            break;
        case COMMAND_DERIVE:
            formula = derived(parser, formula, command->derivation, last_free);
            break;
        case COMMAND_SKIP:
        case COMMAND_PRINT:
            if (!noted)
                source_warn(
                    parser->source, SEVERITY_NOTE, place,
                    "skipping this and the other commands that only steer QEPCAD B or display its state");
            noted = true;
            end = skip_arguments(parser, command, end);
            break;
        case COMMAND_GO:
            end += word[length] == '.';
            break;
        }
        store_release(parser->store, quoted);
        parser_seek(parser, end);
    }
    return formula;
}
