/* Scanning a set: ever more lines, where neighbours differ or the boundary bends. */
#include "common/logic/normal.h"
#include "tasks/optional.h"
#include "tasks/picture/budgets.h"
#include "tasks/picture/cells.h"
#include "tasks/picture/lines.h"

#include <math.h>

/* In pixels: the gaps between lines that are always split, never split, and too wide to go unmentioned; and
 * how far the boundary may stray from a straight line. */
#define WIDEST_GAP 12.0
#define FINEST_GAP 0.4
#define COARSE_GAP 10.0
#define TOLERANCE 0.8
enum { FIRST_LINES = 8 };

/* Whether a crossing of this line is off the chord between those of its neighbours, or that is not known. */
static bool bends_at(const Scan *scan, int axis, int index) {
    const ScanLines *lines = &scan->lines[axis];
    if (index == 0 || index + 1 == lines->len)
        return false;
    const ScanLine *line = &lines->at[index];
    if (!lines_agree(line - 1, line) || !lines_agree(line, line + 1))
        return false;
    double start = scan_pixel(scan, axis, line[-1].place);
    double near = scan_pixel(scan, axis, line->place) - start,
           far = scan_pixel(scan, axis, line[1].place) - start;
    for (int i = 0; i < line->crossings.len; i++) {
        double base = scan_pixel(scan, !axis, line[-1].crossings.at[i].place);
        double own = scan_pixel(scan, !axis, line->crossings.at[i].place) - base;
        double next = scan_pixel(scan, !axis, line[1].crossings.at[i].place) - base;
        if (fabs(own * far - next * near) > TOLERANCE * hypot(far, next))
            return true;
    }
    return false;
}

/* Wants lines in the gaps of more than `finest` pixels where the set changes, and in much wider ones. True if
 * a wide gap stays open. */
static bool want_missing_lines(Scanning *scanning, int axis, double finest) {
    const Scan *scan = &scanning->scan;
    const ScanLines *lines = &scan->lines[axis];
    Span span = scan_span(scan, axis);
    bool coarse = lines->len < FIRST_LINES;
    for (int i = 0; i + 1 < lines->len; i++) {
        const ScanLine *a = &lines->at[i], *b = a + 1;
        double gap = scan_pixel(scan, axis, b->place) - scan_pixel(scan, axis, a->place);
        bool changes = !lines_agree(a, b) || bends_at(scan, axis, i) || bends_at(scan, axis, i + 1);
        if (gap <= finest || b->place <= span.low || a->place >= span.high ||
            (!changes && gap <= WIDEST_GAP * finest / FINEST_GAP))
            continue;
        coarse |= gap > (changes ? COARSE_GAP : 8 * WIDEST_GAP);
        if (!a->next_is_hard)
            want_line_between(scanning, axis, a->place, b->place);
    }
    return coarse;
}

/* The outermost lines lie just outside the frame. */
static void want_first_lines(Scanning *scanning, int axis) {
    Span span = scan_span(&scanning->scan, axis);
    double size = span.high - span.low, step = size / FIRST_LINES;
    want_line_between(scanning, axis, span.low - size / 100, span.low);
    want_line_between(scanning, axis, span.high, span.high + size / 100);
    for (int i = 0; i < FIRST_LINES; i++)
        want_line_between(scanning, axis, span.low + i * step, span.low + (i + 1) * step);
}

/* Wide gaps come first, so that the picture is even wherever the work ends. */
static void refine(Store *store, void *data) {
    (void)store;
    Scanning *scanning = data;
    for (int halvings = 7; halvings >= 0; halvings--)
        do {
            for (int axis = 0; axis < 2; axis++)
                want_missing_lines(scanning, axis, ldexp(FINEST_GAP, halvings));
            if (!scanning_affords(scanning, ms(PICTURE_SCAN_MS)))
                return;
        } while (scan_wanted_lines(scanning));
}

static void scan_coarsely(Store *store, void *data) {
    (void)store;
    for (int axis = 0; axis < 2; axis++)
        want_first_lines(data, axis);
    scan_wanted_lines(data);
}

Portrait portray_set(Store *store, const Problem *set, const Span *const given[2]) {
    Portrait portrait = {0};
    if (cells_at_a_glance(store, set, &portrait.cells))
        return portrait;
    Scanning scanning = {.store = store,
                         .formula = formula_without_roots(store, set->formula),
                         .scan.axes = {set->order.at[0], set->order.at[1]},
                         .began = store->ticks};
    if (survey_set(&scanning, given) && try_optional(store, TICKS_UNLIMITED, scan_coarsely, &scanning)) {
        Ticks before = store->ticks;
        if (cells_with_patience(store, set, &portrait.cells))
            return portrait;
        scanning.began += store->ticks - before;
        try_optional(store, TICKS_UNLIMITED, refine, &scanning);
    }
    if (!scanning.scan.lines[0].len)
        store_fail(store, STATUS_LIMIT, "even single lines of the picture take too long");
    scanning.scan.coarse = want_missing_lines(&scanning, 0, FINEST_GAP);
    return (Portrait){.scanned = true, .scan = scanning.scan};
}
