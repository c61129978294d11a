#include "cad/lift/decompose.h"

#include "cad/lift/cell_tree.h"
#include "cad/lift/plan.h"
#include "cad/lift/require.h"
#include "cad/lift/residual.h"
#include "cad/lift/stack.h"

#include <assert.h>
#include <limits.h>

/* The work on one stack. */
typedef struct {
    Lifting *lifting;
    Stack stack;
    LevelKind kind;
    bool counting; /* false over a sector of a counted level, where one solution means infinitely many */
    const Formula *formula;
    const Plan *plan;
    int count;
    bool decided;
} Lift;

static Cell lift(Lifting *lifting, const Formula *f, bool counting);

/* Whether the stack's result is still wanted, and not yet known. */
static bool is_pending(const Lift *work) {
    return !work->decided && !stack_is_void(work->lifting, &work->stack);
}

/* Whether the cylinder over a cell on which the matrix is f needs no division from `level` on. */
static bool is_leaf(const Lifting *lifting, const Formula *f, Var level) {
    const Request *request = &lifting->request;
    if (formula_is_constant(f))
        return request->invariant.len == 0 || level == request->input->levels.len;
    return request->goal == GOAL_FORMULA && f->vars[f->var_count - 1] < request->input->free_count;
}

static Cell leaf(const Lifting *lifting, const Formula *f, Var level, bool counting) {
    const Prenex *input = lifting->request.input;
    Cell cell = {.count = f->kind == FORMULA_TRUE, .rest = formula_is_constant(f) ? NULL : f};
    Var next = level > input->free_count ? level : input->free_count;
    if (cell.count && counting && next < input->levels.len && input->levels.at[next].kind == LEVEL_AT_LEAST)
        cell.count = INFINITELY_MANY;
    return cell;
}

static void tally(Lift *work, int count, bool section) {
    if (work->kind == LEVEL_AT_LEAST && count > 0) {
        work->decided = !section || count == INFINITELY_MANY;
        work->count = work->decided ? INFINITELY_MANY : work->count + count;
    } else if ((work->kind == LEVEL_EXISTS && count > 0) || (work->kind == LEVEL_FORALL && count == 0)) {
        work->decided = true;
        work->count = count;
    }
}

static void finish(Lift *work, int place, Cell cell) {
    StackPiece *piece = work->stack.pieces.at[place];
    cell.bounds = piece->cell.bounds;
    piece->cell = cell;
    piece->finished = true;
    tally(work, cell.count, place % 2);
}

static void count_cell(Lift *work) {
    work->lifting->levels[work->stack.level].cells++;
    stats_count_cell(&work->lifting->store->stats, work->stack.level);
}

/* Lifts over the current sector. What the stacks above require may shrink it, and the parts cut off wait
 * for their turn. If the sample itself is cut out, nothing is learned but the new sections. */
static void lift_sector(Lift *work, const Formula *rest) {
    Lifting *lifting = work->lifting;
    Stack *stack = &work->stack;
    Cell cell = lift(lifting, rest, work->counting && work->kind != LEVEL_AT_LEAST);
    if (!stack_is_void(lifting, stack))
        stack_update(lifting, stack);
    if (lifting->misplaced <= stack->level) {
        cell_free(lifting->store, &cell);
        if (lifting->misplaced == stack->level)
            lifting->misplaced = INT_MAX;
        return;
    }
    int place = stack_find(lifting, stack, point_coordinate(lifting->point, stack->level));
    assert(place % 2 == 0);
    finish(work, place, cell);
    count_cell(work);
}

/* Evaluates the matrix on each sector, and finishes those where that is enough. */
static void try_sectors(Lift *work) {
    Lifting *lifting = work->lifting;
    Stack *stack = &work->stack;
    for (int place = 0; place < stack->pieces.len && is_pending(work); place += 2) {
        const Formula *rest = work->plan->pivots.elsewhere;
        if (!formula_is_constant(rest)) {
            stack_enter(lifting, stack, place);
            rest = residual_on_cell(lifting, rest);
            point_pop(lifting->point);
            assert(stack->waiting.len == 0);
            if (is_leaf(lifting, rest, stack->level + 1))
                count_cell(work);
        } else if (stack->ordered && is_leaf(lifting, rest, stack->level + 1)) {
            count_cell(work);
        }
        stack->pieces.at[place]->rest = rest;
        if (is_leaf(lifting, rest, stack->level + 1))
            finish(work, place, leaf(lifting, rest, stack->level + 1, work->counting));
    }
}

