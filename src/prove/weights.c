#include "prove/weights.h"

#include "common/logic/length.h"
#include "common/poly/factor.h"
#include "prove/modulo.h"

Summand square_as_summand(const Setting *setting, BlockSquare square, VarImages image) {
    Store *store = setting->store;
    Summand summand = {0};
    if (square.block->has_goal && !poly_is_constant(setting->obligation->against.poly))
        vec_push(store, &summand.factors, setting->obligation->against.poly);
    vec_each (i, &square.block->generators) {
        const Poly *form = poly_import(store, setting->generators.at[*i].form, image);
        const Poly *own = setting->generators.at[setting_find_generator(setting, form)].own;
        if (own)
            vec_push(store, &summand.factors, own);
    }
    vec_each (factor, poly_factors(store, square.base)) {
        const Poly *p = setting_meaning(setting, poly_import(store, factor->base, image));
        for (int i = 0; i < factor->exponent && !poly_is_constant(p); i++)
            vec_push(store, &summand.squares,
                     as_in_premises(store, &setting->obligation->premises, poly_primitive(store, p)));
    }
    return summand;
}

/* The distinct images of a square. */
static SummandVec orbit_of(const Setting *setting, BlockSquare square, PolyVec *products) {
    SummandVec orbit = {0};
    vec_each (image, &setting->symmetries) {
        Summand summand = square_as_summand(setting, square, *image);
        if (polys_add(setting->store, products, summand_product(setting->store, &summand)))
            vec_push(setting->store, &orbit, summand);
    }
    return orbit;
}

/* Their coefficients, in a column each. */
static fmpz_mat_struct *coefficient_matrix(Store *store, const PolyVec *polys) {
    Map rows = {0};
    int count = 0;
    fmpz_mat_struct *matrix = NULL;
    for (int pass = 0; pass < 2; pass++) {
        matrix = pass ? fmpz_mat_in(store, count + 1, polys->len) : NULL;
        for (int j = 0; j < polys->len; j++)
            for (int t = 0; t < polys->at[j]->term_count; t++) {
                int key = term_monomial(store, polys->at[j], t)->id;
                int *row = map_get(&rows, key, 0);
                if (!row) {
                    row = store_array(store, int, 1);
                    *row = count++;
                    map_put(store, &rows, key, 0, row);
                }
                if (matrix)
                    fmpz_set(fmpz_mat_entry(matrix, *row, j), polys->at[j]->raw->coeffs + t);
            }
    }
    map_free_with_values(store, &rows);
    return matrix;
}

/* A vector of the kernel, in the first column; NULL if there is none. Its last entry is not negative. */
static fmpz_mat_struct *kernel_vector(Store *store, const fmpz_mat_t matrix) {
    int size = (int)fmpz_mat_ncols(matrix);
    fmpz_mat_struct *kernel = fmpz_mat_in(store, size, size);
    spend(store, 8 * (Ticks)size * size * fmpz_mat_nrows(matrix));
    if (fmpz_mat_nullspace(kernel, matrix) < 1)
        return NULL;
    for (int j = 0; j < size; j++)
        if (fmpz_sgn(fmpz_mat_entry(kernel, j, 0)) < 0) {
            fmpz_mat_neg(kernel, kernel);
            break;
        }
    return kernel;
}

static int64_t square_length(Store *store, BlockSquare square, const fmpz_t weight) {
    int64_t length = 6 + (int64_t)fmpz_sizeinbase(weight, 10) + 3 * (int64_t)square.block->generators.len;
    vec_each (factor, poly_factors(store, square.base))
        length += 2 + poly_length(factor->base) * 3 / 4;
    return length;
}

Refutation identity_of_squares(const Setting *setting, const SquareVec *squares) {
    Store *store = setting->store;
    VEC(SummandVec) orbits = {0};
    PolyVec remainders = {0}, scales = {0};
    vec_each (square, squares) {
        PolyVec products = {0};
        vec_push(store, &orbits, orbit_of(setting, *square, &products));
        Remaindering d = divide_by_equations(store, poly_sum(store, products.at, products.len),
                                             &setting->obligation->equations);
        vec_push(store, &remainders, d.remainder);
        vec_push(store, &scales, d.scale);
    }
    fmpz_mat_struct *kernel = kernel_vector(store, coefficient_matrix(store, &remainders));
    fmpz *content = fmpz_in(store);
    for (int j = 0; j < scales.len && kernel; j++) {
        fmpz *weight = fmpz_mat_entry(kernel, j, 0);
        fmpz_mul(weight, weight, scales.at[j]->raw->coeffs);
        fmpz_gcd(content, content, weight);
        kernel = fmpz_sgn(weight) < 0 ? NULL : kernel;
    }
    Certificate *identity = store_array(store, Certificate, 1);
    Refutation found = {identity, 0};
    for (int j = 0; j < orbits.len && kernel; j++) {
        fmpq *weight = fmpq_in(store);
        fmpz_divexact(fmpq_numref(weight), fmpz_mat_entry(kernel, j, 0), content);
        if (fmpq_is_zero(weight))
            continue;
        found.length += square_length(store, squares->at[j], fmpq_numref(weight));
        vec_each (summand, orbits.at + j)
            vec_push(store, &identity->summands, (Summand){weight, summand->factors, summand->squares});
    }
    return kernel && cancel_by_equations(store, identity, &setting->obligation->equations)
               ? found
               : (Refutation){NULL, 0};
}
