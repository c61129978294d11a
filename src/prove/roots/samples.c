#include "prove/roots/samples.h"

#include <math.h>
#include <string.h>

enum { SAMPLES_OF_A_KIND = 1000, MOST_DRAWS = 30000, MOST_NEWTON_STEPS = 40, MOST_RIVALS = 200 };
static const double ROUNDING = 1e-12;

/* `size` receives the sum of the terms' absolute values. */
static double evaluate(Store *store, const Poly *p, const double *sample, double *size) {
    double sum = 0;
    *size = 0;
    spend(store, 20 + 20 * (Ticks)p->term_count);
    for (int t = 0; t < p->term_count; t++) {
        double term = fmpz_get_d(p->raw->coeffs + t);
        term_each (power, p, t)
            for (int i = 0; i < power.exponent; i++)
                term *= sample[power.var];
        sum += term;
        *size += fabs(term);
    }
    return sum;
}

double value_at_sample(Store *store, const Poly *p, const double *sample) {
    double size = 0;
    return evaluate(store, p, sample, &size);
}

static double relative_value(Store *store, const Poly *p, const double *sample) {
    double size = 0, value = evaluate(store, p, sample, &size);
    return size > 0 ? value / size : 0;
}

Sign sign_at_sample(Store *store, const Poly *p, const double *sample) {
    double value = relative_value(store, p, sample);
    return sign_of((value > ROUNDING) - (value < -ROUNDING));
}

Relation sampled_signs(const RootScene *scene, const Poly *p) {
    Relation signs = REL_NEVER;
    for (int i = 0; i < scene->samples.len && signs != REL_ALWAYS; i++)
        signs |= relation_of(sign_at_sample(scene->store, p, scene->samples.at[i]));
    return signs;
}

RootScene scene_with(const RootScene *scene, Premise premise) {
    Store *store = scene->store;
    RootScene more = *scene;
    more.plain = (PremiseVec){0};
    more.samples = (ProbeVec){0};
    more.signs = store_array(store, Map, 1);
    vec_each (own, &scene->plain)
        vec_push(store, &more.plain, *own);
    vec_push(store, &more.plain, premise);
    vec_each (sample, &scene->samples)
        if (relation_holds(premise.relation, sign_at_sample(store, premise.poly, *sample)))
            vec_push(store, &more.samples, *sample);
    return more;
}

typedef struct {
    const RootScene *scene;
    VarVec vars;
    bool *may_be_negative; /* by position in `vars` */
    int width;
    uint64_t seed;
    double *point, *slopes;
    ProbeVec samples;
    VEC(double) tightness;
} Sampler;

static double uniform(Sampler *s) {
    s->seed = hash_mix(s->seed, 1);
    return (double)(s->seed >> 11) * 0x1p-53;
}

/* A step of Newton's method in relative terms, so that zeros stay. False if the equation holds already. */
static bool approach(Sampler *s, const Poly *p) {
    Store *store = s->scene->store;
    double size = 0, value = evaluate(store, p, s->point, &size), norm = 0;
    if (!(fabs(value) > 4e-16 * size))
        return false;
    spend(store, 40 * (Ticks)p->term_count * p->var_count);
    memset(s->slopes, 0, sizeof *s->slopes * (size_t)s->width);
    for (int t = 0; t < p->term_count; t++) {
        double term = fmpz_get_d(p->raw->coeffs + t);
        term_each (power, p, t)
            for (int i = 0; i < power.exponent; i++)
                term *= s->point[power.var];
        term_each (power, p, t)
            s->slopes[power.var] += term * power.exponent;
    }
    vec_each (var, &s->vars)
        norm += s->slopes[*var] * s->slopes[*var];
    vec_each (var, &s->vars)
        s->point[*var] *= norm > 0 ? fmin(4, fmax(0.25, 1 - value * s->slopes[*var] / norm)) : 1;
    return norm > 0;
}

