#include "common/poly/factor.h"
#include "count/classify/orbits.h"
#include "count/classify/segments.h"
#include "support/harness.h"

typedef struct {
    PolyVec walls;
    VarVec sides;
} Seen;

static void note_side(void *data, Point *sample, const Bounds *bounds) {
    (void)bounds;
    Seen *seen = data;
    int side = 0;
    vec_each (wall, &seen->walls) {
        ck_assert_int_ne(point_sign(sample, *wall), SIGN_ZERO);
        side = 2 * side + (point_sign(sample, *wall) > 0);
    }
    vars_add(store, &seen->sides, side);
}

/* Of a, b and c, and if `balanced` of minus their sum. */
static const Poly *power_sum(int exponent, bool balanced) {
    return poly_of(store_printf(store, "a^%d + b^%d + c^%d + %d*(-a - b - c)^%d", exponent, exponent,
                                exponent, balanced, exponent));
}

/* A plain decomposition is too slow for the wall that makes symmetry worth while, so that one has no real
 * point. */
START_TEST(symmetric_walls_get_a_sample_on_every_side) {
    random_seed(_i);
    bool balanced = _i % 2;
    Seen plain = {0};
    for (int i = 0; i < 2; i++) {
        const Poly *p = poly_int(store, random_int(-3, 3));
        for (int k = 1; k <= 3 - i; k++)
            p = poly_add(store, p, poly_scale(store, power_sum(k, balanced), random_int(-2, 2)));
        if (!poly_is_zero(p))
            polys_add_factors(store, &plain.walls, p);
    }
    polys_add_factors(store, &plain.walls, poly_of(_i % 3 ? "a + b" : "c"));
    const Formula *anywhere = formula_bool(store, true);
    open_cad_run(store, &(OpenCad){3, &plain.walls, anywhere, note_side, &plain, NULL});

    Seen symmetric = {.walls = plain.walls};
    PolyVec walls = {0};
    polys_add_factors(store, &walls,
                      poly_add(store, poly_pow(store, power_sum(2, balanced), 6), poly_int(store, 3)));
    vec_each (wall, &plain.walls)
        vec_push(store, &walls, *wall);
    ck_assert(sample_orbits(store, &(OpenCad){3, &walls, anywhere, note_side, &symmetric, NULL}));
    ck_assert_int_eq(symmetric.sides.len, plain.sides.len);
}
END_TEST

START_TEST(a_wall_without_its_images_is_no_symmetry) {
    PolyVec walls = {0};
    vec_push(store, &walls, poly_of("c^12 + b^12 + 2*a^12 - 1"));
    ck_assert(!sample_orbits(store, &(OpenCad){3, &walls, formula_bool(store, true), note_side, NULL, NULL}));
}
END_TEST

static const struct {
    const char *wall;
    bool clear;
} ACROSS_THE_SQUARE[] = {{"a^2 + b^2 - 9", true},
                         {"(a - 1)^2 + (b - 1)^2", false},
                         {"a + b", false},
                         {"a + b - 4", false},
                         {"(3*a - 2)^2 + (a - b)^2", false},
                         {"a - b", false},
                         {"20*(a - 1)^2 + 1", true},
                         {"100*(a - 1)^2 + 100*(b - 1)^2 - 1", false}};

START_TEST(a_segment_that_touches_a_wall_is_not_clear) {
    Point *ends[2] = {point_new(store), point_new(store)};
    for (int k = 0; k < 4; k++)
        point_push_int(ends[k % 2], 2 * (k % 2));
    PolyVec walls = {0};
    vec_push(store, &walls, poly_of(ACROSS_THE_SQUARE[_i].wall));
    ck_assert(segment_is_clear(store, &walls, ends[0], ends[1]) == ACROSS_THE_SQUARE[_i].clear);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, symmetric_walls_get_a_sample_on_every_side, 0, 12);
    tcase_add_test(tests, a_wall_without_its_images_is_no_symmetry);
    tcase_add_loop_test(tests, a_segment_that_touches_a_wall_is_not_clear, 0, LENGTH(ACROSS_THE_SQUARE));
}
