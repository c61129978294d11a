#include "prove/roots/fit.h"

#include <math.h>

#include "prove/modulo.h"
#include "prove/roots/samples.h"

enum { MOST_TERMS = 6, MOST_FORMS = 12, MOST_CANDIDATES = 20000, MOST_TOTAL = 80 };
static const double SLACK = 1e-10;

/* The tables have a row for each sample, with an entry for each term. */
typedef struct {
    const RootSum *sum;
    Store *store;
    PolyVec forms;
    double *terms; /* over the bound */
    double *values[MOST_FORMS];
    double *parts;
    int *order; /* of the samples: those that refuted a candidate come first */
    RootEstimate estimate;
    bool divides;
    int coefficients[MOST_FORMS];
    int candidates;
} Fitter;

static double *table_of(const Fitter *f, TermQuotient q) {
    const RootSum *sum = f->sum;
    const ProbeVec *samples = &sum->scene->samples;
    double *table = store_array(f->store, double, samples->len * sum->terms.len);
    for (int i = 0; i < sum->terms.len; i++) {
        const Poly *above = poly_import(f->store, q.numerator, sum->images.at[i]);
        const Poly *below = poly_import(f->store, q.denominator, sum->images.at[i]);
        for (int k = 0; k < samples->len; k++)
            table[k * sum->terms.len + i] = value_at_sample(f->store, above, samples->at[k]) /
                                            value_at_sample(f->store, below, samples->at[k]);
    }
    return table;
}

/* What is not a number passes: the samples near it decide. */
static bool fails_at(const Fitter *f, int sample) {
    int n = f->sum->terms.len;
    const double *terms = f->terms + (ptrdiff_t)sample * n;
    double weights[MOST_TERMS], total = 0, other = 0;
    for (int i = 0; i < n; i++) {
        double form = 0;
        for (int j = 0; j < f->forms.len; j++)
            form += f->coefficients[j] * f->values[j][sample * n + i];
        weights[i] = f->divides ? f->parts[sample * n + i] / form : f->parts[sample * n + i] * form;
        total += weights[i];
    }
    for (int i = 0; i < n; i++) {
        double share = weights[i] / total, t = terms[i];
        if (f->estimate == BY_SHARES ? (f->sum->is_upper ? t - share : share - t) > SLACK : share < 0)
            return true;
        other += f->sum->is_upper ? t * t / share : share * share * share / (t * t);
    }
    return f->estimate == BY_MEANS && other > 1 + SLACK;
}

static bool fits(Fitter *f) {
    int count = f->sum->scene->samples.len, k = 0;
    f->candidates++;
    while (k < count && !fails_at(f, f->order[k]))
        k++;
    spend(f->store, (Ticks)(k + 1) * f->sum->terms.len * (8 + f->forms.len));
    if (k == count)
        return true;
    for (int culprit = f->order[k]; k > 0; k /= 2) {
        f->order[k] = f->order[k / 2];
        f->order[k / 2] = culprit;
    }
    return false;
}

/* Tries the ways to spread `total` over the coefficients from `first` on. */
static bool spread(Fitter *f, int first, int total) {
    if (first + 1 == f->forms.len) {
        f->coefficients[first] = total;
        return fits(f);
    }
    for (int own = 0; own <= total && f->candidates < MOST_CANDIDATES; own++) {
        f->coefficients[first] = own;
        if (spread(f, first + 1, total - own))
            return true;
    }
    return false;
}

static const Poly *fitted_form(Fitter *f) {
    f->candidates = 0;
    for (int total = 1; total <= (f->forms.len > 1 ? MOST_TOTAL : 1); total++)
        if (spread(f, 0, total)) {
            const Poly *form = poly_int(f->store, 0);
            for (int j = 0; j < f->forms.len; j++)
                form = poly_add(f->store, form, poly_scale(f->store, f->forms.at[j], f->coefficients[j]));
            return form;
        }
    return NULL;
}

static bool is_form(const Poly *p) {
    bool is_even = true;
    for (int t = 0; t < p->term_count; t++)
        is_even &= poly_term_degree(p, t) == p->total_degree;
    return is_even;
}

/* Terms of lower degree add nothing if all is homogeneous, or a linear equation can make it so. */
static bool needs_lower_terms(const RootSum *sum) {
    bool needs = !is_form(sum->powers.at[0].numerator) || !is_form(sum->powers.at[0].denominator);
    vec_each (own, &sum->scene->plain) {
        if (own->relation == REL_EQ && own->poly->total_degree == 1 && !is_form(own->poly))
            return false;
        needs |= !is_form(own->poly);
    }
    return needs;
}

/* The sums of monomials that the first term's symmetries keep. */
static PolyVec invariant_forms(const RootSum *sum, int degree) {
    Store *store = sum->scene->store;
    const Poly *all = poly_int(store, needs_lower_terms(sum));
    vec_each (var, &sum->vars)
        all = poly_add(store, all, poly_var(store, *var));
    all = poly_pow(store, all, degree);
    PolyVec forms = {0};
    for (int t = 0; t < all->term_count; t++) {
        PolyVec orbit = {0};
        vec_each (image, &sum->fixing)
            polys_add(store, &orbit, poly_import(store, term_monomial(store, all, t), *image));
        polys_add(store, &forms, poly_sum(store, orbit.at, orbit.len));
    }
    return forms;
}

static void tabulate(Fitter *f) {
    const RootSum *sum = f->sum;
    const ProbeVec *samples = &sum->scene->samples;
    f->terms = store_array(f->store, double, samples->len * sum->terms.len);
    f->order = store_array(f->store, int, samples->len);
    for (int k = 0; k < samples->len; k++) {
        double bound = value_at_sample(f->store, sum->bound, samples->at[k]);
        f->order[k] = k;
        for (int i = 0; i < sum->terms.len; i++)
            f->terms[k * sum->terms.len + i] =
                bound > 0 ? value_at_sample(f->store, sum->terms.at[i], samples->at[k]) / bound : NAN;
    }
    for (int j = 0; j < f->forms.len; j++)
        f->values[j] = table_of(f, (TermQuotient){f->forms.at[j], poly_int(f->store, 1)});
}

FitVec fit_weights(const RootSum *sum, int degree) {
    Store *store = sum->scene->store;
    Fitter f = {sum, store, .forms = invariant_forms(sum, degree)};
    FitVec found = {0};
    if (f.forms.len > MOST_FORMS || sum->terms.len > MOST_TERMS)
        return found;
    tabulate(&f);
    QuotientVec parts = partial_terms(sum);
    vec_each (part, &parts) {
        f.parts = table_of(&f, *part);
        for (int way = 0; way < (degree ? 4 : 2); way++) {
            f.estimate = way % 2 ? BY_MEANS : BY_SHARES;
            f.divides = way >= 2;
            const Poly *form = f.estimate == BY_SHARES || sum->power == 2 ? fitted_form(&f) : NULL;
            if (!form)
                continue;
            const Poly *above = f.divides ? part->numerator : poly_mul(store, part->numerator, form);
            const Poly *below = f.divides ? poly_mul(store, part->denominator, form) : part->denominator;
            vec_push(store, &found, (Fit){f.estimate, quotient_of(sum->scene, above, below)});
        }
        store_release(store, f.parts);
    }
    return found;
}
