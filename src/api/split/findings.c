/* An elimination's part is a formula. The others have their polynomials in a list, which the first line
 * refers to by position, from 1. */
#include "api/split/findings.h"

#include "common/base/map.h"
#include "common/poly/flint.h"
#include "io/write.h"

#include <string.h>

typedef struct {
    Store *store;
    Text text;
    PolyVec polys;
    Map positions;
} Listing;

static void put_poly(Listing *l, const Poly *p) {
    if (p && !map_get(&l->positions, p->id, 0)) {
        vec_push(l->store, &l->polys, p);
        map_put(l->store, &l->positions, p->id, 0, (const void *)(intptr_t)l->polys.len);
    }
    put_number(l->store, &l->text, NULL, p ? (int)(intptr_t)map_get(&l->positions, p->id, 0) : 0);
}

static void put_root(Listing *l, const Poly *p, int index) {
    put_poly(l, p);
    put_number(l->store, &l->text, NULL, p ? index : 0);
}

static void put_rational(Listing *l, Algebraic value) {
    fmpq *q = fmpq_in(l->store);
    algebraic_to_rational(q, value);
    char *digits =
        store_alloc(l->store, fmpz_sizeinbase(fmpq_numref(q), 10) + fmpz_sizeinbase(fmpq_denref(q), 10) + 3);
    text_add(l->store, &l->text, " ");
    text_add(l->store, &l->text, fmpq_get_str(digits, 10, q));
    store_release(l->store, digits);
    store_release(l->store, q);
}

static void put_counts(Listing *l, const Solutions *counted) {
    Store *store = l->store;
    put_variables(store, &l->text, "parameters", &counted->parameters);
    put_variables(store, &l->text, "unknowns", &counted->unknowns);
    put_number(store, &l->text, "probable", counted->probable);
    put_number(store, &l->text, "sectors", counted->slice.step ? counted->slice.sectors : 0);
    put_number(store, &l->text, "walls", counted->excluded.len);
    vec_each (p, &counted->excluded)
        put_poly(l, *p);
    put_number(store, &l->text, "regions", counted->regions.len);
    vec_each (region, &counted->regions) {
        put_number(store, &l->text, NULL, region->sector);
        put_number(store, &l->text, NULL, region->outside);
        put_number(store, &l->text, NULL, region->count);
        for (int k = 0; k < counted->parameters.len; k++) {
            put_root(l, region->bounds[k].lower.poly, region->bounds[k].lower.index);
            put_root(l, region->bounds[k].upper.poly, region->bounds[k].upper.index);
            if (!region->outside)
                put_rational(l, region->sample[k]);
        }
    }
}

const char *write_finding(Store *store, const Heading *heading, const Yield *finding) {
    Listing l = {.store = store};
    Format format = heading->errand == ERRAND_ELIMINATE ? format_for(store, finding->answer) : FORMAT_TEXT;
    put_heading(store, &l.text, format == FORMAT_TEXT ? '#' : ';', "part", heading);
    if (heading->errand == ERRAND_ELIMINATE) {
        put_formula(store, &l.text, format, finding->answer);
        return text_finish(store, &l.text);
    }
    if (heading->errand == ERRAND_COUNT) {
        put_counts(&l, &finding->counted);
    } else {
        put_number(store, &l.text, "satisfied", finding_decides(finding));
        put_number(store, &l.text, "values", finding->model.len);
        vec_each (assignment, &finding->model) {
            put_number(store, &l.text, NULL, assignment->var);
            put_root(&l, assignment->value.poly, assignment->value.index);
        }
    }
    Writer *writer = writer_new(store, FORMAT_TEXT, 0);
    text_add(store, &l.text, "\n");
    vec_each (p, &l.polys) {
        text_add(store, &l.text, p == l.polys.at ? "" : ",\n");
        text_add(store, &l.text, write_poly(writer, *p));
    }
    return text_finish(store, &l.text);
}

