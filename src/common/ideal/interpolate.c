#include "common/ideal/interpolate.h"

#include "common/base/spread.h"
#include "common/ideal/remainders.h"
#include "common/resultant/residues.h"

#include <flint/nmod_mat.h>

#include <math.h>
#include <string.h>

/* The primes lie just above this power of two, so that FLINT adds up a row of products in two words. */
enum { GRID_PRIME_BITS = 58 };
static const double MOST_CELLS = 3e7;
static const double ABSENT = -1e9; /* the weight of a zero entry */

/* Row and column potentials whose sums cover the weights, by the Hungarian method. Their total, which is
 * returned, is the greatest weight of a term of the determinant. Rows and columns count from 1. */
static double heaviest_term(Store *store, const double *weights, int size) {
    double *rows = store_array(store, double, 3 * (size + 1)), *columns = rows + size + 1;
    double *slack = columns + size + 1, total = 0;
    int *owner = store_array(store, int, 3 * (size + 1)), *before = owner + size + 1,
        *seen = before + size + 1;
    for (int i = 1; i <= size; i++) {
        int column = 0;
        owner[0] = i;
        for (int j = 0; j <= size; j++)
            slack[j] = INFINITY;
        while (owner[column]) {
            spend(store, 6 * (Ticks)size);
            seen[column] = i;
            int row = owner[column], next = 0;
            for (int j = 1; j <= size; j++) {
                double gap = rows[row] + columns[j] - weights[(row - 1) * size + j - 1];
                if (seen[j] != i && gap < slack[j]) {
                    slack[j] = gap;
                    before[j] = column;
                }
                next = seen[j] != i && (!next || slack[j] < slack[next]) ? j : next;
            }
            double step = slack[next];
            for (int j = 0; j <= size; j++)
                if (seen[j] == i) {
                    rows[owner[j]] -= step;
                    columns[j] += step;
                } else {
                    slack[j] -= step;
                }
            column = next;
        }
        for (; column; column = before[column])
            owner[column] = owner[before[column]];
    }
    for (int i = 1; i <= size; i++)
        total += rows[i] + columns[i];
    store_release(store, rows);
    store_release(store, owner);
    return fmax(total, 0);
}

typedef enum { BY_DEGREE, BY_TOTAL_DEGREE, BY_BITS } Weight;

/* The weights are small integers, so the arithmetic on them is exact. */
static double determinant_weight(Store *store, const PolyMatrix *matrix, Weight kind, Var var) {
    int count = matrix->size * matrix->size;
    double *weights = store_array(store, double, count);
    fmpz *height = fmpz_in(store), *norm = fmpz_in(store);
    for (int i = 0; i < count; i++) {
        const Poly *p = matrix->at[i];
        if (kind == BY_BITS)
            fmpz_mpoly_heights(height, norm, p->raw, p->cache->context);
        weights[i] = poly_is_zero(p)     ? ABSENT
                     : kind == BY_BITS   ? (double)fmpz_bits(norm)
                     : kind == BY_DEGREE ? poly_degree(p, var)
                                         : p->total_degree;
    }
    double weight = heaviest_term(store, weights, matrix->size);
    store_release(store, weights);
    store_release(store, height);
    store_release(store, norm);
    return weight;
}

static int highest_degree(const PolyMatrix *matrix, Var var) {
    int highest = 0;
    for (int i = 0; i < matrix->size * matrix->size; i++)
        highest = FLINT_MAX(highest, poly_degree(matrix->at[i], var));
    return highest;
}

Grid grid_of_determinant(Store *store, const PolyMatrix *matrix, const Frame *frame) {
    Grid grid = {.cost = INFINITY};
    if (frame->count == 0 || frame->count > MOST_GRID_AXES)
        return grid;
    double size = matrix->size, cells = 1, simplex = 1, table = size * size, lines = 0;
    double total = determinant_weight(store, matrix, BY_TOTAL_DEGREE, NO_VAR);
    for (int k = 0; k < frame->count; k++) {
        double points = 1 + determinant_weight(store, matrix, BY_DEGREE, frame->vars[k]);
        grid.points[k] = (int)fmin(points, MOST_CELLS);
        cells *= points;
        simplex *= (total + k + 1) / (k + 1);
        table *= highest_degree(matrix, frame->vars[k]) + 1;
        lines += points;
    }
    /* Scaled by the potentials, the entries are at most 1 on the unit torus; then Hadamard's inequality. */
    double bits = determinant_weight(store, matrix, BY_BITS, NO_VAR) + size * log2(size) / 2 + 2;
    if (cells > MOST_CELLS || table > MOST_CELLS || bits > 1e8)
        return grid;
    grid.total_degree = (int)total;
    grid.primes = (int)(bits / GRID_PRIME_BITS) + 1;
    grid.point_count = fmin(cells, simplex);
    double each =
        150 * size + size * size * (size / 2 + 6 + highest_degree(matrix, frame->vars[frame->count - 1]));
    grid.cost = grid.primes * (grid.point_count * (each + 3 * lines) + 10 * table);
    return grid;
}

