#include "common/resultant/modular.h"

#include "common/base/spread.h"
#include "common/poly/memo.h"
#include "common/resultant/residues.h"

#include <math.h>
#include <string.h>

enum { MAX_AXES = 6 };
static const double MAX_TABLE_WORDS = 3e7;

/* The shape of the computation. Operands and result are dense tables: axis 0 is the slowest, and the
 * eliminated variable the fastest. sizes[k] is the size of a table over the axes from k on. */
typedef struct {
    Minors minors;
    int lowest, width; /* the coefficients wanted */
    Frame frame;
    int degree[2];
    int points[MAX_AXES], most_points;
    size_t sizes[2][MAX_AXES + 1], result_sizes[MAX_AXES + 1];
    int primes;
    double cost_per_prime;
    double finishing_cost; /* the part of that which is left when all rows of axis 0 are there */
} ModularPlan;

/* The highest sum of the exponents of two variables. */
static int joint_degree(const Poly *p, Var x, Var y) {
    int i = poly_var_position(p, x);
    int j = poly_var_position(p, y);
    int highest = 0;
    for (int t = 0; t < p->term_count; t++) {
        highest = FLINT_MAX(highest, poly_exponent(p, t, i) + (j < 0 ? 0 : poly_exponent(p, t, j)));
    }
    return highest;
}

/* Bits of the Euclidean norm of the coefficients' 1-norms: by Hadamard's inequality, each row of
 * Sylvester's matrix adds this much to a minor. */
static double row_bits(Store *store, const Poly *p, Var var) {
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

/* The entry of row x^k p in the column of x^c has degree at most P - c + k in v, with P the joint degree of p
 * in x and v. The second bound is the sum of that over any term of the determinant. */
static double degree_bound(const ModularPlan *plan, Var v) {
    const Minors *m = &plan->minors;
    double p_rows = plan->degree[1] - m->index;
    double q_rows = plan->degree[0] - m->index;
    double joint = p_rows * joint_degree(m->p, m->var, v) + q_rows * joint_degree(m->q, m->var, v) -
                   p_rows * q_rows - (p_rows + q_rows - 1) * m->index - plan->lowest;
    return fmax(0, fmin(joint, p_rows * poly_degree(m->p, v) + q_rows * poly_degree(m->q, v)));
}

/* False if the tables would be too large. The frame is made in any case. */
static bool make_plan(Store *store, ModularPlan *plan, Minors minors) {
    const Poly *operands[] = {minors.p, minors.q};
    *plan =
        (ModularPlan){minors, .lowest = minors.principal ? minors.index : 0, .points = {1}, .most_points = 1};
    plan->width = minors.index + 1 - plan->lowest;
    plan->frame = frame_of_polys(store, operands, 2, minors.var);
    int axes = plan->frame.count;
    if (axes > MAX_AXES)
        return false;
    double m = plan->degree[0] = poly_degree(minors.p, minors.var);
    double n = plan->degree[1] = poly_degree(minors.q, minors.var);
    double sizes[2] = {m + 1, n + 1};
    double results = plan->width;
    double cost = 40 + 3 * m * n + 15 * (m + n);
    for (int k = axes; k >= 0; k--) {
        if (k < axes) {
            double points = degree_bound(plan, plan->frame.vars[k]) + 1;
            for (int i = 0; i < 2; i++)
                sizes[i] *= poly_degree(operands[i], plan->frame.vars[k]) + 1;
            results *= points;
            cost = points * (cost + 1.5 * (sizes[0] + sizes[1]) + 1.3 * results) + 500;
            plan->points[k] = (int)fmin(points, MAX_TABLE_WORDS);
            plan->most_points = FLINT_MAX(plan->most_points, plan->points[k]);
        }
        if (sizes[0] + sizes[1] + results > MAX_TABLE_WORDS)
            return false;
        plan->sizes[0][k] = (size_t)sizes[0];
        plan->sizes[1][k] = (size_t)sizes[1];
        plan->result_sizes[k] = (size_t)results;
    }
    double bits = (n - minors.index) * row_bits(store, minors.p, minors.var) +
                  (m - minors.index) * row_bits(store, minors.q, minors.var) + 2;
    double primes = floor(bits / PRIME_BITS) + 1;
    if (primes * results > MAX_TABLE_WORDS)
        return false;
    plan->primes = (int)primes;
    plan->cost_per_prime = cost + 9000 + results * (30 + primes);
    plan->finishing_cost = results * (30 + primes + 1.3 * plan->points[0]);
    return true;
}

double modular_minors_cost(Store *store, Minors minors) {
    ModularPlan plan;
    bool possible = make_plan(store, &plan, minors);
    frame_free(store, &plan.frame);
    return possible ? plan.primes * plan.cost_per_prime : INFINITY;
}

/* One worker's scratch space, and the operands modulo its current prime. */
typedef struct {
    const ModularPlan *plan;
    Field field;
    ulong *tables[2][MAX_AXES + 1];
    ulong *denominators, *partial_products;
    ulong *inverse_factorials;
} Work;

/* Montgomery's trick: one inversion for all. */
static void divide_all(Work *w, ulong *rows, int count, size_t width) {
    const Field *f = &w->field;
    ulong product = f->one;
    for (int i = 0; i < count; i++) {
        w->partial_products[i] = product;
        product = times(f, product, w->denominators[i]);
    }
    product = inverse(f, product);
    for (int i = count - 1; i >= 0; i--) {
        ulong factor = times(f, product, w->partial_products[i]);
        for (size_t k = (size_t)i * width; k < (size_t)(i + 1) * width; k++)
            rows[k] = times(f, rows[k], factor);
        product = times(f, product, w->denominators[i]);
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

/* The result's rows at the points from `first` to before `end` on an axis. */
static void solve_rows(Work *w, int axis, ulong *out, int first, int end) {
    const ModularPlan *plan = w->plan;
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
            Scaled s = subresultant_image(*f, w->tables[0][below], plan->degree[0], w->tables[1][below],
                                          plan->degree[1], plan->minors.index);
            for (int k = 0; k < plan->width; k++)
                row[k] = times(f, s.coefficients[plan->lowest + k], s.numerator);
            w->denominators[i - first] = s.denominator;
        } else {
            solve_rows(w, below, row, 0, plan->points[below]);
            interpolate_rows(w->field, w->inverse_factorials, row, (size_t)plan->points[below],
                             plan->result_sizes[below + 1]);
        }
    }
    if (last)
        divide_all(w, out + (size_t)first * width, end - first, width);
}

static void load_operand(Work *w, int operand, const Poly *p) {
    const ModularPlan *plan = w->plan;
    Var var = plan->minors.var;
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
            place += strides[i] * (size_t)poly_exponent(p, t, i);
        table[place] = times(&w->field, fmpz_fdiv_ui(p->raw->coeffs + t, w->field.prime), w->field.square);
    }
}

