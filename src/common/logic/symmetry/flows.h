/* The continuous symmetries of polynomials: affine vector fields along which they do not change. Being one is
 * a linear condition on a field, so those within a given space are a kernel. */
#ifndef QELIM_LOGIC_SYMMETRY_FLOWS_H
#define QELIM_LOGIC_SYMMETRY_FLOWS_H

#include "common/poly/poly.h"

#include <flint/fmpz_mat.h>

/* `var` has the velocity `by`: a translation for NO_VAR, a scaling for `var` itself, and else a shear. If it
 * `turns`, `by` has the velocity `-var` too. */
typedef struct {
    Var var, by;
    bool turns;
} Motion;

typedef VEC(Motion) MotionVec;

/* A basis of the combinations of some motions that are symmetries. Each has a last motion that the others
 * lack, and they ascend by it. Released with `store_release`. */
typedef struct {
    int count;
    const MotionVec *motions; /* borrowed */
    fmpz_mat_t weights;
} Flows;

/* The flows that keep each polynomial, or NULL if there are none. The motions are either all scalings, which
 * may multiply a polynomial by a number, or none is. Of the first `mixed` polynomials only the span, and so
 * the common zeros, need be kept. */
Flows *find_flows(Store *store, const MotionVec *motions, const PolyVec *polys, int mixed);
/* Appends a translation, or a scaling, of each variable. */
void add_motions(Store *store, MotionVec *motions, const VarVec *vars, bool scalings);

static inline const fmpz *flow_weight(const Flows *flows, int flow, int motion) {
    return fmpz_mat_entry(flows->weights, flow, motion);
}
/* The derivative of p along a flow. For scalings, less the multiple of p that cancels the first term. */
const Poly *flow_change(Store *store, const Flows *flows, int flow, const Poly *p);

#endif
