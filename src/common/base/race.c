#include "common/base/race.h"

#include <assert.h>
#include <flint/flint.h>
#include <stdlib.h>

/* A thread computes only while it holds one of the job's cores. The parent lends its own to the routes
 * for the length of a round. All fields below are guarded by the job's lock. */

static const size_t STACK_BYTES = (size_t)32 << 20;
static const size_t STACK_BYTES_PER_LEVEL = 4096;
static const Ticks THREAD_COST = TICKS_PER_MS / 3;
static const Ticks SHORTEST_TURN = 3 * TICKS_PER_MS;
static const Ticks LEAST_TEAM_TASK = 40 * TICKS_PER_MS;
/* Routes keep a few cores busy already. */
static const Ticks LEAST_TEAM_TASK_IN_RACE = 200 * TICKS_PER_MS;

typedef enum { LANE_WAITING, LANE_RUNNING, LANE_ENDED } LaneState;

typedef struct {
    const Race *race;
    const Store *parent;
    int index;
    Store *store; /* NULL before the first turn and after the lane is closed */
    pthread_t thread;
    pthread_cond_t resumed;
    LaneState state;
    bool due; /* has a turn in this round that has not begun */
    bool dropped;
    Ticks turn_end, charged;
    Status status;
    const void *result;
    bool decides; /* has ended with a winning result or a failure */
} Lane;

typedef struct {
    Store *parent;
    const Race *race;
    Lane lanes[MAX_ROUTES];
    int winner;
} Track;

static void end_turn(Lane *lane, LaneState state) {
    Job *job = lane->parent->job;
    lane->state = state;
    job->idle_cores++;
    pthread_cond_broadcast(&job->changed);
}

static Ticks pause_lane(void *data, Ticks now) {
    Lane *lane = data;
    Job *job = lane->parent->job;
    pthread_mutex_lock(&job->lock);
    while (!lane->dropped && now >= lane->turn_end) {
        end_turn(lane, LANE_WAITING);
        while (lane->state != LANE_RUNNING)
            pthread_cond_wait(&lane->resumed, &job->lock);
    }
    Ticks end = lane->dropped ? -1 : lane->turn_end;
    pthread_mutex_unlock(&job->lock);
    return end;
}

static void run_route(Store *store, void *data) {
    Lane *lane = data;
    lane->result = lane->race->run(store, lane->index, lane->race->data);
    if (!lane->result)
        store_fail(store, STATUS_DECLINED, "the route does not apply");
}

static void *lane_thread(void *data) {
    Lane *lane = data;
    Status status = store_run(lane->store, run_route, lane);
    flint_cleanup();
    const Race *race = lane->race;

    /* A team cannot do without a member, so there even declining is a failure. */
    bool decides =
        race->wins ? status != STATUS_OK || race->wins(lane->result, race->data) : status != STATUS_DECLINED;
    pthread_mutex_lock(&lane->parent->job->lock);
    lane->status = status;
    lane->decides = decides;
    end_turn(lane, LANE_ENDED);
    pthread_mutex_unlock(&lane->parent->job->lock);
    return NULL;
}

static void begin_turn(Lane *lane) {
    lane->due = false;
    lane->state = LANE_RUNNING;
    lane->parent->job->idle_cores--;
    if (lane->store) {
        pthread_cond_signal(&lane->resumed);
        return;
    }
    lane->store = store_child(lane->parent);
    if (lane->store) {
        lane->store->pause = pause_lane;
        lane->store->pause_data = lane;
        lane->store->in_team |= lane->race->wins != NULL;
    }
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES + STACK_BYTES_PER_LEVEL * (size_t)lane->parent->depth);
    if (!lane->store || pthread_create(&lane->thread, &attributes, lane_thread, lane) != 0) {
        store_free(lane->store);
        lane->store = NULL;
        lane->status = STATUS_LIMIT;
        lane->decides = true;
        end_turn(lane, LANE_ENDED);
    }
    pthread_attr_destroy(&attributes);
}

/* The first lane that ends the race, by a result or a failure; -1 if there is none. */
static int deciding_lane(const Track *track) {
    for (int i = 0; i < track->race->count; i++)
        if (track->lanes[i].decides)
            return i;
    return -1;
}

/* The lane whose turn comes next, or NULL. Long turns go first, so that cores finish a round together; but
 * the first round goes in order, since it is often the last. */
static Lane *next_due(Track *track) {
    Lane *next = NULL;
    for (int i = 0; i < track->race->count; i++) {
        Lane *lane = &track->lanes[i];
        if (lane->due && (!next || (lane->store && lane->turn_end > next->turn_end)))
            next = lane;
    }
    return next;
}

