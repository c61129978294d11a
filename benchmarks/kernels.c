/* Times qelim's resultants, root isolation and sign determination beside the plain FLINT and Arb calls, and
 * its modular subresultants beside Ducos' algorithm, on seeded dense polynomials. It checks that both give
 * the same result, and shows the ticks that qelim charged, as seconds. An argument caps the degree. */
#include "common/resultant/ducos.h"
#include "common/resultant/resultant.h"
#include "common/roots/point.h"

#include <time.h>

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#endif

enum { X, Y, COEFFICIENT_BITS = 30, SIGN_QUERIES = 2000, MAX_CURVE_DEGREE = 20 };

typedef struct {
    int degree;
    uint64_t seed;
    fmpz_mpoly_ctx_t context; /* its variable 0 is Y */
    fmpz_poly_t eliminant;    /* the resultant of two curves */
    acb_ptr roots;            /* its complex roots, the real ones first and ascending */
    const Poly *curves[2], *eliminant_poly;
} Trial;

typedef struct {
    double seconds;
    Ticks ticks;
} Moment;

static Moment now(const Store *store) {
    return (Moment){(double)clock() / CLOCKS_PER_SEC, store->ticks};
}

static void report(Store *store, const char *job, int degree, const Moment times[3], const char *rival,
                   bool same) {
    if (!same)
        store_fail(store, STATUS_INTERNAL, "%s differs from %s at degree %d", job, rival, degree);
    printf("%-17s %6d %10.5f %10.5f %10.5f  %s\n", job, degree, times[1].seconds - times[0].seconds,
           (double)(times[1].ticks - times[0].ticks) / 1e9, times[2].seconds - times[1].seconds, rival);
    fflush(stdout);
}

static long random_coefficient(Trial *trial) {
    trial->seed = trial->seed * 6364136223846793005U + 1442695040888963407U;
    return (long)(trial->seed >> (63 - COEFFICIENT_BITS)) - (1L << COEFFICIENT_BITS);
}

/* The same polynomial for qelim and, in `plain`, for FLINT. */
static const Poly *random_curve(Store *store, Trial *trial, fmpz_mpoly_t plain) {
    const Poly *rows[MAX_CURVE_DEGREE + 1];
    fmpz_poly_struct *row = fmpz_poly_in(store);
    fmpz_mpoly_init(plain, trial->context);
    for (int y = 0; y <= trial->degree; y++) {
        fmpz_poly_zero(row);
        for (int x = 0; x + y <= trial->degree; x++) {
            long coefficient = random_coefficient(trial);
            fmpz_poly_set_coeff_si(row, x, coefficient);
            fmpz_mpoly_set_coeff_si_ui(plain, coefficient, (ulong[]){(ulong)y, (ulong)x}, trial->context);
        }
        rows[y] = poly_from_univariate(store, row, X);
    }
    return poly_from_coefficients(store, rows, trial->degree + 1, Y);
}

static void time_resultant(Store *store, Trial *trial) {
    fmpz_mpoly_t a, b, plain;
    const Poly *p = trial->curves[0] = random_curve(store, trial, a);
    const Poly *q = trial->curves[1] = random_curve(store, trial, b);
    fmpz_mpoly_init(plain, trial->context);
    Moment times[3] = {now(store)};
    trial->eliminant_poly = poly_resultant(store, p, q, Y);
    times[1] = now(store);
    bool same = fmpz_mpoly_resultant(plain, a, b, 0, trial->context);
    times[2] = now(store);

    fmpz_poly_struct *ours = fmpz_poly_in(store);
    poly_to_univariate(ours, trial->eliminant_poly);
    same = same && fmpz_mpoly_get_fmpz_poly(trial->eliminant, plain, 1, trial->context) &&
           fmpz_poly_equal(ours, trial->eliminant);
    fmpz_mpoly_clear(a, trial->context);
    fmpz_mpoly_clear(b, trial->context);
    fmpz_mpoly_clear(plain, trial->context);
    report(store, "poly_resultant", trial->degree, times, "fmpz_mpoly_resultant", same);
}

