/* What the logic layer keeps in a store. For that layer only. */
#ifndef QELIM_LOGIC_FORMULA_TABLE_H
#define QELIM_LOGIC_FORMULA_TABLE_H

#include "common/base/map.h"
#include "common/logic/formula.h"

typedef struct FormulaTable {
    Map by_hash;
    int count;
    const Formula *constants[2];
    Map shapes;           /* by polynomial: see shape.h */
    Map remainders;       /* by polynomial and equation */
    Map lengths;          /* by formula: see length.h */
    PolyVec natural_sums; /* this and the rest: see wording/written.h */
    VEC(const struct WrittenStep *) written;
    Map written_by_value;
} FormulaTable;

FormulaTable *formula_table(Store *store);

#endif
