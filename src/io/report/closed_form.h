/* Roots as a person writes them: a quotient, a radical, or else `root(k, p, x)`. */
#ifndef QELIM_IO_CLOSED_FORM_H
#define QELIM_IO_CLOSED_FORM_H

#include "io/report/report.h"

/* The value of a finite term, without any epsilon. */
const char *closed_text(Writer *writer, const WitnessTerm *term);
/* The same, shortened by the signs that `where` gives. The report's refuter may be NULL. */
const char *closed_text_where(const Report *report, const WitnessTerm *term, const Formula *where);

/* A quotient or a radical that equals the root wherever `where` holds, or NULL if none is known. The root
 * must exist at all those points. */
const char *closed_form(const Report *report, RootOf root, Var var, const Formula *where);
/* A quotient or a surd, or else the root by its index. */
WitnessTerm closed_term(const Report *report, RootOf root, Var var, const Formula *where);
/* The closed form, or else the root by its index. */
const char *value_text(const Report *report, RootOf root, Var var, const Formula *where);

/* The root of a binomial or a biquadratic as a radical, and any other by its index. */
WitnessTerm radical_term(const Report *report, RootOf root, Var var, const Formula *where);
/* The polynomial may be reducible. */
const char *indexed_root_text(Writer *writer, RootOf root, Var var);

/* The strict sign that p is proved to have wherever `where` holds, or zero. */
Sign constant_sign(const Report *report, const Poly *p, const Formula *where);
/* The same where p may also vanish. */
Sign weak_sign(const Report *report, const Poly *p, const Formula *where);
/* That of the quotient under a term's radical. */
Sign quotient_sign(const Report *report, const WitnessTerm *term, const Formula *where);

/* `where`, and `var` within its bounds. */
const Formula *within_bounds(Store *store, const Formula *where, Var var, const Bounds *bounds);

#endif
