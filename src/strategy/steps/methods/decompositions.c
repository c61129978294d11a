/* One CAD of the prenex form, in the order that a row's variant chooses: by coverings, by a partial CAD, or
 * by a partial CAD with Hong's operator. */
#include "strategy/step.h"

#include <string.h>

/* Hong's operator is far larger as a rule, but needs no special treatment of polynomials that vanish
 * identically. */
static const double HONG_CLAIM = 0.04;

extern const RouteKind GLOBAL_CAD, HONG_CAD;

/* These options speak of the partial CAD. */
static bool is_prescribed(const Options *options) {
    return options->constraints != EC_AUTO || options->projection != PROJECTION_AUTO;
}

/* False if a CAD of the same kind has entered in the same order. */
static bool prepare(Contest *contest, Entrant *entrant) {
    Store *store = contest->solver->store;
    entrant->input = contest_matrix(contest);
    vec_each (level, &contest->levels)
        vec_push(store, &entrant->levels, *level);
    arrange_levels(contest->solver, &entrant->levels, entrant->input,
                   (OrderHeuristic)entrant->route->variant);
    for (int i = 0; i < contest->count; i++) {
        const Entrant *other = &contest->entrants[i];
        if (other->levels.len &&
            (other->route->kind == entrant->route->kind || is_prescribed(&store->options)) &&
            memcmp(other->levels.at, entrant->levels.at, sizeof(Level) * (size_t)entrant->levels.len) == 0)
            return false;
    }
    return true;
}

static bool prepare_hong(Contest *contest, Entrant *entrant) {
    entrant->claim = HONG_CLAIM;
    return !is_prescribed(&contest->solver->store->options) && contest->levels.len > 3 &&
           contest->levels.len < 8 && prepare(contest, entrant);
}

static Finding follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    (void)vars;
    Options *options = &s->store->options;
    const RouteKind *kind = entrant->route->kind;
    bool global = kind == &GLOBAL_CAD || kind == &HONG_CAD || is_prescribed(options);
    ProjectionKind projection = options->projection;
    options->projection = kind == &HONG_CAD ? PROJECTION_HONG : projection;
    Finding finding = find_by_cad(s, &entrant->levels, input, global);
    options->projection = projection;
    return finding;
}

const RouteKind LOCAL_CAD = {prepare, follow, METHOD_CAD, .finishes = true, .complete = true, .quick = true};
const RouteKind GLOBAL_CAD = {prepare, follow, METHOD_CAD, .finishes = true, .complete = true};
const RouteKind HONG_CAD = {prepare_hong, follow, METHOD_CAD, .finishes = true, .complete = true};
