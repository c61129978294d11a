#include "strategy/normalise.h"

#include "common/logic/wording/wording.h"
#include "strategy/tuning.h"

/* The labels come first, so that all else is done alike; and last, since they depend on the rest. */
static void normalise(Store *store, void *data) {
    const Formula **f = (const Formula **)data;
    *f = formula_relabelled(store, *f);
    const Formula *tidied = formula_tidied(store, *f);
    *f = tidied == *f ? tidied : formula_relabelled(store, tidied);
    const Formula *centred = formula_centred(store, *f);
    *f = centred == *f ? centred : formula_relabelled(store, centred);
}

const Formula *normalised(const Goal *goal, const Formula *f) {
    if (f->quantified && !f->extended && f->atoms <= MOST_NORMALISED_ATOMS &&
        goal->options->method == METHOD_AUTO && !goal->order->len)
        store_try(goal->store, ms(NORMALISING_MS), normalise, (void *)&f);
    return f;
}
