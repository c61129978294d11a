/* The search for one identity of a given degree. */
#ifndef QELIM_PROVE_IDENTITY_H
#define QELIM_PROVE_IDENTITY_H

#include "prove/setting.h"

/* The goal has a multiplier of degree `extra`, which may vanish: no summand need be strict. Without
 * `by_solver`, only the plainest squares are tried. Declines if the program is too large. */
Refutation find_identity(const Setting *setting, int extra, bool by_solver);

#endif
