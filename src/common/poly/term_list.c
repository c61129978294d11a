#include "common/poly/term_list.h"

#include "common/poly/intern.h"

TermList terms_begin(Store *store) {
    return (TermList){.store = store, .coefficients = fmpz_poly_in(store)};
}

fmpz *terms_push(TermList *list, const fmpz_t coefficient) {
    spend(list->store, 60 + (Ticks)fmpz_size(coefficient));
    vec_push(list->store, &list->starts, list->powers.len);
    fmpz_poly_fit_length(list->coefficients, list->starts.len);
    fmpz *own = list->coefficients->coeffs + list->starts.len - 1;
    fmpz_set(own, coefficient);
    return own;
}

fmpz *terms_push_copy(TermList *list, const Poly *p, int t, Var except) {
    fmpz *own = terms_push(list, p->raw->coeffs + t);
    term_each (power, p, t)
        if (power.var != except)
            vec_push(list->store, &list->powers, (Power){power.var, power.exponent});
    return own;
}

void terms_times(TermList *list, Var var, int exponent) {
    if (!exponent)
        return;
    int start = list->starts.at[list->starts.len - 1];
    int place = list->powers.len;
    while (place > start && list->powers.at[place - 1].var < var)
        place--;
    list->store->ticks += 10 + 2 * (list->powers.len - place);
    if (place > start && list->powers.at[place - 1].var == var) {
        list->powers.at[place - 1].exponent += exponent;
        return;
    }
    vec_push(list->store, &list->powers, (Power){0});
    for (int k = list->powers.len - 1; k > place; k--)
        list->powers.at[k] = list->powers.at[k - 1];
    list->powers.at[place] = (Power){var, exponent};
}

typedef struct {
    const Power *at;
    int len, index;
} ListedMonomial;

static int compare_monomials(const void *left, const void *right) {
    const ListedMonomial *a = left;
    const ListedMonomial *b = right;
    for (int k = 0; k < a->len && k < b->len; k++) {
        if (a->at[k].var != b->at[k].var)
            return b->at[k].var - a->at[k].var;
        if (a->at[k].exponent != b->at[k].exponent)
            return b->at[k].exponent - a->at[k].exponent;
    }
    return b->len - a->len;
}

const Poly *terms_finish(TermList *list) {
    Store *store = list->store;
    int count = list->starts.len;
    spend(store, 300 + 100 * (Ticks)count + 20 * (Ticks)list->powers.len);
    vec_push(store, &list->starts, list->powers.len);
    vec_push(store, &list->powers, (Power){0});
    ListedMonomial *order = store_array(store, ListedMonomial, count);
    for (int t = 0; t < count; t++)
        order[t] = (ListedMonomial){list->powers.at + list->starts.at[t],
                                    list->starts.at[t + 1] - list->starts.at[t], t};
    qsort(order, (size_t)count, sizeof *order, compare_monomials);
    Power *powers = store_array(store, Power, list->powers.len);
    fmpz *borrowed = store_array(store, fmpz, count);
    int *starts = store_array(store, int, count + 1);
    int kept = 0;
    for (int t = 0, next; t < count; t = next) {
        fmpz *sum = list->coefficients->coeffs + order[t].index;
        for (next = t + 1; next < count && compare_monomials(order + t, order + next) == 0; next++)
            fmpz_add(sum, sum, list->coefficients->coeffs + order[next].index);
        if (fmpz_is_zero(sum))
            continue;
        for (int k = 0; k < order[t].len; k++)
            powers[starts[kept] + k] = order[t].at[k];
        starts[kept + 1] = starts[kept] + order[t].len;
        borrowed[kept++] = *sum;
    }
    const Poly *p = poly_from_powers(store, kept, starts, powers, borrowed);
    store_release(store, starts);
    store_release(store, borrowed);
    store_release(store, powers);
    store_release(store, order);
    store_release(store, list->coefficients);
    vec_free(store, &list->starts);
    vec_free(store, &list->powers);
    return p;
}
