/* What FLINT, Arb and floating point keep for each thread. */
#include "common/roots/point.h"
#include "support/library.h"

#include <fenv.h>
#include <stdatomic.h>

static atomic_long blocks;

static void *counted_malloc(size_t size) {
    blocks++;
    return malloc(size);
}

static void *counted_calloc(size_t count, size_t size) {
    blocks++;
    return calloc(count, size);
}

static void *counted_realloc(void *memory, size_t size) {
    blocks += !memory;
    return realloc(memory, size);
}

static void counted_free(void *memory) {
    blocks -= memory != NULL;
    free(memory);
}

static void *work_and_clean_up(void *child) {
    Point *point = point_new(child);
    point_push(point, point_roots(point, poly_import(child, poly_of("a^2 - 2"), NULL))->at[1]);
    algebraic_decimal(child, real_algebraic(point, point_coordinate(point, 0)), 200);
    flint_cleanup();
    return NULL;
}

static void *free_and_exit(void *child) {
    store_free(child);
    return NULL;
}

static void in_new_thread(void *(*function)(void *), void *data) {
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, function, data), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
}

START_TEST(a_thread_that_only_frees_a_store_keeps_none_of_it) {
    Store *child = store_child(store);
    poly_of("a^2 - 2");
    __flint_set_memory_functions(counted_malloc, counted_calloc, counted_realloc, counted_free);
    in_new_thread(work_and_clean_up, child);
    ck_assert_int_gt(blocks, 0);
    in_new_thread(free_and_exit, child);
    ck_assert_int_eq(blocks, 0);
}
END_TEST

static void note_rounding(void *mode, qe_message_kind kind, const char *text) {
    (void)kind, (void)text;
    *(int *)mode = fegetround();
}

START_TEST(the_programs_rounding_mode_does_not_reach_the_library) {
    int mode = FE_UPWARD;
    ck_assert_int_eq(fesetround(FE_UPWARD), 0);
    qe_context *context = qe_context_new();
    assert_ok(context, qe_set_option(context, "explain", "true"));
    qe_set_listener(context, note_rounding, &mode);
    qe_problem *problem = parsed(context, "exists x. x^2 = a");
    assert_answer(context, problem, "a >= 0");
    ck_assert_int_eq(mode, FE_TONEAREST);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert_int_eq(fesetround(FE_TONEAREST), 0);
    qe_problem_free(problem);
    qe_context_free(context);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, a_thread_that_only_frees_a_store_keeps_none_of_it);
    tcase_add_test(tests, the_programs_rounding_mode_does_not_reach_the_library);
}
