/* A problem in a peer's notation: in prenex form, with names that any program accepts. Free variable number
 * k becomes vk, and each occurrence of a quantifier gets a new name wk. */
#ifndef QELIM_CLI_BENCH_TRANSLATE_H
#define QELIM_CLI_BENCH_TRANSLATE_H

#include "qelim.h"

/* A whole input, or NULL if the problem has parts that the peer lacks. `close` quantifies the free variables
 * existentially. */
char *translate_for_qepcad(const qe_problem *problem, bool close);
char *translate_for_z3(const qe_problem *problem);

/* An SMT-LIB term with the problem's own names in place of the vk. */
char *restore_names(const qe_problem *problem, const char *term);

#endif
