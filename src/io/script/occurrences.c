#include "io/script/occurrences.h"

void occurrences_push(Store *store, Occurrences *occurrences, const Formula *f) {
    for (int i = 0; i < f->var_count; i++) {
        IntVec *places = map_get(&occurrences->by_var, f->vars[i], 0);
        if (!places) {
            places = store_array(store, IntVec, 1);
            map_put(store, &occurrences->by_var, f->vars[i], 0, places);
        }
        vec_push(store, places, occurrences->formulas.len);
    }
    vec_push(store, &occurrences->formulas, f);
}

void occurrences_cut(Occurrences *occurrences, int count) {
    while (occurrences->formulas.len > count) {
        const Formula *f = occurrences->formulas.at[--occurrences->formulas.len];
        for (int i = 0; i < f->var_count; i++)
            ((IntVec *)map_get(&occurrences->by_var, f->vars[i], 0))->len--;
    }
}

const IntVec *occurrences_of(const Occurrences *occurrences, Var var) {
    static const IntVec none;
    const IntVec *places = map_get(&occurrences->by_var, var, 0);
    return places ? places : &none;
}

void occurrences_free(Store *store, Occurrences *occurrences) {
    for (size_t i = 0; i < occurrences->by_var.cap; i++) {
        IntVec *places = occurrences->by_var.slots[i].value;
        if (places)
            vec_free(store, places);
    }
    map_free_with_values(store, &occurrences->by_var);
    vec_free(store, &occurrences->formulas);
}
