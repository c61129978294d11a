/* What the reports of `solve` share. */
#ifndef QELIM_IO_REPORT_SOLVE_SOLVE_PARTS_H
#define QELIM_IO_REPORT_SOLVE_SOLVE_PARTS_H

#include "io/report/parts.h"

/* In characters: beyond these, a part of the text is summarised. */
enum { MAX_LISTING = 2500, MAX_LINE = 400 };

const Formula *region_formula(Store *store, const Solutions *solutions, const Region *region);
/* `where`, with `var` at the root. */
const Formula *at_root(Store *store, const Formula *where, Var var, RootOf root);
/* How many solutions can be written out. */
int listed_count(const Solutions *solutions, int count);
const char *solution_text(const Report *report, const Solutions *solutions, const Region *region, int index);
const char *exact_values(Writer *writer, const VarVec *vars, const Algebraic *value);

/* Whether there are no parameters, and each coordinate is given by a polynomial of its own. */
bool are_numbers(const Solutions *solutions);
/* For a polynomial in one variable. */
Algebraic number_of_root(Store *store, RootOf root);
/* The first region with this count that has a sample, or NULL. */
const Region *region_with_count(const Solutions *solutions, int count);

/* solve_report.c: the line of the hypersurfaces that were not examined. */
void add_excluded(const Report *report, Text *lines, const PolyVec *excluded, bool with_sides);

/* branch_report.c */
const char *report_branches(const Report *report, const Solutions *solutions);

/* solve_data.c: JSON or SymPy. */
json_t *named_document(Writer *writer, const Solutions *solutions);
const char *solutions_for_programs(const Report *report, const Solutions *solutions);
const char *point_for_programs(const Report *report, const Solutions *solutions, const Model *values,
                               const PointSolutions *point);

/* point_report.c: the count, and then the solutions with their decimals or piece by piece. */
void add_numbers(const Report *report, Text *lines, const VarVec *unknowns, const PointSolutions *point);
void add_infinite_sets(const Report *report, Text *lines, const CellList *sets);

#endif
