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

static Elimination elimination_of(Store *store, const PolyMatrix *matrix) {
    Elimination e = {matrix, .frame = frame_of_polys(store, matrix->at, matrix->size * matrix->size, NO_VAR)};
    e.entries = dense_new(store, matrix->size * matrix->size + 2, &e.frame);
    return e;
}

static void load_entries(Store *store, Elimination *e) {
    for (int i = 0; i < e->matrix->size * e->matrix->size; i++) {
        Draft *view = draft_view(store, e->matrix->at[i], &e->frame);
        fmpz_mpoly_set(e->entries->at + i, view->raw, e->frame.context);
        store_release(store, view);
    }
}

/* One step of fraction-free elimination (Bareiss 1968), at a pivot that is not zero. The next diagonal entry
 * is then the leading principal minor of its order. */
static void eliminate_below(Store *store, const Elimination *e, int k) {
    int size = e->matrix->size;
    Context context = e->frame.context;
    fmpz_mpoly_struct *a = e->entries->at, *left = a + size * size, *right = left + 1;
    for (int i = k + 1; i < size; i++)
        for (int j = k + 1; j < size; j++) {
            coefficient_mul(store, left, a + i * size + j, a + k * size + k, context);
            coefficient_mul(store, right, a + i * size + k, a + k * size + j, context);
            fmpz_mpoly_sub(a + i * size + j, left, right, context);
            if (k)
                coefficient_divide(store, a + i * size + j, a + (k - 1) * (size + 1), context);
        }
}

static void eliminate(Store *store, void *data) {
    Elimination *e = data;
    int size = e->matrix->size, sign = 1;
    load_entries(store, e);
    for (int k = 0; k < size && (sign *= move_pivot(e, k)); k++)
        eliminate_below(store, e, k);
    e->determinant =
        poly_scale(store, poly_from_raw(store, e->entries->at + size * size - 1, &e->frame), sign);
}

PolyVec matrix_leading_minors(Store *store, const PolyMatrix *matrix) {
    PolyVec minors = {0};
    Elimination e = elimination_of(store, matrix);
    load_entries(store, &e);
    for (int k = 0; k < matrix->size && e.entries->at[k * (matrix->size + 1)].length; k++) {
        fmpz_mpoly_struct *copy = e.entries->at + matrix->size * matrix->size;
        fmpz_mpoly_set(copy, e.entries->at + k * (matrix->size + 1), e.frame.context);
        vec_push(store, &minors, poly_from_raw(store, copy, &e.frame));
        eliminate_below(store, &e, k);
    }
    store_release(store, e.entries);
    frame_free(store, &e.frame);
    return minors;
}

/* The cost of interpolating is known beforehand, while elimination gains unpredictably from sparsity. */
static const Poly *determinant_of(Store *store, const PolyMatrix *matrix, bool probable) {
    int size = matrix->size;
    if (size == 0)
        return poly_int(store, 1);
    Elimination e = elimination_of(store, matrix);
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
