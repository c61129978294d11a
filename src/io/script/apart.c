#include "io/script/apart.h"

#include "common/logic/walk.h"

void hand_up(Store *parent, Store *child) {
    store_adopt_reports(parent, child);
    for (int phase = 0; phase < PHASE_COUNT; phase++)
        parent->stats.seconds[phase] += child->stats.seconds[phase];
    parent->ticks = child->ticks;
    child->stats = (Stats){0};
    vec_each (note, &child->notes)
        store_release(child, *note);
    child->notes.len = 0;
}

static void free_child(void *child) {
    store_free(*(Store **)child);
}

void run_apart(Store *store, Task task, Task collect, void *data) {
    Store **held = (Store **)store_object(store, sizeof(Store *), free_child);
    Store *child = *held = store_child(store);
    if (!child)
        store_fail(store, STATUS_LIMIT, "out of memory");
    child->ticks = store->ticks;
    child->tick_limit = store->tick_limit;
    Status status = store_run(child, task, data);
    hand_up(store, child);
    const char *message = status == STATUS_OK ? NULL : store_printf(store, "%s", child->message);
    if (status == STATUS_OK)
        status = store_run(store, collect, data);
    store_release(store, (void *)held);
    if (status != STATUS_OK)
        store_fail(store, status, "%s", message ? message : store->message);
}

Problem problem_import(Store *store, const Problem *problem) {
    return (Problem){.formula = formula_import(store, problem->formula, NULL),
                     .free = vars_copy(store, &problem->free)};
}

typedef struct {
    const ScriptHost *host;
    Problem problem;
    Model *wanted;
    Model model;
    const Formula *answer;
} Question;

static void decide(Store *child, void *data) {
    Question *question = data;
    Problem problem = problem_import(child, &question->problem);
    const ScriptHost *host = question->host;
    Model *model = question->wanted ? &question->model : NULL;
    bool truth = host->decide_again ? host->decide_again(host->memory, child, &problem, model)
                                    : host->decide(child, &problem, model);
    question->answer = formula_bool(child, truth);
}

static void eliminate(Store *child, void *data) {
    Question *question = data;
    Problem problem = problem_import(child, &question->problem);
    question->answer = question->host->eliminate(child, &problem);
}

int compare_assignments(const void *a, const void *b) {
    return ((const Assignment *)a)->var - ((const Assignment *)b)->var;
}

static void collect_answer(Store *store, void *data) {
    Question *question = data;
    question->answer = formula_import(store, question->answer, NULL);
    vec_sort(&question->model, compare_assignments);
    vec_each (found, &question->model)
        vec_push(store, question->wanted,
                 (Assignment){found->var, {poly_import(store, found->value.poly, NULL), found->value.index}});
}

static bool ask(ScriptSolver *solver, const ScriptHost *host, const Formula *f, const VarVec *unknowns,
                Model *model) {
    Question question = {host, {.formula = f, .free = *unknowns}, .wanted = model};
    run_apart(solver->reader.store, decide, collect_answer, &question);
    return question.answer->kind == FORMULA_TRUE;
}

bool solver_decide(ScriptSolver *solver, const Formula *f, const VarVec *unknowns, Model *model) {
    return ask(solver, &solver->host, f, unknowns, model);
}

bool solver_decide_aside(ScriptSolver *solver, const Formula *f, const VarVec *unknowns, Model *model) {
    return ask(solver, &(ScriptHost){.decide = solver->host.decide}, f, unknowns, model);
}

const Formula *solver_eliminate(ScriptSolver *solver, const Problem *problem) {
    Question question = {&solver->host, .problem = *problem};
    run_apart(solver->reader.store, eliminate, collect_answer, &question);
    return question.answer;
}
