/* Random problems whose answer changes on a locus that only a degenerate case of projection reveals.
 *
 * Equations confine the free variables to a thin set, on which two polynomials P and Q vanish. They perturb a
 * simple question whose answer is a sign of a third polynomial, H. So the answer is known, but resultants and
 * discriminants vanish on the whole set, often identically over it, and H is not among their factors. */
#ifndef QELIM_TESTS_HIDDEN_LOCUS_H
#define QELIM_TESTS_HIDDEN_LOCUS_H

typedef struct {
    const char *question; /* prenex, with free variables among a, b, c, x */
    const char *answer;
} HiddenLocus;

HiddenLocus random_hidden_locus(void);

/* A question whose discriminant vanishes on a thin set, with a higher order where `locus`, a polynomial in a,
 * is zero. The answer does not change there, but McCallum's theorem needs that place to be found. */
const char *random_order_jump(const char *locus);

#endif
