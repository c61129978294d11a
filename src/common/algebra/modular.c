#include "common/algebra/modular.h"

#include "common/algebra/residues.h"
#include "common/base/spread.h"

#include <math.h>
#include <string.h>

/* The shape of the computation. An operand is a dense table: axis 0 is the slowest, and the eliminated
 * variable the fastest. sizes[k] is the size of a table over the axes from k on. */
typedef struct {
    Frame frame;
    int degree[2];
    int points[MAX_AXES];
    size_t sizes[2][MAX_AXES + 1], result_sizes[MAX_AXES + 1];
    int primes;
    double cost_per_prime;
    double finishing_cost; /* the part of that which is left when all rows of axis 0 are there */
} Plan;

/* The highest sum of the exponents of two variables. */
int joint_degree(const Poly *p, Var x, Var y) {
    int i = poly_var_position(p, x);
    int j = poly_var_position(p, y);
    int highest = 0;
    for (int t = 0; t < p->term_count; t++) {
        const int *row = &p->exponents[t * p->var_count];
        highest = FLINT_MAX(highest, row[i] + (j < 0 ? 0 : row[j]));
    }
    return highest;
}

/* Bits of the Euclidean norm of the coefficients' 1-norms: by Hadamard's inequality, each row of
 * Sylvester's matrix adds this much to the resultant. */
double row_bits(Store *store, const Poly *p, Var var) {
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    fmpz_t squares, norm, height;
    fmpz_init(squares);
    fmpz_init(norm);
    fmpz_init(height);
    for (int d = poly_degree(p, var); d >= 0; d--) {
        fmpz_mpoly_heights(height, norm, coefficients[d]->raw, coefficients[d]->cache->context);
        fmpz_addmul(squares, norm, norm);
    }
    double bits = (double)fmpz_bits(squares) / 2;
    fmpz_clear(squares);
    fmpz_clear(norm);
    fmpz_clear(height);
    return bits;
}

static bool make_plan(Store *store, Plan *plan, const Poly *const operands[2], Var var) {
    plan->frame = frame_of_polys(store, operands, 2, var);
    int axes = plan->frame.count;
    if (axes > MAX_AXES)
        return false;
    double m = plan->degree[0] = poly_degree(operands[0], var);
    double n = plan->degree[1] = poly_degree(operands[1], var);
    double sizes[2] = {m + 1, n + 1};
    double results = 1;
    double cost = 40 + 3 * m * n + 15 * (m + n);
    for (int k = axes; k >= 0; k--) {
        if (k < axes) {
            Var v = plan->frame.vars[k];
            double bound =
                fmin(n * poly_degree(operands[0], v) + m * poly_degree(operands[1], v),
                     n * joint_degree(operands[0], var, v) + m * joint_degree(operands[1], var, v) - m * n);
            for (int i = 0; i < 2; i++)
                sizes[i] *= poly_degree(operands[i], v) + 1;
            results *= bound + 1;
            cost = (bound + 1) * (cost + 1.5 * (sizes[0] + sizes[1]) + 1.3 * results) + 500;
            plan->points[k] = (int)fmin(bound + 1, MAX_TABLE_WORDS);
        }
        if (sizes[0] + sizes[1] + results > MAX_TABLE_WORDS)
            return false;
        plan->sizes[0][k] = (size_t)sizes[0];
        plan->sizes[1][k] = (size_t)sizes[1];
        plan->result_sizes[k] = (size_t)results;
    }
    double bits = n * row_bits(store, operands[0], var) + m * row_bits(store, operands[1], var) + 2;
    double primes = floor(bits / PRIME_BITS) + 1;
    if (primes * results > MAX_TABLE_WORDS)
        return false;
    plan->primes = (int)primes;
    plan->cost_per_prime = cost + 9000 + results * (30 + primes);
    plan->finishing_cost = results * (30 + primes + (axes ? 1.3 * plan->points[0] : 0));
    return true;
}

