/* From a modular trace to a basis over the rationals, with proof.
 *
 * Let I be the ideal of the inputs, and G the lifted polynomials. That G is a Gröbner basis of an ideal that
 * contains I does not show that G lies in I; {1} always passes that test. So each step is checked exactly:
 *
 * 1. Its first rows r_1..r_k reduce to zero by the earlier basis and the step's k new polynomials g_j. Then
 *    r_i = sum of c_ij g_j, modulo earlier members of G. The g_j agree with the trace modulo its prime, where
 *    the matrix c is invertible; so it is over the rationals. By induction the r_i lie in I, and so do the
 * g_j.
 * 2. Its other rows reduce to zero. Over a complete trace these are the remaining inputs and S-polynomials,
 * so G generates I and is a Gröbner basis by Buchberger's criterion. */
#ifndef QELIM_IDEAL_CERTIFY_H
#define QELIM_IDEAL_CERTIFY_H

#include "common/ideal/f4.h"

/* The prime after this one in a fixed descending sequence; the first for 0. */
Residue next_trace_prime(Residue prime);
/* Fills in a guess at the coefficients of the basis, from the primes after `*prime`, which advances. False if
 * the trace's own prime seems unlucky. */
bool lift_basis(Trace *trace, Residue *prime, int margin);
/* Check 1, and with `all_rows` check 2. The trace cannot be replayed afterwards. */
bool certify_basis(Trace *trace, bool all_rows);

#endif
