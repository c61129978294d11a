#include "cad/local/sections.h"

#include "common/base/race.h"
#include "common/logic/walk.h"
#include "common/resultant/resultant.h"

/* Member i lifts the sections i, i + members, and so on. */
typedef struct {
    const Store *parent;
    const SectionWork *work;
    SectionVec *sections;
    int members;
} Team;

typedef struct {
    VEC(CellFormula) liftings;
    bool decides;
} Share;

static const void *lift_share(Store *store, int member, const void *data) {
    const Team *team = data;
    const SectionWork *work = team->work;
    resultants_inherit(store, team->parent);
    const Formula *matrix = formula_import(store, work->matrix, NULL);
    Share *share = store_alloc(store, sizeof *share);
    Point *point = point_new(store);
    for (int i = member; i < team->sections->len && !share->decides; i += team->members) {
        Algebraic value = team->sections->at[i].value;
        point_push_algebraic(point, (Algebraic){poly_import(store, value.poly, NULL), value.index});
        CellFormula lifting = work->lift(store, work->data, matrix, point);
        point_pop(point);
        vec_push(store, &share->liftings, lifting);
        share->decides = work->deciding && lifting.cells->kind == work->deciding->kind;
    }
    return share;
}

static bool decides(const void *share, const void *data) {
    (void)data;
    return ((const Share *)share)->decides;
}

static void import_polys(Store *store, const PolyVec *from, PolyVec *to) {
    vec_each (p, from)
        polys_add(store, to, poly_import(store, *p, NULL));
}

static void collect(Store *store, int member, const void *result, void *data) {
    const Team *team = data;
    const Share *share = result;
    for (int k = 0; k < share->liftings.len; k++) {
        const CellFormula *lifting = &share->liftings.at[k];
        team->sections->at[member + k * team->members].result = formula_import(store, lifting->cells, NULL);
        import_polys(store, &lifting->factors, team->work->factors);
        import_polys(store, &lifting->nonzero, team->work->nonzero);
    }
}

void sections_lift(Store *store, const SectionWork *work, SectionVec *sections) {
    Team team = {store, work, sections, FLINT_MIN(sections->len, TEAM_SIZE)};
    explain(store, "%d sections: lifted side by side", sections->len);
    race_run(
        store,
        &(Race){
            .count = team.members, .run = lift_share, .wins = decides, .collect = collect, .data = &team});
}