static const Poly *take_poly(Ledger *ledger, const PolyVec *polys, bool may_be_none) {
    int position = take_number(ledger, NULL, polys->len);
    if (position ? poly_is_constant(polys->at[position - 1]) : !may_be_none)
        ledger_refuse(ledger, "a polynomial");
    return position ? polys->at[position - 1] : NULL;
}

static RootOf take_root(Ledger *ledger, const PolyVec *polys, bool may_be_none) {
    const Poly *p = take_poly(ledger, polys, may_be_none);
    int index = take_number(ledger, NULL, p ? p->total_degree : 0);
    if (p && !index)
        ledger_refuse(ledger, "the index of a root");
    return (RootOf){p, index};
}

static Algebraic take_rational(Ledger *ledger) {
    Store *store = ledger->store;
    fmpq *q = fmpq_in(store);
    char *word = take_word(ledger);
    if (fmpq_set_str(q, word, 10) != 0 || fmpz_is_zero(fmpq_denref(q)))
        ledger_refuse(ledger, "a rational number");
    fmpq_canonicalise(q);
    Algebraic value = algebraic_from_rational(store, q);
    store_release(store, word);
    store_release(store, q);
    return value;
}

static Region take_region(Ledger *ledger, const PolyVec *polys, const Solutions *counted) {
    int dimension = counted->parameters.len;
    Region region = {store_array(ledger->store, Bounds, dimension), .dimension = dimension};
    region.sector = take_number(ledger, NULL, FLINT_MAX(counted->slice.sectors - 1, 0));
    region.outside = take_number(ledger, NULL, 1);
    region.count = take_number(ledger, NULL, INFINITELY_MANY);
    region.sample = region.outside ? NULL : store_array(ledger->store, Algebraic, dimension);
    for (int k = 0; k < dimension; k++) {
        region.bounds[k].lower = take_root(ledger, polys, true);
        region.bounds[k].upper = take_root(ledger, polys, true);
        if (region.sample)
            region.sample[k] = take_rational(ledger);
    }
    return region;
}

static Solutions take_counts(Ledger *ledger, const PolyVec *polys) {
    Solutions counted = {.detail = DETAIL_COUNTS};
    counted.parameters = take_variables(ledger, "parameters");
    counted.unknowns = take_variables(ledger, "unknowns");
    counted.probable = take_number(ledger, "probable", 1);
    counted.slice.sectors = take_number(ledger, "sectors", INT32_MAX);
    counted.slice.step = counted.slice.sectors > 0;
    for (int count = take_number(ledger, "walls", polys->len); count > 0; count--)
        vec_push(ledger->store, &counted.excluded, take_poly(ledger, polys, false));
    for (int count = take_number(ledger, "regions", INT32_MAX); count > 0; count--)
        vec_push(ledger->store, &counted.regions, take_region(ledger, polys, &counted));
    return counted;
}

static void take_decision(Ledger *ledger, const PolyVec *polys, Yield *finding) {
    finding->answer = formula_bool(ledger->store, take_number(ledger, "satisfied", 1));
    for (int count = take_number(ledger, "values", ledger->heading.variables); count > 0; count--) {
        Var var = take_number(ledger, NULL, ledger->heading.variables - 1);
        RootOf root = take_root(ledger, polys, false);
        if (!root.poly || poly_main_var(root.poly) != 0)
            ledger_refuse(ledger, "a number");
        vec_push(ledger->store, &finding->model, (Assignment){var, {root.poly, root.index}});
    }
}

Yield take_finding(Ledger *ledger) {
    Yield finding = {0};
    if (ledger->heading.errand == ERRAND_ELIMINATE) {
        finding.answer = take_formula(ledger);
        return finding;
    }
    Ledger second_line = *ledger;
    second_line.at += strcspn(ledger->at, "\n");
    PolyVec polys = take_polynomials(&second_line);
    if (ledger->heading.errand == ERRAND_COUNT)
        finding.counted = take_counts(ledger, &polys);
    else
        take_decision(ledger, &polys, &finding);
    return finding;
}
