/* The projection of a polyhedron at a cost that follows the size of the result, however many variables go.
 *
 * An outer approximation is kept by its generators too (Motzkin et al. 1953). Each is tested against the
 * polyhedron by the simplex, and one that lies outside is cut off by the certificate (Lassez and Lassez 1992;
 * Benson 1998). */
#ifndef QELIM_LINEAR_SHADOW_H
#define QELIM_LINEAR_SHADOW_H

#include "common/linear/polyhedra.h"

/* Replaces the polyhedron by its minimised projection onto the variables `kept`. False if it is empty. */
bool polyhedron_shadow(Store *store, Polyhedron *polyhedron, const VarVec *kept);

#endif
