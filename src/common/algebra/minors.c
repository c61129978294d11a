#include "common/algebra/minors.h"

#include "common/algebra/residues.h"

#include <math.h>
#include <string.h>

/* A dense table: sizes[k] is its size over the axes from k on. Axis 0 is the slowest. */
typedef struct {
    const Poly *poly;
    int degree;
    size_t sizes[MAX_AXES + 1];  /* the last counts the coefficients in the eliminated variable */
    ulong *stages[MAX_AXES + 1]; /* with values for the first k axes put in */
} Operand;

typedef struct {
    Store *store;
    Minors minors;
    int lowest, width; /* the coefficients wanted */
    Frame frame;
    Operand operands[2];
    size_t grid[MAX_AXES + 1];
    int primes, most_points;
    double cost_per_point;

    Field field;
    ulong *images; /* a table on the grid for each coefficient and, within that, each prime */
    ulong *denominators, *products, *inverse_factorials;
} Work;

/* The entry of row x^k p in the column of x^c has degree at most P - c + k in v, with P the joint degree of p
 * in x and v. The second bound is the sum of that over any term of the determinant. */
static double degree_bound(const Work *w, Var v) {
    const Minors *m = &w->minors;
    double p_rows = w->operands[1].degree - m->index;
    double q_rows = w->operands[0].degree - m->index;
    double joint = p_rows * joint_degree(m->p, m->var, v) + q_rows * joint_degree(m->q, m->var, v) -
                   p_rows * q_rows - (p_rows + q_rows - 1) * m->index - w->lowest;
    return fmax(0, fmin(joint, p_rows * poly_degree(m->p, v) + q_rows * poly_degree(m->q, v)));
}

/* False if the tables would be too large. The frame is made in any case. */
static bool plan(Store *store, Minors minors, Work *w) {
    int m = poly_degree(minors.p, minors.var);
    int n = poly_degree(minors.q, minors.var);
    *w = (Work){.store = store,
                .minors = minors,
                .operands = {{.poly = minors.p, .degree = m}, {.poly = minors.q, .degree = n}},
                .most_points = 1};
    w->lowest = minors.principal ? minors.index : 0;
    w->width = minors.index + 1 - w->lowest;
    w->frame = frame_of_polys(store, (const Poly *[]){minors.p, minors.q}, 2, minors.var);
    if (w->frame.count > MAX_AXES)
        return false;
    double bits = (n - minors.index) * row_bits(store, minors.p, minors.var) +
                  (m - minors.index) * row_bits(store, minors.q, minors.var) + 2;
    double primes = floor(bits / PRIME_BITS) + 1;
    double sizes[2] = {m + 1, n + 1};
    double grid = 1;
    w->cost_per_point = 40 + 3.0 * m * n + 15.0 * (m + n) + w->width * (30 + primes);
    for (int k = w->frame.count; k >= 0; k--) {
        double points = k < w->frame.count ? degree_bound(w, w->frame.vars[k]) + 1 : 1;
        for (int i = 0; i < 2 && k < w->frame.count; i++)
            sizes[i] *= poly_degree(w->operands[i].poly, w->frame.vars[k]) + 1;
        w->cost_per_point += 1.5 * (sizes[0] + sizes[1]) / grid + 1.3 * points * w->width;
        grid *= points;
        if (sizes[0] + sizes[1] + grid * (primes * w->width + 2) > MAX_TABLE_WORDS)
            return false;
        w->operands[0].sizes[k] = (size_t)sizes[0];
        w->operands[1].sizes[k] = (size_t)sizes[1];
        w->grid[k] = (size_t)grid;
        w->most_points = FLINT_MAX(w->most_points, (int)points);
    }
    w->primes = (int)primes;
    return true;
}

double modular_minors_cost(Store *store, Minors minors) {
    Work w;
    bool possible = plan(store, minors, &w);
    frame_free(store, &w.frame);
    return possible ? w.primes * (9000 + w.cost_per_point * (double)w.grid[0]) : INFINITY;
}

/* The polynomial `coefficients` times the fraction. */
typedef struct {
    const ulong *coefficients;
    ulong numerator, denominator;
} Scaled;

static ulong power(const Field *f, ulong base, int exponent) {
    ulong result = f->one;
    while (exponent-- > 0)
        result = times(f, result, base);
    return result;
}

/* S_j for the formal degrees m and n, by row operations on its matrix. Destroys a and b. */
static Scaled subresultant_image(const Field *f, ulong *a, int m, ulong *b, int n, int j) {
    ulong numerator = f->one;
    ulong denominator = f->one;
    while (n > j || m < n) {
        if (m < n) {
            ulong *higher = b;
            int degree = n;
            numerator = (m - j) & (n - j) & 1 ? minus(f, 0, numerator) : numerator;
            b = a, n = m, a = higher, m = degree;
        } else if (b[n] == 0) {
            numerator = times(f, numerator, a[m]);
            n--;
        } else {
            /* Each step scales the n - j rows of `a` by lc(b), and expands along the first column. */
            ulong step = power(f, b[n], n - j - 1);
            step = (n - j) & 1 ? minus(f, 0, step) : step;
            for (; m >= n; m--) {
                __uint128_t top = f->prime - a[m];
                for (int i = 0; i < m; i++)
                    a[i] = reduce(f, (__uint128_t)a[i] * b[n] + (i < m - n ? 0 : top * b[i - m + n]));
                denominator = times(f, denominator, step);
            }
        }
    }
    return (Scaled){b, times(f, numerator, power(f, b[j], m - j - 1)), denominator};
}

