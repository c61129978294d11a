/* One CAD of the prenex form, in the order that a row's variant chooses: by coverings, by a partial CAD, or
 * by a partial CAD with Hong's operator. */
#include "strategy/step.h"

#include <string.h>

extern const StepKind GLOBAL_CAD, HONG_CAD;

/* These options speak of the partial CAD. */
static bool is_prescribed(const Options *options) {
    return options->constraints != EC_AUTO || options->projection != PROJECTION_AUTO;
}

/* False if a CAD of the same kind has entered in the same order. */
static bool prepare(Contest *contest, Entrant *entrant) {
    Store *store = contest->goal->store;
    entrant->input = contest_matrix(contest);
    vec_each (level, &contest->levels)
        vec_push(store, &entrant->levels, *level);
    arrange_levels(contest->goal, &entrant->levels, entrant->input, (OrderHeuristic)entrant->step->variant);
    for (int i = 0; i < contest->count; i++) {
        const Entrant *other = &contest->entrants[i];
        if (other->levels.len &&
            (other->step->kind == entrant->step->kind || is_prescribed(contest->goal->options)) &&
            memcmp(other->levels.at, entrant->levels.at, sizeof(Level) * (size_t)entrant->levels.len) == 0)
            return false;
    }
    return true;
}

/* Hong's operator is far larger as a rule, but needs no special treatment of polynomials that vanish
 * identically. */
static bool prepare_hong(Contest *contest, Entrant *entrant) {
    return !is_prescribed(contest->goal->options) && contest->levels.len > 3 && contest->levels.len < 8 &&
           prepare(contest, entrant);
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    const StepKind *kind = entrant->step->kind;
    CadChoices choices = {kind == &HONG_CAD ? PROJECTION_HONG : goal->options->projection,
                          goal->options->constraints, false};
    bool global = kind == &GLOBAL_CAD || kind == &HONG_CAD || is_prescribed(goal->options);
    return find_by_cad(goal, &entrant->levels, goal->formula, global ? &choices : NULL);
}

const StepKind LOCAL_CAD = {AT_RACE,          .prepare = prepare, .follow = follow, .method = METHOD_CAD,
                            .complete = true, .quick = true};
const StepKind GLOBAL_CAD = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_CAD,
                             .complete = true};
const StepKind HONG_CAD = {AT_RACE, .prepare = prepare_hong, .follow = follow, .method = METHOD_CAD,
                           .complete = true};
