/* Two Tarski queries count the distinct roots in the range. For a strict inequality one of them must have an
 * odd multiplicity, which the count settles but for a few patterns of multiple roots. */
#include "count/eliminate/between_ends.h"

#include "common/logic/walk.h"
#include "common/resultant/resultant.h"
#include "count/eliminate/tarski.h"

enum { MOST_DESCARTES_DEGREE = 4, MOST_PATTERN_DEGREE = 5, MOST_PATTERN_DEGREE_ON_LINE = 6 };

/* The extras of an inquiry. The last three are 0 unless the inequality is strict. */
enum { AT_FIRST_END, AT_SECOND_END, AT_CENTROID, TRIPLE_ROOT, DOUBLE_ROOTS, COEFFICIENTS };

typedef struct {
    int degree;
    Relation relation;
    bool on_line;
    TarskiInquiry inquiry;
} Question;

const Poly *value_at_end(Store *store, const Range *range, const Poly *p, int end) {
    Var x = range->x;
    if (!range->ends[end])
        return poly_scale(store, poly_leading_coefficient(store, p, x),
                          !end && poly_degree(p, x) % 2 ? -1 : 1);
    const Poly *const *c = poly_coefficients(store, range->ends[end], x);
    int side = poly_leading_sign(c[1]);
    return poly_substitute(store, p, x, poly_scale(store, c[0], -side), poly_scale(store, c[1], side));
}

/* A positive multiple of p along the range, as x runs from 0 up. The second end is at infinity. */
static const Poly *on_half_line(Store *store, const Range *range, const Poly *p) {
    if (!range->ends[1])
        return p;
    const Poly *above = poly_int(store, 0), *below = above;
    for (int i = 0; i < 2; i++) {
        const Poly *const *c = poly_coefficients(store, range->ends[i], range->x);
        const Poly *weight =
            poly_scale(store, i ? poly_var(store, range->x) : poly_int(store, 1), poly_leading_sign(c[1]));
        above = poly_sub(store, above, poly_mul(store, weight, c[0]));
        below = poly_add(store, below, poly_mul(store, weight, c[1]));
    }
    return poly_substitute(store, p, range->x, above, below);
}

/* Descartes' rule bounds the roots in the range, and is exact if all roots are real. */
static bool obeys_descartes(const Question *q, const Counts *counts, int inside) {
    int variations = 0;
    Sign last = counts->extras[AT_FIRST_END];
    for (int i = COEFFICIENTS; i < COEFFICIENTS + q->degree; i++) {
        Sign sign = i + 1 < COEFFICIENTS + q->degree ? counts->extras[i] : counts->extras[AT_SECOND_END];
        variations += sign == -last;
        last = sign ? sign : last;
    }
    int repeated = q->degree - counts->ranks[0];
    return inside <= variations &&
           (counts->sums[0] < counts->ranks[0] || variations <= (inside ? inside + repeated : 0));
}

/* Roots of odd multiplicity come in pairs, and at most `repeated` roots are multiple. In the degrees for
 * which this is asked, three patterns are left. */
static bool has_odd_root(const Counts *counts, int inside, int repeated) {
    if (inside <= 1 || inside > repeated)
        return inside > 1;
    /* There are no other roots, and their centroid lies between them. */
    if (counts->ranks[0] == 2)
        return counts->extras[AT_CENTROID] < 0;
    /* All roots are real, so by Rolle's theorem p' has a multiple root only where p has a triple one. */
    if (counts->ranks[0] - inside <= 1)
        return counts->extras[TRIPLE_ROOT] == 0;
    /* A sextic on the line: both roots are double if its gcd with p' has two real roots. */
    return counts->extras[DOUBLE_ROOTS] <= 0;
}