double modular_resultant_cost(Store *store, const Poly *p, const Poly *q, Var var) {
    Plan plan;
    bool possible = make_plan(store, &plan, (const Poly *[]){p, q}, var);
    frame_free(store, &plan.frame);
    return possible ? plan.primes * plan.cost_per_prime : INFINITY;
}

/* Sylvester's determinant for the formal degrees m and n, as a fraction. Destroys a and b. */
static ulong determinant(const Field *f, ulong *a, int m, ulong *b, int n, ulong *denominator) {
    ulong value = f->one;
    *denominator = f->one;
    for (;;) {
        if (m < n) {
            ulong *other = a;
            int degree = m;
            a = b, b = other, m = n, n = degree;
            value = m & n & 1 ? minus(f, 0, value) : value;
        }
        if (n == 0) {
            while (m-- > 0)
                value = times(f, value, b[0]);
            return value;
        }
        if (b[n] == 0) {
            value = times(f, value, a[m]);
            n--;
            continue;
        }
        /* Replacing a by lc(b) a - lc(a) x^(m-n) b multiplies the determinant by lc(b)^n, and dropping the
         * vanished coefficient divides it by (-1)^n lc(b). */
        ulong lead = b[n];
        ulong power = f->one;
        for (int i = 1; i < n; i++)
            power = times(f, power, lead);
        for (; m >= n; m--) {
            ulong top = f->prime - a[m];
            for (int i = 0; i < m - n; i++)
                a[i] = times(f, a[i], lead);
            for (int i = 0; i < n; i++)
                a[m - n + i] = reduce(f, (__uint128_t)a[m - n + i] * lead + (__uint128_t)b[i] * top);
            *denominator = times(f, *denominator, n & 1 ? f->prime - power : power);
        }
    }
}

/* One worker's scratch space, and the operands modulo its current prime. */
typedef struct {
    const Plan *plan;
    Field field;
    ulong *tables[2][MAX_AXES + 1];
    ulong *denominators, *partial_products;
    ulong *inverse_factorials;
} Work;

/* Montgomery's trick: one inversion for all. */
static void divide_all(Work *w, ulong *values, int count) {
    const Field *f = &w->field;
    ulong product = f->one;
    for (int i = 0; i < count; i++) {
        w->partial_products[i] = product;
        product = times(f, product, w->denominators[i]);
    }
    product = inverse(f, product);
    for (int i = count - 1; i >= 0; i--) {
        values[i] = times(f, values[i], times(f, product, w->partial_products[i]));
        product = times(f, product, w->denominators[i]);
    }
}

/* From rows of values at 0, 1, 2, ... to rows of coefficients, by Newton's forward differences. */
void interpolate_rows(Field field, const ulong *inverse_factorials, ulong *rows, size_t count, size_t width) {
    const Field *f = &field;
    size_t end = count * width;
    for (size_t k = 1; k < count; k++)
        for (size_t i = end; i-- > k * width;)
            rows[i] = minus(f, rows[i], rows[i - width]);
    for (size_t i = 0; i < end; i++)
        rows[i] = times(f, rows[i], inverse_factorials[i / width]);
    for (size_t k = count - 1; k-- > 1;) {
        ulong node = times(f, k, f->square);
        for (size_t i = k * width; i < end - width; i++)
            rows[i] = minus(f, rows[i], times(f, node, rows[i + width]));
    }
}

static void evaluate_axis(const Work *w, int operand, int axis, ulong node) {
    const Field field = w->field;
    size_t width = w->plan->sizes[operand][axis + 1];
    const ulong *from = w->tables[operand][axis];
    ulong *to = w->tables[operand][axis + 1];
    size_t row = w->plan->sizes[operand][axis] - width;
    memcpy(to, from + row, width * sizeof *to);
    while (row > 0) {
        row -= width;
        for (size_t i = 0; i < width; i++)
            to[i] = plus(&field, times(&field, to[i], node), from[row + i]);
    }
}

