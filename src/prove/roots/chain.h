/* Certificates that are built forwards: one lemma after another, each from the premises and those before. */
#ifndef QELIM_PROVE_ROOTS_CHAIN_H
#define QELIM_PROVE_ROOTS_CHAIN_H

#include "prove/roots/scene.h"

typedef struct {
    const RootScene *scene;
    PremiseVec premises; /* with the lemmas */
    VEC(Certificate) lemmas;
    bool is_broken; /* a lemma has no proof */
} LemmaChain;

/* weight * factors * square^2. Unused factors are NULL, and so is the square; positive constants may be
 * factors. */
enum { MOST_PART_FACTORS = 4 };
typedef struct {
    long weight;
    const Poly *factors[MOST_PART_FACTORS];
    const Poly *square;
} ChainPart;
typedef VEC(ChainPart) PartVec;
#define PARTS(...)                                                                                           \
    (&(PartVec){(ChainPart[]){__VA_ARGS__}, sizeof((ChainPart[]){__VA_ARGS__}) / sizeof(ChainPart), 0})

LemmaChain chain_begin(const RootScene *scene, const PremiseVec *premises);
/* `last` under those lemmas that it needs; NULL if it is, or if the chain is broken. */
const Certificate *chain_end(const LemmaChain *chain, const Certificate *last);
/* Whether the premise is one of the chain's, or a true comparison of a constant. */
bool chain_knows(const LemmaChain *chain, Premise premise);

/* `proof` refutes the negation of the cut; NULL breaks the chain. */
void chain_add(LemmaChain *chain, Premise cut, const Certificate *proof, bool is_routine);
/* The identity that the parts add up to zero, modulo the roots' equations; NULL if they do not. */
const Certificate *vanishing_sum(const RootScene *scene, const PartVec *parts);
/* A routine lemma: its polynomial is the sum of the parts. */
void chain_derive(LemmaChain *chain, Premise cut, const PartVec *parts);
/* A routine lemma, which `inner` has reached from the chain's premises. `reason` may be NULL. */
void chain_adopt(LemmaChain *chain, const LemmaChain *inner, Premise cut, const char *reason);

/* Adds the lemma that p >= 0 or p > 0, if that is evident from its factors, its terms or a quick search. */
bool chain_show(LemmaChain *chain, Premise cut);
/* The same from its factors alone, of which the chain may know more than the samples show. */
bool chain_show_by_factors(LemmaChain *chain, Premise cut);
/* Derives from a known inequality one without squares of roots, and without factors of evident sign. */
Premise chain_simplify(LemmaChain *chain, Premise known);

#endif
