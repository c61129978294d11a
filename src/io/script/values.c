#include "io/script/values.h"

#include "common/logic/walk.h"
#include "io/write.h"

/* Values are put in one at a time, at a cost that is quadratic in their number. */
enum { MAX_TRIED_VARIABLES = 200, MAX_MOVED_VARIABLES = 3 };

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

void solver_find_model(Solver *solver) {
    SmtReader *reader = &solver->reader;
    if (solver->verdict != VERDICT_SAT)
        source_error(reader->source, reader->builder.place,
                     "there is no model: that needs a check-sat that says sat");
    if (!solver->witness)
        return;
    Model model = {0};
    if (!solver_decide(solver, solver->witness, &solver->unknowns, &model))
        store_fail(reader->store, STATUS_INTERNAL, "a satisfiable formula has no model");
    solver->model = model;
    solver->witness = NULL;
    solver->satisfied = solver->checked;
    reader->builder.spent += 30.0 * model.len;
}

/* An atom with an irrational value in it stays. */
static const Formula *with_rationals(Store *store, const Formula *atom, void *solver) {
    fmpq *rational = fmpq_in(store);
    const Formula *f = atom;
    for (int i = 0; i < atom->var_count; i++) {
        if (algebraic_to_rational(rational, value_of(solver, atom->vars[i])))
            f = formula_assign(store, f, atom->vars[i], rational);
    }
    store_release(store, rational);
    return f;
}

/* The first assertion from this one on that does not evidently hold, or NULL. */
static const Formula *first_failure(Solver *solver, int from) {
    SmtReader *reader = &solver->reader;
    for (int i = from; i < reader->assertions.len; i++) {
        const Formula *f = reader->assertions.at[i];
        reader->builder.spent += 30.0 * f->var_count;
        if (f->quantified || f->extended || f->var_count > MAX_TRIED_VARIABLES ||
            formula_map_atoms(reader->store, f, NO_VAR, with_rationals, solver)->kind != FORMULA_TRUE)
            return f;
    }
    return NULL;
}

/* A solver's values are the simplest there are, and so the likeliest to be excluded next. */
static bool holds_nearby(Solver *solver, Var var, int thirds) {
    Store *store = solver->reader.store;
    Algebraic *value = (Algebraic *)value_in(&solver->model, var);
    fmpq *rational = fmpq_in(store);
    fmpq *step = fmpq_in(store);
    bool holds = value && algebraic_to_rational(rational, *value);
    if (holds) {
        Algebraic before = *value;
        int satisfied = solver->satisfied;
        fmpq_set_si(step, thirds, 3);
        fmpq_add(rational, rational, step);
        solver->satisfied = 0; /* in case a limit unwinds */
        *value = algebraic_from_rational(store, rational);
        holds = !first_failure(solver, satisfied) && !first_failure(solver, 0);
        *value = holds ? *value : before;
        solver->satisfied = satisfied;
    }
    store_release(store, step);
    store_release(store, rational);
    return holds;
}

bool model_satisfies_the_rest(Solver *solver) {
    SmtReader *reader = &solver->reader;
    if (reader->builder.definitions.len || reader->divisions.list.len || !solver->divides_to_zero)
        return false;
    const Formula *failure = first_failure(solver, solver->satisfied);
    for (int i = 0; failure && i < failure->var_count && i < MAX_MOVED_VARIABLES; i++)
        if (holds_nearby(solver, failure->vars[i], 1) || holds_nearby(solver, failure->vars[i], -1))
            return true;
    return !failure;
}

static bool is_positive(Store *store, Algebraic value) {
    Point *point = point_new(store);
    point_push_algebraic(point, value);
    bool positive = point_sign(point, poly_var(store, 0)) == SIGN_POSITIVE;
    point_free(point);
    return positive;
}

static const char *constant_text(Solver *solver, Writer *writer, const Declaration *constant) {
    Algebraic value = value_of(solver, constant->var);
    if (constant->value.formula)
        return is_positive(solver->reader.store, value) ? "true" : "false";
    return write_algebraic(writer, value);
}

const char *solver_model(Solver *solver) {
    Store *store = solver->reader.store;
    solver_find_model(solver);
    Writer *writer = writer_new(store, FORMAT_SMTLIB, 0);
    Text text = {0};
    text_add(store, &text, "(");
    vec_each (entry, &solver->reader.declarations) {
        const Declaration *declaration = *entry;
        if (declaration->var == NO_VAR)
            continue;
        text_add(store, &text,
                 store_printf(store, "\n  (define-fun %s () %s %s)",
                              sexpr_symbol(store, declaration->symbol->text),
                              declaration->value.formula ? "Bool" : "Real",
                              constant_text(solver, writer, declaration)));
    }
    text_add(store, &text, "\n)");
    return text.at;
}

/* `f` with the model's values for the unknowns: rationals are put in, and others are stated. */
static const Formula *at_model(Solver *solver, const Formula *f, Var result) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    if (solver->divides_to_zero)
        f = divisions_as_zero(store, &reader->divisions, f);
    vec_each (division, &reader->divisions.list)
        if (formula_has_var(f, division->var) && !value_in(&solver->model, division->var))
            source_error(reader->source, division->place, "the model leaves this division by zero open");
    fmpq *rational = fmpq_in(store);
    const VarVec unknowns = {(Var *)f->vars, f->var_count, f->var_count};
    vec_each (var, &unknowns) {
        if (*var == result || !formula_has_var(f, *var))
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

const char *solver_value(Solver *solver, const Node *node) {
    SmtReader *reader = &solver->reader;
    solver_find_model(solver);
    Value value = smt_value(reader, node);
    const Declaration *constant = node->kind == NODE_NAME ? node->symbol->global : NULL;
    if (constant && constant->var != NO_VAR)
        return constant_text(solver, writer_new(reader->store, FORMAT_SMTLIB, 0), constant);
    Var result = builder_new_var(&reader->builder, "value");
    const Formula *f = value.formula ? value.formula
                                     : term_compare(&reader->builder, term_of_var(&reader->builder, result),
                                                    REL_EQ, value.term);
    f = at_model(solver, smt_closed(reader, f), result);
    VarVec unknowns = {0};
    for (int i = 0; i < f->var_count; i++)
        vec_push(reader->store, &unknowns, f->vars[i]);
    if (value.formula)
        return solver_decide(solver, f, &unknowns, NULL) ? "true" : "false";
    Model model = {0};
    const Algebraic *number = solver_decide(solver, f, &unknowns, &model) ? value_in(&model, result) : NULL;
    if (!number)
        store_fail(reader->store, STATUS_INTERNAL, "a term has no value in the model");
    return write_algebraic(writer_new(reader->store, FORMAT_SMTLIB, 0), *number);
}

const char *solver_values(Solver *solver, const Node *terms) {
    Store *store = solver->reader.store;
    solver_find_model(solver);
    Text text = {0};
    for (const Node *term = terms; term; term = term->next) {
        text_add(store, &text, term == terms ? "((" : "\n (");
        sexpr_write(solver->reader.source, term, &text);
        text_add(store, &text, " ");
        text_add(store, &text, solver_value(solver, term));
        text_add(store, &text, term->next ? ")" : "))");
    }
    return text.at;
}