/* S_1, which gives the common root over a simple root of the resultant. */
static void time_subresultant(Store *store, const Trial *trial) {
    const Poly *chain[MAX_CURVE_DEGREE] = {0};
    Moment times[3] = {now(store)};
    const Poly *first = poly_subresultant(store, trial->curves[0], trial->curves[1], Y, 1);
    times[1] = now(store);
    subresultant_sequence(store, trial->curves[0], trial->curves[1], Y, chain);
    times[2] = now(store);
    report(store, "poly_subresultant", trial->degree, times, "subresultant_sequence", first == chain[1]);
}

static const Roots *time_roots(Store *store, Trial *trial, Point *point) {
    int degree = (int)fmpz_poly_degree(trial->eliminant), real = 0;
    Moment times[3] = {now(store)};
    const Roots *roots = point_roots(point, trial->eliminant_poly);
    times[1] = now(store);
    arb_fmpz_poly_complex_roots(trial->roots, trial->eliminant, 0, 64);
    times[2] = now(store);
    while (real < degree && arb_is_zero(acb_imagref(trial->roots + real)))
        real++;
    report(store, "point_roots", degree, times, "arb_fmpz_poly_complex_roots", real == roots->len);
    return roots;
}

/* Both start from a root that they have already enclosed closely, and neither remembers the signs. */
static void time_signs(Store *store, Trial *trial, Point *point) {
    const Poly *queries[SIGN_QUERIES];
    fmpz_poly_struct *plain[SIGN_QUERIES];
    Sign signs[SIGN_QUERIES];
    for (int i = 0; i < SIGN_QUERIES; i++) {
        plain[i] = fmpz_poly_in(store);
        for (int k = 0; k <= trial->degree; k++)
            fmpz_poly_set_coeff_si(plain[i], k, random_coefficient(trial));
        queries[i] = poly_from_univariate(store, plain[i], X);
    }
    arb_ptr value = arb_in(store);
    bool same = true;
    real_approximate(point, point_coordinate(point, X));
    Moment times[3] = {now(store)};
    for (int i = 0; i < SIGN_QUERIES; i++)
        signs[i] = point_sign_once(point, queries[i]);
    times[1] = now(store);
    for (int i = 0; i < SIGN_QUERIES; i++) {
        arb_fmpz_poly_evaluate_arb(value, plain[i], acb_realref(trial->roots), 64);
        same = same && arb_sgn_nonzero(value) == signs[i];
    }
    times[2] = now(store);
    report(store, "point_sign_once", trial->degree, times, "arb_fmpz_poly_evaluate_arb", same);
}

static void run_trial(Store *store, void *data) {
    Trial *trial = data;
    store_new_var(store, "x");
    store_new_var(store, "y");
    time_resultant(store, trial);
    time_subresultant(store, trial);
    Point *point = point_new(store);
    const Roots *roots = time_roots(store, trial, point);
    if (roots->len) {
        point_push(point, roots->at[0]);
        time_signs(store, trial, point);
    }
}

static Status run_degree(Job *job, int degree) {
    Trial trial = {.degree = degree, .seed = (uint64_t)degree, .roots = _acb_vec_init(degree * degree)};
    fmpz_mpoly_ctx_init(trial.context, 2, ORD_LEX);
    fmpz_poly_init(trial.eliminant);
    Store *store = store_new(job);
    Status status = store_run(store, run_trial, &trial);
    if (status != STATUS_OK)
        fprintf(stderr, "%s\n", store->message);
    store_free(store);
    _acb_vec_clear(trial.roots, degree * degree);
    fmpz_poly_clear(trial.eliminant);
    fmpz_mpoly_ctx_clear(trial.context);
    return status;
}

int main(int argc, char **argv) {
    static const int degrees[] = {4, 8, 12, 16, MAX_CURVE_DEGREE};
    long cap = argc > 1 ? strtol(argv[1], NULL, 10) : 16;
    Job job;
    job_init(&job);
    job.options.threads = 1;
    job_start(&job);
    printf("%-17s %6s %10s %10s %10s\n", "CPU seconds", "degree", "qelim", "charged", "rival");
    Status status = STATUS_OK;
    for (size_t i = 0; i < sizeof degrees / sizeof *degrees && degrees[i] <= cap && status == STATUS_OK; i++)
        status = run_degree(&job, degrees[i]);
    job_clear(&job);
    flint_cleanup();
    return (int)status;
}