/* The distinct entries are dense tables: axis 0 is the slowest, and the entry the fastest. */
typedef struct {
    const Grid *grid;
    const Frame *frame;
    int axes, size;
    PolyVec distinct;
    int *entry; /* for each place in the matrix */
    size_t table_sizes[MOST_GRID_AXES + 1], value_sizes[MOST_GRID_AXES + 1];
    Field field;
    ulong *table, *scratch, *values;
    size_t scratch_words;
    VEC(size_t) places; /* of the grid's points in `values` */
    int run;            /* the points that one step of the loop takes */
} Sampling;

static int coordinate(const Sampling *s, size_t place, int axis) {
    return (int)(place % s->value_sizes[axis] / s->value_sizes[axis + 1]);
}

static void load_table(Store *store, const Sampling *s) {
    memset(s->table, 0, s->table_sizes[0] * sizeof *s->table);
    for (int e = 0; e < s->distinct.len; e++) {
        Draft *view = draft_view(store, s->distinct.at[e], s->frame);
        spend(store, 60 * view->raw->length);
        for (slong t = 0; t < view->raw->length; t++) {
            ulong powers[MOST_GRID_AXES];
            fmpz_mpoly_get_term_exp_ui(powers, view->raw, t, s->frame->context);
            size_t place = (size_t)e;
            for (int k = 0; k < s->axes; k++)
                place += powers[k] * s->table_sizes[k + 1];
            s->table[place] = fmpz_fdiv_ui(view->raw->coeffs + t, s->field.prime);
        }
        store_release(store, view);
    }
}

/* Only the node is in Montgomery's form, so the tables stay plain. */
static void evaluate_axis(const Sampling *s, int axis, int node, const ulong *from, ulong *to) {
    const Field field = s->field;
    ulong factor = times(&field, (ulong)node, field.square);
    size_t width = s->table_sizes[axis + 1], row = s->table_sizes[axis] - width;
    memcpy(to, from + row, width * sizeof *to);
    while (row > 0) {
        row -= width;
        for (size_t i = 0; i < width; i++)
            to[i] = plus(&field, times(&field, to[i], factor), from[row + i]);
    }
}

static void sample_run(void *data, int worker, int index) {
    const Sampling *s = data;
    nmod_mat_t m;
    nmod_mat_init(m, s->size, s->size, s->field.prime);
    for (int first = index * s->run, i = first; i < FLINT_MIN(first + s->run, s->places.len); i++) {
        const ulong *from = s->table;
        ulong *to = s->scratch + (size_t)worker * s->scratch_words;
        bool stale = i == first;
        for (int k = 0; k < s->axes; k++) {
            stale = stale || coordinate(s, s->places.at[i], k) != coordinate(s, s->places.at[i - 1], k);
            if (stale)
                evaluate_axis(s, k, coordinate(s, s->places.at[i], k), from, to);
            from = to;
            to += s->table_sizes[k + 1];
        }
        for (int r = 0; r < s->size; r++)
            for (int c = 0; c < s->size; c++)
                nmod_mat_entry(m, r, c) = from[s->entry[r * s->size + c]];
        s->values[s->places.at[i]] = _nmod_mat_det(m);
    }
    nmod_mat_clear(m);
}

static int coordinate_sum(const Sampling *s, size_t place) {
    int sum = 0;
    for (int k = 0; k < s->axes; k++)
        sum += coordinate(s, place, k);
    return sum;
}

/* Newton's interpolation works axis by axis on a set of points that is closed downwards, if all divided
 * differences are taken before any is expanded. */
static void transform_lines(Store *store, const Sampling *s, int axis, bool expand) {
    const Field *f = &s->field;
    int most = s->grid->points[axis];
    size_t stride = s->value_sizes[axis + 1];
    ulong *line = store_array(store, ulong, 2 * most), *inverse_factorials = line + most;
    invert_factorials(f, inverse_factorials, most);
    vec_each (place, &s->places) {
        if (coordinate(s, *place, axis))
            continue;
        int len = FLINT_MIN(most, s->grid->total_degree + 1 - coordinate_sum(s, *place));
        spend(store, 30 + (Ticks)len * (len + 10));
        for (int i = 0; i < len; i++)
            line[i] = s->values[*place + (size_t)i * stride];
        for (int k = 1; k < len && !expand; k++)
            for (int i = len - 1; i >= k; i--)
                line[i] = minus(f, line[i], line[i - 1]);
        for (int k = len - 2; k > 0 && expand; k--) {
            ulong node = times(f, (ulong)k, f->square);
            for (int i = k; i < len - 1; i++)
                line[i] = minus(f, line[i], times(f, line[i + 1], node));
        }
        for (int i = 0; i < len; i++)
            s->values[*place + (size_t)i * stride] =
                expand ? line[i] : times(f, line[i], inverse_factorials[i]);
    }
    store_release(store, line);
}

