/* Guards and signs at roots, built once for symbolic coefficients and evaluated on polynomials with chosen
 * roots. */
#include "common/logic/walk.h"
#include "support/harness.h"
#include "vs/sign_at/root.h"

enum { TOP_DEGREE = 5, SAMPLES = 12 };

/* The multiplicities of the real roots, from left to right. */
typedef struct {
    int len;
    int at[TOP_DEGREE];
} RootType;

typedef struct {
    int degree;
    long at[TOP_DEGREE + 1];
} Coefficients;

static Substitution sub;
static VEC(RootType) types;

static void list_types(RootType type, int left) {
    if (left % 2 == 0)
        vec_push(store, &types, type);
    type.len++;
    for (int multiplicity = 1; multiplicity <= left; multiplicity++) {
        type.at[type.len - 1] = multiplicity;
        list_types(type, left - multiplicity);
    }
}

/* Variables 0 to `coefficients` - 1 stand for coefficients, and the next one is x. */
static void start(int degree, int coefficients) {
    while (store->names.len <= coefficients)
        store_new_var(store, "v");
    sub = substitution_new(facts_new(store), coefficients);
    types = (__typeof__(types)){0};
    list_types((RootType){0}, degree);
}

static const Poly *symbolic(Var first, int degree) {
    const Poly *coefficients[TOP_DEGREE + 1];
    for (int i = 0; i <= degree; i++)
        coefficients[i] = poly_var(store, first + i);
    return poly_from_coefficients(store, coefficients, degree + 1, sub.x);
}

static Coefficients times(Coefficients p, Coefficients q) {
    Coefficients product = {.degree = p.degree + q.degree};
    for (int i = 0; i <= p.degree; i++)
        for (int j = 0; j <= q.degree; j++)
            product.at[i + j] += p.at[i] * q.at[j];
    return product;
}

static Coefficients times_complex_pair(Coefficients p) {
    long centre = random_int(-6, 6);
    return times(p, (Coefficients){2, {centre * centre + random_int(1, 3), -2 * centre, 1}});
}

static Coefficients of_type(const RootType *type, int degree, int lead, long *roots) {
    Coefficients p = {0, {lead}};
    for (int i = 0; i < type->len; i++) {
        roots[i] = i ? roots[i - 1] + random_int(1, 3) : random_int(-5, 1);
        for (int copy = 0; copy < type->at[i]; copy++)
            p = times(p, (Coefficients){1, {-roots[i], 1}});
    }
    while (p.degree < degree)
        p = times_complex_pair(p);
    return p;
}

static void push(Point *point, const Coefficients *p, int degree) {
    for (int i = 0; i <= degree; i++)
        point_push_int(point, p->at[i]);
}

/* Which real root, from 0, the slot holds; -1 if its guard fails. */
static int held_root(const Root *root, Sign side, Point *point) {
    if (!formula_holds_at(store, root_guard(&sub, root, side), point))
        return -1;
    int held = -1;
    for (int index = 1; index <= root->degree; index++)
        if (formula_holds_at(store, root_has_index(&sub, root, index), point)) {
            ck_assert_int_eq(held, -1);
            held = index - 1;
        }
    ck_assert_int_ge(held, 0);
    return held;
}

static void check_guards(Root root, const RootType *type, Sign side, Point *point) {
    int slots[TOP_DEGREE] = {0};
    for (root.slot = 1; root.slot <= root.degree; root.slot++) {
        int held = held_root(&root, side, point);
        ck_assert_int_lt(held, type->len);
        if (held < 0)
            continue;
        slots[held]++;
        int roots_beyond = 0;
        for (int i = held + (side > 0); i < type->len; i++)
            roots_beyond += type->at[i];
        if (side)
            ck_assert_int_eq(side * slot_slope(root.degree, root.slot), roots_beyond % 2 ? -1 : 1);
    }
    for (int i = 0; i < type->len; i++) {
        /* From degree 4 on, the two virtual roots of a complex pair can fall on a real root. */
        int extra = slots[i] - (side ? 1 : type->at[i]);
        ck_assert(extra == 0 || (extra > 0 && extra % 2 == 0 && !side && root.degree >= 4));
    }
}