static SignVerdict judge(const Counts *counts, const void *data) {
    const Question *q = data;
    int real = counts->sums[0], distinct = counts->ranks[0], repeated = q->degree - distinct;
    int inside = q->on_line ? real : (real + counts->sums[1]) / 2;
    Sign sign = counts->extras[AT_FIRST_END];
    bool possible = sign && sign == counts->extras[AT_SECOND_END] && (sign > 0 || q->relation == REL_EQ) &&
                    real >= 0 &&
                    (q->on_line || (counts->ranks[1] == distinct && abs(counts->sums[1]) <= real)) &&
                    (repeated || inside % 2 == 0) && (real || q->degree % 2 == 0) &&
                    (inside < distinct || q->degree % 2 == 0) &&
                    (q->inquiry.extras.len == COEFFICIENTS || obeys_descartes(q, counts, inside));
    if (!possible)
        return VERDICT_IMPOSSIBLE;
    return (q->relation == REL_LT ? has_odd_root(counts, inside, repeated) : inside > 0) ? VERDICT_TRUE
                                                                                         : VERDICT_FALSE;
}

/* The polynomials that `has_odd_root` needs in this degree. */
static void add_patterns(Store *store, Question *q) {
    const Poly *p = q->inquiry.p, **extras = q->inquiry.extras.at;
    Var x = q->inquiry.x;
    const Poly *const *c = poly_coefficients(store, p, x);
    const Poly *slope = poly_derivative(store, p, x);
    if (q->degree == 4 || q->degree == 6)
        extras[AT_CENTROID] = poly_substitute(store, p, x, poly_neg(store, c[q->degree - 1]),
                                              poly_scale(store, c[q->degree], q->degree));
    if (q->degree >= 5)
        extras[TRIPLE_ROOT] = poly_discriminant(store, slope, x);
    const Poly *gcd = q->degree == 6 ? poly_subresultant(store, p, slope, x, 2) : NULL;
    if (gcd && poly_degree(gcd, x) == 2)
        extras[DOUBLE_ROOTS] = poly_discriminant(store, gcd, x);
}

static Question *question_new(Store *store, const Range *range, const Poly *p, Relation relation) {
    Question *q = store_array(store, Question, 1);
    *q = (Question){
        poly_degree(p, range->x), relation, !range->ends[0], {p, range->x, .judge = judge, .data = q}};
    TarskiInquiry *inquiry = &q->inquiry;
    vec_push(store, &inquiry->queries, poly_int(store, 1));
    if (!q->on_line)
        vec_push(store, &inquiry->queries,
                 range->ends[1] ? poly_mul(store, range->ends[0], range->ends[1]) : range->ends[0]);
    for (int i = 0; i < COEFFICIENTS; i++)
        vec_push(store, &inquiry->extras,
                 i <= AT_SECOND_END ? value_at_end(store, range, p, i) : poly_int(store, 0));
    for (int end = 0; end < 2; end++)
        vec_push(store, &inquiry->nonzero, inquiry->extras.at[end]);
    if (relation == REL_LT)
        add_patterns(store, q);
    const Poly *along =
        q->on_line || q->degree > MOST_DESCARTES_DEGREE ? NULL : on_half_line(store, range, p);
    for (int i = 1; along && i < q->degree; i++)
        vec_push(store, &inquiry->extras, poly_coefficients(store, along, range->x)[i]);
    return q;
}

static void question_free(Store *store, Question *q) {
    vec_free(store, &q->inquiry.queries);
    vec_free(store, &q->inquiry.extras);
    vec_free(store, &q->inquiry.nonzero);
    store_release(store, q);
}

/* Another form of a question, which is taken if its polynomials are shorter. */
typedef struct {
    Var x;
    const Poly *p; /* on x > 0 */
    Question *best;
    int64_t length;
    bool taken;
} Choice;

static void try_half_line(Store *store, void *data) {
    Choice *choice = data;
    Range half = {choice->x, {poly_var(store, choice->x), NULL}};
    Question *q = question_new(store, &half, choice->p, choice->best->relation);
    int64_t length = inquiry_length(store, &q->inquiry);
    question_free(store, length < choice->length ? choice->best : q);
    if (length < choice->length)
        *choice = (Choice){choice->x, choice->p, q, length, true};
}

