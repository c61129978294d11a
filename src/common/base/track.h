/* The threads of a race, and how they share the job's cores. For race.c only.
 *
 * A thread computes only while it holds a core. The parent lends its own for the length of a round, which
 * ends when every lane has reached its mark or ended. A core that no round is waiting for lets a lane run
 * ahead of its mark. What the lane does there stays unseen until a later mark passes it. */
#ifndef QELIM_BASE_TRACK_H
#define QELIM_BASE_TRACK_H

#include "common/base/race.h"

typedef struct Track Track;
typedef enum { LANE_WAITING, LANE_RUNNING, LANE_ENDED } LaneState;

typedef struct {
    Track *track;
    int index;
    pthread_t thread;
    pthread_cond_t resumed;

    /* Guarded by the job's lock until the lane has ended. */
    Store *store; /* NULL before the first turn and after the lane is freed */
    LaneState state;
    bool dropped;
    Ticks reached;       /* when the lane last looked at its limits, or ended */
    Ticks mark, horizon; /* where its turn ends, and how far it may run ahead */
    Status status;
    const void *result;
    Ticks regret;
    bool decides; /* has ended with a winning result or a failure */

    /* The lane as of the end of the last round. Only the parent uses these. */
    Ticks used;
    bool finished;
} Lane;

struct Track {
    Store *parent;
    const Race *race;
    Patience patience; /* all zero if the first result wins */
    Lane lanes[MAX_ROUTES];
    bool in_round;
    bool wants_core; /* is counted in the job's `hungry_races` */
};

void track_init(Track *track, Store *parent, const Race *race);
/* Moves each lane's mark on by its turn, and runs a round. Returns the first lane that has ended the race
 * before its mark, or -1. Lanes after that one are dropped, and say nothing. */
int track_run_round(Track *track, const Ticks *turns);
/* Makes all lanes unwind, and waits for them. */
void track_stop(Track *track);
/* The lane has ended, or the track is stopped. */
void lane_free_store(Lane *lane);
/* The track is stopped. */
void track_clear(Track *track);

#endif
