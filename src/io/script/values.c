#include "io/script/values.h"

#include "common/logic/walk.h"
#include "io/script/moves.h"
#include "io/write.h"

void solver_find_model(ScriptSolver *solver) {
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

static bool is_positive(Store *store, Algebraic value) {
    Point *point = point_new(store);
    point_push_algebraic(point, value);
    bool positive = point_sign(point, poly_var(store, 0)) == SIGN_POSITIVE;
    point_free(point);
    return positive;
}

static const char *constant_text(ScriptSolver *solver, Writer *writer, const Declaration *constant) {
    Algebraic value = model_value(solver, constant->var);
    if (constant->value.formula)
        return is_positive(solver->reader.store, value) ? "true" : "false";
    return write_algebraic(writer, value);
}

const char *solver_model(ScriptSolver *solver) {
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
static const Formula *at_model(ScriptSolver *solver, const Formula *f, Var result) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    if (solver->divides_to_zero)
        f = divisions_as_zero(store, &reader->divisions, f);
    vec_each (division, &reader->divisions.list)
        if (formula_has_var(f, division->var) && !value_in(&solver->model, division->var))
            source_error(reader->source, division->place, "the model leaves this %s open",
                         division_name(division));
    fmpq *rational = fmpq_in(store);
    const VarVec unknowns = {(Var *)f->vars, f->var_count, f->var_count};
    vec_each (var, &unknowns) {
        if (*var == result || !formula_has_var(f, *var))
            continue;
        Algebraic value = model_value(solver, *var);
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

const char *solver_value(ScriptSolver *solver, const Node *node) {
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

const char *solver_values(ScriptSolver *solver, const Node *terms) {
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
