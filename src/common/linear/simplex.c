#include "common/linear/tableau.h"

#include <math.h>

enum { NO_COLUMN = -1 };

Simplex *simplex_new(Store *store) {
    return tableau_new(store);
}

Column simplex_add_unknown(Simplex *s) {
    s->store->ticks += 100;
    tableau_reserve(&s->columns);
    Variable *v = &s->columns.at[s->columns.len];
    nearby_init(&v->value);
    v->bounds[SIDE_LOWER] = v->bounds[SIDE_UPPER] = -1;
    return s->columns.len++;
}

static int compare_entries(const void *a, const void *b) {
    return ((const RowEntry *)a)->column - ((const RowEntry *)b)->column;
}

Column simplex_add_sum(Simplex *s, const Column *unknowns, const fmpz *coefficients, int count) {
    spend(s->store, 50 * (Ticks)count);
    Column column = simplex_add_unknown(s);
    Variable *v = &s->columns.at[column];
    for (int i = 0; i < count; i++) {
        tableau_reserve(&v->sum);
        v->sum.at[i].column = unknowns[i];
        fmpz_set(&v->sum.at[v->sum.len++].coefficient, coefficients + i);
    }
    vec_sort(&v->sum, compare_entries);
    v->dormant = true;
    return column;
}

static const Limit *limit_of(const Simplex *s, Column column, Side side) {
    int position = s->columns.at[column].bounds[side];
    return position < 0 ? NULL : &s->limits.at[position];
}

/* Positive if x lies beyond y on this side. */
static int beyond(const Nearby *x, const Nearby *y, Side side) {
    return side == SIDE_UPPER ? nearby_compare(x, y) : nearby_compare(y, x);
}

static bool violates(const Simplex *s, Column column, Side side) {
    const Limit *limit = limit_of(s, column, side);
    return limit && beyond(&s->columns.at[column].value, &limit->value, side) > 0;
}

static bool may_move(const Simplex *s, Column column, Side side) {
    const Limit *limit = limit_of(s, column, side);
    return !limit || beyond(&s->columns.at[column].value, &limit->value, side) < 0;
}

static void blame(Simplex *s, int reason, const fmpz_t multiplier) {
    tableau_reserve(&s->culprits);
    Culprit *culprit = &s->culprits.at[s->culprits.len++];
    culprit->reason = reason;
    fmpz_abs(culprit->multiplier, multiplier);
}

bool simplex_bound(Simplex *s, Column column, Side side, const fmpq_t value, bool strict, int reason) {
    s->store->ticks += 60;
    tableau_reserve(&s->limits);
    Limit *limit = &s->limits.at[s->limits.len];
    fmpq_set(limit->value.real, value);
    fmpq_set_si(limit->value.delta, !strict ? 0 : side == SIDE_UPPER ? -1 : 1, 1);
    Variable *v = &s->columns.at[column];
    limit->reason = reason;
    limit->column = column;
    limit->side = side;
    limit->older = v->bounds[side];
    const Limit *own = limit_of(s, column, side);
    if (own && beyond(&limit->value, &own->value, side) >= 0)
        return true;
    const Limit *other = limit_of(s, column, !side);
    if (other && beyond(&limit->value, &other->value, side) < 0) {
        s->culprits.len = 0;
        blame(s, reason, &(fmpz){1});
        blame(s, other->reason, &(fmpz){1});
        return false;
    }
    v->bounds[side] = s->limits.len++;
    if (v->dormant)
        tableau_wake(s, column);
    if (v->row.len) {
        tableau_suspect(s, column);
    } else if (violates(s, column, side)) {
        nearby_sub(&s->step, &limit->value, &v->value);
        tableau_move(s, column, NO_COLUMN);
    }
    return true;
}

int simplex_mark(const Simplex *s) {
    return s->limits.len;
}

void simplex_undo(Simplex *s, int mark) {
    while (s->limits.len > mark) {
        const Limit *limit = &s->limits.at[--s->limits.len];
        s->columns.at[limit->column].bounds[limit->side] = limit->older;
    }
}

