/* Gröbner bases against Buchberger's plain algorithm, and determinants against expansion. */
#include "common/ideal/certify.h"
#include "common/ideal/determinant.h"
#include "common/ideal/groebner.h"
#include "common/ideal/interpolate.h"
#include "common/ideal/signature.h"
#include "support/harness.h"

static const char *NAMES[] = {"a", "b", "c", "x"};

static VarVec vars_below(int count) {
    VarVec vars = {0};
    for (Var var = 0; var < count; var++)
        vec_push(store, &vars, var);
    return vars;
}

static PolyVec polys_of(const char *first, const char *second) {
    PolyVec polys = {0};
    vec_push(store, &polys, poly_of(first));
    vec_push(store, &polys, poly_of(second));
    return polys;
}

enum { MOST_NAIVE = 16 };

/* A basis in the order by degree. The place after the last is for the polynomial at work. */
typedef struct {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_struct polys[MOST_NAIVE + 1], quotients[MOST_NAIVE + 1];
    int len;
} Naive;

static void clear_naive(void *object) {
    Naive *n = object;
    for (int i = 0; i <= MOST_NAIVE; i++) {
        fmpz_mpoly_clear(n->polys + i, n->context);
        fmpz_mpoly_clear(n->quotients + i, n->context);
    }
    fmpz_mpoly_ctx_clear(n->context);
}

/* Reduces the polynomial at work; true if something is left. */
static bool leaves_remainder(Naive *n) {
    fmpz_mpoly_struct *divisors[MOST_NAIVE], *quotients[MOST_NAIVE], *p = n->polys + n->len;
    for (int i = 0; i < n->len; i++) {
        divisors[i] = n->polys + i;
        quotients[i] = n->quotients + i;
    }
    if (n->len) {
        fmpz_mpoly_swap(p, n->quotients + n->len, n->context);
        fmpz_mpoly_quasidivrem_ideal(fmpz_in(store), quotients, p, n->quotients + n->len, divisors, n->len,
                                     n->context);
    }
    return p->length > 0;
}

static bool is_outside(Naive *n, const Poly *p) {
    ck_assert_int_eq(fmpz_mpoly_set_str_pretty(n->polys + n->len, poly_text(store, p), NAMES, n->context), 0);
    return leaves_remainder(n);
}

static bool pair_leaves_remainder(Naive *n, int i, int j) {
    fmpz_mpoly_struct *a = n->quotients, *b = a + 1, *p = n->polys + n->len;
    fmpz_mpoly_get_term(a, n->polys + j, 0, n->context);
    fmpz_mpoly_get_term(b, n->polys + i, 0, n->context);
    ck_assert(fmpz_mpoly_gcd_cofactors(p, a, b, a, b, n->context));
    fmpz_mpoly_mul(a, a, n->polys + i, n->context);
    fmpz_mpoly_mul(b, b, n->polys + j, n->context);
    fmpz_mpoly_sub(p, a, b, n->context);
    return leaves_remainder(n);
}

/* Buchberger's algorithm without any criterion; NULL if the basis grows large. */
static Naive *naive_basis(const PolyVec *generators, int vars) {
    Naive *n = store_object(store, sizeof *n, clear_naive);
    fmpz_mpoly_ctx_init(n->context, vars, ORD_DEGREVLEX);
    for (int i = 0; i <= MOST_NAIVE; i++) {
        fmpz_mpoly_init(n->polys + i, n->context);
        fmpz_mpoly_init(n->quotients + i, n->context);
    }
    vec_each (g, generators)
        n->len += is_outside(n, *g);
    for (int j = 1; j < n->len; j++)
        for (int i = 0; i < j; i++)
            if (pair_leaves_remainder(n, i, j) &&
                (labs(fmpz_mpoly_max_bits(n->polys + n->len)) > 2000 || ++n->len == MOST_NAIVE))
                return NULL;
    return n;
}

START_TEST(random_bases_agree_with_buchberger) {
    int checked = 0;
    for (int round = 0; round < 50; round++) {
        random_seed(_i * 50 + round);
        int count = random_int(2, 4);
        PolyVec generators = {0};
        for (int i = random_int(2, count + 1); i > 0; i--)
            vec_push(store, &generators, random_poly(count, 2, 3));
        Naive *naive = naive_basis(&generators, count);
        checked += naive != NULL;
        for (int split = 1; naive && split <= count; split++) {
            VarVec first = vars_below(split);
            Basis basis = groebner_basis(store, &generators, &first);
            vec_each (p, &basis.polys)
                ck_assert(!is_outside(naive, *p));
            for (int i = 0; i < naive->len; i++) {
                char *text = fmpz_mpoly_get_str_pretty(naive->polys + i, NAMES, naive->context);
                ck_assert(poly_is_zero(basis_reduce(store, &basis, poly_of(text))));
                flint_free(text);
            }
        }
    }
    ck_assert_int_gt(checked, 25);
}

