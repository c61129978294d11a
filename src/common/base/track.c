#include "common/base/track.h"

#include <flint/flint.h>

/* Races nest, so there may be hundreds of stacks, and all count against a limit of address space. Recursion
 * goes down a formula, or from one variable to the next. */
static const size_t STACK_BYTES = (size_t)3 << 20;
static const size_t STACK_BYTES_PER_LEVEL = 4096;
enum { TURNS_AHEAD = 4 };

static void hand_out_cores(Track *track);

static void end_turn(Lane *lane, LaneState state) {
    Job *job = lane->track->parent->job;
    lane->state = state;
    job->idle_cores++;
    hand_out_cores(lane->track);
    if (job->idle_cores > 0)
        pthread_cond_broadcast(&job->changed);
}

/* Past its mark, a lane offers its core at every call. */
static bool pause_lane(void *data, Ticks now) {
    Lane *lane = data;
    Job *job = lane->track->parent->job;
    pthread_mutex_lock(&job->lock);
    lane->reached = now;
    if (!lane->dropped && now >= lane->mark) {
        end_turn(lane, LANE_WAITING);
        while (lane->state != LANE_RUNNING)
            pthread_cond_wait(&lane->resumed, &job->lock);
    }
    bool wanted = !lane->dropped;
    pthread_mutex_unlock(&job->lock);
    return wanted;
}

static void run_route(Store *store, void *data) {
    Lane *lane = data;
    const Race *race = lane->track->race;
    lane->result = race->run(store, lane->index, race->data);
    if (!lane->result)
        store_fail(store, STATUS_DECLINED, "the route does not apply");
}

static void *lane_thread(void *data) {
    Lane *lane = data;
    const Race *race = lane->track->race;
    Job *job = lane->track->parent->job;
    Status status = store_run(lane->store, run_route, lane);
    flint_cleanup();

    /* A team cannot do without a member, so there even declining is a failure. */
    bool decides = race->wins ? status != STATUS_OK || race->wins(lane->result, race->data)
                              : status == STATUS_OK || (status != STATUS_DECLINED && !lane->store->too_large);
    const Patience *patience = &lane->track->patience;
    Ticks regret = status == STATUS_OK && patience->regret ? patience->regret(lane->result) : 0;
    pthread_mutex_lock(&job->lock);
    lane->reached = lane->store->ticks;
    lane->regret = regret;
    lane->status = status;
    lane->decides = decides && !regret;
    end_turn(lane, LANE_ENDED);
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

static bool start_thread(Lane *lane) {
    const Track *track = lane->track;
    lane->store = store_child(track->parent);
    if (!lane->store)
        return false;
    lane->store->pause = pause_lane;
    lane->store->pause_data = lane;
    lane->store->in_team |= track->race->wins != NULL;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes,
                              STACK_BYTES + STACK_BYTES_PER_LEVEL *
                                                (size_t)(track->parent->depth + track->parent->names.len));
    if (pthread_create(&lane->thread, &attributes, lane_thread, lane) != 0) {
        store_free(lane->store);
        lane->store = NULL;
    }
    pthread_attr_destroy(&attributes);
    return lane->store;
}

static void begin_turn(Lane *lane) {
    if (!lane->store && !start_thread(lane)) {
        lane->state = LANE_ENDED;
        lane->status = STATUS_LIMIT;
        lane->decides = true;
        return;
    }
    lane->state = LANE_RUNNING;
    lane->track->parent->job->idle_cores--;
    pthread_cond_signal(&lane->resumed);
}

static int deciding_lane(const Track *track) {
    for (int i = 0; i < track->race->count; i++)
        if (track->lanes[i].decides && track->lanes[i].reached < track->lanes[i].mark)
            return i;
    return -1;
}

/* A dropped lane needs a turn to unwind. */
static bool holds_up_round(const Lane *lane) {
    return lane->state != LANE_ENDED && (lane->dropped ? lane->store != NULL : lane->reached < lane->mark);
}

static bool round_is_over(const Track *track) {
    for (int i = 0; i < track->race->count; i++)
        if (holds_up_round(&track->lanes[i]))
            return false;
    return true;
}

/* Long turns go first, so that cores finish a round together; but the first round goes in order, since it is
 * often the last. */
static Lane *next_due(Track *track) {
    Lane *next = NULL;
    for (int i = 0; i < track->race->count; i++) {
        Lane *lane = &track->lanes[i];
        if (lane->state == LANE_WAITING && holds_up_round(lane) &&
            (!next || (lane->store && lane->mark > next->mark)))
            next = lane;
    }
    return next;
}

static void hand_out_cores(Track *track) {
    Job *job = track->parent->job;
    int count = track->race->count;
    for (int i = deciding_lane(track) + 1; i > 0 && i < count; i++)
        track->lanes[i].dropped = true;
    for (Lane *lane; job->idle_cores > 0 && (lane = next_due(track));)
        begin_turn(lane);

    bool wants_core = track->in_round && (next_due(track) || round_is_over(track));
    job->hungry_races += wants_core - track->wants_core;
    track->wants_core = wants_core;
    for (int i = 0; i < count && job->idle_cores > 0 && !job->hungry_races; i++) {
        Lane *lane = &track->lanes[i];
        if (lane->state == LANE_WAITING && !lane->dropped && lane->reached < lane->horizon)
            begin_turn(lane);
    }
}

/* Called with the job's lock. */
static void lend_core_for_round(Track *track) {
    Job *job = track->parent->job;
    track->in_round = true;
    job->idle_cores++;
    pthread_cond_broadcast(&job->changed);
    for (hand_out_cores(track); !round_is_over(track) || job->idle_cores == 0; hand_out_cores(track))
        pthread_cond_wait(&job->changed, &job->lock);
    job->idle_cores--;
    track->in_round = false;
    hand_out_cores(track);
}

void track_init(Track *track, Store *parent, const Race *race) {
    *track = (Track){.parent = parent, .race = race};
    for (int i = 0; i < race->count; i++) {
        track->lanes[i] = (Lane){.track = track, .index = i};
        pthread_cond_init(&track->lanes[i].resumed, NULL);
    }
}

int track_run_round(Track *track, const Ticks *turns) {
    pthread_mutex_lock(&track->parent->job->lock);
    for (int i = 0; i < track->race->count; i++) {
        track->lanes[i].mark += turns[i];
        track->lanes[i].horizon = track->lanes[i].mark + TURNS_AHEAD * turns[i];
    }
    lend_core_for_round(track);
    int decided = deciding_lane(track);
    for (int i = 0; i < track->race->count; i++) {
        Lane *lane = &track->lanes[i];
        if (lane->dropped)
            continue;
        lane->finished = lane->reached < lane->mark;
        lane->used = lane->finished ? lane->reached : lane->mark;
    }
    pthread_mutex_unlock(&track->parent->job->lock);
    return decided;
}

void track_stop(Track *track) {
    pthread_mutex_lock(&track->parent->job->lock);
    for (int i = 0; i < track->race->count; i++)
        track->lanes[i].dropped = true;
    lend_core_for_round(track);
    pthread_mutex_unlock(&track->parent->job->lock);
}

void lane_free_store(Lane *lane) {
    if (!lane->store)
        return;
    pthread_join(lane->thread, NULL);
    store_free(lane->store);
    lane->store = NULL;
}

void track_clear(Track *track) {
    for (int i = 0; i < track->race->count; i++) {
        lane_free_store(&track->lanes[i]);
        pthread_cond_destroy(&track->lanes[i].resumed);
    }
}