/* The side to which an entry's column must move for the row's basic column to move to `side`. */
static Side side_to_move(const RowEntry *entry, Side side) {
    return fmpz_sgn(&entry->coefficient) < 0 ? side : !side;
}

/* The logarithm of how far a violated row is from its bound, in units of its largest coefficient. */
static double distance(Simplex *s, Column basic) {
    const Variable *v = &s->columns.at[basic];
    const Limit *limit = limit_of(s, basic, violates(s, basic, SIDE_UPPER));
    flint_bitcnt_t largest = 0;
    vec_each (entry, &v->row)
        largest = FLINT_MAX(largest, entry->column == basic ? 0 : fmpz_bits(&entry->coefficient));
    s->store->ticks += 200 + 4 * v->row.len;
    double gap = fabs(fmpq_get_d(v->value.real) - fmpq_get_d(limit->value.real));
    return ilogb(fmin(fmax(gap, 1e-300), 1e300)) + (double)fmpz_bits(row_coefficient(&v->row, basic)) -
           (double)largest;
}

/* Sparse pivots first, then long steps, and in the end Bland's rule, which cannot cycle. */
typedef enum { RULE_SPARSE, RULE_STEEP, RULE_BLAND } Rule;

static Column choose_violated(Simplex *s, Rule rule) {
    Column best = NO_COLUMN;
    double least = 0;
    int kept = 0;
    s->store->ticks += 20 + 25 * s->suspects.len;
    vec_each (column, &s->suspects) {
        Variable *v = &s->columns.at[*column];
        v->suspect = v->row.len && (violates(s, *column, SIDE_LOWER) || violates(s, *column, SIDE_UPPER));
        if (!v->suspect)
            continue;
        s->suspects.at[kept++] = *column;
        double cost = rule == RULE_SPARSE ? v->row.len : rule == RULE_STEEP ? -distance(s, *column) : 0;
        if (best == NO_COLUMN || cost < least || (cost == least && *column < best)) {
            best = *column;
            least = cost;
        }
    }
    s->suspects.len = kept;
    return best;
}

/* An entry whose column can move the basic one to this side, or NULL. */
static const RowEntry *choose_entering(Simplex *s, Column basic, Side side, Rule rule) {
    const RowEntry *best = NULL;
    int least = 0;
    s->store->ticks += 20 * (Ticks)s->columns.at[basic].row.len;
    vec_each (entry, &s->columns.at[basic].row) {
        if (entry->column == basic || !may_move(s, entry->column, side_to_move(entry, side)))
            continue;
        if (rule == RULE_BLAND)
            return entry;
        const Variable *v = &s->columns.at[entry->column];
        int cost = rule == RULE_SPARSE ? v->users.len : 0;
        if (!best || cost < least ||
            (cost == least && rule == RULE_STEEP &&
             fmpz_cmpabs(&entry->coefficient, &best->coefficient) > 0)) {
            best = entry;
            least = cost;
        }
    }
    return best;
}

/* Sets the step of `entering` that brings `basic` to the target. */
static void aim(Simplex *s, Column basic, Column entering, const Nearby *target) {
    const Variable *v = &s->columns.at[basic];
    nearby_sub(&s->step, &v->value, target);
    fmpq_set_fmpz_frac(s->ratio, row_coefficient(&v->row, basic), row_coefficient(&v->row, entering));
    fmpq_mul(s->step.real, s->step.real, s->ratio);
    fmpq_mul(s->step.delta, s->step.delta, s->ratio);
}

bool simplex_check(Simplex *s) {
    enum { SPARSE_PIVOTS = 40 };
    for (int64_t pivots = 0;; pivots++) {
        spend(s->store, 0);
        int64_t patience = SPARSE_PIVOTS + s->limits.len / 4;
        Rule rule = pivots < patience ? RULE_SPARSE : pivots < 40 * patience ? RULE_STEEP : RULE_BLAND;
        Column basic = choose_violated(s, rule);
        if (basic == NO_COLUMN)
            return true;
        Side broken = violates(s, basic, SIDE_UPPER);
        const RowEntry *entry = choose_entering(s, basic, !broken, rule);
        if (!entry) {
            s->culprits.len = 0;
            vec_each (own, &s->columns.at[basic].row)
                blame(s,
                      limit_of(s, own->column, own->column == basic ? broken : side_to_move(own, !broken))
                          ->reason,
                      &own->coefficient);
            return false;
        }
        Column entering = entry->column;
        aim(s, basic, entering, &limit_of(s, basic, broken)->value);
        tableau_move(s, entering, basic);
        tableau_pivot(s, basic, entering);
    }
}

