#include "cad/project/order.h"

#include "common/logic/walk.h"

#include <math.h>
#include <string.h>

/* A polynomial reduced to its degree in each level's variable, so that projection can be simulated. */
typedef struct {
    double *degrees;
    double total;
    bool equation;
} PolyOutline;

typedef VEC(PolyOutline) OutlineVec;

/* Lower scores are projected earlier; later entries break ties. */
enum { SCORE_PARTS = 5, MOST_OUTLINES = 60, MOST_STEPS = 3000000 };
typedef struct {
    double part[SCORE_PARTS];
} Score;

typedef struct {
    Store *store;
    const Level *levels;
    int count;
    PolyVec polys;
    OutlineVec outlines;
    Score *brown; /* for each level */
    bool *placed;
} Ordering;

/* Degree, highest total degree of a term with the variable, and number of such terms. The rest tells
 * variables apart by more than their names. */
static Score brown_score(const PolyVec *polys, Var var) {
    Score score = {{0}};
    vec_each (entry, polys) {
        const Poly *p = *entry;
        for (int t = poly_degree(p, var) ? p->term_count : 0; t-- > 0;)
            term_each (power, p, t)
                if (power.var == var) {
                    score.part[0] = fmax(score.part[0], power.exponent);
                    score.part[1] = fmax(score.part[1], poly_term_degree(p, t));
                    score.part[2]++;
                    score.part[3] += power.exponent * p->term_count;
                }
    }
    return score;
}

static bool is_implied_equation(const Formula *matrix, const Poly *p, bool universal) {
    bool joined = matrix->kind == (universal ? FORMULA_OR : FORMULA_AND);
    for (int i = 0; i < (joined ? matrix->len : 1); i++) {
        const Formula *f = joined ? matrix->at[i] : matrix;
        if (f->kind == FORMULA_ATOM && f->poly == p && f->relation == (universal ? REL_NE : REL_EQ))
            return true;
    }
    return false;
}

/* The degrees of a resultant in level k, by Sylvester's matrix and Bezout's bound. */
static PolyOutline resultant_outline(const Ordering *o, const PolyOutline *p, const PolyOutline *q, int k) {
    PolyOutline r = {store_array(o->store, double, o->count), 0, p != q && p->equation && q->equation};
    double m = p->degrees[k];
    double n = q->degrees[k] - (p == q);
    double total = fmin(p->total * (q->total - (p == q)), 1e9);
    for (int i = 0; i < o->count; i++) {
        r.degrees[i] = i == k ? 0 : fmin(n * p->degrees[i] + m * q->degrees[i], total);
        r.total += r.degrees[i];
    }
    r.total = fmin(r.total, fmin(total, n * p->total + m * q->total - m * n));
    return r;
}

static PolyOutline copy_outline(const Ordering *o, const PolyOutline *p) {
    PolyOutline copy = *p;
    copy.degrees =
        memcpy(store_array(o->store, double, o->count), p->degrees, sizeof(double) * (size_t)o->count);
    return copy;
}

static void free_outlines(Store *store, OutlineVec *outlines) {
    vec_each (outline, outlines)
        store_release(store, outline->degrees);
    vec_free(store, outlines);
}

static OutlineVec project_outlines(const Ordering *o, int k) {
    OutlineVec out = {0};
    const PolyOutline *pivot = NULL;
    vec_each (p, &o->outlines) {
        if (p->degrees[k] == 0)
            vec_push(o->store, &out, copy_outline(o, p));
        else if (p->equation && (!pivot || p->degrees[k] * p->total < pivot->degrees[k] * pivot->total))
            pivot = p;
    }
    int kept = out.len;
    for (int i = 0; i < o->outlines.len; i++)
        for (int j = i; j < o->outlines.len && out.len < kept + MOST_OUTLINES; j++) {
            const PolyOutline *p = &o->outlines.at[i];
            const PolyOutline *q = &o->outlines.at[j];
            if (p->degrees[k] > (p == q) && q->degrees[k] > 0 && (!pivot || p == pivot || q == pivot))
                vec_push(o->store, &out, resultant_outline(o, p, q, k));
        }
    spend(o->store, (Ticks)out.len * (60 + 5 * o->count) + 2 * (Ticks)o->outlines.len * o->outlines.len);
    return out;
}

/* The sum of the logarithms of each variable's summed degrees: a bound on the number of cells. */
static double projection_score(const Ordering *o, int k) {
    OutlineVec projected = project_outlines(o, k);
    double score = 0;
    for (int i = 0; i < o->count; i++) {
        double sum = 0;
        vec_each (p, i == k ? &o->outlines : &projected)
            sum += p->degrees[i];
        score += log(1 + sum);
    }
    free_outlines(o->store, &projected);
    return round(score * 1e6);
}

