#include "search/core/activity.h"

static bool precedes(const Activity *a, int x, int y) {
    return a->scores.at[x] != a->scores.at[y] ? a->scores.at[x] > a->scores.at[y] : x < y;
}

static void put(Activity *a, int variable, int place) {
    a->heap.at[place] = variable;
    a->places.at[variable] = place;
}

static void rise(Activity *a, int variable, int place) {
    for (; place > 0 && precedes(a, variable, a->heap.at[(place - 1) / 2]); place = (place - 1) / 2)
        put(a, a->heap.at[(place - 1) / 2], place);
    put(a, variable, place);
}

void activity_add_variable(Store *store, Activity *a) {
    int candidates = a->heap.len;
    a->increment = a->scores.len ? a->increment : 1;
    a->heap.len = a->scores.len;
    vec_push(store, &a->heap, 0);
    a->heap.len = candidates;
    vec_push(store, &a->scores, 0);
    vec_push(store, &a->places, -1);
    activity_restore(a, a->scores.len - 1);
}

void activity_bump(Activity *a, int variable) {
    a->scores.at[variable] += a->increment;
    if (a->places.at[variable] >= 0)
        rise(a, variable, a->places.at[variable]);
}

void activity_decay(Activity *a) {
    a->increment /= 0.95;
    if (a->increment < 1e100)
        return;
    vec_each (score, &a->scores)
        *score *= 1e-100;
    a->increment *= 1e-100;
}

void activity_restore(Activity *a, int variable) {
    if (a->places.at[variable] < 0)
        rise(a, variable, a->heap.len++);
}

int activity_pop(Activity *a) {
    if (!a->heap.len)
        return -1;
    int best = a->heap.at[0];
    int last = a->heap.at[--a->heap.len];
    int place = 0;
    for (int child; (child = 2 * place + 1) < a->heap.len; place = child) {
        child += child + 1 < a->heap.len && precedes(a, a->heap.at[child + 1], a->heap.at[child]);
        if (!precedes(a, a->heap.at[child], last))
            break;
        put(a, a->heap.at[child], place);
    }
    put(a, last, place);
    a->places.at[best] = -1;
    return best;
}