FarkasProof simplex_certificate(const Simplex *s) {
    return (FarkasProof){s->culprits.at, s->culprits.len};
}

/* Moves a column that is not basic to one side, until it or a basic column meets a bound, and pivots on that
 * one. Returns the column that stopped it; NO_COLUMN, without moving, if none does. */
static Column advance(Simplex *s, Column entering, Side side, Column objective, Nearby *shortest) {
    const Limit *own = limit_of(s, entering, side);
    Column stop = own ? entering : NO_COLUMN;
    if (own)
        nearby_sub(shortest, &own->value, &s->columns.at[entering].value);
    vec_each (user, tableau_users(s, entering, objective)) {
        const RowEntry entry = {entering, *row_coefficient(&s->columns.at[*user].row, entering)};
        const Limit *limit = limit_of(s, *user, side_to_move(&entry, side));
        if (!limit)
            continue;
        s->store->ticks += 300 + 600 * (Ticks)(fmpz_bits(&entry.coefficient) / 48);
        aim(s, *user, entering, &limit->value);
        int order = stop == NO_COLUMN ? -1 : beyond(&s->step, shortest, side);
        if (order < 0 || (order == 0 && *user < stop)) {
            stop = *user;
            nearby_set(shortest, &s->step);
        }
    }
    if (stop == NO_COLUMN)
        return stop;
    nearby_set(&s->step, shortest);
    tableau_move(s, entering, objective);
    if (stop != entering)
        tableau_pivot(s, stop, entering);
    return stop;
}

bool simplex_optimise(Simplex *s, Column column, Side side) {
    if (s->columns.at[column].dormant)
        tableau_wake(s, column);
    /* The free place after the last limit serves as scratch space. */
    tableau_reserve(&s->limits);
    Nearby *shortest = &s->limits.at[s->limits.len].value;
    for (int64_t pivots = 0; may_move(s, column, side); pivots++) {
        spend(s->store, 50);
        Column entering = column;
        Side way = side;
        if (s->columns.at[column].row.len) {
            const RowEntry *entry = choose_entering(
                s, column, side, pivots < 50 + 4 * (int64_t)s->limits.len ? RULE_STEEP : RULE_BLAND);
            if (!entry)
                break;
            entering = entry->column;
            way = side_to_move(entry, side);
        }
        if (advance(s, entering, way, column, shortest) == NO_COLUMN)
            return false;
    }
    return true;
}

const Nearby *simplex_value(Simplex *s, Column column) {
    if (s->columns.at[column].dormant)
        tableau_evaluate(s, column);
    return &s->columns.at[column].value;
}

void simplex_small_enough(Simplex *s, fmpq_t d) {
    fmpq_one(d);
    spend(s->store, 20 * (Ticks)s->limits.len);
    vec_each (limit, &s->limits) {
        const Nearby *value = &s->columns.at[limit->column].value;
        if (fmpq_equal(value->delta, limit->value.delta))
            continue;
        nearby_sub(&s->step, value, &limit->value);
        if (fmpq_sgn(s->step.real) * fmpq_sgn(s->step.delta) >= 0)
            continue;
        fmpq_div(s->ratio, s->step.real, s->step.delta);
        fmpq_neg(s->ratio, s->ratio);
        if (fmpq_cmp(d, s->ratio) > 0) {
            fmpq_one(d);
            fmpq_div_2exp(d, d, fmpz_bits(fmpq_denref(s->ratio)) + 1 - fmpz_bits(fmpq_numref(s->ratio)));
        }
    }
}
