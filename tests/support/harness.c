#include "support/harness.h"

#include "common/base/map.h"
#include "common/poly/intern.h"

Store *store;
static Job job;
static uint64_t random_state;
static const char *names[] = {"a", "b", "c", "x", "y", "z"};

void random_seed(int seed) {
    random_state = hash_mix(12345, (uint64_t)seed);
}

int random_int(int low, int high) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return low + (int)((random_state >> 33) % (uint64_t)(high - low + 1));
}

const Poly *random_poly(int vars, int degree, int terms) {
    const Poly *sum = poly_int(store, 0);
    for (int t = 0; t < terms; t++) {
        const Poly *term = poly_int(store, random_int(0, 2) ? 2 * random_int(0, 1) - 1 : random_int(-3, 3));
        for (int d = random_int(t == 0 && degree > 0, degree); d > 0; d--)
            term = poly_mul(store, term, poly_var(store, random_int(0, vars - 1)));
        sum = poly_add(store, sum, term);
    }
    return sum;
}

const Poly *poly_of(const char *text) {
    static const Var descending[] = {5, 4, 3, 2, 1, 0};
    const char *reversed[LENGTH(names)];
    for (int i = 0; i < LENGTH(names); i++)
        reversed[i] = names[descending[i]];
    Frame frame = frame_of_vars(store, descending, LENGTH(names));
    Draft *draft = draft_new(store, &frame);
    ck_assert_int_eq(fmpz_mpoly_set_str_pretty(draft->raw, text, reversed, frame.context), 0);
    const Poly *p = draft_finish(store, draft, &frame);
    frame_free(store, &frame);
    return p;
}

static void set_up(void) {
    job_init(&job);
    job_start(&job);
    store = store_new(&job);
    for (int i = 0; i < LENGTH(names); i++)
        store_new_var(store, names[i]);
    random_seed(0);
}

static void tear_down(void) {
    store_free(store);
    job_clear(&job);
    flint_cleanup();
}

int main(int argc, char **argv) {
    Suite *suite = suite_create(argc > 0 ? argv[0] : "qelim");
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, 300);
    test_suite(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
