#include "common/linear/shadow.h"

#include "common/poly/term_list.h"

/* The cone is in the kept variables, a slack of the strict rows, and a factor of the constant terms. A
 * generator is written as a linear form in these. */
typedef struct {
    const Poly *vector;
    bool line;
    bool inside;  /* it has been found in the projection */
    IntVec tight; /* the cuts that it lies on, ascending */
} Generator;

typedef VEC(Generator) GeneratorVec;

typedef struct {
    Store *store;
    Program program;
    VarVec axes;
    GeneratorVec generators;
    PolyVec cuts; /* each is at most zero */
    fmpz *sum;
} Cone;

static const Poly *product(Cone *cone, const Poly *cut, const Poly *vector) {
    fmpz_zero(cone->sum);
    for (int i = 0; i < cut->var_count; i++) {
        int position = poly_var_position(vector, cut->vars[i]);
        if (position >= 0)
            fmpz_addmul(cone->sum, cut->raw->coeffs + i, vector->raw->coeffs + position);
    }
    return poly_fmpz(cone->store, cone->sum);
}

/* The combination of the two on the cut, in which `vector` has a positive factor. */
static const Poly *onto_cut(Cone *cone, const Poly *cut, const Poly *vector, const Poly *other) {
    Store *store = cone->store;
    const Poly *factor = product(cone, cut, other);
    const Poly *sum =
        poly_sub(store, poly_mul(store, factor, vector), poly_mul(store, product(cone, cut, vector), other));
    return poly_scale(store, poly_primitive(store, sum), poly_leading_sign(sum) * poly_leading_sign(factor));
}

static bool includes(const IntVec *set, const IntVec *part) {
    int found = 0;
    for (int i = 0; i < set->len && found < part->len && set->at[i] <= part->at[found]; i++)
        found += set->at[i] == part->at[found];
    return found == part->len;
}

/* Two rays span a face if no third lies on all the cuts that both lie on, which go to `common`. */
static bool are_adjacent(Cone *cone, const Generator *a, const Generator *b, int lines, IntVec *common) {
    common->len = 0;
    spend(cone->store, 10 + 3 * (Ticks)(a->tight.len + b->tight.len));
    for (int i = 0, k = 0; i < a->tight.len && k < b->tight.len;) {
        int order = a->tight.at[i] - b->tight.at[k];
        if (order == 0)
            vec_push(cone->store, common, a->tight.at[i]);
        i += order <= 0;
        k += order >= 0;
    }
    if (common->len < cone->axes.len - lines - 2)
        return false;
    spend(cone->store, 8 * (Ticks)cone->generators.len);
    vec_each (other, &cone->generators)
        if (other != a && other != b && !other->line && includes(&other->tight, common))
            return false;
    return true;
}

/* A cut across a line makes a ray of it, and moves the other generators along it. */
static void cut_line(Cone *cone, const Poly *cut, Generator *line) {
    vec_each (other, &cone->generators) {
        if (other == line)
            continue;
        const Poly *moved = onto_cut(cone, cut, other->vector, line->vector);
        other->inside &= moved == other->vector;
        other->vector = moved;
        vec_push(cone->store, &other->tight, cone->cuts.len);
    }
    line->vector =
        poly_scale(cone->store, line->vector, -poly_leading_sign(product(cone, cut, line->vector)));
    line->line = false;
}

static void cut_rays(Cone *cone, const Poly *cut) {
    Store *store = cone->store;
    GeneratorVec *all = &cone->generators;
    GeneratorVec next = {0};
    Sign *sides = store_array(store, Sign, all->len);
    int lines = 0;
    for (int i = 0; i < all->len; i++) {
        sides[i] = poly_leading_sign(product(cone, cut, all->at[i].vector));
        lines += all->at[i].line;
    }
    IntVec common = {0};
    for (int i = 0; i < all->len; i++)
        for (int k = 0; sides[i] == SIGN_POSITIVE && k < all->len; k++)
            if (sides[k] == SIGN_NEGATIVE && are_adjacent(cone, &all->at[i], &all->at[k], lines, &common)) {
                vec_push(store, &common, cone->cuts.len);
                vec_push(
                    store, &next,
                    (Generator){onto_cut(cone, cut, all->at[i].vector, all->at[k].vector), .tight = common});
                common = (IntVec){0};
            }
    for (int i = 0; i < all->len; i++) {
        if (sides[i] == SIGN_ZERO)
            vec_push(store, &all->at[i].tight, cone->cuts.len);
        if (sides[i] == SIGN_POSITIVE)
            vec_free(store, &all->at[i].tight);
        else
            vec_push(store, &next, all->at[i]);
    }
    vec_free(store, &common);
    vec_free(store, all);
    store_release(store, sides);
    *all = next;
}

