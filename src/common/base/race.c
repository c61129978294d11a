#include "common/base/race.h"

#include "common/base/track.h"

#include <assert.h>

static const Ticks THREAD_COST = TICKS_PER_MS / 3;
static const Ticks SHORTEST_TURN = 3 * TICKS_PER_MS;
static const Ticks LEAST_TEAM_TASK = 40 * TICKS_PER_MS;
/* Routes keep a few cores busy already. */
static const Ticks LEAST_TEAM_TASK_IN_RACE = 200 * TICKS_PER_MS;

typedef struct {
    Track track;
    Ticks charged;
    int decided;                /* the lane that ended the race, by a result or a failure; -1 if none did */
    int kept;                   /* the finished lane with the least regret, or -1 */
    Ticks first_kept, deadline; /* in terms of `charged` */
} Running;

/* What the lanes have used since the last call. */
static Ticks take_charge(Running *running) {
    Ticks sum = 0;
    for (int i = 0; i < running->track.race->count; i++)
        sum += running->track.lanes[i].used ? THREAD_COST + running->track.lanes[i].used : 0;
    Ticks charge = sum - running->charged;
    running->charged = sum;
    return charge;
}

/* Frees the lanes that have declined or grown too large; false if no lane is left in the race. */
static bool sweep(Track *track) {
    bool alive = false;
    for (int i = 0; i < track->race->count; i++) {
        Lane *lane = &track->lanes[i];
        if (lane->finished && lane->status != STATUS_OK)
            lane_free_store(lane);
        alive |= !lane->finished;
    }
    return alive;
}

/* Keeps the best result so far. True once the others have had their time. */
static bool has_waited_enough(Running *running) {
    const Track *track = &running->track;
    bool hopeful = false;
    for (int i = 0; i < track->race->count && track->patience.regret; i++) {
        const Lane *lane = &track->lanes[i];
        hopeful |= !lane->finished && track->patience.awaited >> i & 1;
        if (!lane->finished || lane->status != STATUS_OK ||
            (running->kept >= 0 && lane->regret >= track->lanes[running->kept].regret))
            continue;
        if (running->kept < 0) {
            running->first_kept = running->charged;
            running->deadline = running->charged + *track->patience.left;
        }
        running->kept = i;
        if (running->charged + lane->regret < running->deadline)
            running->deadline = running->charged + lane->regret;
    }
    return running->kept >= 0 && (!hopeful || running->charged >= running->deadline);
}

/* The kept result wins unless a better one has, even where a limit of time or memory has ended the wait. */
static Status end_wait(Store *parent, Running *running, Status status) {
    const Track *track = &running->track;
    Ticks waited = running->charged - running->first_kept;
    *track->patience.left -= waited < *track->patience.left ? waited : *track->patience.left;
    bool at_limit = status == STATUS_LIMIT ||
                    (running->decided >= 0 && track->lanes[running->decided].status == STATUS_LIMIT);
    if (at_limit)
        store_waive_limits(parent);
    if (at_limit || running->decided < 0)
        running->decided = running->kept;
    return at_limit ? STATUS_OK : status;
}

static void run_rounds(Store *parent, void *data) {
    Running *running = data;
    const Race *race = running->track.race;
    /* Turns grow with the race, but stay short enough for an enclosing race to cut in. */
    for (Ticks turn = SHORTEST_TURN; sweep(&running->track); turn += turn / 16) {
        Ticks turns[MAX_ROUTES];
        Ticks length = 0;
        for (int i = 0; i < race->count; i++)
            length += turns[i] = (Ticks)((double)turn * (race->share[i] > 0 ? race->share[i] : 1));
        /* No round starts that the parent's own budget would cut short. */
        if (running->kept >= 0 && parent->tick_limit - parent->ticks < 4 * length)
            return;
        if (parent->tick_limit - parent->ticks < length)
            spend(parent, parent->tick_limit - parent->ticks);
        running->decided = track_run_round(&running->track, turns);
        if (running->decided >= 0)
            return;
        spend(parent, take_charge(running));
        if (has_waited_enough(running))
            return;
    }
}

static void collect_results(Store *parent, void *data) {
    Running *running = data;
    const Track *track = &running->track;
    if (running->decided >= 0) {
        const Lane *lane = &track->lanes[running->decided];
        if (!lane->store)
            store_fail(parent, STATUS_LIMIT, "out of memory for a thread");
        if (lane->status != STATUS_OK)
            store_rethrow(parent, lane->store);
        parent->ticks += take_charge(running);
    }
    for (int i = 0; i < track->race->count; i++) {
        const Lane *lane = &track->lanes[i];
        if (!lane->finished || lane->status != STATUS_OK ||
            (track->patience.regret && i != running->decided && i != running->kept))
            continue;
        store_adopt_reports(parent, lane->store);
        track->race->collect(parent, i, lane->result, track->race->data);
    }
}

int race_run_patiently(Store *parent, const Race *race, Patience patience) {
    assert(race->count <= MAX_ROUTES);
    Running running = {.decided = -1, .kept = -1};
    track_init(&running.track, parent, race);
    running.track.patience = patience;
    Status status = store_run(parent, run_rounds, &running);
    track_stop(&running.track);
    if (running.kept >= 0)
        status = end_wait(parent, &running, status);
    if (status == STATUS_OK)
        status = store_run(parent, collect_results, &running);
    track_clear(&running.track);
    if (status != STATUS_OK)
        store_rethrow(parent, parent);
    return running.decided;
}

int race_run(Store *parent, const Race *race) {
    return race_run_patiently(parent, race, (Patience){0});
}

bool team_pays(const Store *store, Ticks each) {
    Ticks least = store->pause ? LEAST_TEAM_TASK_IN_RACE : LEAST_TEAM_TASK;
    return !store->in_team && (each >= least || store->job->eager_teams);
}
