#include "io/output/formats/qepcad_file.h"

#include "common/logic/walk.h"
#include "io/output/formats/lower.h"
#include "io/output/phrase.h"

/* The body of a pair that says "at least k, and not at least k + 1", else NULL. */
static const Formula *counted_exactly(const Formula *f, Var *var, int *count) {
    if (f->kind != FORMULA_AND || f->len != 2)
        return NULL;
    const Formula *enough = f->at[f->at[0]->negated];
    const Formula *excess = f->at[!f->at[0]->negated];
    *var = excess->var;
    *count = excess->index - 1;
    if (excess->kind != FORMULA_AT_LEAST || !excess->negated || !formula_is_quantifier(enough) ||
        enough->negated || enough->var != excess->var || enough->at[0] != excess->at[0])
        return NULL;
    bool matches = enough->kind == FORMULA_EXISTS
                       ? *count == 1
                       : enough->kind == FORMULA_AT_LEAST && enough->index == *count;
    return matches ? enough->at[0] : NULL;
}

/* Appends the quantifiers and their variables, and returns the matrix. */
static const Formula *strip_prefix(Writer *writer, const Formula *f, Text *prefix, VarVec *bound) {
    Store *store = writer->store;
    for (;;) {
        Var var = NO_VAR;
        int count = 0;
        const Formula *body = counted_exactly(f, &var, &count);
        const char *letter = body ? store_printf(store, "X%d", count) : NULL;
        if (!body && !formula_is_quantifier(f))
            return f;
        if (!body) {
            bool infinite = f->kind == FORMULA_AT_LEAST && f->index == INFINITELY_MANY;
            if (!infinite && (f->negated || f->kind == FORMULA_AT_LEAST)) {
                f = lower_node(store, f);
                continue;
            }
            var = f->var;
            body = f->negated ? formula_not(store, f->at[0]) : f->at[0];
            letter = infinite                    ? f->negated ? "G" : "F"
                     : f->kind == FORMULA_EXISTS ? "E"
                     : f->kind == FORMULA_FORALL ? "A"
                                                 : "C";
        }
        text_add(store, prefix, store_printf(store, "(%s %s)", letter, writer_name(writer, var)));
        vec_push(store, bound, var);
        f = body;
    }
}

static const char *formula_text(Writer *writer, const Formula *f, VarVec *bound) {
    Text prefix = {0};
    const Formula *matrix = strip_prefix(writer, f, &prefix, bound);
    text_add(writer->store, &prefix, "[");
    return phrase_text(writer, phrase_wrap(writer, prefix.at, phrase_of(writer, matrix), "]"));
}

const char *qepcad_formula(Writer *writer, const Formula *f) {
    return formula_text(writer, f, &(VarVec){0});
}

static bool must_wait(const FormulaVec *atoms, Var var, const VarVec *unplaced) {
    vec_each (atom, atoms)
        for (int i = 0; (*atom)->kind == FORMULA_ROOT && (*atom)->var == var && i < (*atom)->var_count; i++)
            if ((*atom)->vars[i] != var && vars_find(unplaced, (*atom)->vars[i]) >= 0)
                return true;
    return false;
}

/* By name, but QEPCAD B wants the variable of a root to follow the others of its polynomial. */
static void order_free(Writer *writer, const Formula *f, VarVec *vars) {
    writer_sort_vars(writer, vars->at, vars->len);
    FormulaVec atoms = {0};
    if (f->extended)
        formula_collect_atoms(writer->store, f, &atoms);
    for (int placed = 0; placed < vars->len && atoms.len; placed++) {
        VarVec unplaced = {vars->at + placed, vars->len - placed, 0};
        int next = 0;
        while (next < unplaced.len && must_wait(&atoms, unplaced.at[next], &unplaced))
            next++;
        for (; next > 0 && next < unplaced.len; next--) {
            Var moved = unplaced.at[next];
            unplaced.at[next] = unplaced.at[next - 1];
            unplaced.at[next - 1] = moved;
        }
    }
}

const char *qepcad_file(Writer *writer, const Formula *f, const Formula *assumption) {
    Store *store = writer->store;
    VarVec vars = {0};
    for (int i = 0; i < f->var_count; i++)
        vec_push(store, &vars, f->vars[i]);
    for (int i = 0; assumption && i < assumption->var_count; i++)
        vars_add(store, &vars, assumption->vars[i]);
    order_free(writer, f, &vars);
    int free_count = vars.len;
    vec_each (var, &vars)
        writer_name(writer, *var); /* so that bound namesakes give way */
    const char *formula = formula_text(writer, f, &vars);
    const char *assumed =
        assumption ? store_printf(store, "assume %s\n", qepcad_formula(writer, assumption)) : "";

    Text list = {0};
    vec_each (var, &vars) {
        text_add(store, &list, list.len ? "," : "");
        text_add(store, &list, writer_name(writer, *var));
    }
    /* The list cannot be empty. */
    return store_printf(store, "[qelim]\n(%s)\n%d\n%s.\n%sfinish", vars.len ? list.at : "x",
                        vars.len ? free_count : 1, formula, assumed);
}
