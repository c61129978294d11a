/* What the reports share: lines, counts, bounds and numbers. */
#ifndef QELIM_IO_PARTS_H
#define QELIM_IO_PARTS_H

#include "io/output/formats/json.h"
#include "io/output/writer.h"
#include "io/report/closed_form.h"

/* Plain words, which LaTeX must not set as mathematics. */
const char *words(Writer *writer, const char *text);
/* Appends an item, after `between` unless it is the first. */
void list_add(Store *store, Text *list, const char *between, const char *item);
/* Appends a line, indented by so many steps. */
void line_add(Writer *writer, Text *lines, int indent, const char *line);
/* The lines as one text, which in LaTeX is an array. */
const char *lines_finish(Writer *writer, Text *lines);

/* "no solution", "2 solutions" */
const char *count_words(Store *store, int count);
/* "x = 1", or in SymPy "x: 1" for a dictionary. */
const char *binding_text(Writer *writer, Var var, const char *value);
const char *number_text(Writer *writer, Algebraic value, Var var);
/* The conjunction of a cell's bounds, one for each variable. */
const char *bounds_text(const Report *report, const VarVec *vars, const Bounds *bounds);

void json_put_root(const Report *report, json_t *parent, const char *key, RootOf root, Var var,
                   const Formula *where);
void json_put_bounds(const Report *report, json_t *parent, const VarVec *vars, const Bounds *bounds);

#endif
