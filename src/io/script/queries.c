#include "io/script/queries.h"

#include "common/logic/walk.h"
#include "io/output/phrase.h"
#include "io/script/moves.h"
#include "io/script/values.h"

#include <string.h>

static const Ticks MODEL_TICKS = 50 * TICKS_PER_MS;

static bool find_witness(ScriptSolver *solver, const Formula *f) {
    solver->witness = f;
    return solver_decide(solver, f, &solver->unknowns, NULL);
}

/* Most problems do not depend on what division by zero gives, so two bounds come before the exact form. */
static ScriptVerdict check_with_divisions(ScriptSolver *solver, const Formula *f) {
    SmtReader *reader = &solver->reader;
    const Formula *weaker = divisions_ignored(reader->store, &reader->divisions, f, true);
    if (!solver_decide(solver, weaker, &solver->unknowns, NULL))
        return VERDICT_UNSAT;
    if (find_witness(solver, divisions_as_zero(reader->store, &reader->divisions, f)))
        return VERDICT_SAT;
    const Formula *consistent = divisions_consistent(&reader->builder, &reader->divisions, &solver->unknowns);
    if (!consistent) {
        solver_give_up(solver, "the answer may depend on the values of division by zero");
        return VERDICT_UNKNOWN;
    }
    solver->divides_to_zero = false;
    vec_each (division, &reader->divisions.list)
        vec_push(reader->store, &solver->unknowns, division->var);
    return find_witness(solver, formula_and(reader->store, f, consistent)) ? VERDICT_SAT : VERDICT_UNSAT;
}

ScriptVerdict solver_check_anew(ScriptSolver *solver, const Formula *closed) {
    SmtReader *reader = &solver->reader;
    solver->divides_to_zero = true;
    solver->satisfied = 0;
    vec_free(reader->store, &solver->model);
    vec_free(reader->store, &solver->unknowns);
    solver->unknowns = smt_constants(reader);
    if (division_in(&reader->divisions, closed))
        return check_with_divisions(solver, closed);
    return find_witness(solver, closed) ? VERDICT_SAT : VERDICT_UNSAT;
}

static void find_model_now(Store *store, void *solver) {
    (void)store;
    solver_find_model(solver);
}

static void add_assumptions(ScriptSolver *solver, const Node *assumptions) {
    SmtReader *reader = &solver->reader;
    solver->assumed.len = solver->assumed_texts.len = 0;
    for (; assumptions; assumptions = assumptions->next) {
        const Formula *f = smt_formula(reader, assumptions);
        Text text = {0};
        sexpr_write(reader->source, assumptions, &text);
        vec_push(reader->store, &reader->assertions, f);
        vec_push(reader->store, &solver->assumed, f);
        vec_push(reader->store, &solver->assumed_texts, text.at);
    }
}

void solver_check(ScriptSolver *solver, const Node *assumptions) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    int asserted = reader->assertions.len;
    bool grows = solver->checked > 0;
    solver->verdict = VERDICT_NONE;
    occurrences_cut(&solver->earlier, solver->unchanged);
    solver->unchanged = asserted;
    SmtMark mark = smt_mark(reader);
    add_assumptions(solver, assumptions);
    solver->assumed_names_terms =
        reader->builder.definitions.len > mark.definitions || reader->divisions.list.len > mark.divisions;
    solver->is_checking = true;
    solver->checked = asserted;
    if (solver->refuted) {
        solver->verdict = VERDICT_UNSAT;
        return;
    }
    if (!solver->witness && (solver->satisfied || grows) && model_repair(solver)) {
        solver->divides_to_zero = true;
        solver->verdict = VERDICT_SAT;
        solver->satisfied = asserted;
        return;
    }
    Ticks before = store->ticks;
    solver->verdict = solver_check_anew(solver, smt_closed(reader, smt_asserted(reader)));
    if (solver->verdict == VERDICT_UNSAT && !assumptions)
        solver->refuted = asserted;
    /* A script that adds to its assertions between checks will often be served by the last model. */
    if (solver->verdict == VERDICT_SAT && grows)
        store_try(store, MODEL_TICKS + 3 * (store->ticks - before), find_model_now, solver);
}

void solver_give_up(ScriptSolver *solver, const char *reason) {
    solver->verdict = VERDICT_UNKNOWN;
    (void)snprintf(solver->reason_unknown, sizeof solver->reason_unknown, "%s", reason);
}

void solver_note_change(ScriptSolver *solver) {
    int asserted = solver->reader.assertions.len;
    solver->verdict = VERDICT_NONE;
    solver->satisfied = FLINT_MIN(solver->satisfied, asserted);
    solver->unchanged = FLINT_MIN(solver->unchanged, asserted);
    if (asserted < solver->refuted)
        solver->refuted = 0;
    /* After a pop that took assertions away, other assertions are likely to follow. */
    if (asserted < solver->checked)
        solver->checked = 0;
}

