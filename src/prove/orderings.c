#include "prove/orderings.h"

#include "prove/setting.h"

enum { MOST_ORDERED = 5, MOST_DIFFERENT_CASES = 6 };

typedef struct {
    Var order[MOST_ORDERED]; /* descending */
    Refutation refutation;
} SolvedOrder;

typedef struct {
    Store *store;
    const Obligation *root;
    CaseRefuter refute;
    const void *data;
    VarVec vars; /* those that are ordered */
    VarImagesVec symmetries;
    VEC(SolvedOrder) solved;
} Orderings;

static PolyVec permuted_polys(const Orderings *s, const PolyVec *polys, VarImages image,
                              const PremiseVec *up_to_sign) {
    PolyVec images = {0};
    vec_each (p, polys) {
        const Poly *own = poly_import(s->store, *p, image);
        vec_push(s->store, &images, up_to_sign ? as_in_premises(s->store, up_to_sign, own) : own);
    }
    return images;
}

static Certificate *permuted(const Orderings *s, const Certificate *c, VarImages image, const Obligation *o) {
    Store *store = s->store;
    Certificate *copy = store_array(store, Certificate, 1);
    *copy = (Certificate){c->kind, .is_routine = c->is_routine};
    vec_each (own, &c->summands)
        vec_push(store, &copy->summands,
                 (Summand){own->weight, permuted_polys(s, &own->factors, image, NULL),
                           permuted_polys(s, &own->squares, image, &o->premises)});
    vec_each (own, &c->multiples)
        vec_push(store, &copy->multiples,
                 (Multiple){own->weight, poly_import(store, own->cofactor, image),
                            poly_import(store, own->equation, image)});
    if (c->kind == CERTIFICATE_IDENTITY)
        return copy;
    copy->cut = (Premise){poly_import(store, c->cut.poly, image), c->cut.relation};
    for (int i = 0; i < 2; i++) {
        Obligation more = obligation_with(store, o, i ? premise_negation(store, copy->cut) : copy->cut);
        copy->cases[i] = permuted(s, c->cases[i], image, &more);
    }
    return copy;
}

static Premise is_above(Store *store, Var x, Var y) {
    return (Premise){poly_sub(store, poly_var(store, x), poly_var(store, y)), REL_GE};
}

/* It uses only the weak comparisons of neighbours, which every way to this order has made. */
static Refutation refute_in_order(Orderings *s, SolvedOrder own) {
    Store *store = s->store;
    Obligation o = *s->root;
    for (int i = 0; i + 1 < s->vars.len; i++)
        o = obligation_with(store, &o, is_above(store, own.order[i], own.order[i + 1]));
    vec_each (earlier, &s->solved)
        vec_each (image, &s->symmetries) {
            bool fits = true;
            for (int i = 0; i < s->vars.len; i++)
                fits &= (*image)[earlier->order[i]] == own.order[i];
            Certificate *c = fits ? permuted(s, earlier->refutation.certificate, *image, &o) : NULL;
            if (c && certificate_refutes(store, c, &o.premises)) {
                c->is_image = true;
                return (Refutation){c, 0};
            }
        }
    own.refutation =
        s->solved.len < MOST_DIFFERENT_CASES ? s->refute(store, &o, s->data) : (Refutation){NULL, 0};
    own.refutation.length++;
    vec_push(store, &s->solved, own);
    return own.refutation;
}

/* Insertion sort: the first `count` variables are in order, but for the last of them, which is at `place` or
 * above. */
static Refutation sort_by_cases(Orderings *s, SolvedOrder state, int count, int place) {
    if (!place && count == s->vars.len)
        return refute_in_order(s, state);
    if (!place) {
        state.order[count] = s->vars.at[count];
        return sort_by_cases(s, state, count + 1, count);
    }
    Var x = state.order[place - 1], y = state.order[place];
    Refutation stays = sort_by_cases(s, state, count, 0);
    if (!stays.certificate)
        return stays;
    state.order[place - 1] = y;
    state.order[place] = x;
    return refutation_by_cut(s->store, CERTIFICATE_CASES, is_above(s->store, x, y), stays,
                             sort_by_cases(s, state, count, place - 1));
}

Refutation refute_by_orderings(Store *store, const Obligation *o, CaseRefuter refute, const void *data) {
    Orderings s = {store, o, refute, data, .vars = {0}};
    VarVec all = {0};
    vec_each (own, &o->premises)
        for (int k = own->poly->var_count - 1; k >= 0; k--)
            if (vars_find(&all, own->poly->vars[k]) < 0)
                vec_push(store, &all, own->poly->vars[k]);
    s.symmetries = permutations_fixing(store, o->against.poly, &all);
    int cases = 1;
    vec_each (var, &all) {
        bool moves = all.len <= 3 && s.symmetries.len == 1;
        vec_each (image, &s.symmetries)
            moves |= (*image)[*var] != *var;
        if (moves) {
            vec_push(store, &s.vars, *var);
            cases *= s.vars.len;
        }
    }
    if (s.vars.len < 2 || s.vars.len > MOST_ORDERED || cases > MOST_DIFFERENT_CASES * s.symmetries.len)
        return (Refutation){NULL, 0};
    return sort_by_cases(&s, (SolvedOrder){.order = {0}}, 0, 0);
}