static void plan_sampling(Store *store, Sampling *s, const PolyMatrix *matrix) {
    Map seen = {0};
    s->entry = store_array(store, int, s->size * s->size);
    for (int i = 0; i < s->size * s->size; i++) {
        const int *known = map_get(&seen, matrix->at[i]->id, 0);
        s->entry[i] = known ? *known : s->distinct.len;
        if (!known) {
            vec_push(store, &s->distinct, matrix->at[i]);
            map_put(store, &seen, matrix->at[i]->id, 0, s->entry + i);
        }
    }
    map_free(store, &seen);
    s->table_sizes[s->axes] = (size_t)s->distinct.len;
    s->value_sizes[s->axes] = 1;
    for (int k = s->axes - 1; k >= 0; k--) {
        s->table_sizes[k] = s->table_sizes[k + 1] * (size_t)(highest_degree(matrix, s->frame->vars[k]) + 1);
        s->value_sizes[k] = s->value_sizes[k + 1] * (size_t)s->grid->points[k];
        s->scratch_words += s->table_sizes[k + 1];
    }
    spend(store, 20 * (Ticks)s->value_sizes[0]);
    for (size_t place = 0; place < s->value_sizes[0]; place++)
        if (coordinate_sum(s, place) <= s->grid->total_degree)
            vec_push(store, &s->places, place);
}

/* Whether the last prime changed no coefficient. */
static bool has_settled(Store *store, const Remainders *r) {
    fmpz *value = fmpz_in(store);
    bool settled = true;
    for (int i = 0; i < r->len && settled; i++) {
        fmpz_smod(value, r->at + i, r->modulus);
        settled = fmpz_bits(value) + GRID_PRIME_BITS < fmpz_bits(r->modulus);
    }
    store_release(store, value);
    return settled;
}

static const Poly *poly_of_remainders(Store *store, const Sampling *s, Remainders *r) {
    Draft *draft = draft_new(store, s->frame);
    for (int i = r->len - 1; i >= 0; i--) {
        ulong powers[MOST_GRID_AXES];
        for (int k = 0; k < s->axes; k++)
            powers[k] = (ulong)coordinate(s, s->places.at[i], k);
        fmpz_smod(r->at + i, r->at + i, r->modulus);
        if (!fmpz_is_zero(r->at + i))
            fmpz_mpoly_push_term_fmpz_ui(draft->raw, r->at + i, powers, s->frame->context);
    }
    return draft_finish(store, draft, s->frame);
}

const Poly *interpolate_determinant(Store *store, const PolyMatrix *matrix, const Frame *frame,
                                    const Grid *grid) {
    Sampling s = {grid, frame, frame->count, .size = matrix->size};
    plan_sampling(store, &s, matrix);
    double each = grid->cost / grid->primes / grid->point_count;
    int workers = spread_workers(store, each * s.places.len);
    s.run = (int)ceil(TICKS_PER_MS / each);
    s.table =
        store_array(store, ulong, s.table_sizes[0] + s.value_sizes[0] + (size_t)workers * s.scratch_words);
    s.values = s.table + s.table_sizes[0];
    s.scratch = s.values + s.value_sizes[0];
    Remainders *r = remainders_new(store, s.places.len);
    for (int i = 0; i < grid->primes && !(grid->probable && has_settled(store, r)); i++) {
        s.field = field_of(n_nextprime(i ? s.field.prime : UWORD(1) << GRID_PRIME_BITS, 1));
        load_table(store, &s);
        int runs = (s.places.len + s.run - 1) / s.run;
        spread(store, &(Loop){runs, each * s.places.len / runs, workers, sample_run, &s});
        for (int k = 0; k < 2 * s.axes; k++)
            transform_lines(store, &s, k % s.axes, k >= s.axes);
        for (int j = 0; j < s.places.len; j++)
            s.values[j] = s.values[s.places.at[j]];
        remainders_add(store, r, s.values, s.field.prime);
    }
    const Poly *determinant = poly_of_remainders(store, &s, r);
    store_release(store, r);
    store_release(store, s.table);
    store_release(store, s.entry);
    vec_free(store, &s.places);
    vec_free(store, &s.distinct);
    return determinant;
}