static void lift_sectors(Lift *work) {
    Stack *stack = &work->stack;
    for (int place = 0; place < stack->pieces.len; place += 2)
        while (is_pending(work) && !stack->pieces.at[place]->finished) {
            stack_enter(work->lifting, stack, place);
            lift_sector(work, stack->pieces.at[place]->rest);
            point_pop(work->lifting->point);
        }
}

/* The part of the matrix that a section of the first members is responsible for. */
static const Formula *formula_on_section(const Lift *work, const StackPiece *section) {
    const Pivots *pivots = &work->plan->pivots;
    const Formula *f = pivots->elsewhere;
    Store *store = work->lifting->store;
    for (int i = 0; i < pivots->factors.len; i++) {
        if (!polys_contain(&section->sources, pivots->factors.at[i]))
            continue;
        if (work->stack.ordered || !work->plan->by_branches)
            return work->formula;
        bool any = pivots->elsewhere->kind == FORMULA_FALSE;
        f = (any ? formula_or : formula_and)(store, f, pivots->branches.at[i]);
    }
    return f;
}

/* A generic answer leaves out the sections that only projection has brought in, over an open base. */
static bool skips_section(const Lift *work, const StackPiece *section) {
    const Lifting *lifting = work->lifting;
    if (work->kind != LEVEL_FREE || lifting->request.goal == GOAL_CELLS)
        return false;
    bool over_open_base = work->stack.base_dimension == work->stack.level;
    return lifting->request.goal == GOAL_OPEN_CELLS ||
           (lifting->request.input->choices.generic && section->rest && over_open_base);
}

static bool is_constantly(const Cell *cell, bool value) {
    vec_each (above, &cell->above)
        if (!is_constantly(above, value))
            return false;
    return cell->above.len || (!cell->skipped && !cell->rest && cell->count == value);
}

/* A section beside a false sector is outside an open set, and one beside a true sector is inside a closed
 * set. The result is the value that follows so for the section at `place`, or else `rest`. */
static const Formula *by_neighbours(const Lift *work, int place, const Formula *rest) {
    Lifting *lifting = work->lifting;
    Var next = work->stack.level + 1;
    if (work->kind != LEVEL_FREE || lifting->request.goal != GOAL_FORMULA || is_leaf(lifting, rest, next))
        return rest;
    const Plan *plan = plan_for(lifting, rest, next);
    for (int side = place - 1; side <= place + 1 && (plan->open || plan->closed); side += 2) {
        const StackPiece *sector = work->stack.pieces.at[side];
        if (sector->rest == rest && is_constantly(&sector->cell, plan->closed))
            return formula_bool(lifting->store, plan->closed);
    }
    return rest;
}

static void lift_section(Lift *work, int place) {
    Lifting *lifting = work->lifting;
    StackPiece *section = work->stack.pieces.at[place];
    if (skips_section(work, section)) {
        finish(work, place, (Cell){.skipped = true});
        return;
    }
    stack_enter(lifting, &work->stack, place);
    const Formula *rest = section->rest;
    if (!rest)
        rest = residual_on_cell(lifting, formula_on_section(work, section));
    if (is_pending(work)) {
        finish(work, place, lift(lifting, by_neighbours(work, place, rest), work->counting));
        count_cell(work);
    }
    point_pop(lifting->point);
}

static void lift_sections(Lift *work) {
    const Stack *stack = &work->stack;
    /* By ascending degree, since a cheap section may decide the quantifier. */
    for (int degree = 1; degree < INT_MAX;) {
        int next = INT_MAX;
        for (int place = 1; place < stack->pieces.len && is_pending(work); place += 2) {
            const StackPiece *section = stack->pieces.at[place];
            if (section->finished)
                continue;
            int own = real_rational(section->value) ? 1 : section->cell.bounds.lower.poly->degrees[0];
            if (own <= degree)
                lift_section(work, place);
            else if (own < next)
                next = own;
        }
        degree = next;
    }
}

