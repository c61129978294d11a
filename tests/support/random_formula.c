#include "support/random_formula.h"

#include "common/logic/walk.h"
#include "support/harness.h"

static const Poly *atom_poly(int vars, int degree, PolyVec *used) {
    int choice = random_int(0, 9);
    const Poly *old = used->len ? used->at[random_int(0, used->len - 1)] : NULL;
    const Poly *p = random_poly(vars, choice < 2 ? 1 : degree, random_int(1, 3));
    if (old && choice == 2)
        return old;
    if (old && choice == 3)
        return poly_add(store, old, poly_int(store, random_int(-1, 1)));
    if (old && choice == 4)
        return poly_mul(store, old, random_poly(vars, 1, 2));
    vec_push(store, used, p);
    if (choice == 5 && degree > 1)
        return poly_add(store, poly_pow(store, random_poly(vars, 1, 2), 2),
                        poly_pow(store, random_poly(vars, 1, 2), 2));
    return p;
}

static const Formula *build(int vars, int degree, int atoms, PolyVec *used) {
    if (atoms == 1) {
        const Poly *p = atom_poly(vars, degree, used);
        return formula_atom(store, p, (Relation)random_int(REL_LT, REL_GE));
    }
    int left = random_int(1, atoms - 1);
    const Formula *parts[2];
    parts[0] = build(vars, degree, left, used);
    parts[1] = build(vars, degree, atoms - left, used);
    return formula_join(store, random_int(0, 2) ? FORMULA_AND : FORMULA_OR, parts, 2);
}

const Formula *random_formula(int vars, int degree, int atoms) {
    PolyVec used = {0};
    const Formula *f = build(vars, degree, atoms, &used);
    vec_free(store, &used);
    return f;
}

static void push_random_coordinate(Point *point, const PolyVec *polys) {
    for (int attempt = 0; attempt < 3 && polys->len; attempt++) {
        const Poly *p = polys->at[random_int(0, polys->len - 1)];
        const Roots *roots = poly_main_var(p) == point_dimension(point) ? point_roots(point, p) : NULL;
        if (!roots || roots->len == 0)
            continue;
        int i = random_int(0, roots->len - 1);
        if (random_int(0, 2))
            point_push(point, roots->at[i]);
        else
            point_push_between(point, roots->at[i], i + 1 < roots->len ? roots->at[i + 1] : NULL);
        return;
    }
    point_push_int(point, random_int(0, 1) ? random_int(-1, 1) : random_int(-4, 4));
}

void check_agree_at_points(const Formula *f, const Formula *g, int vars) {
    PolyVec polys = {0};
    formula_collect_factors(store, f, &polys);
    formula_collect_factors(store, g, &polys);
    for (int round = 0; round < 40; round++) {
        Point *point = point_new(store);
        while (point_dimension(point) < vars)
            push_random_coordinate(point, &polys);
        if (formula_holds_at(store, f, point) != formula_holds_at(store, g, point))
            ck_abort_msg("the formulas differ at a point");
        point_free(point);
    }
    vec_free(store, &polys);
}