/* Moves the point onto the equations, and keeps it if the premises hold and the roots exist. */
static void offer(Sampler *s, const Poly *against) {
    const RootScene *scene = s->scene;
    Store *store = scene->store;
    bool moves = true;
    for (int step = 0; step < MOST_NEWTON_STEPS && moves; step++) {
        moves = false;
        vec_each (own, &scene->plain)
            moves |= own->relation == REL_EQ && approach(s, own->poly);
    }
    vec_each (own, &scene->plain)
        if (!relation_holds(own->relation, sign_at_sample(store, own->poly, s->point)))
            return;
    for (int i = scene->radicals.len - 1; i >= 0; i--) {
        const RootVariable *root = scene->radicals.at + i;
        double power = sign_at_sample(store, root->radicand, s->point)
                           ? value_at_sample(store, root->radicand, s->point)
                           : 0;
        power /= value_at_sample(store, root->divisor, s->point);
        if (!(power >= 0) || isinf(power))
            return;
        s->point[root->var] = root->index == 2 ? sqrt(power) : pow(power, 1.0 / root->index);
    }
    double *copy = store_array(store, double, s->width);
    memcpy(copy, s->point, sizeof *copy * (size_t)s->width);
    vec_push(store, &s->samples, copy);
    vec_push(store, &s->tightness, relative_value(store, against, copy));
}

/* Small integers, or numbers of a random spread, with some that vanish or repeat. */
static void draw_fresh(Sampler *s) {
    static const double spreads[] = {0, 0, 1, 2, 4, 8, 16};
    double spread = spreads[(int)(7 * uniform(s))];
    for (int k = 0; k < s->vars.len; k++) {
        double kind = uniform(s), u = uniform(s);
        double value = spread > 0 ? exp2(spread * (u - 0.5)) : floor(1 + 4 * u * u * u);
        value *= s->may_be_negative[k] && uniform(s) < 0.3 ? -1 : 1;
        if (kind > 0.8 && k)
            value = s->point[s->vars.at[(int)(k * uniform(s))]];
        s->point[s->vars.at[k]] = kind < 0.15 ? 0 : value;
    }
}

/* Near the tightest of some samples. */
static void draw_nearby(Sampler *s) {
    int best = (int)(s->samples.len * uniform(s));
    for (int rivals = (int)pow(MOST_RIVALS, uniform(s)); rivals > 0; rivals--) {
        int other = (int)(s->samples.len * uniform(s));
        best = s->tightness.at[other] > s->tightness.at[best] + 1e-4 ? other : best;
    }
    spend(s->scene->store, 1000);
    double step = exp2(-9 * uniform(s)), shared = uniform(s) - 0.5;
    for (int k = 0; k < s->vars.len; k++) {
        double value = s->samples.at[best][s->vars.at[k]], u = uniform(s) < 0.3 ? shared : uniform(s) - 0.5;
        double off_zero = s->may_be_negative[k] ? u : fmax(0, u + 0.2);
        s->point[s->vars.at[k]] = value == 0 ? step * off_zero : value * (1 + step * u);
    }
}

ProbeVec draw_samples(const RootScene *scene, const Poly *against) {
    Store *store = scene->store;
    Sampler s = {scene, plain_variables(scene, against), .width = store->names.len, .seed = 1};
    s.may_be_negative = store_array(store, bool, s.vars.len + 1);
    s.point = store_array(store, double, s.width);
    s.slopes = store_array(store, double, s.width);
    for (int k = 0; k < s.vars.len; k++)
        s.may_be_negative[k] = premises_signs(&scene->plain, poly_var(store, s.vars.at[k])) & REL_LT;
    int wanted = s.vars.len ? SAMPLES_OF_A_KIND : 1;
    for (int kind = 1; kind <= 2 && (kind == 1 || s.samples.len); kind++)
        for (int draw = 0; draw < MOST_DRAWS && s.samples.len < kind * wanted; draw++) {
            (kind == 1 ? draw_fresh : draw_nearby)(&s);
            offer(&s, against);
        }
    return s.samples;
}
