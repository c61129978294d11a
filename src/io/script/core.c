#include "io/script/core.h"

#include "io/script/moves.h"
#include "io/script/queries.h"

/* Rotation is given up after so many models more than it has found premises. */
enum { SPARE_MODELS = 3 };

static const Ticks LEAST_TICKS = 200 * TICKS_PER_MS, TICKS_PER_PREMISE = 2 * TICKS_PER_MS;

typedef enum { OPEN, NEEDED, DROPPED } State;

typedef struct {
    const Formula *formula;
    const char *text; /* NULL for one that is not to be listed */
    State state;
} CoreMember;

typedef VEC(CoreMember) CoreMemberVec;

/* The premises that are not dropped contradict each other. */
typedef struct {
    ScriptSolver *solver;
    CoreMember *premises;
    Occurrences occurrences; /* of all of them */
    int needed;              /* of the listed ones */
    int needed_when_tried;   /* by themselves */
    int credit;              /* for models to rotate */
    int broken;              /* the one premise that the model may not satisfy */
    bool has_model;          /* of the last check, and not just its witness */
} Core;

/* Drops the open premises of a range if the rest is still refuted. */
static bool try_to_drop(Core *core, int from, int to) {
    SmtReader *reader = &core->solver->reader;
    FormulaVec kept = {0};
    for (int i = 0; i < core->occurrences.formulas.len; i++)
        if (core->premises[i].state == NEEDED || (core->premises[i].state == OPEN && (i < from || i >= to)))
            vec_push(reader->store, &kept, core->premises[i].formula);
    reader->builder.spent = smt_cost(reader);
    core->has_model = to - from == 1 && model_build(core->solver, &kept);
    const Formula *f = smt_closed(reader, formula_join_vec(reader->store, FORMULA_AND, &kept));
    if (core->has_model || solver_check_anew(core->solver, f) != VERDICT_UNSAT)
        return false;
    for (int i = from; i < to; i++)
        if (core->premises[i].state == OPEN)
            core->premises[i].state = DROPPED;
    return true;
}

/* The open premise with this variable that the model breaks, if it satisfies all others with it; else -1. */
static int only_broken(Core *core, Var var) {
    int broken = -1;
    vec_each (place, occurrences_of(&core->occurrences, var)) {
        const CoreMember *premise = core->premises + *place;
        if (premise->state == DROPPED || model_satisfies(core->solver, premise->formula))
            continue;
        if (broken >= 0 || premise->state == NEEDED)
            return -1;
        broken = *place;
    }
    return broken;
}

typedef struct {
    int broken;       /* the premise */
    int moved;        /* how many of its variables have been tried */
    Algebraic before; /* the value of the last of these */
} Turn;

/* Model rotation (Marques-Silva and Lynce, 2011): a model of all premises but one shows that this one is
 * needed, and a move that mends it often breaks just one other. */
static void rotate(Store *store, void *data) {
    Core *core = data;
    ScriptSolver *solver = core->solver;
    if (!core->has_model && !solver_decide(solver, solver->witness, &solver->unknowns, &solver->model))
        return;
    VEC(Turn) turns = {0};
    vec_push(store, &turns, (Turn){.broken = core->broken});
    while (turns.len) {
        Turn *turn = turns.at + turns.len - 1;
        const Formula *f = core->premises[turn->broken].formula;
        if (turn->moved)
            model_set(solver, f->vars[turn->moved - 1], turn->before);
        if (turn->moved == f->var_count) {
            turns.len--;
            continue;
        }
        Var var = f->vars[turn->moved++];
        turn->before = model_value(solver, var);
        int next =
            model_move(solver, &(VarVec){&var, 1, 1}, &(FormulaVec){&f, 1, 1}) ? only_broken(core, var) : -1;
        if (next < 0)
            continue;
        core->premises[next].state = NEEDED;
        core->needed++;
        core->credit++;
        vec_push(store, &turns, (Turn){.broken = next});
    }
    vec_free(store, &turns);
}

static bool has_open(const Core *core) {
    for (int i = 0; i < core->occurrences.formulas.len; i++)
        if (core->premises[i].state == OPEN)
            return true;
    return false;
}

/* The last check, which took so many ticks, did not refute the premises without this one. */
static void keep(Core *core, int index, Ticks ticks) {
    ScriptSolver *solver = core->solver;
    int count = core->occurrences.formulas.len;
    int before = ++core->needed;
    core->premises[index].state = NEEDED;
    core->broken = index;
    if (!model_is_plain(solver) || !core->credit)
        return;
    core->credit--;
    store_try(solver->reader.store, LEAST_TICKS + 3 * ticks + TICKS_PER_PREMISE * count, rotate, core);
    if (core->needed > before && has_open(core) && core->needed > 2 * core->needed_when_tried) {
        core->needed_when_tried = core->needed;
        try_to_drop(core, 0, count);
    }
}

/* Drops the open premises of a range if it can, and else tries its halves. */
static void drop_needless(Core *core, int from, int to) {
    while (from < to && core->premises[from].state != OPEN)
        from++;
    Ticks before = core->solver->reader.store->ticks;
    if (from == to || try_to_drop(core, from, to))
        return;
    if (to - from == 1) {
        keep(core, from, core->solver->reader.store->ticks - before);
        return;
    }
    drop_needless(core, from, (from + to) / 2);
    drop_needless(core, (from + to) / 2, to);
}

/* The first premises are not listed, and stay. */
static void minimise(ScriptSolver *solver, CoreMemberVec *premises, int unlisted) {
    Core core = {solver, premises->at, .credit = SPARE_MODELS};
    for (int i = 0; i < premises->len; i++) {
        premises->at[i].state = i < unlisted ? NEEDED : OPEN;
        occurrences_push(solver->reader.store, &core.occurrences, premises->at[i].formula);
    }
    /* If most premises are needed, so is the first, and rotation finds the others without any halving. */
    drop_needless(&core, unlisted, FLINT_MIN(unlisted + 1, premises->len));
    drop_needless(&core, unlisted, premises->len);
    occurrences_free(solver->reader.store, &core.occurrences);
}

const char *solver_core(ScriptSolver *solver, bool with_names) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    if (solver->verdict != VERDICT_UNSAT)
        source_error(reader->source, reader->builder.place,
                     "there is no core: that needs a check-sat that says unsat");
    CoreMemberVec premises = {0};
    int unlisted = 0;
    for (int listed = 0; listed < 2; listed++) {
        unlisted = premises.len;
        vec_each (command, &reader->commands)
            if (command->asserts && (with_names && command->name) == listed)
                vec_push(store, &premises,
                         (CoreMember){reader->assertions.at[command->assertions],
                                      listed ? sexpr_symbol(store, command->name) : NULL, OPEN});
    }
    for (int i = 0; i < solver->assumed.len; i++)
        vec_push(store, &premises, (CoreMember){solver->assumed.at[i], solver->assumed_texts.at[i], OPEN});
    if (!solver->assumed_names_terms)
        minimise(solver, &premises, unlisted);
    Text text = {0};
    vec_each (premise, &premises)
        if (premise->text && premise->state != DROPPED)
            text_add(store, &text, store_printf(store, "%s%s", text.len ? " " : "", premise->text));
    vec_free(store, &premises);
    solver->verdict = VERDICT_UNSAT;
    return store_printf(store, "(%s)", text_finish(store, &text));
}
