#include "io/smtlib/queries.h"

#include "common/logic/walk.h"
#include "io/write.h"

static int compare_assignments(const void *a, const void *b) {
    return ((const Assignment *)a)->var - ((const Assignment *)b)->var;
}

static bool decide(Solver *solver, const Formula *f, const VarVec *unknowns, Model *model) {
    bool truth =
        solver->host.decide(solver->reader.store, &(Problem){.formula = f, .free = *unknowns}, model);
    if (model)
        vec_sort(model, compare_assignments);
    return truth;
}

static bool find_witness(Solver *solver, const Formula *f) {
    solver->witness = f;
    solver->has_model = decide(solver, f, &solver->unknowns, NULL);
    return solver->has_model;
}

static void add_division_values(Solver *solver, VarVec *vars) {
    vec_each (division, &solver->reader.divisions.list)
        vars_add(solver->reader.store, vars, division->var);
}

/* Most problems do not depend on what division by zero gives, so two bounds come before the exact form. */
static const char *check_with_divisions(Solver *solver, const Formula *f) {
    SmtReader *reader = &solver->reader;
    if (!decide(solver, divisions_ignored(reader->store, &reader->divisions, f, true), &solver->unknowns,
                NULL))
        return "unsat";
    if (find_witness(solver, divisions_as_zero(reader->store, &reader->divisions, f)))
        return "sat";
    const Formula *consistent = divisions_consistent(&reader->builder, &reader->divisions, &solver->unknowns);
    if (!consistent) {
        solver->reason_unknown = "the answer may depend on the values of division by zero";
        return "unknown";
    }
    solver->divides_to_zero = false;
    add_division_values(solver, &solver->unknowns);
    return find_witness(solver, formula_and(reader->store, f, consistent)) ? "sat" : "unsat";
}

const char *solver_check(Solver *solver, const Node *assumptions) {
    SmtReader *reader = &solver->reader;
    solver->has_model = false;
    solver->reason_unknown = NULL;
    solver->divides_to_zero = true;
    vec_free(reader->store, &solver->model);
    vec_free(reader->store, &solver->unknowns);
    solver->unknowns = smt_constants(reader);
    for (; assumptions; assumptions = assumptions->next)
        vec_push(reader->store, &reader->assertions, smt_formula(reader, assumptions));
    solver->is_checking = true;
    const Formula *f = smt_closed(reader, smt_asserted(reader));
    if (division_in(&reader->divisions, f))
        return check_with_divisions(solver, f);
    return find_witness(solver, f) ? "sat" : "unsat";
}

/* The model is sorted by variable. */
static const Algebraic *value_in(const Model *model, Var var) {
    const Assignment *found = model->len ? bsearch(&(Assignment){.var = var}, model->at, (size_t)model->len,
                                                   sizeof *found, compare_assignments)
                                         : NULL;
    return found ? &found->value : NULL;
}

/* A variable that the model leaves out may be anything, and is taken to be 0. */
static Algebraic value_of(Solver *solver, Var var) {
    const Algebraic *value = value_in(&solver->model, var);
    return value ? *value : (Algebraic){poly_var(solver->reader.store, 0), 1};
}

static void require_model(Solver *solver) {
    SmtReader *reader = &solver->reader;
    if (!solver->has_model)
        source_error(reader->source, reader->builder.place,
                     "there is no model: that needs a check-sat that says sat");
    if (!solver->witness)
        return;
    Model model = {0};
    if (!decide(solver, solver->witness, &solver->unknowns, &model))
        store_fail(reader->store, STATUS_INTERNAL, "a satisfiable formula has no model");
    solver->model = model;
    solver->witness = NULL;
}

static bool is_positive(Store *store, Algebraic value) {
    Point *point = point_new(store);
    point_push_algebraic(point, value);
    bool positive = point_sign(point, poly_var(store, 0)) == SIGN_POSITIVE;
    point_free(point);
    return positive;
}

