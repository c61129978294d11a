/* Times verified Gröbner bases over the rationals, on one core.
 *
 *   bases katsura|cyclic N            prints the size of the basis, the processor time and the ticks
 *   bases katsura|cyclic N singular   prints the same system as input for Singular */
#include "common/ideal/groebner.h"

#include <string.h>
#include <time.h>

typedef struct {
    bool cyclic, for_singular;
    int n;
} Benchmark;

static PolyVec katsura(Store *store, int n) {
    PolyVec polys = {0};
    const Poly *linear = poly_int(store, -1);
    for (int i = -n; i <= n; i++)
        linear = poly_add(store, linear, poly_var(store, abs(i)));
    vec_push(store, &polys, linear);
    for (int m = 0; m < n; m++) {
        const Poly *sum = poly_neg(store, poly_var(store, m));
        for (int i = m - n; i <= n; i++)
            sum = poly_add(store, sum, poly_mul(store, poly_var(store, abs(i)), poly_var(store, abs(m - i))));
        vec_push(store, &polys, sum);
    }
    return polys;
}

static PolyVec cyclic(Store *store, int n) {
    PolyVec polys = {0};
    for (int length = 1; length <= n; length++) {
        const Poly *sum = poly_int(store, length == n ? -n : 0);
        for (int start = 0; start < n; start++) {
            const Poly *product = poly_int(store, 1);
            for (int i = 0; i < length; i++)
                product = poly_mul(store, product, poly_var(store, (start + i) % n));
            sum = poly_add(store, sum, product);
        }
        vec_push(store, &polys, poly_primitive(store, sum));
    }
    return polys;
}

static void run(Store *store, void *data) {
    const Benchmark *benchmark = data;
    VarVec vars = {0};
    for (int i = 0; i < benchmark->n + !benchmark->cyclic; i++)
        vec_push(store, &vars, store_new_var(store, store_printf(store, "x(%d)", i)));
    PolyVec polys = (benchmark->cyclic ? cyclic : katsura)(store, benchmark->n);
    if (benchmark->for_singular) {
        printf("ring r = 0, x(0..%d), dp; ideal i = 0", vars.len - 1);
        vec_each (p, &polys)
            printf(", %s", poly_text(store, *p));
        printf(";\n");
        return;
    }
    clock_t start = clock();
    Basis basis = groebner_basis(store, &polys, &vars);
    printf("%d polynomials, %.3f s, %.3f billion ticks\n", basis.polys.len,
           (double)(clock() - start) / CLOCKS_PER_SEC, (double)store->ticks / 1e9);
}

int main(int count, char **arguments) {
    long n = count > 2 ? strtol(arguments[2], NULL, 10) : 0;
    if (n < 2 || n > 20 || (strcmp(arguments[1], "cyclic") != 0 && strcmp(arguments[1], "katsura") != 0)) {
        fprintf(stderr, "usage: bases katsura|cyclic N [singular], with N from 2 to 20\n");
        return 2;
    }
    Job job;
    job_init(&job);
    job.options.threads = 1;
    job_start(&job);
    Store *store = store_new(&job);
    Status status =
        store ? store_run(store, run, &(Benchmark){*arguments[1] == 'c', count > 3, (int)n}) : STATUS_LIMIT;
    store_free(store);
    job_clear(&job);
    return (int)status;
}