/* One coefficient, by Chinese remaindering of the tables, of which there is one for each prime. */
static const Poly *recombine(Store *store, const ModularPlan *plan, const ulong *images, int coefficient) {
    const Frame *frame = &plan->frame;
    const size_t *sizes = plan->result_sizes;
    int primes = plan->primes;
    Draft *result = draft_new(store, frame);
    ulong *residues = store_array(store, ulong, primes);
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_t value;
    fmpz_init(value);
    fmpz_comb_init(comb, poly_table(store)->primes.at, primes);
    fmpz_comb_temp_init(scratch, comb);
    for (size_t cell = sizes[0] / (size_t)plan->width; cell-- > 0;) {
        size_t place = cell * (size_t)plan->width + (size_t)coefficient;
        ulong any = 0;
        for (int i = 0; i < primes; i++)
            any |= residues[i] = images[(size_t)i * sizes[0] + place];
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

static const Poly *recombine_all(Store *store, const ModularPlan *plan, const ulong *images) {
    PolyVec coefficients = {0};
    for (int i = 0; i < plan->width; i++)
        vec_push(store, &coefficients, recombine(store, plan, images, i));
    const Poly *result = poly_from_coefficients(store, coefficients.at, plan->width, plan->minors.var);
    vec_free(store, &coefficients);
    return result;
}

/* The work is cut into pieces: for each prime, runs of points on axis 0. */
typedef struct {
    const ModularPlan *plan;
    const ulong *primes;
    int pieces_per_prime;
    ulong *images;
    Work *works;
} ModularRun;

static Work *worker_at_prime(const ModularRun *c, int worker, int prime) {
    Work *w = &c->works[worker];
    if (w->field.prime != c->primes[prime]) {
        w->field = field_of(c->primes[prime]);
        invert_factorials(&w->field, w->inverse_factorials, c->plan->most_points);
        load_operand(w, 0, c->plan->minors.p);
        load_operand(w, 1, c->plan->minors.q);
    }
    return w;
}

static void finish_prime(void *data, int worker, int prime) {
    const ModularRun *c = data;
    const ModularPlan *plan = c->plan;
    const Work *w = worker_at_prime(c, worker, prime);
    ulong *image = c->images + (size_t)prime * plan->result_sizes[0];
    interpolate_rows(w->field, w->inverse_factorials, image, (size_t)plan->points[0],
                     plan->result_sizes[0] / (size_t)plan->points[0]);
    for (size_t j = 0; j < plan->result_sizes[0]; j++)
        image[j] = reduce(&w->field, image[j]);
}

static void solve_piece(void *data, int worker, int index) {
    const ModularRun *c = data;
    int prime = index / c->pieces_per_prime;
    int64_t piece = index % c->pieces_per_prime;
    solve_rows(worker_at_prime(c, worker, prime), 0, c->images + (size_t)prime * c->plan->result_sizes[0],
               (int)(piece * c->plan->points[0] / c->pieces_per_prime),
               (int)((piece + 1) * c->plan->points[0] / c->pieces_per_prime));
    if (c->pieces_per_prime == 1)
        finish_prime(data, worker, prime);
}

static void allocate_work(Store *store, const ModularRun *c, Work *w) {
    const ModularPlan *plan = c->plan;
    size_t words = 3 * (size_t)plan->most_points;
    for (int k = 0; k <= plan->frame.count; k++)
        words += plan->sizes[0][k] + plan->sizes[1][k];
    *w = (Work){.plan = plan, .denominators = store_array(store, ulong, words)};
    w->partial_products = w->denominators + plan->most_points;
    w->inverse_factorials = w->partial_products + plan->most_points;
    ulong *next = w->inverse_factorials + plan->most_points;
    for (int k = 0; k <= plan->frame.count; k++)
        for (int operand = 0; operand < 2; operand++) {
            w->tables[operand][k] = next;
            next += plan->sizes[operand][k];
        }
}

static void compute_images(Store *store, ModularRun *c) {
    const ModularPlan *plan = c->plan;
    int workers = spread_workers(store, plan->primes * plan->cost_per_prime);
    c->works = store_array(store, Work, workers);
    for (int i = 0; i < workers; i++)
        allocate_work(store, c, &c->works[i]);
    int pieces = c->pieces_per_prime = (int)fmin(plan->points[0], ceil(plan->cost_per_prime / TICKS_PER_MS));
    double cost = plan->cost_per_prime - (pieces > 1 ? plan->finishing_cost : 0);
    spread(store, &(Loop){plan->primes * pieces, cost / pieces, workers, solve_piece, c});
    if (pieces > 1)
        spread(store, &(Loop){plan->primes, plan->finishing_cost, workers, finish_prime, c});
    for (int i = 0; i < workers; i++)
        store_release(store, c->works[i].denominators);
    store_release(store, c->works);
}

static const Poly *compute_minors(Store *store, Minors minors) {
    ModularPlan plan;
    if (!make_plan(store, &plan, minors))
        store_too_large(store, "a resultant is too large to compute");
    ModularRun c = {&plan, .primes = first_primes(store, plan.primes)};
    c.images = store_array(store, ulong, plan.result_sizes[0] * (size_t)plan.primes);
    compute_images(store, &c);
    const Poly *result =
        plan.width == 1 ? recombine(store, &plan, c.images, 0) : recombine_all(store, &plan, c.images);
    store_release(store, c.images);
    frame_free(store, &plan.frame);
    return result;
}

static void follow_recipe(Store *scratch, const Recipe *recipe, CountedVec *results) {
    Minors minors = {recipe->operands[0], recipe->operands[1], recipe->var, recipe->detail / 2,
                     recipe->detail % 2};
    vec_push(scratch, results, (Counted){compute_minors(scratch, minors), 1});
}

const Poly *modular_minors(Store *store, Minors minors) {
    Recipe recipe = {follow_recipe,
                     {minors.p, minors.q},
                     minors.var,
                     2 * minors.index + minors.principal,
                     modular_minors_cost(store, minors),
                     .interruptible = true};
    if (!worth_sharing(recipe.cost))
        return compute_minors(store, minors);
    CountedVec results = memo_compute(store, &recipe);
    const Poly *result = results.at[0].poly;
    vec_free(store, &results);
    int p_rows = poly_degree(minors.q, minors.var) - minors.index;
    int q_rows = poly_degree(minors.p, minors.var) - minors.index;
    int changes =
        recipe.negated[0] * p_rows + recipe.negated[1] * q_rows + recipe.swapped * (p_rows & q_rows);
    return changes % 2 ? poly_neg(store, result) : result;
}
