/* Elimination by a comprehensive Gröbner system (Kapur, Sun and Wang 2010; Fukasaku, Iwane and Sato 2015).
 *
 * Parameter space is split by the leading coefficients of a basis. Where it is zero-dimensional, solvability
 * is a sign condition. Elsewhere a maximal independent set becomes parameters too, and is left to other
 * methods. */
#ifndef QELIM_COUNT_ELIMINATE_COMPREHENSIVE_H
#define QELIM_COUNT_ELIMINATE_COMPREHENSIVE_H

#include "common/logic/simplify/facts.h"

/* The other methods: they eliminate `exists vars. body` under the same facts, which may have grown. */
typedef struct {
    const Formula *(*eliminate)(void *data, const VarVec *vars, const Formula *body);
    void *data;
} OtherMethods;

/* Eliminates `exists vars. f`, wherever the facts hold. `f` has no quantifier and no ROOT. May decline, and
 * then leaves the facts changed. */
const Formula *eliminate_comprehensively(Facts *facts, const VarVec *vars, const Formula *f,
                                         OtherMethods others);

/* `f` with its atoms reduced modulo its equations, where that shortens them. */
const Formula *reduce_modulo_equations(Store *store, const VarVec *vars, const Formula *f);

/* `f` with a basis of its equations' elimination ideal as further conjuncts. Unlike iterated resultants,
 * these constraints have no spurious factors. */
const Formula *with_eliminants(Store *store, const VarVec *vars, const Formula *f);

#endif
