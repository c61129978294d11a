#include "io/script/moves.h"

#include "common/logic/walk.h"

enum { MAX_LEAPING_VARIABLES = 3, MAX_HALVINGS = 60 };

static const Ticks LEAST_TICKS = 200 * TICKS_PER_MS, TICKS_PER_ASSERTION = TICKS_PER_MS;

const Algebraic *value_in(const Model *model, Var var) {
    const Assignment *found = model->len ? bsearch(&(Assignment){.var = var}, model->at, (size_t)model->len,
                                                   sizeof *found, compare_assignments)
                                         : NULL;
    return found ? &found->value : NULL;
}

static Algebraic value_or_zero(Store *store, const Model *model, Var var) {
    const Algebraic *value = value_in(model, var);
    return value ? *value : (Algebraic){poly_var(store, 0), 1};
}

Algebraic model_value(ScriptSolver *solver, Var var) {
    return value_or_zero(solver->reader.store, &solver->model, var);
}

void model_set(ScriptSolver *solver, Var var, Algebraic value) {
    Model *model = &solver->model;
    Algebraic *known = (Algebraic *)value_in(model, var);
    solver->reader.builder.spent += 30;
    if (known) {
        *known = value;
        return;
    }
    vec_push(solver->reader.store, model, (Assignment){var, value});
    int place = model->len - 1;
    for (; place && model->at[place - 1].var > var; place--)
        model->at[place] = model->at[place - 1];
    model->at[place] = (Assignment){var, value};
}

void model_take(ScriptSolver *solver, const VarVec *vars, const Model *values) {
    vec_each (var, vars)
        model_set(solver, *var, value_or_zero(solver->reader.store, values, *var));
}

bool model_is_plain(const ScriptSolver *solver) {
    return !solver->reader.builder.definitions.len && !solver->reader.divisions.list.len;
}

/* Copies the model's values of `vars` to the valuation; false if one is irrational. */
static bool load(ScriptSolver *solver, const Var *vars, int count) {
    Store *store = solver->reader.store;
    if (!solver->valuation)
        solver->valuation = valuation_new(store);
    fmpq *rational = fmpq_in(store);
    int loaded = 0;
    for (; loaded < count && algebraic_to_rational(rational, model_value(solver, vars[loaded])); loaded++)
        valuation_set(solver->valuation, vars[loaded], rational);
    store_release(store, rational);
    return loaded == count;
}

/* The same as `model_satisfies`, but with this value of `var` unless it is NULL. */
static bool holds_with(ScriptSolver *solver, const Formula *f, Var var, const fmpq *value) {
    if (f->quantified || f->extended || !load(solver, f->vars, f->var_count))
        return false;
    if (value)
        valuation_set(solver->valuation, var, value);
    return valuation_satisfies(solver->valuation, f);
}

bool model_satisfies(ScriptSolver *solver, const Formula *f) {
    return holds_with(solver, f, NO_VAR, NULL);
}

/* `f` with the model's values for all variables but `vars`; NULL if they cannot be put in. */
static const Formula *with_others_fixed(ScriptSolver *solver, const Formula *f, const VarVec *vars) {
    VarVec others = {0};
    for (int i = 0; i < f->var_count; i++)
        if (vars_find(vars, f->vars[i]) < 0)
            vec_push(solver->reader.store, &others, f->vars[i]);
    bool is_rational = !f->quantified && !f->extended && load(solver, others.at, others.len);
    f = is_rational ? valuation_apply(solver->valuation, f, &others) : NULL;
    vec_free(solver->reader.store, &others);
    solver->reader.builder.spent += 30;
    return f;
}

/* A linear atom in one variable holds at its root, or one away from it. */
static bool move_linearly(ScriptSolver *solver, const Formula *atom) {
    if (atom->kind != FORMULA_ATOM || atom->var_count != 1 || poly_degree(atom->poly, atom->vars[0]) != 1)
        return false;
    Store *store = solver->reader.store;
    Var var = atom->vars[0];
    fmpq *value = fmpq_in(store);
    const Poly *const *coefficients = poly_coefficients(store, atom->poly, var);
    if (!poly_is_zero(coefficients[0]))
        fmpq_set_fmpz_frac(value, coefficients[0]->raw->coeffs, coefficients[1]->raw->coeffs);
    fmpq_neg(value, value);
    if (!holds_with(solver, atom, var, value))
        fmpq_add_si(value, value, 1);
    if (!holds_with(solver, atom, var, value))
        fmpq_sub_si(value, value, 2);
    bool holds = holds_with(solver, atom, var, value);
    if (holds)
        model_set(solver, var, algebraic_from_rational(store, value));
    store_release(store, value);
    return holds;
}

