#include "common/logic/wording/written.h"

#include "common/logic/formula_table.h"

enum {
    MOST_STEPS = 1000,
    MOST_STEPS_FOR_ONE = 4,
    MOST_WRITTEN_TERMS = 5000,
    MOST_NATURAL_SUMS = 16,
    MOST_NATURAL_TERMS = 8
};

const WrittenStep *written_step(Store *store, const Poly *p, int index) {
    const Map *steps = &formula_table(store)->written_by_value;
    return steps->len ? map_get(steps, poly_primitive(store, p)->id, index) : NULL;
}

static bool is_step(const WrittenStep *step, const Poly *const *operands, int count, int exponent) {
    bool same = step->exponent == exponent && step->operands.len == count;
    for (int i = 0; same && i < count; i++)
        same = step->operands.at[i] == operands[i];
    return same;
}

void note_written(Store *store, const Poly *value, const Poly *const *operands, int count, int exponent) {
    FormulaTable *table = formula_table(store);
    bool has_sum = false;
    for (int i = 0; i < count; i++)
        has_sum |= operands[i]->term_count > 1;
    if (!has_sum || (count < 2 && exponent < 2) || (value->total_degree < 2 && (exponent || count > 2)) ||
        value->term_count < 2 || value->term_count > MOST_WRITTEN_TERMS || table->written.len >= MOST_STEPS)
        return;
    int index = 0;
    for (; written_step(store, value, index); index++)
        if (index + 1 == MOST_STEPS_FOR_ONE ||
            is_step(written_step(store, value, index), operands, count, exponent))
            return;
    WrittenStep *step = store_array(store, WrittenStep, 1);
    *step = (WrittenStep){value, .exponent = exponent};
    for (int i = 0; i < count; i++) {
        vec_push(store, &step->operands, operands[i]);
        if (exponent && (exponent > 1 || operands[i]->total_degree < value->total_degree))
            note_natural_sum(store, operands[i]);
    }
    vec_push(store, &table->written, step);
    map_put(store, &table->written_by_value, poly_primitive(store, value)->id, index, step);
}

void import_written(Store *store, const Store *from) {
    for (int i = 0; from->formulas && i < from->formulas->written.len; i++) {
        const WrittenStep *step = from->formulas->written.at[i];
        PolyVec operands = {0};
        vec_each (operand, &step->operands)
            vec_push(store, &operands, poly_import(store, *operand, NULL));
        note_written(store, poly_import(store, step->value, NULL), operands.at, operands.len, step->exponent);
        vec_free(store, &operands);
    }
}

void note_natural_sum(Store *store, const Poly *p) {
    PolyVec *sums = &formula_table(store)->natural_sums;
    if (p->term_count < 2 || p->term_count > MOST_NATURAL_TERMS ||
        !polys_add(store, sums, poly_primitive(store, p)) || sums->len <= MOST_NATURAL_SUMS)
        return;
    sums->len--;
    for (int i = 0; i < sums->len; i++)
        sums->at[i] = sums->at[i + 1];
}

const PolyVec *natural_sums(Store *store) {
    return &formula_table(store)->natural_sums;
}
