/* One CAD of the prenex form, in the order that a row's variant chooses: by coverings, or by a partial CAD.
 */
#include "strategy/step.h"

#include <string.h>

extern const StepKind GLOBAL_CAD;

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

static Finding follow(const Goal *goal, const Entrant *entrant) {
    CadChoices choices = {goal->options->projection, goal->options->constraints, false};
    bool global = entrant->step->kind == &GLOBAL_CAD || is_prescribed(goal->options);
    return find_by_cad(goal, &entrant->levels, goal->formula, global ? &choices : NULL);
}

const StepKind LOCAL_CAD = {AT_RACE,          .prepare = prepare, .follow = follow, .method = METHOD_CAD,
                            .complete = true, .quick = true};
const StepKind GLOBAL_CAD = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_CAD,
                             .complete = true};