static void add_cut(Cone *cone, const Poly *cut) {
    Generator *crossed = NULL;
    vec_each (generator, &cone->generators)
        if (!crossed && generator->line && !poly_is_zero(product(cone, cut, generator->vector)))
            crossed = generator;
    if (crossed)
        cut_line(cone, cut, crossed);
    else
        cut_rays(cone, cut);
    vec_push(cone->store, &cone->cuts, cut);
}

/* A valid cut that the vector violates, or NULL if it lies in the projection. */
static const Poly *separate(Cone *cone, const Poly *vector) {
    Store *store = cone->store;
    Simplex *simplex = cone->program.simplex;
    int mark = simplex_mark(simplex);
    bool inside = true;
    for (int i = 0; i < 2 * cone->axes.len && inside; i++) {
        const Poly *axis = poly_var(store, cone->axes.at[i / 2]);
        inside = program_require(&cone->program, poly_sub(store, axis, product(cone, axis, vector)),
                                 i % 2 ? REL_LE : REL_GE, i + 1);
    }
    const Poly *cut = NULL;
    if (!inside || !simplex_check(simplex)) {
        TermList list = terms_begin(store);
        FarkasProof certificate = simplex_certificate(simplex);
        vec_each (culprit, &certificate) {
            if (!culprit->reason)
                continue;
            fmpz_mul_si(cone->sum, culprit->multiplier, culprit->reason % 2 ? 1 : -1);
            terms_push(&list, cone->sum);
            terms_times(&list, cone->axes.at[(culprit->reason - 1) / 2], 1);
        }
        cut = terms_finish(&list);
    }
    simplex_undo(simplex, mark);
    return cut;
}

static void close_in(Cone *cone) {
    for (int i = 0; i < cone->generators.len; i++) {
        Generator *generator = &cone->generators.at[i];
        const Poly *cut = generator->inside ? NULL : separate(cone, generator->vector);
        if (!cut && !generator->inside && generator->line)
            cut = separate(cone, poly_neg(cone->store, generator->vector));
        generator->inside = !cut;
        if (cut) {
            add_cut(cone, cut);
            i = -1;
        }
    }
}

bool polyhedron_shadow(Store *store, Polyhedron *polyhedron, const VarVec *kept) {
    if (!polyhedron_minimise(store, polyhedron))
        return false;
    Cone cone = {store, program_new(store), vars_copy(store, kept), .sum = fmpz_in(store)};
    Var factor = store_new_var(store, "factor");
    Var slack = store_new_var(store, "slack");
    vec_push(store, &cone.axes, factor);
    vec_push(store, polyhedron, (Constraint){poly_int(store, -1), REL_LE});
    vec_each (row, polyhedron) {
        const Poly *p = row->poly;
        if (p->term_count > p->var_count)
            p = poly_add(store, p,
                         poly_mul(store, poly_fmpz(store, p->raw->coeffs + p->var_count),
                                  poly_sub(store, poly_var(store, factor), poly_int(store, 1))));
        if (row->relation == REL_LT) {
            p = poly_add(store, p, poly_var(store, slack));
            vars_add(store, &cone.axes, slack);
        }
        program_require(&cone.program, p, row->relation | REL_EQ, 0);
    }
    vec_each (axis, &cone.axes)
        vec_push(store, &cone.generators, (Generator){poly_var(store, *axis), .line = true});
    close_in(&cone);
    polyhedron->len = 0;
    vec_each (cut, &cone.cuts) {
        const Poly *p = poly_substitute(store, poly_coefficients(store, *cut, slack)[0], factor,
                                        poly_int(store, 1), poly_int(store, 1));
        polyhedron_add(store, polyhedron, p, poly_degree(*cut, slack) ? REL_LT : REL_LE);
    }
    vec_each (generator, &cone.generators)
        vec_free(store, &generator->tight);
    vec_free(store, &cone.generators);
    vec_free(store, &cone.cuts);
    vec_free(store, &cone.axes);
    store_release(store, cone.sum);
    program_free(&cone.program);
    return polyhedron_minimise(store, polyhedron);
}
