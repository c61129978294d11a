/* Samples between walls that permutations map to one another: those of the parameters, or of the parameters
 * and minus their sum, as in a network whose inflows balance. In the elementary symmetric functions such
 * walls have a fraction of their degree, and one decomposition there serves all the images. */
#ifndef QELIM_COUNT_CLASSIFY_ORBITS_H
#define QELIM_COUNT_CLASSIFY_ORBITS_H

#include "count/classify/open_cad.h"

/* Visits a rational point in each connected component off the walls, where the domain holds, with no bounds.
 * False, with nothing visited, if the walls have no such symmetry or are too simple for it to pay. */
bool sample_orbits(Store *store, const OpenCad *cad);

#endif
