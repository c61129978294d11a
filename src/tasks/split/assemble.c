#include "tasks/split/assemble.h"

#include "count/classify/classify.h"
#include "strategy/find_values.h"

#include <string.h>

Answer assemble_elimination(Store *store, const Problem *problem, bool negated, const YieldVec *findings) {
    FormulaVec answers = {0};
    vec_each (finding, findings)
        vec_push(store, &answers, finding->answer);
    const Formula *f = formula_join_vec(store, FORMULA_OR, &answers);
    return strategy_eliminate(store, &(Problem){negated ? formula_not(store, f) : f, problem->assumption,
                                                problem->free, .order = problem->order});
}

Answer assemble_decision(Store *store, const Problem *problem, bool negated, const YieldVec *findings,
                         Model *model) {
    const Yield *deciding = NULL;
    vec_each (finding, findings)
        deciding = !deciding && finding_decides(finding) ? finding : deciding;
    if (model && deciding)
        *model = deciding->model;
    else if (model && negated)
        *model = find_model(store, &problem->free, formula_bool(store, true));
    return (Answer){.formula = formula_bool(store, (deciding != NULL) != negated)};
}

#define same_items(a, b)                                                                                     \
    ((a).len == (b).len && (!(a).len || memcmp((a).at, (b).at, (size_t)(a).len * sizeof *(a).at) == 0))

static bool have_one_decomposition(const Solutions *a, const Solutions *b) {
    return a->slice.sectors == b->slice.sectors && same_items(a->parameters, b->parameters) &&
           same_items(a->unknowns, b->unknowns) && same_items(a->excluded, b->excluded);
}

static _Noreturn void refuse_slices(Store *store) {
    store_fail(store, STATUS_BAD_INPUT, "the parts do not cover the parameters' space exactly once");
}

/* The regions of one sector, which are adjacent in their slice. */
typedef struct {
    const Region *at;
    int len;
} Stretch;

Solutions assemble_counts(Store *store, const YieldVec *findings) {
    vec_each (finding, findings)
        if (finding_decides(finding)) {
            Solutions whole = finding->counted;
            solutions_list_counts(store, &whole);
            return whole;
        }
    Solutions all = findings->at[0].counted;
    int64_t regions = 0;
    vec_each (finding, findings)
        regions += finding->counted.regions.len;
    if (regions < all.slice.sectors)
        refuse_slices(store);
    Stretch *runs = store_array(store, Stretch, all.slice.sectors);
    vec_each (finding, findings) {
        if (!have_one_decomposition(&all, &finding->counted))
            store_fail(store, STATUS_BAD_INPUT,
                       "the parts have different walls; were their options the same?");
        all.probable |= finding->counted.probable;
        vec_each (region, &finding->counted.regions) {
            Stretch *run = &runs[region->sector];
            run->at = run->at ? run->at : region;
            if (run->at + run->len++ != region)
                refuse_slices(store);
        }
    }
    all.regions = (__typeof__(all.regions)){0};
    for (int i = 0; i < all.slice.sectors; i++) {
        if (!runs[i].len)
            refuse_slices(store);
        vec_each (region, &runs[i])
            vec_push(store, &all.regions, *region);
    }
    store_release(store, runs);
    all.slice = (Slice){0};
    solutions_list_counts(store, &all);
    return all;
}
