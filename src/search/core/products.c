#include "search/core/products.h"

#include "common/poly/term_list.h"

enum { OF_VARIABLE, OF_MONOMIAL };
enum { SHORT_BITS = 24, FINEST_BITS = 64, MOST_VALUES = 40 };

static Pin *pin_of(const Products *products, int key, int kind) {
    intptr_t place = (intptr_t)map_get(&products->pin_of, key, kind);
    return place ? &products->pins.at[place - 1] : NULL;
}

void products_free(Products *products) {
    Store *store = products->relaxation->store;
    vec_each (pin, &products->pins) {
        vec_free(store, &pin->values);
        vec_free(store, &pin->cofactors);
    }
    vec_free(store, &products->pins);
    map_free(store, &products->pin_of);
}

/* A positive multiple of p - value. */
static const Poly *offset(Store *store, const Poly *p, const fmpq_t value) {
    return poly_sub(store, poly_mul(store, poly_fmpz(store, fmpq_denref(value)), p),
                    poly_fmpz(store, fmpq_numref(value)));
}

static const Poly *cofactor_of(Store *store, const Poly *monomial, Var var) {
    TermList list = terms_begin(store);
    terms_push_copy(&list, monomial, 0, var);
    terms_times(&list, var, poly_degree(monomial, var) - 1);
    return terms_finish(&list);
}

static const Formula *sign_lemma(Store *store, const Poly *x, Relation of_x, const Poly *y, Relation of_y) {
    const Formula *parts[] = {formula_atom(store, x, relation_not(of_x)),
                              formula_atom(store, y, relation_not(of_y)),
                              formula_atom(store, poly_mul(store, x, y), relation_times(of_x, of_y))};
    return formula_join(store, FORMULA_OR, parts, 3);
}

static void add_sign_lemmas(Store *store, const Poly *x, const Poly *y, bool strict, FormulaVec *lemmas) {
    for (int i = 0; i < 4; i++) {
        Relation zero = strict ? REL_NEVER : REL_EQ;
        vec_push(store, lemmas,
                 sign_lemma(store, x, (i & 1 ? REL_LT : REL_GT) | zero, y, (i & 2 ? REL_LT : REL_GT) | zero));
    }
}

/* The oldest pin, a variable that must be pinned in any case, or else the one that the style prefers. */
static Var variable_to_pin(const Products *products, const Poly *monomial, const int *uses) {
    if (products->pinning == PIN_NEWEST)
        return monomial->vars[0];
    const Pin *oldest = NULL;
    int best = 0;
    for (int i = 0; i < monomial->var_count; i++) {
        const Pin *pin = pin_of(products, monomial->vars[i], OF_VARIABLE);
        oldest = pin && (!oldest || pin < oldest) ? pin : oldest;
        int more = uses[monomial->vars[i]] - uses[monomial->vars[best]];
        if (monomial->degrees[best] == 1 &&
            (monomial->degrees[i] > 1 || (products->pinning == PIN_FREQUENT ? more >= 0 : more < 0)))
            best = i;
    }
    return oldest ? oldest->var : monomial->vars[best];
}

void products_pin(Products *products, Var var) {
    Store *store = products->relaxation->store;
    if (pin_of(products, var, OF_VARIABLE))
        return;
    Pin pin = {var, .within = NO_LIT};
    for (int i = 0; i < 3; i++)
        vec_push(store, &pin.values, poly_sub(store, poly_var(store, var), poly_int(store, i < 2 ? i : -1)));
    vec_push(store, &products->pins, pin);
    map_put(store, &products->pin_of, var, OF_VARIABLE, (void *)(intptr_t)products->pins.len);
}

static void take_in(Products *products, const Poly *monomial, const int *uses) {
    Store *store = products->relaxation->store;
    Var var = variable_to_pin(products, monomial, uses);
    const Poly *x = poly_var(store, var);
    products_pin(products, var);
    Pin *pin = pin_of(products, var, OF_VARIABLE);
    map_put(store, &products->pin_of, monomial->id, OF_MONOMIAL,
            map_get(&products->pin_of, var, OF_VARIABLE));
    const Poly *cofactor = cofactor_of(store, monomial, var);
    vec_push(store, &pin->cofactors, cofactor);
    relaxation_add_monomial(products->relaxation, cofactor);
    FormulaVec lemmas = {0};
    add_sign_lemmas(store, x, cofactor, false, &lemmas);
    add_sign_lemmas(store, x, cofactor, true, &lemmas);
    relaxation_assert(products->relaxation, formula_join_vec(store, FORMULA_AND, &lemmas));
}

void products_update(Products *products) {
    Store *store = products->relaxation->store;
    const PolyVec *monomials = &products->relaxation->monomials;
    if (products->known == monomials->len)
        return;
    Var highest = 0;
    vec_each (monomial, monomials)
        highest = FLINT_MAX(highest, (*monomial)->vars[0]);
    int *uses = store_array(store, int, highest + 1);
    vec_each (monomial, monomials)
        for (int i = 0; i < (*monomial)->var_count; i++)
            uses[(*monomial)->vars[i]]++;
    while (products->known < monomials->len)
        take_in(products, monomials->at[products->known++], uses);
    store_release(store, uses);
}

