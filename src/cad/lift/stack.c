#include "cad/lift/stack.h"

#include "cad/lift/cell_tree.h"
#include "cad/project/pivots.h"
#include "cad/project/projection.h"
#include "common/poly/factor.h"

#include <string.h>

static StackPiece *piece_new(Store *store, const Formula *rest) {
    StackPiece *piece = store_alloc(store, sizeof *piece);
    piece->rest = rest;
    return piece;
}

void stack_open(Lifting *lifting, Stack *stack) {
    Var level = point_dimension(lifting->point);
    const Stack *below = level ? lifting->levels[level - 1].stack : NULL;
    *stack = (Stack){.level = level, .base_dimension = below ? below->dimension : 0};
    stack->serial = ++lifting->serial;
    vec_push(lifting->store, &stack->pieces, piece_new(lifting->store, NULL));
    lifting->levels[level].stack = stack;
}

void stack_close(Lifting *lifting, Stack *stack) {
    Store *store = lifting->store;
    vec_each (piece, &stack->pieces) {
        cell_free(store, &(*piece)->cell);
        vec_free(store, &(*piece)->sources);
        store_release(store, *piece);
    }
    vec_free(store, &stack->pieces);
    vec_free(store, &stack->waiting);
    lifting->levels[stack->level].stack = NULL;
}

int stack_find(Lifting *lifting, const Stack *stack, Real *value) {
    int low = 0;
    int high = stack->pieces.len / 2;
    while (low < high) {
        int middle = (low + high) / 2;
        Sign side = real_compare(lifting->point, value, stack->pieces.at[2 * middle + 1]->value);
        if (side == SIGN_ZERO)
            return 2 * middle + 1;
        if (side == SIGN_NEGATIVE)
            high = middle;
        else
            low = middle + 1;
    }
    return 2 * low;
}

static void divide_sector(Store *store, Stack *stack, int place) {
    const Formula *rest = stack->pieces.at[place]->rest;
    vec_push(store, &stack->pieces, NULL);
    vec_push(store, &stack->pieces, NULL);
    StackPiece **after = stack->pieces.at + place + 1;
    memmove((void *)(after + 2), (void *)after,
            (size_t)(stack->pieces.len - place - 3) * sizeof(StackPiece *));
    after[0] = piece_new(store, rest);
    after[1] = piece_new(store, rest);
    spend(store, 200 + stack->pieces.len);
}

static void add_source(Lifting *lifting, Stack *stack, StackPiece *section, const Poly *source, RootOf root,
                       Real *value) {
    PolyVec *sources = &section->sources;
    if (!polys_add(lifting->store, sources, source))
        return;
    projection_separate(lifting, stack, sources->at[0], source);
    if (sources->len > 1 && pivot_cost(source) >= pivot_cost(sources->at[0]))
        return;
    sources->at[sources->len - 1] = sources->at[0];
    sources->at[0] = source;
    section->value = value;
    section->cell.bounds = (Bounds){root, root, true};
}

static void add_roots(Lifting *lifting, Stack *stack, const Poly *source, const Poly *p) {
    const Roots *roots = point_roots(lifting->point, p);
    for (int i = 0; i < roots->len && !stack_is_void(lifting, stack); i++) {
        int place = stack_find(lifting, stack, roots->at[i]);
        if (place % 2 == 0 && stack->pieces.at[place]->finished) {
            for (int side = place - 1; side <= place + 1; side += 2)
                if (side > 0 && side < stack->pieces.len)
                    projection_separate(lifting, stack, stack->pieces.at[side]->sources.at[0], source);
            continue;
        }
        if (place % 2 == 0)
            divide_sector(lifting->store, stack, place++);
        add_source(lifting, stack, stack->pieces.at[place], source, (RootOf){p, i + 1}, roots->at[i]);
    }
}

void stack_update(Lifting *lifting, Stack *stack) {
    polys_sort(&stack->waiting);
    vec_each (source, &stack->waiting) {
        const Poly *residue = projection_residue(lifting, stack, *source);
        if (poly_main_var(residue) != stack->level)
            continue;
        vec_each (factor, poly_factors(lifting->store, residue))
            if (factor->base->vars[0] == stack->level)
                add_roots(lifting, stack, *source, factor->base);
    }
    stack->waiting.len = 0;
}

void stack_enter(Lifting *lifting, Stack *stack, int place) {
    StackPiece **piece = stack->pieces.at + place;
    stack->section = place % 2 ? *piece : NULL;
    stack->dimension = stack->base_dimension + !stack->section;
    stack->cell_serial = ++lifting->serial;
    if (stack->section)
        point_push(lifting->point, (*piece)->value);
    else
        point_push_between(lifting->point, place ? piece[-1]->value : NULL,
                           place + 1 < stack->pieces.len ? piece[1]->value : NULL);
}

static bool share_a_source(const StackPiece *a, const StackPiece *b) {
    vec_each (source, &a->sources)
        if (polys_contain(&b->sources, *source))
            return true;
    return false;
}

void stack_keep_order(Lifting *lifting, Stack *stack) {
    const StackPiece *last = NULL;
    for (int place = 1; place < stack->pieces.len; place += 2) {
        const StackPiece *section = stack->pieces.at[place];
        if (!stack->ordered && section->cell.count == 0)
            continue;
        if (last && !share_a_source(last, section))
            projection_separate(lifting, stack, last->sources.at[0], section->sources.at[0]);
        last = section;
    }
}