/* The resultant's rows at the points from `first` to before `end` on an axis. */
static void solve_rows(Work *w, int axis, ulong *out, int first, int end) {
    const Plan *plan = w->plan;
    const Field *f = &w->field;
    bool last = axis + 1 >= plan->frame.count;
    int below = plan->frame.count ? axis + 1 : 0;
    size_t width = plan->result_sizes[below];
    ulong node = times(f, (ulong)first, f->square);
    for (int i = first; i < end; i++, node = plus(f, node, f->one)) {
        for (int operand = 0; operand < 2 && below; operand++)
            evaluate_axis(w, operand, axis, node);
        ulong *row = out + (size_t)i * width;
        if (last) {
            *row = determinant(f, w->tables[0][below], plan->degree[0], w->tables[1][below], plan->degree[1],
                               &w->denominators[i - first]);
        } else {
            solve_rows(w, below, row, 0, plan->points[below]);
            interpolate_rows(w->field, w->inverse_factorials, row, (size_t)plan->points[below],
                             plan->result_sizes[below + 1]);
        }
    }
    if (last)
        divide_all(w, out + first, end - first);
}

static void load_operand(Work *w, int operand, const Poly *p, Var var) {
    const Plan *plan = w->plan;
    size_t strides[MAX_AXES + 1];
    for (int i = 0, axis = 0; i < p->var_count; i++) {
        while (p->vars[i] != var && plan->frame.vars[axis] != p->vars[i])
            axis++;
        strides[i] = p->vars[i] == var ? 1 : plan->sizes[operand][axis + 1];
    }
    ulong *table = memset(w->tables[operand][0], 0, plan->sizes[operand][0] * sizeof(ulong));
    for (int t = 0; t < p->term_count; t++) {
        size_t place = 0;
        for (int i = 0; i < p->var_count; i++)
            place += strides[i] * (size_t)p->exponents[t * p->var_count + i];
        table[place] = times(&w->field, fmpz_fdiv_ui(p->raw->coeffs + t, w->field.prime), w->field.square);
    }
}

void invert_factorials(const Field *f, ulong *out, int most_points) {
    ulong factorial = f->one;
    for (int k = 2; k < most_points; k++)
        factorial = times(f, factorial, times(f, (ulong)k, f->square));
    ulong value = inverse(f, factorial);
    for (int k = most_points - 1; k >= 0; k--) {
        out[k] = value;
        value = times(f, value, times(f, (ulong)k, f->square));
    }
}

const ulong *first_primes(Store *store, int count) {
    PolyTable *table = poly_table(store);
    while (table->primes.len < count) {
        ulong last = table->primes.len ? table->primes.at[table->primes.len - 1] : UWORD(1) << PRIME_BITS;
        vec_push(store, &table->primes, n_nextprime(last, 1));
    }
    return table->primes.at;
}

/* Chinese remaindering of the tables, one for each prime. */
const Poly *recombine(Store *store, const Frame *frame, const size_t *sizes, int primes,
                      const ulong *images) {
    size_t size = sizes[0];
    Draft *result = draft_new(store, frame);
    ulong *residues = store_array(store, ulong, primes);
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_t value;
    fmpz_init(value);
    fmpz_comb_init(comb, poly_table(store)->primes.at, primes);
    fmpz_comb_temp_init(scratch, comb);
    for (size_t place = size; place-- > 0;) {
        ulong any = 0;
        for (int i = 0; i < primes; i++)
            any |= residues[i] = images[(size_t)i * size + place];
        if (!any)
            continue;
        ulong exponents[MAX_AXES] = {0};
        for (int k = 0; k < frame->count; k++)
            exponents[k] = place % sizes[k] / sizes[k + 1];
        fmpz_multi_CRT_ui(value, residues, comb, scratch, 1);
        fmpz_mpoly_push_term_fmpz_ui(result->raw, value, exponents, frame->context);
    }
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
    fmpz_clear(value);
    store_release(store, residues);
    return draft_finish(store, result, frame);
}

/* The work is cut into pieces: for each prime, runs of points on axis 0. */
typedef struct {
    const Plan *plan;
    const Poly *const *operands;
    Var var;
    const ulong *primes;
    int points, most_points, pieces_per_prime;
    ulong *images;
    Work *works;
} Computation;

