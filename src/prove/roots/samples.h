/* Sample points in floating point: on the faces and diagonals of the domain, far out, and near the cases of
 * equality. */
#ifndef QELIM_PROVE_ROOTS_SAMPLES_H
#define QELIM_PROVE_ROOTS_SAMPLES_H

#include "prove/roots/scene.h"

/* Points of the scene's plain premises, many of them where `against` is nearly positive. */
ProbeVec draw_samples(const RootScene *scene, const Poly *against);
double value_at_sample(Store *store, const Poly *p, const double *sample);
/* Zero within the error of rounding. */
Sign sign_at_sample(Store *store, const Poly *p, const double *sample);
/* The signs that `p` has at the scene's samples. */
Relation sampled_signs(const RootScene *scene, const Poly *p);
/* The scene with one more plain premise. */
RootScene scene_with(const RootScene *scene, Premise premise);

#endif
