#include "common/linear/sparse.h"

#include <math.h>

void accumulate(Store *store, Accumulator *sum, const SparseDoubles *v, double factor) {
    spend(store, 10 + 4 * (Ticks)v->len);
    vec_each (own, v) {
        while (sum->values.len <= own->row)
            vec_push(store, &sum->values, 0);
        if (sum->values.at[own->row] == 0)
            vec_push(store, &sum->touched, own->row);
        sum->values.at[own->row] += factor * own->value;
    }
}

SparseDoubles accumulated(Store *store, Accumulator *sum) {
    SparseDoubles v = {0};
    double most = 0;
    vec_each (row, &sum->touched)
        most = fmax(most, fabs(sum->values.at[*row]));
    vec_each (row, &sum->touched) {
        if (fabs(sum->values.at[*row]) > 1e-15 * most)
            vec_push(store, &v, (Nonzero){*row, sum->values.at[*row]});
        sum->values.at[*row] = 0;
    }
    sum->touched.len = 0;
    return v;
}

double sparse_norm(const SparseDoubles *v) {
    double sum = 0;
    vec_each (own, v)
        sum += own->value * own->value;
    return sqrt(sum);
}
