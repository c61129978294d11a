/* The candidates for an elimination set, by bound types and the structure of the formula (Košta 2016).
 *
 * Take a conjunction of atoms in the formula's disjunctive normal form, which is never built. If it has an
 * equation that does not vanish identically, the roots of that equation cover its solutions. If not, they
 * form intervals, and each interval holds an infinity, a weak bound, or the point next to a strict one. */
#ifndef QELIM_VS_CANDIDATES_H
#define QELIM_VS_CANDIDATES_H

#include "vs/outline.h"

typedef struct {
    /* Where the intervals lie as seen from the bounds taken: positive for lower bounds. */
    Sign inward;
    /* Ignore excluded points, and take the point next to each weak bound as well: it is not excluded. */
    bool skip_excluded;
    /* Take only the first pivot of each conjunction; the rest is left to a branch that keeps x. */
    bool first_pivots;
    /* An inequality whose own bounds are not taken, or NULL. Instead take the bounds of the other atoms on
     * both sides, and the weak lower bounds of `turning`, which are its polynomial's favourable extrema. By
     * Rolle's theorem, an interval that ends in two of its roots holds one. The degree is one lower. */
    const OutlineNode *by_extrema, *turning;
} Approach;

/* The roots of one shape of one factor, at one side. */
typedef struct {
    const Profile *profile;
    FactorShape shape;
    Sign side;
    Relation slopes; /* of the factor at the roots that are wanted: REL_LT, REL_GT or both */
    bool by_equation;
    bool degenerate; /* needed only where some equation vanishes identically */
} Family;

typedef struct {
    Approach approach;
    VEC(Family *) families;
    bool infinity[2]; /* the negative one, the positive one */
    PolyVec assumed;
    Map index;
} Candidates;

Candidates candidates_collect(const Outline *outline, Approach approach);
void candidates_free(Store *store, Candidates *candidates);

/* How many of a node's children, from the first, give candidates. */
int followed_children(const OutlineNode *node, Approach approach);
/* The slopes at which an atom wants the roots of a factor, at the given side. */
Relation wanted_slopes(const OutlineNode *atom, const Profile *factor, Sign side, Approach approach);

#endif