Lit products_confine(Products *products, int index) {
    Relaxation *r = products->relaxation;
    Store *store = r->store;
    Pin *pin = &products->pins.at[index];
    if (pin->linked_values == pin->values.len && pin->linked_cofactors == pin->cofactors.len)
        return pin->within;
    FormulaVec cases = {0};
    for (int i = 0; i < pin->values.len; i++) {
        const Formula *at_value = formula_atom(store, pin->values.at[i], REL_EQ);
        vec_push(store, &cases, at_value);
        for (int k = i < pin->linked_values ? pin->linked_cofactors : 0; k < pin->cofactors.len; k++) {
            const Poly *product = poly_mul(store, pin->values.at[i], pin->cofactors.at[k]);
            for (int side = 0; side < 2; side++) {
                Lit follows = relaxation_lit(r, formula_atom(store, product, side ? REL_GE : REL_LE));
                cdcl_add_clause(r->cdcl, (Lit[]){lit_not(relaxation_lit(r, at_value)), follows}, 2);
            }
        }
    }
    pin->linked_values = pin->values.len;
    pin->linked_cofactors = pin->cofactors.len;
    return pin->within = relaxation_lit(r, formula_join_vec(store, FORMULA_OR, &cases));
}

/* The values of x, y and what stands for x*y, and a point (a, b) to look at them from. */
typedef struct {
    fmpq *x, *y, *product, *a, *b, *scratch;
} Corner;

static bool is_violated(Store *store, const Corner *c) {
    spend(store, 400 + 200 * (Ticks)fmpz_size(fmpq_denref(c->product)));
    fmpq_set(c->scratch, c->product);
    fmpq_submul(c->scratch, c->a, c->y);
    fmpq_submul(c->scratch, c->b, c->x);
    fmpq_addmul(c->scratch, c->a, c->b);
    return fmpq_sgn(c->scratch) != sign_of(fmpq_cmp(c->x, c->a)) * sign_of(fmpq_cmp(c->y, c->b));
}

/* 0 for way 0; else the multiple of 2^-bits below or above the value. Beyond the finest bits, the value. */
static void round_value(fmpq_t out, const fmpq_t value, int way, ulong bits) {
    fmpq_zero(out);
    if (way && bits > FINEST_BITS) {
        fmpq_set(out, value);
    } else if (way) {
        fmpz_mul_2exp(fmpq_numref(out), fmpq_numref(value), bits);
        (way == 1 ? fmpz_fdiv_q : fmpz_cdiv_q)(fmpq_numref(out), fmpq_numref(out), fmpq_denref(value));
        fmpq_div_2exp(out, out, bits);
    }
}

/* Finds a simple point from which the product looks wrong, as it does from (x, y) itself. */
static void find_corner(Store *store, const Corner *c) {
    static const int units[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    static const int ways[][2] = {{1, 0}, {2, 0}, {0, 1}, {0, 2}, {1, 1}, {2, 2}, {1, 2}, {2, 1}};
    for (int i = 0; i < 4; i++) {
        fmpq_set_si(c->a, units[i][0], 1);
        fmpq_set_si(c->b, units[i][1], 1);
        if (is_violated(store, c))
            return;
    }
    for (ulong bits = 0;; bits += 2 + bits / 2)
        for (int i = 0; i < 8; i++) {
            round_value(c->a, c->x, ways[i][0], bits);
            round_value(c->b, c->y, ways[i][1], bits);
            if (is_violated(store, c))
                return;
        }
}

static void offer_value(Store *store, Pin *pin, const Corner *c) {
    const Poly *x = poly_var(store, pin->var);
    if (pin->values.len == MOST_VALUES)
        return;
    if (fmpq_height_bits(c->x) <= SHORT_BITS) {
        polys_add(store, &pin->values, offset(store, x, c->x));
        return;
    }
    for (ulong bits = 2; bits <= FINEST_BITS; bits *= 2) {
        round_value(c->scratch, c->x, 1, bits);
        if (polys_add(store, &pin->values, offset(store, x, c->scratch)))
            return;
    }
}

static void refute_monomial(Products *products, Valuation *values, const Poly *monomial, const Corner *c,
                            Map *seen, FormulaVec *lemmas) {
    Store *store = values->store;
    if (monomial->total_degree < 2 || map_get(seen, monomial->id, OF_MONOMIAL))
        return;
    map_put(store, seen, monomial->id, OF_MONOMIAL, monomial);
    Pin *pin = pin_of(products, monomial->id, OF_MONOMIAL);
    const Poly *cofactor = cofactor_of(store, monomial, pin->var);
    refute_monomial(products, values, cofactor, c, seen, lemmas);
    fmpq_set(c->x, valuation_of(values, pin->var));
    relaxation_monomial_value(products->relaxation, cofactor, c->y);
    relaxation_monomial_value(products->relaxation, monomial, c->product);
    fmpq_mul(c->scratch, c->x, c->y);
    if (fmpq_equal(c->scratch, c->product))
        return;
    if (!map_get(seen, pin->var, OF_VARIABLE))
        offer_value(store, pin, c);
    map_put(store, seen, pin->var, OF_VARIABLE, monomial);
    find_corner(store, c);
    const Poly *x = offset(store, poly_var(store, pin->var), c->a);
    const Poly *y = offset(store, cofactor, c->b);
    add_sign_lemmas(store, x, y, false, lemmas);
    if (fmpq_is_zero(c->scratch))
        add_sign_lemmas(store, x, y, true, lemmas);
}

void products_refute(Products *products, Valuation *values, const Poly *p, Map *seen, FormulaVec *lemmas) {
    Store *store = values->store;
    Corner c = {fmpq_in(store), fmpq_in(store), fmpq_in(store),
                fmpq_in(store), fmpq_in(store), fmpq_in(store)};
    for (int t = 0; t < p->term_count; t++)
        if (poly_term_degree(p, t) > 1)
            refute_monomial(products, values, monomial_of(store, p, t), &c, seen, lemmas);
    fmpq *const numbers[] = {c.x, c.y, c.product, c.a, c.b, c.scratch};
    for (int i = 0; i < 6; i++)
        store_release(store, numbers[i]);
}
