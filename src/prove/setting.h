/* An obligation in the form in which identities are sought: homogeneous, without redundant premises, in
 * coordinates that are premises where that is possible, and with its symmetries and some of its cases of
 * equality. All of this only guides the search, since an identity is checked in the obligation's own
 * polynomials. */
#ifndef QELIM_PROVE_SETTING_H
#define QELIM_PROVE_SETTING_H

#include "prove/obligation.h"

/* A polynomial that is known not to be negative. */
typedef struct {
    const Poly *own;  /* the premise; NULL if it stands for 1 */
    const Poly *form; /* a positive multiple of it, modulo the equations, in the setting's variables */
} Nonnegative;

/* The image of each variable, by its number. */
typedef const Var *VarImages;
typedef VEC(VarImages) VarImagesVec;

typedef struct {
    Store *store;
    const Obligation *obligation;
    VarVec vars;
    PolyVec meanings; /* of each of those, in the obligation's variables */
    const Poly *against;
    VEC(Nonnegative) generators;
    PolyVec equations;
    VarImagesVec symmetries; /* a group */
    VEC(const int *) zeros;  /* points, by position in `vars`, where the premises hold and `against` is 0 */
} Setting;

Setting setting_new(Store *store, const Obligation *obligation);
/* A polynomial of the setting in the obligation's variables. */
const Poly *setting_meaning(const Setting *setting, const Poly *p);
/* -1 if there is none with this form. */
int setting_find_generator(const Setting *setting, const Poly *form);
/* The value at a point that is given by position in `vars`. */
double approximate_at(const Poly *p, const VarVec *vars, const double *point);
/* The permutations of a few variables that leave `p` as it is, the identity first. */
VarImagesVec permutations_fixing(Store *store, const Poly *p, const VarVec *vars);

#endif
