#include "common/ideal/determinant.h"

#include "common/ideal/interpolate.h"
#include "common/poly/dense.h"

#include <math.h>

static void remove_content(Store *store, const Poly **line, int count, int stride, PolyVec *contents) {
    const Poly *content = NULL;
    for (int k = 0; k < count; k++)
        if (!poly_is_zero(line[k * stride]) &&
            (!content || line[k * stride]->term_count < content->term_count))
            content = line[k * stride];
    for (int k = 0; content && k < count && !poly_is_one(content); k++)
        if (!poly_is_zero(line[k * stride]))
            content = poly_gcd(store, content, line[k * stride]);
    if (!content || poly_is_one(content))
        return;
    for (int k = 0; k < count; k++)
        line[k * stride] = poly_divide(store, line[k * stride], content);
    if (!poly_is_constant(content))
        polys_add(store, contents, content);
}

void matrix_remove_contents(Store *store, PolyMatrix *matrix, PolyVec *contents) {
    int size = matrix->size;
    for (int i = 0; i < size; i++)
        remove_content(store, matrix->at + i * size, size, 1, contents);
    for (int j = 0; j < size; j++)
        remove_content(store, matrix->at + j, size, size, contents);
}

typedef struct {
    const PolyMatrix *matrix;
    Frame frame;
    Dense *entries; /* and two for scratch */
    const Poly *determinant;
} Elimination;

/* Moves the shortest entry from row and column k on to their corner. The sign that this brings, or 0. */
static int move_pivot(const Elimination *e, int k) {
    int size = e->matrix->size, row = -1, column = -1;
    fmpz_mpoly_struct *a = e->entries->at;
    for (int i = k; i < size; i++)
        for (int j = k; j < size; j++)
            if (a[i * size + j].length &&
                (row < 0 || a[i * size + j].length < a[row * size + column].length)) {
                row = i;
                column = j;
            }
    if (row < 0)
        return 0;
    for (int j = k; j < size; j++)
        fmpz_mpoly_swap(a + k * size + j, a + row * size + j, e->frame.context);
    for (int i = k; i < size; i++)
        fmpz_mpoly_swap(a + i * size + k, a + i * size + column, e->frame.context);
    return (row == k) == (column == k) ? 1 : -1;
}

/* Fraction-free elimination (Bareiss 1968). */
static void eliminate(Store *store, void *data) {
    Elimination *e = data;
    int size = e->matrix->size, sign = 1;
    Context context = e->frame.context;
    fmpz_mpoly_struct *a = e->entries->at, *left = a + size * size, *right = left + 1;
    for (int i = 0; i < size * size; i++) {
        Draft *view = draft_view(store, e->matrix->at[i], &e->frame);
        fmpz_mpoly_set(a + i, view->raw, context);
        store_release(store, view);
    }
    for (int k = 0; k < size && (sign *= move_pivot(e, k)); k++)
        for (int i = k + 1; i < size; i++)
            for (int j = k + 1; j < size; j++) {
                coefficient_mul(store, left, a + i * size + j, a + k * size + k, context);
                coefficient_mul(store, right, a + i * size + k, a + k * size + j, context);
                fmpz_mpoly_sub(a + i * size + j, left, right, context);
                if (k)
                    coefficient_divide(store, a + i * size + j, a + (k - 1) * (size + 1), context);
            }
    e->determinant = poly_scale(store, poly_from_raw(store, a + size * size - 1, &e->frame), sign);
}

/* The cost of interpolating is known beforehand, while elimination gains unpredictably from sparsity. */
static const Poly *determinant_of(Store *store, const PolyMatrix *matrix, bool probable) {
    int size = matrix->size;
    if (size == 0)
        return poly_int(store, 1);
    Elimination e = {matrix, .frame = frame_of_polys(store, matrix->at, size * size, NO_VAR)};
    e.entries = dense_new(store, size * size + 2, &e.frame);
    Grid grid = grid_of_determinant(store, matrix, &e.frame);
    grid.probable = probable;
    if (isinf(grid.cost))
        eliminate(store, &e);
    else if (!store_try(store, (Ticks)fmin(20000 + grid.cost / (4.0 + size), 1e15), eliminate, &e))
        e.determinant = interpolate_determinant(store, matrix, &e.frame, &grid);
    store_release(store, e.entries);
    frame_free(store, &e.frame);
    return e.determinant;
}

const Poly *matrix_determinant(Store *store, const PolyMatrix *matrix) {
    return determinant_of(store, matrix, false);
}

const Poly *matrix_probable_determinant(Store *store, const PolyMatrix *matrix) {
    return determinant_of(store, matrix, true);
}

double matrix_determinant_cost(Store *store, const PolyMatrix *matrix) {
    Frame frame = frame_of_polys(store, matrix->at, matrix->size * matrix->size, NO_VAR);
    double cost = grid_of_determinant(store, matrix, &frame).cost;
    frame_free(store, &frame);
    return cost;
}

const Poly *jacobian_determinant(Store *store, const PolyVec *equations, const VarVec *unknowns) {
    PolyMatrix *matrix = poly_matrix_new(store, unknowns->len);
    for (int i = 0; i < matrix->size * matrix->size; i++)
        matrix->at[i] =
            poly_derivative(store, equations->at[i / matrix->size], unknowns->at[i % matrix->size]);
    const Poly *determinant = matrix_determinant(store, matrix);
    store_release(store, matrix);
    return determinant;
}