/* The solver takes a Boolean constant for a real one, and may compare it with anything. */
static const Formula *by_truth_values(Store *store, const Formula *atom, void *booleans) {
    for (int i = 0; i < atom->var_count; i++) {
        const Formula *holds = map_get(booleans, atom->vars[i], 0);
        if (!holds)
            continue;
        const Formula *cases[2];
        for (int truth = 0; truth < 2; truth++) {
            const Formula *rest =
                formula_substitute(store, atom, atom->vars[i], poly_int(store, truth), poly_int(store, 1));
            cases[truth] = formula_and(store, truth ? holds : formula_not(store, holds),
                                       formula_map_atoms(store, rest, NO_VAR, by_truth_values, booleans));
        }
        bool always = cases[1] == holds && cases[0] == formula_not(store, holds);
        return always ? formula_bool(store, true) : formula_or(store, cases[0], cases[1]);
    }
    return atom;
}

static void write_as(Writer *writer, const Formula *atom, const char *text) {
    Phrase *phrase = phrase_leaf(writer, text);
    phrase->formula = atom;
    phrase->sides = phrase_of(writer, atom)->sides;
    map_put(writer->store, &writer->phrases, atom->id, 0, phrase);
}

/* An equivalent of `f` without quantifiers, for which the writer is made ready. */
static const Formula *eliminated(ScriptSolver *solver, const Formula *f, int place, Writer *writer) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    Problem problem = {.free = smt_constants(reader)};
    f = smt_closed(reader, f);
    problem.formula = divisions_ignored(store, &reader->divisions, f, true);
    const Formula *stronger = divisions_ignored(store, &reader->divisions, f, false);
    const Formula *gap = formula_and(store, problem.formula, formula_not(store, stronger));
    if (stronger != problem.formula && solver_decide(solver, gap, &problem.free, NULL))
        source_error(reader->source, place, "the result may depend on the values of division by zero");
    const Formula *answer = solver_eliminate(solver, &problem);
    vec_free(store, &problem.free);

    Map booleans = {0};
    vec_each (entry, &reader->declarations) {
        const Formula *holds = (*entry)->value.formula;
        if ((*entry)->var == NO_VAR || !holds || !formula_has_var(answer, (*entry)->var))
            continue;
        const char *name = writer_name(writer, (*entry)->var);
        map_put(store, &booleans, (*entry)->var, 0, holds);
        write_as(writer, holds, name);
        write_as(writer, formula_not(store, holds), store_printf(store, "(not %s)", name));
    }
    answer = formula_map_atoms(store, answer, NO_VAR, by_truth_values, &booleans);
    map_free(store, &booleans);
    return answer;
}

static const char *checked_names(ScriptSolver *solver, Writer *writer, int place, const char *text) {
    if (writer_renamings(writer))
        source_error(solver->reader.source, place, "the result has a name that SMT-LIB reserves: %s",
                     writer_renamings(writer));
    return text;
}

const char *solver_equivalent(ScriptSolver *solver, const Node *term) {
    Writer *writer = writer_new(solver->reader.store, FORMAT_SMTLIB, 0);
    const Formula *answer = eliminated(solver, smt_formula(&solver->reader, term), term->place, writer);
    return checked_names(solver, writer, term->place, write_formula(writer, answer));
}

/* Whatever these give, an equivalent formula without quantifiers is as good. */
static void check_tactic(ScriptSolver *solver, const Node *tactic) {
    static const char equivalences[] = "qe qe2 qe_rec qe-light qe_light qe-sat qsat nlqsat simplify skip "
                                       "ctx-simplify ctx-solver-simplify propagate-values propagate-ineqs "
                                       "unit-subsume-simplify elim-and nnf der";
    const char *head = sexpr_word(tactic->first);
    const Node *part = *head ? tactic->first->next : NULL;
    if (part && word_among(head, "then and-then or-else par-or par-then")) {
        for (; part; part = part->next)
            check_tactic(solver, part);
    } else if (part && word_among(head, "! with using-params repeat try-for")) {
        check_tactic(solver, part);
    } else if (!word_among(sexpr_word(tactic), equivalences)) {
        source_error(solver->reader.source, tactic->place,
                     "the tactic %s is not supported; use qe or simplify",
                     source_quote_name(solver->reader.source, *head ? head : sexpr_word(tactic)));
    }
}

const char *solver_apply(ScriptSolver *solver, const Node *tactic) {
    Store *store = solver->reader.store;
    check_tactic(solver, tactic);
    Writer *writer = writer_new(store, FORMAT_SMTLIB, 0);
    const Formula *answer = eliminated(solver, smt_asserted(&solver->reader), tactic->place, writer);
    FormulaVec parts = formula_operands(store, answer, FORMULA_AND);
    formulas_sort(&parts);
    Text text = {0};
    text_add(store, &text, "(goals\n(goal\n");
    vec_each (part, &parts)
        text_add(store, &text, store_printf(store, "  %s\n", write_formula(writer, *part)));
    text_add(store, &text, "  :precision precise :depth 1)\n)");
    return checked_names(solver, writer, tactic->place, text.at);
}