/* The first prime is 2147483647. */
static const struct {
    const char *first, *second, *member;
} unlucky[] = {
    {"a + b", "a + 2147483648*b - 1", "2147483647*b - 1"}, /* no solution modulo the prime */
    {"a + b", "a + 2147483648*b", "b"},                    /* too many */
    {"a^2 - 2147483648", "b - 1", "a^2 - 2147483648"},     /* a small residue */
    {"2147483647*a^2 + a - 1", "b", "2147483647*a^2 + a - 1"},
    {"a^2 + 2147483647*a + 1", "b", "a^2 + 2147483647*a + 1"},
};

START_TEST(an_unlucky_prime_changes_nothing) {
    PolyVec generators = polys_of(unlucky[_i].first, unlucky[_i].second);
    VarVec vars = vars_below(2);
    Basis basis = groebner_basis(store, &generators, &vars);
    ck_assert_int_eq(basis.polys.len, 2);
    ck_assert(polys_contain(&basis.polys, poly_of(unlucky[_i].member)));
}

START_TEST(a_basis_of_a_larger_ideal_is_not_certified) {
    PolyVec generators = polys_of("a + b", "a + 2147483648*b - 1");
    VarVec vars = vars_below(2);
    Residue prime = next_trace_prime(0);
    Trace trace = trace_learn(ring_new(store, &vars, &(VarVec){0}), &generators, prime);
    ck_assert_int_eq(trace.end, TRACE_FELL);
    ck_assert(!lift_basis(&trace, &prime, 20) || !certify_basis(&trace, false));
}

START_TEST(a_normal_form_keeps_its_sign_and_other_variables) {
    PolyVec generators = polys_of("1 - 2*a^2", "3*b - a");
    VarVec vars = vars_below(2);
    Basis basis = groebner_basis(store, &generators, &vars);
    const Poly *form = basis_reduce(store, &basis, poly_of("x - 6*a*b"));
    ck_assert_ptr_eq(poly_primitive(store, form), poly_of("x - 1"));
    ck_assert_int_eq(poly_leading_sign(form), SIGN_POSITIVE);
}

static const Poly *expanded_determinant(const PolyMatrix *m, int row, unsigned used) {
    const Poly *sum = poly_int(store, row == m->size);
    for (int j = 0, sign = 1; j < m->size; j++)
        if (!(used >> j & 1)) {
            const Poly *minor = expanded_determinant(m, row + 1, used | 1U << j);
            sum = poly_add(store, sum,
                           poly_scale(store, poly_mul(store, m->at[row * m->size + j], minor), sign));
            sign = -sign;
        }
    return sum;
}

START_TEST(determinants_agree_with_expansion) {
    for (int round = 0; round < 60; round++) {
        random_seed(round);
        int size = random_int(1, 4), vars = random_int(1, 3);
        PolyMatrix *m = poly_matrix_new(store, size);
        for (int i = 0; i < size * size; i++)
            m->at[i] = poly_mul(store, poly_pow(store, poly_int(store, random_int(0, 3)), random_int(1, 70)),
                                random_poly(vars, 3, 3));
        const Poly *expected = expanded_determinant(m, 0, 0);
        ck_assert_ptr_eq(matrix_determinant(store, m), expected);
        Frame frame = frame_of_polys(store, m->at, size * size, NO_VAR);
        Grid grid = grid_of_determinant(store, m, &frame);
        grid.probable = round % 2;
        if (frame.count)
            ck_assert_ptr_eq(interpolate_determinant(store, m, &frame, &grid), expected);
    }
}

START_TEST(a_signature_needs_no_diagonal) {
    static const int entries[] = {0, 1, 0, 0, 1, 0, 2, 0, 0, 2, 0, 3, 0, 0, 3, 0};
    PolyMatrix *m = poly_matrix_new(store, 4);
    for (int i = 0; i < 16; i++)
        m->at[i] = poly_int(store, entries[i]);
    int signature = 1;
    ck_assert(signature_at(point_new(store), m, &signature));
    ck_assert_int_eq(signature, 0);
    m->at[1] = m->at[4] = poly_int(store, 0);
    ck_assert(!signature_at(point_new(store), m, &signature));
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, random_bases_agree_with_buchberger, 0, 3);
    tcase_add_loop_test(tests, an_unlucky_prime_changes_nothing, 0, LENGTH(unlucky));
    tcase_add_test(tests, a_basis_of_a_larger_ideal_is_not_certified);
    tcase_add_test(tests, a_normal_form_keeps_its_sign_and_other_variables);
    tcase_add_test(tests, determinants_agree_with_expansion);
    tcase_add_test(tests, a_signature_needs_no_diagonal);
}
