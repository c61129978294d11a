/* Choosing the view of a scan. It holds the places at which neighbouring lines begin to differ: the set's
 * ends, tips and corners. */
#include "strategy/find_values.h"
#include "tasks/optional.h"
#include "tasks/picture/budgets.h"
#include "tasks/picture/cells.h"
#include "tasks/picture/lines.h"

#include <math.h>

enum { MOST_ROUNDS = 14, FINENESS = 12 };

/* Short numbers that are seldom special. */
static const double SCALES[] = {0.046875, 0.3125, 0.875, 2.25, 7, 44};

static Places events_on(const Scanning *scanning, int axis) {
    const ScanLines *lines = &scanning->scan.lines[axis];
    Places events = {0};
    for (int i = 1; i < lines->len; i++)
        if (!lines_agree(&lines->at[i - 1], &lines->at[i]))
            places_add(scanning->store, &events, (lines->at[i - 1].place + lines->at[i].place) / 2);
    return events;
}

static void want_sharper_events(Scanning *scanning, int axis) {
    const ScanLines *lines = &scanning->scan.lines[axis];
    Places events = events_on(scanning, axis);
    double extent = events.len > 1 ? events.at[events.len - 1] - events.at[0] : 2;
    for (int i = 1; i < lines->len; i++) {
        const ScanLine *a = &lines->at[i - 1], *b = a + 1;
        if (!lines_agree(a, b) && !a->next_is_hard && b->place - a->place > extent / FINENESS)
            want_line_between(scanning, axis, a->place, b->place);
    }
    vec_free(scanning->store, &events);
}

/* What the lines of one axis have met may lie between or beyond those of the other. */
static void want_lines_across(Scanning *scanning, int axis) {
    vec_each (line, &scanning->scan.lines[!axis])
        if (line->crossings.len) {
            double low = line->crossings.at[0].place,
                   high = line->crossings.at[line->crossings.len - 1].place;
            if (fabs(low) + fabs(high) > 1e100)
                continue;
            double size = fmax(fabs(low), fabs(high));
            if (low < high)
                want_line_between(scanning, axis, low, high);
            if (size > scanning->scan.lines[axis].at[scanning->scan.lines[axis].len - 1].place) {
                want_line_between(scanning, axis, 2 * size, 4 * size);
                want_line_between(scanning, axis, -4 * size, -2 * size);
            }
            return;
        }
}

static bool has_met_the_set(const Scan *scan) {
    for (int axis = 0; axis < 2; axis++)
        vec_each (line, &scan->lines[axis])
            if (line->holds_before || line->crossings.len)
                return true;
    return false;
}

static void look_for_a_point(Store *store, void *data) {
    Scanning *scanning = data;
    Scan *scan = &scanning->scan;
    Model model = {0};
    if (!find_point(store, scanning->formula, &model))
        return;
    vec_each (given, &model)
        for (int axis = 0; axis < 2; axis++)
            if (given->var == scan->axes[axis])
                scan->point[axis] = approximate_number(store, given->value);
    scan->has_point = fabs(scan->point[0]) + fabs(scan->point[1]) < 1e100;
    for (int axis = 0; axis < 2 && scan->has_point; axis++)
        for (int side = -1; side <= 1; side++)
            places_add(store, &scanning->wanted[axis],
                       scan->point[axis] + side * ceil(1 + fabs(scan->point[axis]) / 4));
}

static bool is_bounded_on(const Scan *scan, int axis) {
    const ScanLines *lines = &scan->lines[axis];
    return lines->len && !lines->at[0].crossings.len && !lines->at[lines->len - 1].crossings.len;
}

static Span first_span(const Scanning *scanning, int axis) {
    Places events = events_on(scanning, axis);
    if (!events.len && scanning->scan.has_point)
        places_add(scanning->store, &events, scanning->scan.point[axis]);
    return span_around_walls(&events, is_bounded_on(&scanning->scan, axis));
}

static const ScanLine *nearest_line(const ScanLines *lines, double place) {
    const ScanLine *nearest = lines->at;
    vec_each (line, lines)
        if (fabs(line->place - place) < fabs(nearest->place - place))
            nearest = line;
    return nearest;
}

/* An unbounded set is also shown where the lines in view of the other axis leave it. */
static Span widened(const Scanning *scanning, int axis, const Span spans[2]) {
    Places heights = {0}, events = events_on(scanning, axis);
    if (is_bounded_on(&scanning->scan, axis) && events.len > 1)
        return spans[axis];
    for (int i = 0; i < FINENESS && scanning->scan.lines[!axis].len; i++) {
        double place = spans[!axis].low + (spans[!axis].high - spans[!axis].low) * (i + 0.5) / FINENESS;
        const ScanLine *line = nearest_line(&scanning->scan.lines[!axis], place);
        vec_each (crossing, &line->crossings)
            places_add(scanning->store, &heights, crossing->place);
    }
    if (!heights.len)
        return spans[axis];
    Span span = span_around_heights(&heights);
    return events.len ? (Span){fmin(span.low, spans[axis].low), fmax(span.high, spans[axis].high)} : span;
}

static void want_every_scale(Scanning *scanning, int axis) {
    for (size_t i = 0; i < 2 * sizeof SCALES / sizeof *SCALES; i++)
        places_add(scanning->store, &scanning->wanted[axis], (i % 2 ? -1 : 1) * SCALES[i / 2]);
}

static void want_evenly(Scanning *scanning, int axis, Span span) {
    double step = (span.high - span.low) / FINENESS;
    for (int i = 0; i < FINENESS; i++)
        want_line_between(scanning, axis, span.low + i * step, span.low + (i + 1) * step);
}

typedef struct {
    Scanning *scanning;
    const Span *const *given;
} Outlook;

static void want_first_look(const Outlook *outlook, int axis) {
    if (outlook->given[axis])
        want_evenly(outlook->scanning, axis, *outlook->given[axis]);
    else
        want_every_scale(outlook->scanning, axis);
}

static void look_closer(Store *store, void *data) {
    const Outlook *outlook = data;
    Scanning *scanning = outlook->scanning;
    want_first_look(outlook, 1);
    scan_wanted_lines(scanning);
    if (!has_met_the_set(&scanning->scan))
        store_try(store, ms(PICTURE_LINE_MS), look_for_a_point, scanning);
    for (int axis = 0; axis < 2; axis++)
        if (!outlook->given[axis] && scanning->scan.lines[axis].len && !events_on(scanning, axis).len)
            want_lines_across(scanning, axis);
    scan_wanted_lines(scanning);
    for (int round = 0; round < MOST_ROUNDS && scanning_affords(scanning, ms(PICTURE_SURVEY_MS)); round++) {
        for (int axis = 0; axis < 2; axis++)
            if (!outlook->given[axis])
                want_sharper_events(scanning, axis);
        if (!scan_wanted_lines(scanning))
            break;
    }
}

bool survey_set(Scanning *scanning, const Span *const given[2]) {
    Outlook outlook = {scanning, given};
    want_first_look(&outlook, 0);
    scan_wanted_lines(scanning);
    bool finished = try_optional(scanning->store, TICKS_UNLIMITED, look_closer, &outlook);
    const Span spans[2] = {given[0] ? *given[0] : first_span(scanning, 0),
                           given[1] ? *given[1] : first_span(scanning, 1)};
    View view = {given[0] ? spans[0] : widened(scanning, 0, spans),
                 given[1] ? spans[1] : widened(scanning, 1, spans)};
    scanning->scan.view = given[0] || given[1] ? view : view_with_equal_scales(view);
    return finished;
}
