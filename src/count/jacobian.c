#include "count/jacobian.h"

#include "common/logic/criteria.h"

enum { MOST_JACOBIAN_MINORS = 2000 };

typedef struct {
    const PolyVec *rows;
    const VarVec *vars;
    VarVec columns;
    int count;
} MinorWalk;

/* Adds the minors that have the chosen columns and others from `next` on. */
static void add_minors(Store *store, MinorWalk *m, int next, PolyVec *minors) {
    int size = m->rows->len;
    for (; m->columns.len < size && next <= m->vars->len - (size - m->columns.len); next++) {
        vec_push(store, &m->columns, m->vars->at[next]);
        add_minors(store, m, next + 1, minors);
        m->columns.len--;
    }
    if (m->columns.len < size)
        return;
    if (++m->count > MOST_JACOBIAN_MINORS)
        store_fail(store, STATUS_DECLINED, "there are too many minors");
    PolyVec entries = {0};
    vec_each (row, m->rows)
        vec_each (column, &m->columns)
            vec_push(store, &entries, poly_derivative(store, *row, *column));
    const Poly *minor = poly_determinant(store, (SquareMatrix){size, entries.at});
    if (!poly_is_zero(minor))
        vec_push(store, minors, minor);
    vec_free(store, &entries);
}

void poly_jacobian_minors(Store *store, const PolyVec *rows, const VarVec *vars, PolyVec *minors) {
    MinorWalk m = {rows, vars, {0}, 0};
    add_minors(store, &m, 0, minors);
    vec_free(store, &m.columns);
}
