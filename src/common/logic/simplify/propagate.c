#include "common/logic/simplify/propagate.h"

#include "common/logic/simplify/range.h"

#include <math.h>
#include <string.h>

enum { MOST_ROUNDS = 12, MOST_TERMS = 200, MOST_ATOMS = 2000, MOST_DEPTH = 3 };

/* A box has a range for each free variable of the whole formula. */
typedef struct {
    Store *store;
    const Formula *whole;
} Propagation;

static Enclosure *range_in(const Propagation *p, Enclosure *box, Var var) {
    int i = 0;
    while (p->whole->vars[i] != var)
        i++;
    return &box[i];
}

/* Narrows the variables of term t, whose value lies in `allowed`. */
static bool narrow_term(const Poly *poly, int t, Enclosure allowed, Enclosure *vars) {
    for (int i = 0; i < poly->var_count; i++) {
        int exponent = poly_exponent(poly, t, i);
        if (!exponent)
            continue;
        Enclosure own = vars[i];
        vars[i] = (Enclosure){{1, false}, {1, false}, true};
        Enclosure power = range_div(allowed, range_of_term(poly, t, vars));
        vars[i] = range_root(power, exponent, own);
        if (range_is_empty(vars[i]))
            return false;
    }
    return true;
}

static bool narrow_atom(const Propagation *p, const Formula *atom, Enclosure *box) {
    const Poly *poly = atom->poly;
    int count = poly->term_count;
    if (count > MOST_TERMS)
        return true;
    spend(p->store,
          200 + (Ticks)count * (250 + 80 * poly->var_count) + (Ticks)poly->var_count * p->whole->var_count);
    const Enclosure zero = {{0, false}, {0, false}, false};
    Enclosure *vars = store_array(p->store, Enclosure, poly->var_count + count + 1);
    Enclosure *after = vars + poly->var_count; /* after[t] is the sum of the terms from t on */
    for (int i = 0; i < poly->var_count; i++)
        vars[i] = *range_in(p, box, poly->vars[i]);
    after[count] = zero;
    for (int t = count - 1; t >= 0; t--)
        after[t] = range_add(after[t + 1], range_of_term(poly, t, vars));
    bool possible = range_signs(after[0]) & atom->relation;
    Enclosure before = zero;
    for (int t = 0; t < count && possible && atom->relation != REL_NE; t++) {
        Enclosure allowed = range_related(atom->relation, range_neg(range_add(before, after[t + 1])));
        possible =
            (isinf(allowed.low.value) && isinf(allowed.high.value)) || narrow_term(poly, t, allowed, vars);
        before = possible ? range_add(before, range_of_term(poly, t, vars)) : before;
    }
    for (int i = 0; i < poly->var_count; i++)
        *range_in(p, box, poly->vars[i]) = vars[i];
    store_release(p->store, vars);
    return possible;
}

static bool narrow(const Propagation *p, const Formula *f, Enclosure *box, int depth);

/* Goes on with the one case that is possible, if there is just one. */
static bool narrow_cases(const Propagation *p, const Formula *f, Enclosure *box, int depth) {
    size_t bytes = sizeof *box * (size_t)p->whole->var_count;
    Enclosure *copy = store_alloc(p->store, bytes);
    const Formula *only = NULL;
    int possible = 0;
    for (int i = 0; i < f->len && possible < 2; i++)
        if (narrow(p, f->at[i], memcpy(copy, box, bytes), depth + 1)) {
            only = f->at[i];
            possible++;
        }
    store_release(p->store, copy);
    return possible == 1 ? narrow(p, only, box, depth + 1) : possible > 0;
}

/* False if the box holds no solution. */
static bool narrow(const Propagation *p, const Formula *f, Enclosure *box, int depth) {
    if (f->kind == FORMULA_ATOM)
        return narrow_atom(p, f, box);
    if (f->kind == FORMULA_OR && depth < MOST_DEPTH)
        return narrow_cases(p, f, box, depth);
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++)
        if (!narrow(p, f->at[i], box, depth))
            return false;
    return true;
}

static bool is_much_tighter(End old, End new) {
    return old.value != new.value && !(fabs(old.value - new.value) < fabs(new.value) / 64);
}

bool intervals_refute(Store *store, const Formula *f) {
    if (f->atoms > MOST_ATOMS)
        return false;
    Propagation p = {store, f};
    Enclosure *box = store_array(store, Enclosure, 2 * f->var_count);
    Enclosure *old = box + f->var_count;
    for (int i = 0; i < f->var_count; i++)
        box[i] = range_everything();
    bool possible = true;
    for (int round = 0, progress = 1; round < MOST_ROUNDS && possible && progress; round++) {
        memcpy(old, box, sizeof *box * (size_t)f->var_count);
        possible = narrow(&p, f, box, 0);
        progress = 0;
        for (int i = 0; i < f->var_count; i++)
            progress += is_much_tighter(old[i].low, box[i].low) || is_much_tighter(old[i].high, box[i].high);
    }
    store_release(store, box);
    return !possible;
}
