/* Frees inequalities of their roots by squaring: if A + B > 0 and B <= 0, then A > 0 and A^2 > B^2. */
#ifndef QELIM_PROVE_ROOTS_SQUARING_H
#define QELIM_PROVE_ROOTS_SQUARING_H

#include "prove/roots/chain.h"

/* Refutes the premises, of which only the scene's own and the inequalities in `suspects` are used. NULL if
 * that fails. */
const Certificate *refute_by_squaring(const RootScene *scene, const PremiseVec *premises,
                                      const PremiseVec *suspects);
/* Adds a lemma that is evident, or whose negation squaring refutes. Else the chain breaks. */
void chain_prove(LemmaChain *chain, Premise cut);

#endif