/* The question as it stands, or on a half-line from either end. Each may take twice as long as the first. */
static Choice shortest_form(Store *store, const Range *range, const Poly *p, Relation relation) {
    Ticks before = store->ticks;
    Choice choice = {range->x, .best = question_new(store, range, p, relation)};
    choice.length = inquiry_length(store, &choice.best->inquiry);
    Ticks budget = 2 * (store->ticks - before) + 5 * TICKS_PER_MS;
    if (!range->ends[0])
        return choice;
    choice.p = on_half_line(store, range, p);
    if (range->ends[1])
        store_try(store, budget, try_half_line, &choice);
    choice.p = poly_substitute(store, choice.p, range->x, poly_int(store, 1), poly_var(store, range->x));
    store_try(store, budget, try_half_line, &choice);
    return choice;
}

typedef struct {
    Facts *facts;
    const TarskiInquiry *inquiry;
    const Formula *formula;
} Fitting;

static void fit(Store *store, void *data) {
    (void)store;
    Fitting *fitting = data;
    fitting->formula = inquiry_formula(fitting->facts, fitting->inquiry);
}

/* Without the coefficients for Descartes' rule, if they make too many signs. */
static const Formula *formula_for(Facts *facts, Question *q) {
    Fitting fitting = {facts, &q->inquiry, NULL};
    int mark = facts_mark(facts);
    if (q->inquiry.extras.len > COEFFICIENTS && store_try(facts_store(facts), TICKS_UNLIMITED, fit, &fitting))
        return fitting.formula;
    facts_undo(facts, mark);
    q->inquiry.extras.len = COEFFICIENTS;
    return inquiry_formula(facts, &q->inquiry);
}

/* p is negative somewhere exactly if p + epsilon has a root. */
static const Formula *by_perturbation(Facts *facts, const Range *range, const Poly *p) {
    Store *store = facts_store(facts);
    Var epsilon = store_new_var(store, "epsilon");
    Question *q = question_new(store, range, poly_add(store, p, poly_var(store, epsilon)), REL_LE);
    /* Its discriminant, which is of degree n - 1 in epsilon, has no root near 0. */
    vec_push(store, &q->inquiry.nonzero, poly_discriminant(store, q->inquiry.p, range->x));
    const Formula *f = inquiry_formula(facts, &q->inquiry);
    question_free(store, q);
    return formula_in_the_limit(store, f, epsilon, SIGN_POSITIVE, false);
}

const Formula *holds_between_ends(Facts *facts, const Range *range, const Poly *p, Relation relation) {
    Store *store = facts_store(facts);
    int degree = poly_degree(p, range->x);
    if (degree < 2 || (degree % 2 && !range->ends[0]) || poly_is_zero(value_at_end(store, range, p, 0)) ||
        poly_is_zero(value_at_end(store, range, p, 1)))
        return formula_bool(store, false);
    const Formula *f;
    if (relation == REL_LT && degree > (range->ends[0] ? MOST_PATTERN_DEGREE : MOST_PATTERN_DEGREE_ON_LINE)) {
        f = by_perturbation(facts, range, p);
    } else {
        Choice choice = shortest_form(store, range, p, relation);
        f = formula_for(facts, choice.best);
        question_free(store, choice.best);
        if (choice.taken)
            return f;
    }
    /* On an interval, nothing has kept the degree from dropping. */
    const Poly *lead = poly_leading_coefficient(store, p, range->x);
    if (!range->ends[1] || !(facts_signs(facts, lead) & REL_EQ))
        return f;
    const Formula *lower = holds_between_ends(facts, range, poly_reductum(store, p, range->x), relation);
    return formula_or(store, formula_and(store, formula_atom(store, lead, REL_NE), f),
                      formula_and(store, formula_atom(store, lead, REL_EQ), lower));
}
