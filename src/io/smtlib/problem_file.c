#include "io/smtlib/problem_file.h"

#include "io/smtlib/reader.h"

#include <string.h>

static bool is_term_head(const Node *node) {
    const char *head = sexpr_word(node->first);
    return word_among(sexpr_word(node), "true false") || smt_is_operator(head) ||
           word_among(head, "let exists forall ! implies iff");
}

static void assert_term(SmtReader *reader, const Node *term) {
    vec_push(reader->store, &reader->assertions, smt_formula(reader, term));
}

static bool is_query_or_setting(const char *name) {
    return word_among(name, "exit echo apply eval") || !strncmp(name, "set-", 4) ||
           !strncmp(name, "get-", 4) || !strncmp(name, "check-sat", 9);
}

/* Runs what bears on the file's formula. */
static void read_command(SmtReader *reader, const Node *command, bool is_first) {
    const char *name = sexpr_word(command->first);
    const Node *argument = command->first ? command->first->next : NULL;
    int asserted = reader->assertions.len;
    if (smt_change(reader, command)) {
        if (reader->assertions.len < asserted)
            source_warn(reader->source, SEVERITY_WARNING, command->place,
                        "the assertions that this removes are left out; 'qelim smt' runs a script");
    } else if (!strcmp(name, "get-qe")) {
        assert_term(reader, smt_arguments(reader, command, 1, 1));
    } else if (!strcmp(name, "set-option") && !strcmp(sexpr_word(argument), ":global-declarations")) {
        reader->global_declarations = smt_truth_value(reader, smt_arguments(reader, command, 2, 2)->next);
    } else if (word_among(name, "check-sat check-sat-assuming") && argument) {
        source_warn(reader->source, SEVERITY_WARNING, argument->place,
                    "these assumptions are left out; 'qelim smt' runs a script");
    } else if (!is_query_or_setting(name)) {
        if (!is_first || !is_term_head(command))
            smt_unknown_command(reader, command);
        reader->bare = true;
        assert_term(reader, command);
    }
}

void read_smtlib(Source *source, Problem *problem, Intent *intent) {
    Store *store = source->store;
    SmtReader *reader = store_array(store, SmtReader, 1);
    smt_start(reader, source);
    vec_each (var, &problem->free)
        smt_adopt(reader, *var);
    Splitter splitter = {0};
    int count = 0;
    for (int from, to; sexpr_next(&splitter, source, true, &from, &to);) {
        const Node *command = smt_parse(reader, from, to);
        read_command(reader, command, !count++);
        if (!strcmp(sexpr_word(command->first), "exit"))
            break;
    }
    if (!count)
        source_error(source, 0, "expected a command or a term, found the end of the input");

    const Formula *formula = smt_closed(reader, smt_asserted(reader));
    const Division *division = division_in(&reader->divisions, formula);
    if (division)
        source_warn(source, SEVERITY_WARNING, division->place,
                    "SMT-LIB leaves %s %s open; here its value is taken to be 0",
                    division->degree ? "an" : "a", division_name(division));
    builder_finish(&reader->builder, formula, problem);
    problem->formula = divisions_as_zero(store, &reader->divisions, formula);
    if (problem->block_body)
        problem->block_body = divisions_as_zero(store, &reader->divisions, problem->block_body);
    problem->free = smt_constants(reader);
    if (reader->objectives.len > 1)
        source_error(source, reader->objectives.at[1].place,
                     "a problem has one objective; 'qelim smt' takes several");
    vec_each (stated, &reader->objectives) {
        intent->objective = smt_objective(reader, stated);
        intent->objective.graph = divisions_as_zero(store, &reader->divisions, intent->objective.graph);
        intent->goal = stated->maximises ? GOAL_MAXIMUM : GOAL_MINIMUM;
    }
    vec_each (declared, &reader->declarations)
        if ((*declared)->var == NO_VAR && !(*declared)->parameters)
            vec_push(store, &intent->defined, (*declared)->symbol->text);
    tree_free(store, &reader->tree);
}
