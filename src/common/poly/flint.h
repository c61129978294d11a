/* FLINT and Arb, whether as FLINT 2.9 with a separate Arb or as FLINT 3. */
#ifndef QELIM_POLY_FLINT_H
#define QELIM_POLY_FLINT_H

#include <stdio.h> /* before GMP and FLINT, which then declare their stream functions */

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#include <flint/nmod.h>
#else
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#endif

#include "common/base/store.h"

/* Initialised FLINT objects that belong to the store, and so survive unwinding. Give them back with
 * `store_release`. */
fmpz *fmpz_in(Store *store);
fmpq *fmpq_in(Store *store);
arb_ptr arb_in(Store *store);
fmpz_poly_struct *fmpz_poly_in(Store *store);
arb_poly_struct *arb_poly_in(Store *store);
fmpz_mat_struct *fmpz_mat_in(Store *store, int rows, int columns);

/* To clear what a store owns. Arb's own functions put mantissas in a cache of the calling thread, and a store
 * may be freed by a thread of the user's, which never calls `flint_cleanup`. */
void arf_discard(arf_t x);
void arb_discard(arb_t x);
void arb_poly_discard(arb_poly_t p);

#endif