/* Gives each lane that is due its turn, and returns when all have had it. */
static void run_round(Track *track) {
    Job *job = track->parent->job;
    pthread_mutex_lock(&job->lock);
    job->idle_cores++;
    pthread_cond_broadcast(&job->changed);
    for (;;) {
        for (int i = deciding_lane(track) + 1; i > 0 && i < track->race->count; i++)
            if (!track->lanes[i].dropped) {
                track->lanes[i].dropped = true;
                track->lanes[i].due = false;
            }
        for (Lane *lane; job->idle_cores > 0 && (lane = next_due(track));)
            begin_turn(lane);
        bool busy = false;
        for (int i = 0; i < track->race->count; i++)
            busy |= track->lanes[i].due || track->lanes[i].state == LANE_RUNNING;
        if (!busy && job->idle_cores > 0)
            break;
        pthread_cond_wait(&job->changed, &job->lock);
    }
    job->idle_cores--;
    pthread_mutex_unlock(&job->lock);
}

static void close_lane(Lane *lane) {
    if (!lane->store)
        return;
    pthread_join(lane->thread, NULL);
    store_free(lane->store);
    lane->store = NULL;
}

/* Wakes the lanes that still wait, so that they unwind, and frees all. */
static void close_track(Track *track) {
    for (int i = 0; i < track->race->count; i++) {
        Lane *lane = &track->lanes[i];
        lane->dropped = true;
        lane->due = lane->store && lane->state == LANE_WAITING;
    }
    run_round(track);
    for (int i = 0; i < track->race->count; i++) {
        close_lane(&track->lanes[i]);
        pthread_cond_destroy(&track->lanes[i].resumed);
    }
}

static double share_of(const Race *race, int index) {
    return race->share[index] > 0 ? race->share[index] : 1;
}

static void collect(Track *track, const Lane *lane) {
    store_adopt_reports(track->parent, lane->store);
    track->race->collect(track->parent, lane->index, lane->result, track->race->data);
}

/* Lengthens the turns of the lanes that are still in the race; false if there are none. */
static bool schedule(Track *track, Ticks turn) {
    bool alive = false;
    for (int i = 0; i < track->race->count; i++) {
        Lane *lane = &track->lanes[i];
        if (lane->state == LANE_ENDED) {
            if (lane->store && lane->status == STATUS_OK)
                collect(track, lane);
            close_lane(lane);
            continue;
        }
        alive = true;
        lane->turn_end += (Ticks)((double)turn * share_of(track->race, i));
        lane->due = !lane->store || lane->store->ticks < lane->turn_end;
    }
    return alive;
}

/* What the first `count` lanes have used. How far the lanes after a winner got depends on timing, so they are
 * charged only for the rounds before. */
static Ticks take_charges(Track *track, int count) {
    Ticks sum = 0;
    for (int i = 0; i < count; i++) {
        Lane *lane = &track->lanes[i];
        if (!lane->store)
            continue;
        Ticks used =
            THREAD_COST + (lane->store->ticks < lane->turn_end ? lane->store->ticks : lane->turn_end);
        sum += used - lane->charged;
        lane->charged = used;
    }
    return sum;
}

static void run_track(Store *parent, void *data) {
    Track *track = data;
    const Race *race = track->race;
    double shares = 0;
    for (int i = 0; i < race->count; i++)
        shares += share_of(race, i);
    /* Turns grow with the race, but stay short enough for an enclosing race to cut in. */
    for (Ticks turn = SHORTEST_TURN; schedule(track, turn); turn += turn / 16) {
        /* No round starts that the parent's own budget would cut short. */
        if ((double)(parent->tick_limit - parent->ticks) < (double)turn * shares)
            spend(parent, parent->tick_limit - parent->ticks);
        run_round(track);
        int decided = deciding_lane(track);
        if (decided < 0) {
            spend(parent, take_charges(track, race->count));
            continue;
        }
        Lane *lane = &track->lanes[decided];
        if (!lane->store)
            store_fail(parent, STATUS_LIMIT, "out of memory for a thread");
        if (lane->status != STATUS_OK)
            store_rethrow(parent, lane->store);
        parent->ticks += take_charges(track, decided + 1);
        collect(track, lane);
        track->winner = decided;
        return;
    }
}

int race_run(Store *parent, const Race *race) {
    assert(race->count <= MAX_ROUTES);
    Track track = {.parent = parent, .race = race, .winner = -1};
    for (int i = 0; i < race->count; i++) {
        track.lanes[i] = (Lane){.race = race, .parent = parent, .index = i};
        pthread_cond_init(&track.lanes[i].resumed, NULL);
    }
    Status status = store_run(parent, run_track, &track);
    close_track(&track);
    if (status != STATUS_OK)
        store_rethrow(parent, parent);
    return track.winner;
}

bool team_pays(const Store *store, Ticks each) {
    Ticks least = store->pause ? LEAST_TEAM_TASK_IN_RACE : LEAST_TEAM_TASK;
    return !store->in_team && (each >= least || store->job->eager_teams);
}