static Work *worker_at_prime(const Computation *c, int worker, int prime) {
    Work *w = &c->works[worker];
    if (w->field.prime != c->primes[prime]) {
        w->field = field_of(c->primes[prime]);
        invert_factorials(&w->field, w->inverse_factorials, c->most_points);
        load_operand(w, 0, c->operands[0], c->var);
        load_operand(w, 1, c->operands[1], c->var);
    }
    return w;
}

static void finish_prime(void *data, int worker, int prime) {
    const Computation *c = data;
    const Plan *plan = c->plan;
    const Work *w = worker_at_prime(c, worker, prime);
    ulong *image = c->images + (size_t)prime * plan->result_sizes[0];
    interpolate_rows(w->field, w->inverse_factorials, image, (size_t)c->points,
                     plan->result_sizes[0] / (size_t)c->points);
    for (size_t j = 0; j < plan->result_sizes[0]; j++)
        image[j] = reduce(&w->field, image[j]);
}

static void solve_piece(void *data, int worker, int index) {
    const Computation *c = data;
    int prime = index / c->pieces_per_prime;
    int64_t piece = index % c->pieces_per_prime;
    solve_rows(worker_at_prime(c, worker, prime), 0, c->images + (size_t)prime * c->plan->result_sizes[0],
               (int)(piece * c->points / c->pieces_per_prime),
               (int)((piece + 1) * c->points / c->pieces_per_prime));
    if (c->pieces_per_prime == 1)
        finish_prime(data, worker, prime);
}

static void allocate_work(Store *store, const Computation *c, Work *w) {
    const Plan *plan = c->plan;
    size_t words = 3 * (size_t)c->most_points;
    for (int k = 0; k <= plan->frame.count; k++)
        words += plan->sizes[0][k] + plan->sizes[1][k];
    *w = (Work){.plan = plan, .denominators = store_array(store, ulong, words)};
    w->partial_products = w->denominators + c->most_points;
    w->inverse_factorials = w->partial_products + c->most_points;
    ulong *next = w->inverse_factorials + c->most_points;
    for (int k = 0; k <= plan->frame.count; k++)
        for (int operand = 0; operand < 2; operand++) {
            w->tables[operand][k] = next;
            next += plan->sizes[operand][k];
        }
}

static void compute_images(Store *store, Computation *c) {
    const Plan *plan = c->plan;
    int workers = spread_workers(store, plan->primes * plan->cost_per_prime);
    c->works = store_array(store, Work, workers);
    for (int i = 0; i < workers; i++)
        allocate_work(store, c, &c->works[i]);
    int pieces = c->pieces_per_prime = (int)fmin(c->points, ceil(plan->cost_per_prime / TICKS_PER_MS));
    double cost = plan->cost_per_prime - (pieces > 1 ? plan->finishing_cost : 0);
    spread(store, &(Loop){plan->primes * pieces, cost / pieces, workers, solve_piece, c});
    if (pieces > 1)
        spread(store, &(Loop){plan->primes, plan->finishing_cost, workers, finish_prime, c});
    for (int i = 0; i < workers; i++)
        store_release(store, c->works[i].denominators);
    store_release(store, c->works);
}

const Poly *modular_resultant(Store *store, const Poly *p, const Poly *q, Var var) {
    Plan plan = {0};
    Computation c = {&plan, (const Poly *[]){p, q}, var, .most_points = 1};
    make_plan(store, &plan, c.operands, var);
    c.points = plan.frame.count ? plan.points[0] : 1;
    for (int k = 0; k < plan.frame.count; k++)
        c.most_points = FLINT_MAX(c.most_points, plan.points[k]);
    c.primes = first_primes(store, plan.primes);
    c.images = store_array(store, ulong, plan.result_sizes[0] * (size_t)plan.primes);
    compute_images(store, &c);
    const Poly *resultant = recombine(store, &plan.frame, plan.result_sizes, plan.primes, c.images);
    store_release(store, c.images);
    frame_free(store, &plan.frame);
    return resultant;
}