const char *solver_model(Solver *solver) {
    Store *store = solver->reader.store;
    require_model(solver);
    Writer *writer = writer_new(store, FORMAT_SMTLIB, 0);
    Text text = {0};
    text_add(store, &text, "(");
    vec_each (entry, &solver->reader.declarations) {
        const Declaration *declaration = *entry;
        if (declaration->var == NO_VAR)
            continue;
        Algebraic value = value_of(solver, declaration->var);
        const char *sorted = !declaration->value.formula
                                 ? store_printf(store, "Real %s", write_algebraic(writer, value))
                             : is_positive(store, value) ? "Bool true"
                                                         : "Bool false";
        text_add(store, &text,
                 store_printf(store, "\n  (define-fun %s () %s)",
                              sexpr_symbol(store, declaration->symbol->text), sorted));
    }
    text_add(store, &text, "\n)");
    return text.at;
}

/* `f` with the model's values for the unknowns: rationals are put in, and others are stated. */
static const Formula *at_model(Solver *solver, const Formula *f) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    if (solver->divides_to_zero)
        f = divisions_as_zero(store, &reader->divisions, f);
    vec_each (division, &reader->divisions.list)
        if (formula_has_var(f, division->var) && vars_find(&solver->unknowns, division->var) < 0)
            source_error(reader->source, division->place, "the model leaves this division by zero open");
    fmpq *rational = fmpq_in(store);
    vec_each (var, &solver->unknowns) {
        if (!formula_has_var(f, *var))
            continue;
        Algebraic value = value_of(solver, *var);
        if (algebraic_to_rational(rational, value))
            f = formula_assign(store, f, *var, rational);
        else
            f = formula_and(
                store, f,
                formula_root(store, *var, REL_EQ, value.index, poly_import(store, value.poly, var)));
    }
    store_release(store, rational);
    return f;
}

static const char *value_text(Solver *solver, const Node *node) {
    SmtReader *reader = &solver->reader;
    Value value = smt_value(reader, node);
    Var result = builder_new_var(&reader->builder, "value");
    const Formula *f = value.formula ? value.formula
                                     : term_compare(&reader->builder, term_of_var(&reader->builder, result),
                                                    REL_EQ, value.term);
    f = at_model(solver, smt_closed(reader, f));
    VarVec unknowns = {0};
    for (int i = 0; i < f->var_count; i++)
        vec_push(reader->store, &unknowns, f->vars[i]);
    if (value.formula)
        return decide(solver, f, &unknowns, NULL) ? "true" : "false";
    Model model = {0};
    const Algebraic *number = decide(solver, f, &unknowns, &model) ? value_in(&model, result) : NULL;
    if (!number)
        store_fail(reader->store, STATUS_INTERNAL, "a term has no value in the model");
    return write_algebraic(writer_new(reader->store, FORMAT_SMTLIB, 0), *number);
}

const char *solver_values(Solver *solver, const Node *terms) {
    Store *store = solver->reader.store;
    require_model(solver);
    Text text = {0};
    for (const Node *term = terms; term; term = term->next) {
        text_add(store, &text, term == terms ? "((" : "\n (");
        sexpr_write(solver->reader.source, term, &text);
        text_add(store, &text, " ");
        text_add(store, &text, value_text(solver, term));
        text_add(store, &text, term->next ? ")" : "))");
    }
    return text.at;
}

const char *solver_eliminate(Solver *solver, const Node *term) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    Problem problem = {.free = smt_constants(reader)};
    const Formula *f = smt_closed(reader, smt_formula(reader, term));
    problem.formula = divisions_ignored(store, &reader->divisions, f, true);
    const Formula *stronger = divisions_ignored(store, &reader->divisions, f, false);
    if (stronger != problem.formula &&
        decide(solver, formula_and(store, problem.formula, formula_not(store, stronger)), &problem.free,
               NULL))
        source_error(reader->source, term->place, "the result may depend on the values of division by zero");
    const Formula *answer = solver->host.eliminate(store, &problem);

    /* The answer compares a Boolean constant with 0, so it is given a real one of the same name. */
    Writer *writer = writer_new(store, FORMAT_SMTLIB, 0);
    const char *text = write_formula(writer, answer);
    vec_each (entry, &reader->declarations)
        if ((*entry)->var != NO_VAR && (*entry)->value.formula && formula_has_var(answer, (*entry)->var)) {
            const char *name = write_poly(writer, poly_var(store, (*entry)->var));
            text = store_printf(store, "(let ((%s (ite %s 1.0 0.0))) %s)", name, name, text);
        }
    if (writer_renamings(writer))
        source_error(reader->source, term->place, "the result has a name that SMT-LIB reserves: %s",
                     writer_renamings(writer));
    return text;
}
