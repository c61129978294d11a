#include "common/poly/factor.h"
#include "count/classify/open_cad.h"
#include "support/harness.h"

typedef struct {
    const PolyVec *walls;
    VarVec sides;
    int samples;
} Seen;

static void note_side(void *data, Point *sample, const Bounds *bounds) {
    (void)bounds;
    Seen *seen = data;
    int side = 0;
    vec_each (wall, seen->walls) {
        ck_assert_int_ne(point_sign(sample, *wall), SIGN_ZERO);
        side = 2 * side + (point_sign(sample, *wall) > 0);
    }
    vars_add(store, &seen->sides, side);
    seen->samples++;
}

/* Returns how many samples were saved. */
static int compare_with_all_cells(int dimension, const PolyVec *walls) {
    Seen all = {.walls = walls}, few = {.walls = walls};
    const Formula *anywhere = formula_bool(store, true);
    open_cad_run(store, &(OpenCad){dimension, walls, anywhere, note_side, &all, NULL});
    open_cad_sample(store, &(OpenCad){dimension, walls, anywhere, note_side, &few, NULL});
    ck_assert_int_eq(few.sides.len, all.sides.len);
    return all.samples - few.samples;
}

START_TEST(fewer_samples_reach_every_side_of_the_walls) {
    random_seed(_i);
    int dimension = 3 + _i % 2;
    PolyVec walls = {0};
    for (int i = 0; i < 7 - dimension; i++) {
        const Poly *p = poly_int(store, random_int(-1, 1));
        for (int t = 0; t < 3; t++) {
            const Poly *term = poly_int(store, random_int(-2, 2));
            for (int k = random_int(1, 2); k > 0; k--)
                term = poly_mul(store, term, poly_var(store, random_int(0, dimension - 1)));
            p = poly_add(store, p, term);
        }
        if (!poly_is_zero(p))
            polys_add_factors(store, &walls, p);
    }
    compare_with_all_cells(dimension, &walls);
}
END_TEST

/* Only one order yields the factor a. */
START_TEST(a_factor_of_one_order_alone_cuts_nothing) {
    PolyVec walls = {0};
    vec_push(store, &walls, poly_of("a*c + b"));
    ck_assert_int_gt(compare_with_all_cells(3, &walls), 0);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, fewer_samples_reach_every_side_of_the_walls, 0, 120);
    tcase_add_test(tests, a_factor_of_one_order_alone_cuts_nothing);
}
