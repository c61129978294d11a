#include "io/input/builder.h"

#define BASE_ALLOWANCE 4e7
#define ALLOWANCE_PER_BYTE 100.0

enum { LONG_BLOCK = 1000 };

void builder_charge(Builder *builder, double words) {
    if (!builder->is_repeating &&
        builder->spent + words > BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * builder->source->text.len)
        source_error(builder->source, builder->place,
                     "this is too large when multiplied out; name its parts with variables and equations");
    builder->spent += words;
    spend(builder->store, 10);
}

void builder_too_deep(Source *source, int place) {
    source_error(source, place, "this is nested deeper than the limit of %d levels", MAX_NESTING);
}

void builder_enter(Builder *builder, int place) {
    builder->place = place;
    if (++builder->depth > MAX_NESTING)
        builder_too_deep(builder->source, place);
    builder_charge(builder, 20);
}

void builder_leave(Builder *builder) {
    builder->depth--;
}

Var builder_new_var(Builder *builder, const char *name) {
    if (++builder->variables > MAX_VARIABLES)
        source_error(builder->source, builder->place, "there are more variables than the limit of %d",
                     MAX_VARIABLES);
    return store_new_var(builder->store, name);
}

static const Formula *checked(Builder *builder, const Formula *f) {
    if (f->depth > MAX_NESTING)
        builder_too_deep(builder->source, builder->place);
    builder_charge(builder, 20.0 + f->len + f->var_count);
    return f;
}

const Formula *build_join(Builder *builder, FormulaKind kind, FormulaVec *operands) {
    vec_each (operand, operands)
        builder_charge(builder, (*operand)->var_count + ((*operand)->kind == kind ? (*operand)->len : 0));
    return checked(builder, formula_join_vec(builder->store, kind, operands));
}

const Formula *build_and(Builder *builder, const Formula *a, const Formula *b) {
    return checked(builder, formula_and(builder->store, a, b));
}

const Formula *build_or(Builder *builder, const Formula *a, const Formula *b) {
    return checked(builder, formula_or(builder->store, a, b));
}

const Formula *build_choice(Builder *builder, const Formula *condition, const Formula *then,
                            const Formula *otherwise) {
    const Formula *first = build_and(builder, condition, then);
    return build_or(builder, first, build_and(builder, formula_not(builder->store, condition), otherwise));
}

const Formula *build_iff(Builder *builder, const Formula *a, const Formula *b) {
    return checked(builder, formula_iff(builder->store, a, b));
}

/* The quantifiers of the body's first and last variables share its list of them, and cost nothing. */
static const Formula *long_block(Builder *builder, FormulaKind kind, const VarVec *vars,
                                 const Formula *body) {
    VarSet block = var_set_of(builder->store, vars);
    int first = 0, end = body->var_count;
    while (first < end && var_set_has(&block, body->vars[first]))
        first++;
    while (first < end && var_set_has(&block, body->vars[end - 1]))
        end--;
    double inner = 0;
    for (int i = first; i < end; i++)
        inner += var_set_has(&block, body->vars[i]);
    var_set_free(builder->store, &block);
    builder_charge(builder, 20.0 * vars->len + inner * (end - first - inner / 2));
    return checked(builder, formula_quantify_all(builder->store, kind, vars, body));
}

const Formula *build_quantified(Builder *builder, FormulaKind kind, const VarVec *vars, const Formula *body) {
    if (builder->block.whole != body || builder->block.kind != kind) {
        builder->block.kind = kind;
        builder->block.reversed.len = 0;
        builder->block.body = body;
    }
    for (int i = vars->len - 1; i >= 0; i--) {
        vec_push(builder->store, &builder->block.reversed, vars->at[i]);
        if (vars->len < LONG_BLOCK)
            body = checked(builder, formula_quantify(builder->store, kind, vars->at[i], body));
    }
    if (vars->len >= LONG_BLOCK)
        body = long_block(builder, kind, vars, body);
    builder->block.whole = body;
    return body;
}

const Formula *build_with_definitions(Builder *builder, FormulaKind kind, int mark, const Formula *body) {
    if (mark == builder->definitions.len)
        return body;
    FormulaVec parts = {0};
    for (int i = mark; i < builder->definitions.len; i++)
        vec_push(builder->store, &parts, builder->definitions.at[i].formula);
    const Formula *defined = build_join(builder, FORMULA_AND, &parts);
    body = kind == FORMULA_EXISTS ? build_and(builder, defined, body)
                                  : build_or(builder, formula_not(builder->store, defined), body);
    for (int i = builder->definitions.len - 1; i >= mark; i--)
        body = checked(builder, formula_quantify(builder->store, kind, builder->definitions.at[i].var, body));
    return body;
}

void builder_drop_definitions(Builder *builder, int mark) {
    builder->definitions.len = mark;
    builder->generation++;
    if (builder->defined.len) {
        map_free(builder->store, &builder->defined);
        builder->defined = (Map){0};
    }
}

void builder_restrict_definitions(Builder *builder, int mark, const Formula *condition) {
    for (int i = mark; i < builder->definitions.len; i++) {
        Definition *definition = builder->definitions.at + i;
        const Formula *is_zero =
            formula_atom(builder->store, poly_var(builder->store, definition->var), REL_EQ);
        definition->formula = build_choice(builder, condition, definition->formula, is_zero);
    }
    builder_drop_definitions(builder, builder->definitions.len);
}

void builder_finish(Builder *builder, const Formula *formula, Problem *problem) {
    problem->formula = formula;
    if (builder->block.whole != formula)
        return;
    for (int i = builder->block.reversed.len - 1; i >= 0; i--)
        vec_push(builder->store, &problem->block, builder->block.reversed.at[i]);
    problem->block_is_universal = builder->block.kind == FORMULA_FORALL;
    problem->block_body = builder->block.body;
}