START_TEST(guards_find_each_root_of_each_type_with_its_multiplicity) {
    static const int type_counts[] = {0, 1, 3, 5, 11, 21};
    int degree = _i;
    start(degree, degree + 1);
    ck_assert_int_eq(types.len, type_counts[degree]);
    const Poly *f = symbolic(0, degree);
    vec_each (type, &types)
        for (int sample = 0; sample < 4; sample++) {
            long roots[TOP_DEGREE];
            int lead = sample % 2 ? -2 : 3;
            Coefficients p = of_type(type, degree, lead, roots);
            Point *point = point_new(store);
            push(point, &p, degree);
            Root root = {.poly = f, .degree = degree, .lead = sample < 2 ? sign_of(lead) : SIGN_ZERO};
            for (int side = -1; side <= 1; side++)
                check_guards(root, type, sign_of(side), point);
            point_free(point);
        }
}
END_TEST

static Sign sign_at(const Coefficients *p, long x) {
    long value = 0;
    for (int i = p->degree; i >= 0; i--)
        value = value * x + p->at[i];
    return sign_of(value);
}

/* Of at most this degree, with roots on and near the given one. */
static Coefficients near_root(int degree, long root) {
    static const int leads[] = {1, -1, 2, -3, 1, -1, 2, -3, 0};
    Coefficients g = {0, {leads[random_int(0, LENGTH(leads) - 1)]}};
    degree -= random_int(0, 5) ? 0 : random_int(1, degree);
    if (degree >= 2 && !random_int(0, 3))
        g = times_complex_pair(g);
    while (g.degree < degree)
        g = times(g, (Coefficients){1, {-2 * root + (random_int(0, 3) ? random_int(-6, 6) : 0), 2}});
    return g;
}

/* Checks every slot that holds the root, and returns the sign of g there. */
static Sign check_signs(int degree, int g_degree, const RootType *type, int index) {
    long roots[TOP_DEGREE];
    int lead = random_int(0, 1) ? -2 : 1;
    Coefficients f = of_type(type, degree, lead, roots), g = near_root(g_degree, roots[index]);
    Sign expected = sign_at(&g, roots[index]);
    Point *point = point_new(store);
    push(point, &f, degree);
    push(point, &g, g_degree);
    Root root = {symbolic(0, degree), degree, 1, random_int(0, 1) ? sign_of(lead) : SIGN_ZERO, false};
    for (; root.slot <= degree; root.slot++) {
        if (held_root(&root, SIGN_ZERO, point) != index)
            continue;
        for (Relation relation = REL_LT; relation < REL_ALWAYS; relation++) {
            const Formula *condition =
                root_condition(&sub, &root, symbolic(degree + 1, g_degree), sub.one, relation);
            ck_assert(formula_holds_at(store, condition, point) == relation_holds(relation, expected));
        }
    }
    point_free(point);
    return expected;
}

/* A case is a root type, one of its roots, a lower degree, and the sign at that root. */
START_TEST(every_substitution_case_gives_the_sign_at_the_chosen_root) {
    static const int case_counts[] = {0, 0, 9, 54, 207};
    int degree = _i, cases = 0;
    start(degree, 2 * degree + 1);
    vec_each (type, &types)
        for (int index = 0; index < type->len; index++)
            for (int g_degree = 1; g_degree < degree; g_degree++) {
                Relation seen = REL_NEVER;
                for (int sample = 0; sample < SAMPLES || seen != REL_ALWAYS; sample++) {
                    Relation sign = relation_of(check_signs(degree, g_degree, type, index));
                    cases += !(seen & sign);
                    seen |= sign;
                }
            }
    ck_assert_int_eq(cases, case_counts[degree]);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, guards_find_each_root_of_each_type_with_its_multiplicity, 1, TOP_DEGREE + 1);
    tcase_add_loop_test(tests, every_substitution_case_gives_the_sign_at_the_chosen_root, 2, 5);
}
