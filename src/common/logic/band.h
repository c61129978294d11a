/* A formula that is solved for some of its variables: a union of bands. In each, a condition holds on the
 * other variables, and each solved variable lies in a range whose ends depend on the earlier ones. */
#ifndef QELIM_LOGIC_BAND_H
#define QELIM_LOGIC_BAND_H

#include "common/logic/formula.h"
#include "common/roots/point.h"

/* A real root of a polynomial in the range's variable. Throughout its band the root exists, and the leading
 * coefficient does not vanish. */
typedef struct {
    Relation relation; /* of the variable to the root; REL_NEVER if there is no such end */
    const Poly *poly;
    Algebraic number; /* the root, if it is constant */
    Sign slope;       /* of degree 2: the sign of the derivative there, unless that vanishes */
    int index;        /* of a higher degree: its place among the distinct roots */
    int counted;      /* and with multiplicities, if it is constant or the bands have those */
    /* Says the same within the band, without quantifiers; with a ROOT atom only for a higher degree. */
    const Formula *plain;
    double position; /* at some point of the band; for ordering only */
} RangeEnd;

/* A single value is a lower end with REL_EQ, and no upper one. */
typedef struct {
    RangeEnd lower, upper;
} BandRange;

typedef struct {
    const Formula *when;
    BandRange *ranges; /* one for each solved variable */
} Band;

/* No band is empty, but they may overlap. */
typedef struct {
    VarVec variables;
    VEC(Band) bands;
    bool counts_multiplicities;
} Bands;

/* The ends in order: band by band, and in each range the lower first. */
static inline int bands_end_count(const Bands *solved) {
    return 2 * solved->variables.len * solved->bands.len;
}

typedef struct {
    RangeEnd *end;
    Var var;
    const Band *band;
} PlacedEnd;

static inline PlacedEnd bands_end(const Bands *solved, int index) {
    const Band *band = solved->bands.at + index / 2 / solved->variables.len;
    int place = index / 2 % solved->variables.len;
    return (PlacedEnd){index % 2 ? &band->ranges[place].upper : &band->ranges[place].lower,
                       solved->variables.at[place], band};
}

static inline bool range_ends_coincide(const RangeEnd *a, const RangeEnd *b) {
    return a->poly == b->poly && a->slope == b->slope && a->index == b->index && a->counted == b->counted;
}

static inline bool ranges_equal(const BandRange *a, const BandRange *b) {
    return a->lower.relation == b->lower.relation && a->upper.relation == b->upper.relation &&
           range_ends_coincide(&a->lower, &b->lower) && range_ends_coincide(&a->upper, &b->upper);
}

#endif