static void add_first_members(Lift *work) {
    Lifting *lifting = work->lifting;
    Stack *stack = &work->stack;
    vec_each (p, &work->plan->pivots.factors)
        require_member(lifting, stack, *p);
    vec_each (p, &work->plan->others)
        require_member(lifting, stack, *p);
    vec_each (p, &lifting->request.invariant)
        if (poly_main_var(*p) == stack->level)
            require_member(lifting, stack, *p);
    if (is_pending(work))
        stack_update(lifting, stack);
}

/* Keeps the pivots from vanishing identically. If the formula's value off their roots decides the
 * quantifier, nothing else is needed. */
static void apply_pivots(Lift *work) {
    Lifting *lifting = work->lifting;
    const Pivots *pivots = &work->plan->pivots;
    const Formula *elsewhere = pivots->elsewhere;
    vec_each (p, &pivots->contents)
        require(lifting, *p, INVARIANT_SIGN);
    if (store_explains(lifting->store))
        vec_each (p, &pivots->factors)
            polys_add(lifting->store, &lifting->levels[work->stack.level].pivots, *p);
    if (!formula_is_constant(elsewhere))
        return;
    tally(work, elsewhere->kind == FORMULA_TRUE, false);
    if (work->decided)
        vec_each (p, &pivots->factors)
            require_not_nullified(lifting, *p);
    work->stack.ordered = work->kind == LEVEL_FREE &&
                          (lifting->request.goal != GOAL_FORMULA || elsewhere->kind == FORMULA_TRUE);
}

/* Moves the cells that the caller keeps out of the stack. */
static Cell collect(Lift *work) {
    const Stack *stack = &work->stack;
    Cell result = {.count = work->count};
    if (work->kind != LEVEL_FREE && (work->kind != LEVEL_AT_LEAST || work->decided))
        return result;
    for (int place = 0; place < stack->pieces.len; place++) {
        Cell *cell = &stack->pieces.at[place]->cell;
        if (place % 2 == 0 && place > 0)
            cell->bounds.lower = stack->pieces.at[place - 1]->cell.bounds.lower;
        if (place % 2 == 0 && place + 1 < stack->pieces.len)
            cell->bounds.upper = stack->pieces.at[place + 1]->cell.bounds.lower;
        if (work->kind == LEVEL_FREE || cell->count > 0) {
            vec_push(work->lifting->store, &result.above, *cell);
            *cell = (Cell){.bounds = cell->bounds};
        }
    }
    return result;
}

static void build_stack(Lift *work) {
    apply_pivots(work);
    if (!is_pending(work))
        return;
    add_first_members(work);
    try_sectors(work);
    lift_sectors(work);
    if (work->kind == LEVEL_FREE || !(work->plan->open || work->plan->closed))
        lift_sections(work);
    if (work->stack.ordered || (work->kind == LEVEL_AT_LEAST && !work->decided))
        stack_keep_order(work->lifting, &work->stack);
}

/* Decomposes the cylinder over the current cell, on which the matrix is f. */
static Cell lift(Lifting *lifting, const Formula *f, bool counting) {
    Var level = point_dimension(lifting->point);
    if (!is_leaf(lifting, f, level))
        f = residual_without_nullified(lifting, f, &plan_for(lifting, f, level)->equations);
    if (is_leaf(lifting, f, level))
        return leaf(lifting, f, level, counting);
    spend(lifting->store, 500);
    Lift work = {.lifting = lifting, .counting = counting, .formula = f, .plan = plan_for(lifting, f, level)};
    work.kind = lifting->request.input->levels.at[level].kind;
    if (work.kind == LEVEL_AT_LEAST && !counting)
        work.kind = LEVEL_EXISTS;
    work.count = work.kind == LEVEL_FORALL;
    stack_open(lifting, &work.stack);
    work.stack.top = work.plan->top;
    work.stack.restricted = work.plan->restricted;
    work.stack.ordered = true;
    build_stack(&work);
    Cell result = collect(&work);
    stack_close(lifting, &work.stack);
    return result;
}

Cell lifting_run(Lifting *lifting, Point *base) {
    lifting->point = base;
    lifting->misplaced = INT_MAX;
    /* An earlier run may have been cut short. */
    for (int level = 0; level < lifting->request.input->levels.len; level++)
        lifting->levels[level].stack = NULL;
    return lift(lifting, residual_on_cell(lifting, lifting->matrix), true);
}