bool model_move(ScriptSolver *solver, const VarVec *vars, const FormulaVec *formulas) {
    Store *store = solver->reader.store;
    FormulaVec parts = {0};
    vec_each (f, formulas) {
        const Formula *part = with_others_fixed(solver, *f, vars);
        vec_push(store, &parts, part ? part : formula_bool(store, false));
    }
    const Formula *wanted = formula_join_vec(store, FORMULA_AND, &parts);
    if (move_linearly(solver, wanted))
        return true;
    Model values = {0};
    bool found = wanted->kind != FORMULA_FALSE && solver_decide_aside(solver, wanted, vars, &values);
    if (found)
        model_take(solver, vars, &values);
    vec_free(store, &values);
    return found;
}

/* One of the earlier assertions that this value breaks, or NULL. */
static const Formula *broken_by(ScriptSolver *solver, Var var, const fmpq *value) {
    const IntVec *places = occurrences_of(&solver->earlier, var);
    for (int i = places->len - 1; i >= 0; i--)
        if (!holds_with(solver, solver->earlier.formulas.at[places->at[i]], var, value))
            return solver->earlier.formulas.at[places->at[i]];
    return NULL;
}

/* A solver's values are the simplest there are, and so the likeliest to be excluded next. This takes the
 * longest step that halving finds, by thirds, so that bounds that keep rising seldom overtake it. */
static bool leap(ScriptSolver *solver, const Formula *f, Var var, int direction) {
    Store *store = solver->reader.store;
    fmpq *start = fmpq_in(store);
    fmpq *step = fmpq_in(store);
    fmpq *value = fmpq_in(store);
    bool holds = false;
    if (algebraic_to_rational(start, model_value(solver, var))) {
        slong bits = (slong)fmpz_bits(fmpq_numref(start)) - (slong)fmpz_bits(fmpq_denref(start));
        fmpq_set_si(step, direction, 3);
        fmpq_mul_2exp(step, step, (ulong)FLINT_MAX(bits + 3, 2));
        const Formula *obstacle = f;
        for (int i = 0; i < MAX_HALVINGS && !holds; i++, fmpq_div_2exp(step, step, 1)) {
            fmpq_add(value, start, step);
            if (holds_with(solver, f, var, value) && holds_with(solver, obstacle, var, value))
                holds = !(obstacle = broken_by(solver, var, value));
        }
    }
    if (holds)
        model_set(solver, var, algebraic_from_rational(store, value));
    store_release(store, value);
    store_release(store, step);
    store_release(store, start);
    return holds;
}

/* Moves the variables of `f` that at most so many earlier assertions have. */
static bool move_rare(ScriptSolver *solver, const Formula *f, int most) {
    Store *store = solver->reader.store;
    VarVec vars = {0};
    FormulaVec formulas = {0};
    vec_push(store, &formulas, f);
    for (int i = 0; i < f->var_count; i++) {
        const IntVec *places = occurrences_of(&solver->earlier, f->vars[i]);
        if (places->len > most)
            continue;
        vec_push(store, &vars, f->vars[i]);
        vec_each (place, places)
            vec_push(store, &formulas, solver->earlier.formulas.at[*place]);
    }
    bool moved = vars.len && model_move(solver, &vars, &formulas);
    vec_free(store, &formulas);
    vec_free(store, &vars);
    return moved;
}

/* Makes one more formula hold, beside those before it. */
static bool mend(ScriptSolver *solver, const FormulaVec *formulas, int index) {
    const Formula *f = formulas->at[index];
    if (f->quantified || f->extended)
        return false;
    occurrences_cut(&solver->earlier, index);
    while (solver->earlier.formulas.len < index)
        occurrences_push(solver->reader.store, &solver->earlier, formulas->at[solver->earlier.formulas.len]);
    if (move_rare(solver, f, 0))
        return true;
    for (int i = 0; i < f->var_count && i < MAX_LEAPING_VARIABLES; i++)
        if (leap(solver, f, f->vars[i], 1) || leap(solver, f, f->vars[i], -1))
            return true;
    return move_rare(solver, f, index / 4);
}

typedef struct {
    ScriptSolver *solver;
    const FormulaVec *formulas;
    int next;
} Repair;

static void repair_from(Store *store, void *data) {
    (void)store;
    Repair *repair = data;
    while (repair->next < repair->formulas->len &&
           (model_satisfies(repair->solver, repair->formulas->at[repair->next]) ||
            mend(repair->solver, repair->formulas, repair->next)))
        repair->next++;
}

static bool repair(ScriptSolver *solver, const FormulaVec *formulas, int from) {
    Repair state = {solver, formulas, from};
    Ticks budget = LEAST_TICKS + TICKS_PER_ASSERTION * (formulas->len - from + formulas->len / 50);
    return model_is_plain(solver) && store_try(solver->reader.store, budget, repair_from, &state) &&
           state.next == formulas->len;
}

bool model_repair(ScriptSolver *solver) {
    return repair(solver, &solver->reader.assertions, solver->satisfied);
}

bool model_build(ScriptSolver *solver, const FormulaVec *formulas) {
    solver->satisfied = solver->unchanged = 0;
    occurrences_cut(&solver->earlier, 0);
    vec_free(solver->reader.store, &solver->model);
    return repair(solver, formulas, 0);
}
