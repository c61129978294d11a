#include "common/linear/tableau.h"

#include <string.h>

void *tableau_grow(void *items, int *cap, size_t item_size) {
    size_t old = (size_t)*cap;
    *cap = *cap ? 2 * *cap : 4;
    char *grown = flint_realloc(items, (size_t)*cap * item_size);
    memset(grown + old * item_size, 0, ((size_t)*cap - old) * item_size);
    return grown;
}

void nearby_init(Nearby *x) {
    fmpq_init(x->real);
    fmpq_init(x->delta);
}

static void nearby_clear(Nearby *x) {
    fmpq_clear(x->real);
    fmpq_clear(x->delta);
}

void nearby_set(Nearby *out, const Nearby *x) {
    fmpq_set(out->real, x->real);
    fmpq_set(out->delta, x->delta);
}

void nearby_sub(Nearby *out, const Nearby *x, const Nearby *y) {
    fmpq_sub(out->real, x->real, y->real);
    fmpq_sub(out->delta, x->delta, y->delta);
}

void nearby_add_multiple(Nearby *out, const Nearby *x, const fmpq_t factor) {
    if (!fmpq_is_zero(x->real))
        fmpq_addmul(out->real, x->real, factor);
    if (!fmpq_is_zero(x->delta))
        fmpq_addmul(out->delta, x->delta, factor);
}

int nearby_compare(const Nearby *x, const Nearby *y) {
    if (!fmpq_equal(x->real, y->real))
        return fmpq_cmp(x->real, y->real);
    return fmpq_equal(x->delta, y->delta) ? 0 : fmpq_cmp(x->delta, y->delta);
}

static void row_clear(Row *row) {
    for (int i = 0; i < row->cap; i++)
        fmpz_clear(&row->at[i].coefficient);
    flint_free(row->at);
}

static void clear_simplex(void *object) {
    Simplex *s = object;
    vec_each (v, &s->columns) {
        nearby_clear(&v->value);
        row_clear(&v->row);
        row_clear(&v->sum);
        flint_free(v->users.at);
    }
    for (int i = 0; i < s->limits.cap; i++)
        nearby_clear(&s->limits.at[i].value);
    for (int i = 0; i < s->culprits.cap; i++)
        fmpz_clear(s->culprits.at[i].multiplier);
    flint_free(s->columns.at);
    flint_free(s->limits.at);
    flint_free(s->suspects.at);
    flint_free(s->culprits.at);
    row_clear(&s->scratch);
    nearby_clear(&s->step);
    fmpq_clear(s->ratio);
    fmpz_clear(s->left);
    fmpz_clear(s->right);
}

Simplex *tableau_new(Store *store) {
    Simplex *s = store_object(store, sizeof *s, clear_simplex);
    s->store = store;
    nearby_init(&s->step);
    fmpq_init(s->ratio);
    return s;
}

