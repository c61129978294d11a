#include "tasks/picture/lines.h"

#include "common/base/race.h"
#include "common/logic/walk.h"
#include "tasks/picture/budgets.h"
#include "tasks/picture/cells.h"

#include <math.h>

typedef struct {
    int axis;
    Var fixed;
    const Formula *formula;
    ScanLine line;
    bool found;
} LineTask;

typedef struct {
    Scanning *scanning;
    VEC(LineTask) tasks;
    int members;
} Round;

void want_line_between(Scanning *scanning, int axis, double low, double high) {
    double unit = ldexp(1, ilogb((high - low) / 3));
    double place = unit * round((low + high) / 2 / unit);
    if (low < place && place < high)
        vec_push(scanning->store, &scanning->wanted[axis], place);
}

static const Formula *on_line(Store *store, const LineTask *task) {
    arb_ptr ball = arb_in(store);
    fmpq *value = fmpq_in(store);
    arb_set_d(ball, task->line.place);
    arf_get_fmpq(value, arb_midref(ball));
    return formula_assign(store, task->formula, task->fixed, value);
}

static void find_line(Store *store, void *data) {
    LineTask *task = data;
    const Formula *f = on_line(store, task);
    CellList list = cells_of_set(store, &(Problem){.formula = f, .free = formula_vars(f)});
    task->line.holds_before = list.cells.at[0].truth;
    for (int i = 1; i + 1 < list.cells.len; i += 2) {
        const ListedCell *cell = &list.cells.at[i];
        if (cell[-1].truth != cell->truth || cell[1].truth != cell->truth)
            vec_push(store, &task->line.crossings,
                     (Crossing){approximate_number(store, cell->sample[0]), cell->truth, cell[1].truth});
    }
}

static const void *run_member(Store *child, int index, const void *data) {
    const Round *round = data;
    const Formula *f = formula_import(child, round->scanning->formula, NULL);
    LineTask *tasks = store_array(child, LineTask, round->tasks.len);
    Detour detour = store_begin_detour(child);
    for (int i = index; i < round->tasks.len; i += round->members) {
        tasks[i] = round->tasks.at[i];
        tasks[i].formula = f;
        tasks[i].found = store_try(child, ms(PICTURE_LINE_MS), find_line, &tasks[i]);
    }
    store_end_detour(child, &detour);
    return tasks;
}

static bool never_wins(const void *result, const void *data) {
    (void)result, (void)data;
    return false;
}

static void collect_member(Store *parent, int index, const void *result, void *data) {
    Round *round = data;
    const LineTask *tasks = result;
    for (int i = index; i < round->tasks.len; i += round->members) {
        LineTask *own = &round->tasks.at[i];
        own->found = tasks[i].found;
        own->line.holds_before = tasks[i].line.holds_before;
        vec_each (crossing, &tasks[i].line.crossings)
            vec_push(parent, &own->line.crossings, *crossing);
    }
}

static void insert_line(Store *store, ScanLines *lines, const LineTask *task) {
    int position = 0;
    while (position < lines->len && lines->at[position].place < task->line.place)
        position++;
    if (!task->found && position)
        lines->at[position - 1].next_is_hard = true;
    if (!task->found || (position < lines->len && lines->at[position].place == task->line.place))
        return;
    vec_push(store, lines, task->line);
    for (int i = lines->len - 1; i > position; i--)
        lines->at[i] = lines->at[i - 1];
    lines->at[position] = task->line;
}

bool scan_wanted_lines(Scanning *scanning) {
    Store *store = scanning->store;
    Round round = {.scanning = scanning};
    for (int axis = 0; axis < 2; axis++) {
        vec_each (place, &scanning->wanted[axis])
            vec_push(store, &round.tasks, (LineTask){axis, scanning->scan.axes[axis], .line.place = *place});
        scanning->wanted[axis].len = 0;
    }
    if (!round.tasks.len)
        return false;
    round.members = FLINT_MIN(round.tasks.len, TEAM_SIZE);
    race_run(store, &(Race){round.members, {0}, run_member, never_wins, collect_member, &round});
    scanning->tried += round.tasks.len;
    vec_each (task, &round.tasks)
        insert_line(store, &scanning->scan.lines[task->axis], task);
    vec_free(store, &round.tasks);
    return true;
}

bool scanning_affords(const Scanning *scanning, Ticks ticks) {
    Ticks each = (scanning->store->ticks - scanning->began) / FLINT_MAX(scanning->tried, 1);
    return each * (scanning->tried + scanning->wanted[0].len + scanning->wanted[1].len) <= ticks;
}
