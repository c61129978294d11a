/* Reports of solutions, cells, witnesses and optima, as text, LaTeX, SymPy or JSON. The strings belong to the
 * store and have no final newline. */
#ifndef QELIM_IO_REPORT_H
#define QELIM_IO_REPORT_H

#include "common/logic/band.h"
#include "common/logic/optimum.h"
#include "common/logic/solutions.h"
#include "io/write.h"

/* True only if it is proved that `f` holds nowhere. */
typedef bool (*Refuter)(Store *store, const Formula *f, void *data);

typedef struct {
    Writer *writer;
    Refuter refute; /* settles which branch of a square root is meant */
    void *refuter_data;
    bool all; /* nothing is summarised */
} Report;

/* Fails with STATUS_BAD_INPUT for a format that has no reports. `what` names the report. */
void report_check_format(Store *store, Format format, const char *what);

const char *report_solutions(const Report *report, const Solutions *solutions);
/* `values` are those of the parameters. */
const char *report_point(const Report *report, const Solutions *solutions, const Model *values,
                         const PointSolutions *point);
/* Each cell has signs if `with_signs`, and else a truth value. */
const char *report_cells(const Report *report, const CellList *list, bool with_signs);
/* Adds the cases to the result of `write_answer`: in JSON as a key, and else as comments. */
const char *report_witnesses(const Report *report, const char *answer, const WitnessCases *cases,
                             bool universal);
/* As `write_answer`, in every format. */
const char *report_bands(Writer *writer, const Bands *solved, const PolyVec *nonzero);
const char *report_optimum(Writer *writer, const Optimum *found, bool maximises);
const char *report_optimum_cases(const Report *report, const OptimumCases *cases, const VarVec *parameters,
                                 const Formula *assumed, bool maximises);

#endif