/* How strongly the variable is tied to those that are not yet projected; weak ties go first. */
static double constraint_score(const Ordering *o, int k) {
    double score = 0;
    vec_each (p, &o->outlines) {
        int others = 0;
        for (int i = 0; i < o->count && p->degrees[k] > 0 && others >= 0; i++)
            others = p->degrees[i] == 0 ? others : o->placed[i] ? -1 : others + 1;
        score += others > 0 ? (p->equation ? 0.5 : 1) * p->degrees[k] : 0;
    }
    spend(o->store, (Ticks)o->outlines.len * o->count);
    return score;
}

static Score score_of(const Ordering *o, int k, OrderHeuristic heuristic) {
    Score score = {{0}};
    memcpy(score.part + 1, o->brown[k].part, sizeof(double) * (SCORE_PARTS - 1));
    if (heuristic == ORDER_BY_PROJECTION)
        score.part[0] = projection_score(o, k);
    else if (heuristic == ORDER_BY_CONSTRAINT)
        score.part[0] = constraint_score(o, k);
    for (int i = 0; heuristic == ORDER_BY_DEGREE_SUM && i < o->outlines.len; i++)
        score.part[0] += o->outlines.at[i].degrees[k];
    return score;
}

static bool is_lower(const Score *a, const Score *b) {
    for (int i = 0; i < SCORE_PARTS; i++)
        if (a->part[i] != b->part[i])
            return a->part[i] < b->part[i];
    return false;
}

/* The level from `start` to before `end` that is to be projected next. */
static int choose(const Ordering *o, int start, int end, OrderHeuristic heuristic, const VarVec *user) {
    int last_listed = -1;
    for (int k = start; user && k < end; k++)
        if (!o->placed[k])
            last_listed = FLINT_MAX(last_listed, vars_find(user, o->levels[k].var));
    int best = -1;
    Score best_score = {{0}};
    for (int k = end - 1; k >= start; k--) {
        int listed = user ? vars_find(user, o->levels[k].var) : -1;
        if (o->placed[k] || (listed >= 0 && listed < last_listed))
            continue;
        Score score = score_of(o, k, heuristic);
        if (best < 0 || is_lower(&score, &best_score)) {
            best = k;
            best_score = score;
        }
    }
    return best;
}

static Ordering ordering_new(Store *store, const Level *levels, int count, const Formula *matrix) {
    Ordering o = {store, levels, count, .brown = store_array(store, Score, count),
                  .placed = store_array(store, bool, count)};
    formula_collect_factors(store, matrix, &o.polys);
    polys_sort(&o.polys);
    spend(store, 30 * (Ticks)count * o.polys.len);
    vec_each (p, &o.polys) {
        spend(store, 3 * (Ticks)(*p)->term_count * (*p)->var_count);
        PolyOutline outline = {store_array(store, double, count), (*p)->total_degree,
                               is_implied_equation(matrix, *p, false) ||
                                   is_implied_equation(matrix, *p, true)};
        for (int k = 0; k < count; k++)
            outline.degrees[k] = poly_degree(*p, levels[k].var);
        vec_push(store, &o.outlines, outline);
    }
    return o;
}

static void ordering_free(Ordering *o) {
    free_outlines(o->store, &o->outlines);
    vec_free(o->store, &o->polys);
    store_release(o->store, o->brown);
    store_release(o->store, o->placed);
}

/* Simulating projections looks at every polynomial's every variable for each choice, and it adds
 * polynomials of its own. */
static bool is_too_large(const Ordering *o) {
    return pow(o->count, 3) * (o->polys.len + MOST_OUTLINES) > MOST_STEPS;
}

static void project_level(Ordering *o, int k) {
    OutlineVec projected = project_outlines(o, k);
    free_outlines(o->store, &o->outlines);
    o->outlines = projected;
}

void order_levels(Store *store, Level *levels, int count, const Formula *matrix, OrderHeuristic heuristic,
                  const VarVec *user) {
    if (count < 2)
        return;
    Level *given = memcpy(store_array(store, Level, count), levels, sizeof *levels * (size_t)count);
    Ordering o = ordering_new(store, given, count, matrix);
    if (is_too_large(&o))
        heuristic = ORDER_BY_DEGREE;
    for (int k = 0; k < count; k++)
        o.brown[k] = brown_score(&o.polys, given[k].var);
    for (int position = count - 1, start = count, end = count; position >= 0; position--) {
        if (position < start)
            for (end = start; start > 0 && given[start - 1].kind == given[position].kind;)
                start--;
        spend(store, 20 * (Ticks)(end - start));
        int k = choose(&o, start, end, heuristic, user);
        levels[position] = given[k];
        o.placed[k] = true;
        if (heuristic == ORDER_BY_PROJECTION || heuristic == ORDER_BY_DEGREE_SUM)
            project_level(&o, k);
    }
    ordering_free(&o);
    store_release(store, given);
}

double order_size(Store *store, const Level *levels, int count, const Formula *matrix) {
    Ordering o = ordering_new(store, levels, count, matrix);
    double size = 0;
    for (int k = count - 1; k >= 0 && !is_too_large(&o); k--) {
        double sum = 0;
        vec_each (p, &o.outlines)
            sum += p->degrees[k];
        size += log(1 + sum);
        project_level(&o, k);
    }
    ordering_free(&o);
    return size;
}
