/* What all readers build formulas with. It keeps them within the stated limits, and above all within an
 * allowance that is proportional to the input's size, so that no input expands without bound. */
#ifndef QELIM_IO_BUILDER_H
#define QELIM_IO_BUILDER_H

#include "common/base/map.h"
#include "io/input/source.h"

enum { MAX_NESTING = 50000, MAX_EXPONENT = 100000, MAX_VARIABLES = 100000, MAX_RADICAL_DEGREE = 1000 };

/* A variable that stands for a term. At most one value satisfies `formula`. */
typedef struct {
    Var var;
    const Formula *formula;
} Definition;

typedef struct {
    Store *store;
    Source *source;
    int place;         /* of what is being built, for messages */
    double spent;      /* of the allowance, in words */
    bool is_repeating; /* what was allowed before, so that the allowance does not apply */
    int depth;
    int variables;
    VEC(Definition) definitions; /* not yet bound */
    int64_t generation;          /* of `defined`: how often it was cleared */
    Map defined;                 /* from what was defined since the last binding, to its variable */

    struct {
        FormulaKind kind;
        VarVec reversed;
        const Formula *body, *whole;
    } block; /* the latest run of like quantifiers */
} Builder;

/* Counts words of memory or of work. */
void builder_charge(Builder *builder, double words);
/* Brackets one level of recursion. */
void builder_enter(Builder *builder, int place);
void builder_leave(Builder *builder);
_Noreturn void builder_too_deep(Source *source, int place);
Var builder_new_var(Builder *builder, const char *name);

/* Frees the array. */
const Formula *build_join(Builder *builder, FormulaKind kind, FormulaVec *operands);
const Formula *build_and(Builder *builder, const Formula *a, const Formula *b);
const Formula *build_or(Builder *builder, const Formula *a, const Formula *b);
const Formula *build_choice(Builder *builder, const Formula *condition, const Formula *then,
                            const Formula *otherwise);
const Formula *build_iff(Builder *builder, const Formula *a, const Formula *b);
/* A block of quantifiers that the user wrote. */
const Formula *build_quantified(Builder *builder, FormulaKind kind, const VarVec *vars, const Formula *body);

/* Binds the variables of the definitions from `mark` on. Where one has no value, the result is false for
 * FORMULA_EXISTS and true for FORMULA_FORALL; elsewhere the two agree. */
const Formula *build_with_definitions(Builder *builder, FormulaKind kind, int mark, const Formula *body);
void builder_drop_definitions(Builder *builder, int mark);
/* Makes the definitions from `mark` on hold only where the condition does; elsewhere their variables are 0.
 */
void builder_restrict_definitions(Builder *builder, int mark, const Formula *condition);

/* Sets the problem's formula and its outermost block. */
void builder_finish(Builder *builder, const Formula *formula, Problem *problem);

#endif
