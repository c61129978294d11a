#include "count/classify/tally.h"

#include "common/ideal/signature.h"
#include "common/logic/walk.h"
#include "count/finite.h"

#include <assert.h>

/* A sheaf, with what has only parameters renamed to the levels. */
typedef struct {
    const Sheaf *sheaf;
    PolyMatrix *hermite;
    const Poly *denominator;
    PolyVec guards;
    const Formula *rest;
} Gauge;

struct Tally {
    Store *store;
    const Prenex *levels;
    VEC(Gauge) gauges;
};

Tally *tally_new(Store *store, const Walls *walls, const Prenex *levels) {
    Tally *tally = store_array(store, Tally, 1);
    *tally = (Tally){store, .levels = levels};
    vec_each (sheaf, &walls->sheaves) {
        int size = sheaf->hermite->size;
        Gauge gauge = {sheaf, poly_matrix_new(store, size),
                       prenex_import_poly(store, levels, sheaf->denominator),
                       .rest = sheaf_condition(store, sheaf)};
        for (int i = 0; i < size * size; i++)
            gauge.hermite->at[i] = prenex_import_poly(store, levels, sheaf->hermite->at[i]);
        vec_each (p, &sheaf->guards)
            vec_push(store, &gauge.guards, prenex_import_poly(store, levels, *p));
        vec_push(store, &tally->gauges, gauge);
    }
    return tally;
}

void tally_free(Tally *tally) {
    vec_each (gauge, &tally->gauges) {
        store_release(tally->store, gauge->hermite);
        vec_free(tally->store, &gauge->guards);
    }
    vec_free(tally->store, &tally->gauges);
    store_release(tally->store, tally);
}

static PolyVec polys_at(const Tally *tally, const PolyVec *polys, Point *sample) {
    PolyVec values = {0};
    vec_each (p, polys) {
        const Poly *value = *p;
        for (int k = 0; k < tally->levels->levels.len; k++)
            value = poly_evaluate(tally->store, value, tally->levels->levels.at[k].var,
                                  real_rational(point_coordinate(sample, k)));
        vec_push(tally->store, &values, value);
    }
    return values;
}

static int count_one_by_one(const Tally *tally, const SystemPiece *piece, const Formula *rest, bool regular,
                            Point *sample) {
    Store *store = tally->store;
    const System *system = &piece->system;
    PolyVec equations = polys_at(tally, &system->equations, sample);
    Basis basis = regular ? (Basis){.polys = polys_at(tally, &piece->basis.polys, sample)}
                          : groebner_basis(store, &equations, &system->unknowns);
    assert(!basis_is_trivial(&basis));
    int count = finite_count_by_basis(store, &equations, &basis.polys, &system->unknowns, rest);
    basis_free(store, &basis);
    vec_free(store, &equations);
    return count;
}

static int count_sheaf(const Tally *tally, const Gauge *gauge, Point *sample) {
    const Formula *rest = gauge->rest;
    for (int k = 0; k < tally->levels->levels.len; k++)
        rest = formula_assign(tally->store, rest, tally->levels->levels.at[k].var,
                              real_rational(point_coordinate(sample, k)));
    if (rest->kind == FORMULA_FALSE)
        return 0;
    bool regular = true;
    vec_each (p, &gauge->guards)
        regular &= point_sign(sample, *p) != SIGN_ZERO;
    int signature = 0;
    if (regular && signature_at(sample, gauge->hermite, &signature) &&
        (signature == 0 || rest->kind == FORMULA_TRUE))
        return signature * point_sign(sample, gauge->denominator);
    return count_one_by_one(tally, &gauge->sheaf->piece, rest, regular, sample);
}

int tally_at(const Tally *tally, Point *sample) {
    int count = 0;
    vec_each (gauge, &tally->gauges)
        count += count_sheaf(tally, gauge, sample);
    return count;
}
