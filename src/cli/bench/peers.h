/* Other programs that a campaign can run. */
#ifndef QELIM_CLI_BENCH_PEERS_H
#define QELIM_CLI_BENCH_PEERS_H

#include <jansson.h>

typedef struct {
    const char *name;         /* also the program's */
    void (*run)(json_t *run); /* adds the measurements to the record */
} Peer;

/* One without a name ends the table. */
extern const Peer peers[];

/* NULL if there is none. */
const Peer *peer_named(const char *name);

#endif
