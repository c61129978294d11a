/* The state of a decomposition in progress, shared by the files that implement decompose.h.
 *
 * There is one stack for each level of the sample point. Projection is driven by lifting: a stack that
 * relies on a theorem requires the theorem's polynomials to be invariant on its base, and each lower stack
 * meets the requirement on its current cell, by dividing a sector or by requiring more in turn. So nothing
 * is projected over a point, and the hypotheses are checked on the very cell that needs them. */
#ifndef QELIM_CAD_LIFT_LIFTING_H
#define QELIM_CAD_LIFT_LIFTING_H

#include "cad/lift/decompose.h"
#include "common/base/map.h"

/* For Lazard's operator, INVARIANT_ORDER stands for the invariance of his valuation. */
typedef enum { INVARIANT_SIGN, INVARIANT_ORDER } Invariance;

/* A cell of a stack in progress. */
typedef struct {
    Cell cell;
    bool finished;
    const Formula *rest; /* the matrix on this cell, once known */
    Real *value;         /* of a section */
    PolyVec sources;     /* the members that have this section, the simplest first */
} StackPiece;

typedef struct {
    Var level;
    int base_dimension;
    bool top;        /* its formula has no later variable */
    bool ordered;    /* the sections keep their order over the base, not only their existence */
    bool restricted; /* on a section, other factors are not delineated without need */
    int64_t serial;
    VEC(StackPiece *) pieces; /* sectors at the even places, sections between them */
    PolyVec waiting;          /* members whose roots are not among the pieces yet */

    /* The current cell. */
    const StackPiece *section; /* NULL in a sector */
    int dimension;
    int64_t cell_serial;
} Stack;

/* What is known about one projection factor. */
typedef struct {
    int64_t member_of;  /* the serial of the last stack that delineated it to divide its sectors */
    int64_t settled_on; /* the serial of the last cell on which it was made invariant */
    Invariance settled;
} Mark;

typedef enum {
    EVENT_RELATIVE_ORDER,
    EVENT_NOT_SECOND,
    EVENT_CODIMENSION,
    EVENT_SINGULAR,
    EVENT_NOT_COPRIME,
    EVENT_PIVOT_NULLIFIED,
    EVENT_DERIVATIVES,
    EVENT_RESIDUE,
    EVENT_LAZARD_PAIR,
    EVENT_COUNT
} Event;

typedef struct {
    Stack *stack; /* NULL below the base point and above the sample */
    PolyVec factors, pivots;
    int64_t cells;
    bool happened[EVENT_COUNT];
} LevelState;

struct Lifting {
    Store *store;
    Request request;
    const struct Projection *projection;
    const Formula *matrix; /* with the assumption and the propagated constraints */
    Map original;          /* the atoms that were there before propagation */
    Map marks, plans, residuals;
    LevelState *levels;
    Point *point;
    int64_t serial;
    /* The lowest level whose sample has turned out to lie on a new section, or INT_MAX. All work above it is
     * given up. */
    Var misplaced;
};

static inline bool stack_is_void(const Lifting *lifting, const Stack *stack) {
    return lifting->misplaced < stack->level;
}

static inline void note_event(Lifting *lifting, Var level, Event event) {
    lifting->levels[level].happened[event] = true;
}

#endif
