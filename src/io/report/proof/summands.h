/* The two sides of an identity as sums of products of powers, and ways to make these shorter. */
#ifndef QELIM_IO_REPORT_PROOF_SUMMANDS_H
#define QELIM_IO_REPORT_PROOF_SUMMANDS_H

#include "common/poly/factor.h"
#include "common/proof/certificate.h"

/* Over which permutations a product is summed. */
typedef enum { OVER_NONE, OVER_CYCLIC, OVER_ALL } SumRange;

typedef struct {
    fmpq *weight;
    VEC(Factor) powers; /* by the ids of their bases, which have no content but need not be irreducible */
    PolyVec premises;   /* those among the bases */
    SumRange range;
    bool is_strict;
} PowerProduct;

typedef VEC(PowerProduct) PowerProducts;

/* `left_out`, which may be NULL, is a factor that is omitted once. */
PowerProduct power_product(Store *store, const Summand *summand, const Poly *left_out);
/* Multiplies by a power, whose base has the same sign as `base` if the exponent is odd. */
void power_product_times(Store *store, PowerProduct *product, const Poly *base, int exponent);

/* A variable that stands for a root, with its defining equation. */
typedef struct {
    Var var;
    const Poly *equation;
} RootName;
typedef VEC(RootName) RootNames;

/* Writes once the products that are images of one another under the cyclic or all permutations of `vars`. The
 * roots move along. */
PowerProducts products_folded(Store *store, const PowerProducts *products, const VarVec *vars,
                              const RootNames *roots);

/* Linear forms as new variables. All zero is no change. */
typedef struct {
    Var var;
    const Poly *numerator, *denominator;
} Replacement;

typedef struct {
    VarVec coordinates; /* old variables that stay, and new ones */
    VEC(Replacement) replacements;
} CoordinateChange;

/* Eliminates an old variable by `linear` = 0. False if the coordinates so far are all that it has. */
bool change_add(Store *store, CoordinateChange *change, const Poly *linear);
PowerProducts products_changed(Store *store, const PowerProducts *products, const CoordinateChange *change);

#endif