const fmpz *row_coefficient(const Row *row, Column column) {
    int low = 0;
    for (int high = row->len; low < high;) {
        int middle = (low + high) / 2;
        if (row->at[middle].column < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low < row->len && row->at[low].column == column ? &row->at[low].coefficient : NULL;
}

static void append(IntVec *list, int item) {
    tableau_reserve(list);
    list->at[list->len++] = item;
}

void tableau_suspect(Simplex *s, Column column) {
    Variable *v = &s->columns.at[column];
    if (!v->suspect)
        append(&s->suspects, column);
    v->suspect = true;
}

static void remove_content(Simplex *s, Row *row) {
    fmpz_zero(s->left);
    for (int i = 0; i < row->len && !fmpz_is_one(s->left); i++)
        if (fmpz_is_zero(s->left) || !fmpz_divisible(&row->at[i].coefficient, s->left))
            fmpz_gcd(s->left, s->left, &row->at[i].coefficient);
    for (int i = 0; i < row->len && !fmpz_is_one(s->left); i++)
        fmpz_divexact(&row->at[i].coefficient, &row->at[i].coefficient, s->left);
}

/* Cancels the basic column `other` in the row of `basic`. With `track`, the columns that come in hear of it.
 */
static void cancel(Simplex *s, Column basic, Column other, bool track) {
    Row *row = &s->columns.at[basic].row;
    const Row *by = &s->columns.at[other].row;
    fmpz_gcd(s->right, row_coefficient(row, other), row_coefficient(by, other));
    fmpz_divexact(s->left, row_coefficient(by, other), s->right);
    fmpz_divexact(s->right, row_coefficient(row, other), s->right);
    fmpz_neg(s->right, s->right);
    Ticks limbs = (Ticks)(fmpz_bits(s->left) + fmpz_bits(s->right)) / 64;
    s->store->ticks += 80 + (row->len + by->len) * (limbs ? 90 + 12 * limbs + limbs * limbs / 2 : 16);
    Row *out = &s->scratch;
    out->len = 0;
    for (int i = 0, j = 0; i < row->len || j < by->len;) {
        bool own = j == by->len || (i < row->len && row->at[i].column <= by->at[j].column);
        Column column = own ? row->at[i].column : by->at[j].column;
        tableau_reserve(out);
        RowEntry *entry = &out->at[out->len];
        entry->column = column;
        if (own) {
            fmpz_swap(&entry->coefficient, &row->at[i++].coefficient);
            if (!fmpz_is_one(s->left))
                fmpz_mul(&entry->coefficient, &entry->coefficient, s->left);
            if (j < by->len && by->at[j].column == column)
                fmpz_addmul(&entry->coefficient, &by->at[j++].coefficient, s->right);
        } else {
            fmpz_mul(&entry->coefficient, &by->at[j++].coefficient, s->right);
            if (track)
                append(&s->columns.at[column].users, basic);
        }
        out->len += !fmpz_is_zero(&entry->coefficient);
    }
    Row old = *row;
    *row = *out;
    *out = old;
    if (!fmpz_is_one(row_coefficient(row, basic)))
        remove_content(s, row);
}

void tableau_evaluate(Simplex *s, Column column) {
    Variable *v = &s->columns.at[column];
    fmpq_zero(v->value.real);
    fmpq_zero(v->value.delta);
    s->store->ticks += 30 * (Ticks)v->sum.len;
    vec_each (entry, &v->sum) {
        fmpz_set(fmpq_numref(s->ratio), &entry->coefficient);
        fmpz_one(fmpq_denref(s->ratio));
        nearby_add_multiple(&v->value, &s->columns.at[entry->column].value, s->ratio);
    }
}

/* Drops the stale and repeated users of a column. */
static void tidy_users(Simplex *s, Column column) {
    IntVec *users = &s->columns.at[column].users;
    int kept = 0;
    s->stamp++;
    s->store->ticks += 35 * (Ticks)users->len;
    vec_each (user, users) {
        Variable *v = &s->columns.at[*user];
        if (v->stamp != s->stamp && *user != column && row_coefficient(&v->row, column))
            users->at[kept++] = *user;
        v->stamp = s->stamp;
    }
    users->len = kept;
}

void tableau_wake(Simplex *s, Column column) {
    Variable *v = &s->columns.at[column];
    tableau_evaluate(s, column);
    v->dormant = false;
    for (int i = 0; i <= v->sum.len; i++) {
        tableau_reserve(&v->row);
        RowEntry *entry = &v->row.at[v->row.len++];
        entry->column = i < v->sum.len ? v->sum.at[i].column : column;
        if (i < v->sum.len)
            fmpz_neg(&entry->coefficient, &v->sum.at[i].coefficient);
        else
            fmpz_one(&entry->coefficient);
    }
    vec_each (entry, &v->sum)
        if (s->columns.at[entry->column].row.len)
            cancel(s, column, entry->column, false);
    vec_each (entry, &v->row) {
        IntVec *users = &s->columns.at[entry->column].users;
        if (users->len == users->cap && users->len >= 16) {
            tidy_users(s, entry->column);
            if (2 * users->len > users->cap)
                users->at = tableau_grow(users->at, &users->cap, sizeof *users->at);
        }
        if (entry->column != column)
            append(users, column);
    }
}

const IntVec *tableau_users(Simplex *s, Column column, Column kept) {
    IntVec *users = &s->columns.at[column].users;
    vec_each (user, users) {
        Variable *v = &s->columns.at[*user];
        if (v->row.len && v->sum.len && v->bounds[0] < 0 && v->bounds[1] < 0 && *user != kept) {
            v->dormant = true;
            v->row.len = 0;
        }
    }
    tidy_users(s, column);
    return users;
}

void tableau_move(Simplex *s, Column column, Column kept) {
    Ticks limbs = (Ticks)fmpz_size(fmpq_denref(s->step.real));
    vec_each (user, tableau_users(s, column, kept)) {
        Variable *v = &s->columns.at[*user];
        s->store->ticks += limbs > 1 ? 800 * limbs : 110;
        fmpq_set_fmpz_frac(s->ratio, row_coefficient(&v->row, column), row_coefficient(&v->row, *user));
        fmpq_neg(s->ratio, s->ratio);
        nearby_add_multiple(&v->value, &s->step, s->ratio);
        tableau_suspect(s, *user);
    }
    fmpq_one(s->ratio);
    nearby_add_multiple(&s->columns.at[column].value, &s->step, s->ratio);
}

void tableau_pivot(Simplex *s, Column basic, Column entering) {
    Variable *old = &s->columns.at[basic];
    Variable *new = &s->columns.at[entering];
    Row empty = new->row;
    new->row = old->row;
    old->row = empty;
    old->users.len = 0;
    bool negative = fmpz_sgn(row_coefficient(&new->row, entering)) < 0;
    vec_each (entry, &new->row) {
        if (negative)
            fmpz_neg(&entry->coefficient, &entry->coefficient);
        if (entry->column != entering)
            append(&s->columns.at[entry->column].users, entering);
    }
    vec_each (user, &new->users)
        if (*user != basic)
            cancel(s, *user, entering, true);
    new->users.len = 0;
    tableau_suspect(s, entering);
}