static ulong *image_of(const Work *w, int coefficient, int prime) {
    return w->images + (size_t)(coefficient * w->primes + prime) * w->grid[0];
}

static void load(const Work *w, const Operand *operand) {
    const Poly *p = operand->poly;
    size_t strides[MAX_AXES + 1] = {0};
    for (int axis = 0; axis <= w->frame.count; axis++) {
        bool last = axis == w->frame.count;
        int position = poly_var_position(p, last ? w->minors.var : w->frame.vars[axis]);
        if (position >= 0)
            strides[position] = last ? 1 : operand->sizes[axis + 1];
    }
    memset(operand->stages[0], 0, operand->sizes[0] * sizeof(ulong));
    const int *exponent = p->exponents;
    for (const fmpz *c = p->raw->coeffs; c < p->raw->coeffs + p->term_count; c++) {
        ulong *entry = operand->stages[0];
        for (int i = 0; i < p->var_count; i++)
            entry += strides[i] * (size_t)*exponent++;
        *entry = times(&w->field, fmpz_fdiv_ui(c, w->field.prime), w->field.square);
    }
}

static void put_in(Field field, const Operand *operand, int axis, ulong node) {
    size_t width = operand->sizes[axis + 1];
    ulong *to = operand->stages[axis + 1];
    const ulong *row = operand->stages[axis] + operand->sizes[axis] - width;
    memcpy(to, row, width * sizeof *to);
    while (row != operand->stages[axis]) {
        row -= width;
        for (size_t i = 0; i < width; i++)
            to[i] = plus(&field, times(&field, to[i], node), row[i]);
    }
}

/* Fills the part of the grid from `place` on that the axes from `axis` on span, but for the denominators. */
static void evaluate_grid(Work *w, int prime, int axis, size_t place) {
    const Field *f = &w->field;
    const Operand *a = &w->operands[0];
    const Operand *b = &w->operands[1];
    if (axis == w->frame.count) {
        spend_estimate(w->store, w->cost_per_point);
        Scaled s =
            subresultant_image(f, a->stages[axis], a->degree, b->stages[axis], b->degree, w->minors.index);
        for (int i = 0; i < w->width; i++)
            image_of(w, i, prime)[place] = times(f, s.coefficients[w->lowest + i], s.numerator);
        w->denominators[place] = s.denominator;
        return;
    }
    ulong node = 0;
    for (size_t at = 0; at < w->grid[axis]; at += w->grid[axis + 1], node = plus(f, node, f->one)) {
        put_in(*f, a, axis, node);
        put_in(*f, b, axis, node);
        evaluate_grid(w, prime, axis + 1, place + at);
    }
}

/* With one inversion for all. Dividing by a plain residue also takes the values out of Montgomery's form. */
static void divide_grid(Work *w, int prime) {
    const Field *f = &w->field;
    w->products[0] = f->one;
    for (size_t place = 0; place < w->grid[0]; place++)
        w->products[place + 1] = times(f, w->products[place], w->denominators[place]);
    ulong rest = reduce(f, inverse(f, w->products[w->grid[0]]));
    for (size_t place = w->grid[0]; place-- > 0;) {
        ulong factor = times(f, rest, w->products[place]);
        rest = times(f, rest, w->denominators[place]);
        for (int i = 0; i < w->width; i++)
            image_of(w, i, prime)[place] = times(f, image_of(w, i, prime)[place], factor);
    }
}

static void solve_modulo(Work *w, int prime) {
    w->field = field_of(first_primes(w->store, w->primes)[prime]);
    invert_factorials(&w->field, w->inverse_factorials, w->most_points);
    load(w, &w->operands[0]);
    load(w, &w->operands[1]);
    evaluate_grid(w, prime, 0, 0);
    divide_grid(w, prime);
    for (int i = 0; i < w->width; i++)
        for (int axis = 0; axis < w->frame.count; axis++)
            for (size_t place = 0; place < w->grid[0]; place += w->grid[axis])
                interpolate_rows(w->field, w->inverse_factorials, image_of(w, i, prime) + place,
                                 w->grid[axis] / w->grid[axis + 1], w->grid[axis + 1]);
}

/* All the tables, in one block. */
static ulong *allocate_tables(Work *w) {
    size_t image_words = w->grid[0] * (size_t)(w->width * w->primes);
    size_t words = image_words + 2 * w->grid[0] + 1 + (size_t)w->most_points;
    for (int k = 0; k <= w->frame.count; k++)
        words += w->operands[0].sizes[k] + w->operands[1].sizes[k];
    w->images = store_array(w->store, ulong, words);
    w->denominators = w->images + image_words;
    w->products = w->denominators + w->grid[0];
    w->inverse_factorials = w->products + w->grid[0] + 1;
    ulong *next = w->inverse_factorials + w->most_points;
    for (int i = 0; i < 2; i++)
        for (int k = 0; k <= w->frame.count; next += w->operands[i].sizes[k++])
            w->operands[i].stages[k] = next;
    return w->images;
}

const Poly *modular_minors(Store *store, Minors minors) {
    Work w;
    plan(store, minors, &w);
    ulong *memory = allocate_tables(&w);
    for (int prime = 0; prime < w.primes; prime++)
        solve_modulo(&w, prime);
    PolyVec coefficients = {0};
    for (int i = 0; i < w.width; i++)
        vec_push(store, &coefficients, recombine(store, &w.frame, w.grid, w.primes, image_of(&w, i, 0)));
    const Poly *result = poly_from_coefficients(store, coefficients.at, coefficients.len, minors.var);
    vec_free(store, &coefficients);
    store_release(store, memory);
    frame_free(store, &w.frame);
    return result;
}
