/* Squares are proposed from plain to long: the members of each basis, their sums and differences, and then
 * the rows of the Cholesky factors of approximate Gram matrices, rounded ever more finely. A combination of
 * those has few terms, and its weights are found exactly. Where the matrices must be singular, the bases
 * shrink to their ranges first (facial reduction; Borwein and Wolkowicz 1981). */
#include "prove/identity.h"

#include <math.h>

#include "prove/combination.h"
#include "prove/gram.h"
#include "prove/weights.h"

enum { MOST_REDUCTIONS = 6, MOST_DENOMINATOR = 400, LARGE_PROGRAM = 250 };
static const double SOME_MARGIN = 2e-7, NO_IDENTITY = -1e-4;

typedef struct {
    Store *store;
    GramProgram *program;
    SquareVec squares;
    RayVec columns;
    Map known;
} Proposals;

/* The square of a combination of a block's basis. */
static void propose(Proposals *p, const GramBlock *block, const long *factors) {
    Store *store = p->store;
    IntVec used = {0};
    const Poly *base = poly_int(store, 0);
    for (int i = 0; i < block->basis.len; i++)
        if (factors[i]) {
            vec_push(store, &used, i);
            base = poly_add(store, base, poly_scale(store, block->basis.at[i], factors[i]));
        }
    base = used.len ? poly_primitive(store, base) : base;
    if (used.len && !map_get(&p->known, block->product->id, base->id)) {
        map_put(store, &p->known, block->product->id, base->id, base);
        vec_each (i, &used)
            for (const int *j = used.at; j <= i; j++)
                accumulate(store, &p->program->sum, block->entries + entry_index(*i, *j),
                           (double)factors[*i] * (double)factors[*j] * (i == j ? 1 : 2));
        Ray column = {accumulated(store, &p->program->sum), 1 / (3.0 + base->term_count + base->bits / 2.0),
                      block->has_goal};
        vec_push(store, &p->columns, column);
        vec_push(store, &p->squares, (BlockSquare){block, base});
    }
    vec_free(store, &used);
}

/* Single members, or their sums and differences in pairs; scaled like a matrix, if there is one. */
static void propose_plain(Proposals *p, const GramBlock *block, bool in_pairs, const GramMatrix *matrix) {
    long *factors = store_array(p->store, long, block->basis.len + 1);
    for (int i = 0; i < block->basis.len; i++)
        for (int j = in_pairs ? 0 : i; j < (in_pairs ? i : i + 1); j++)
            for (int sign = in_pairs ? -1 : 1; sign <= 1; sign += 2) {
                double ratio =
                    matrix ? fmin(fmax(matrix->scales[i] / matrix->scales[j], 0x1p-30), 0x1p30) : 1;
                factors[j] = sign * (long)fmax(1, 1 / ratio);
                factors[i] = (long)fmax(1, ratio);
                propose(p, block, factors);
                factors[i] = factors[j] = 0;
            }
    store_release(p->store, factors);
}

/* A strict goal needs a summand without it: one that is strict, if that can be. */
static Refutation combine(Proposals *p) {
    const Setting *setting = p->program->setting;
    const Obligation *o = setting->obligation;
    IntVec support = {0};
    for (int pass = 0; pass < (o->against.relation == REL_GT ? 1 : 2) && !support.len; pass++) {
        for (int j = 0; j < p->columns.len && o->against.relation != REL_GT; j++) {
            BlockSquare square = p->squares.at[j];
            p->columns.at[j].is_anchor = !square.block->has_goal && (pass || square.base->term_count == 1);
            if (p->columns.at[j].is_anchor && !pass) {
                Summand summand = square_as_summand(setting, square, setting->symmetries.at[0]);
                p->columns.at[j].is_anchor = summand_is_strict(&o->premises, &summand);
            }
        }
        support = vanishing_combination(p->store, &p->columns, p->program->rows);
    }
    SquareVec squares = {0};
    vec_each (j, &support)
        vec_push(p->store, &squares, p->squares.at[*j]);
    return squares.len ? identity_of_squares(setting, &squares) : (Refutation){NULL, 0};
}

/* The rows of a matrix's Cholesky factor, with pivoting. Each is 1 at its own pivot, and 0 at the earlier
 * ones. */
typedef struct {
    int size;
    double *rows, *pivots;
    int *places;
} CholeskyRows;

static double *row_of(const CholeskyRows *t, int k) {
    return t->rows + (ptrdiff_t)k * t->size;
}

static CholeskyRows triangle_of(Store *store, const GramMatrix *matrix, int size) {
    CholeskyRows t = {size, store_array(store, double, size *size + 1), store_array(store, double, size + 1),
                      store_array(store, int, size + 1)};
    double *a = matrix->entries;
    spend(store, (Ticks)size * size * size);
    for (int k = 0; k < size; k++) {
        for (int i = 0; i < size; i++)
            if (a[entry_index(i, i)] > t.pivots[k]) {
                t.pivots[k] = a[entry_index(i, i)];
                t.places[k] = i;
            }
        if (t.pivots[k] < 1e-14)
            break;
        double *row = row_of(&t, k);
        for (int i = 0; i < size; i++)
            row[i] = a[entry_index(i, t.places[k])] / t.pivots[k];
        for (int i = 0; i < size; i++)
            for (int j = 0; j <= i; j++)
                a[entry_index(i, j)] -= t.pivots[k] * row[i] * row[j];
    }
    return t;
}

static void propose_rounded(Proposals *p, const GramBlock *block, const GramMatrix *matrix,
                            const CholeskyRows *t, double unit) {
    long *factors = store_array(p->store, long, t->size + 1);
    for (int k = 0; k < t->size && t->pivots[k] > 1e-9; k++) {
        double most = 0;
        for (int i = 0; i < t->size; i++)
            most = fmax(most, fabs(row_of(t, k)[i]) * matrix->scales[i]);
        for (int i = 0; i < t->size; i++)
            factors[i] = lround(row_of(t, k)[i] * matrix->scales[i] / most * unit);
        propose(p, block, factors);
    }
    store_release(p->store, factors);
}

/* The simplest fraction within the tolerance, by continued fractions. */
static bool set_nearby(fmpq_t out, double value, double tolerance) {
    long p[2] = {0, 1}, q[2] = {1, 0};
    for (double rest = value; fabs(rest) < 1e6 && q[1] <= MOST_DENOMINATOR; rest = 1 / (rest - round(rest))) {
        long whole = lround(rest), next[2] = {whole * p[1] + p[0], whole * q[1] + q[0]};
        p[0] = p[1];
        q[0] = q[1];
        p[1] = next[1] < 0 ? -next[0] : next[0];
        q[1] = labs(next[1]);
        if (next[1] < 0) {
            p[0] = -p[0];
            q[0] = -q[0];
        }
        if (q[1] && fabs(value - (double)p[1] / (double)q[1]) <= tolerance) {
            fmpq_set_si(out, p[1], (ulong)q[1]);
            return q[1] <= MOST_DENOMINATOR;
        }
    }
    return false;
}

/* The first `rank` rows in reduced echelon form, rounded to fractions and cleared; NULL if those are not
 * simple. */
static fmpz_mat_struct *rational_range(Store *store, CholeskyRows *t, int rank, const double *scales,
                                       double tolerance) {
    fmpz_mat_struct *range = fmpz_mat_in(store, rank, t->size);
    fmpq *entry = fmpq_in(store);
    fmpz *denominator = fmpz_in(store);
    for (int k = rank - 1; k >= 0; k--) {
        double *row = row_of(t, k);
        for (int later = k + 1; later < rank; later++) {
            double share = row[t->places[later]];
            for (int i = 0; i < t->size; i++)
                row[i] -= share * row_of(t, later)[i];
        }
        fmpz_one(denominator);
        for (int i = 0; i < t->size; i++) {
            double ratio = scales[i] / scales[t->places[k]];
            if (!set_nearby(entry, row[i] * ratio, tolerance * ratio))
                return NULL;
            _fmpz_vec_scalar_mul_fmpz(fmpz_mat_entry(range, k, 0), fmpz_mat_entry(range, k, 0), i,
                                      fmpq_denref(entry));
            fmpz_mul(fmpz_mat_entry(range, k, i), fmpq_numref(entry), denominator);
            fmpz_mul(denominator, denominator, fmpq_denref(entry));
        }
    }
    return range;
}

static int compare_doubles(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

/* Shrinks the bases by what the pivots below the widest gap stand for. False if none shrinks. */
static bool reduce_faces(GramProgram *program, const GramGuess *guess, CholeskyRows *triangles) {
    Store *store = program->setting->store;
    VEC(double) pivots = {0};
    for (int b = 0; b < program->blocks.len; b++)
        for (int k = 0; k < triangles[b].size; k++)
            vec_push(store, &pivots, fmax(triangles[b].pivots[k], 1e-9));
    vec_sort(&pivots, compare_doubles);
    double below = 0, gap = 4;
    for (int i = 0; i + 1 < pivots.len && pivots.at[i] < 1e-3; i++)
        if (pivots.at[i + 1] > gap * pivots.at[i]) {
            gap = pivots.at[i + 1] / pivots.at[i];
            below = pivots.at[i];
        }
    bool shrinks = false;
    int kept = 0;
    for (int b = 0; b < program->blocks.len; b++) {
        CholeskyRows *t = triangles + b;
        int rank = 0;
        while (rank < t->size && t->pivots[rank] > below)
            rank++;
        double tolerance = rank ? fmin(0.02, fmax(2e-4, 3 * sqrt(below / t->pivots[rank - 1]))) : 0;
        fmpz_mat_struct *range =
            rank < t->size ? rational_range(store, t, rank, guess->matrices[b].scales, tolerance) : NULL;
        if (range)
            block_restrict(program, program->blocks.at + b, range);
        shrinks |= range != NULL;
        if (program->blocks.at[b].basis.len)
            program->blocks.at[kept++] = program->blocks.at[b];
    }
    program->blocks.len = kept;
    return shrinks;
}

static Refutation by_rounding(Proposals *p, const GramGuess *guess, const CholeskyRows *triangles) {
    static const double units[] = {1, 2, 3, 4, 6, 12, 30, 120, 1000, 0x1p14, 0x1p20, 0x1p26};
    enum { COARSE = 6, LEVELS = sizeof units / sizeof *units };
    Refutation found = {NULL, 0};
    bool is_large = p->program->rows > LARGE_PROGRAM;
    for (int level = 0; level < (guess->margin > SOME_MARGIN ? LEVELS : COARSE) && !found.certificate;
         level++) {
        if (is_large && units[level] * guess->margin < 10 && level + 1 < LEVELS)
            continue;
        for (int b = 0; b < p->program->blocks.len; b++) {
            propose_rounded(p, p->program->blocks.at + b, guess->matrices + b, triangles + b, units[level]);
            if (level >= COARSE)
                propose_plain(p, p->program->blocks.at + b, true, guess->matrices + b);
        }
        if (level >= COARSE - 1 || (level == 2 && guess->margin > SOME_MARGIN))
            found = combine(p);
    }
    return found;
}

static Refutation by_plain_squares(Proposals *p) {
    Refutation found = {NULL, 0};
    for (int in_pairs = 0; in_pairs < 2 && !found.certificate; in_pairs++) {
        vec_each (block, &p->program->blocks)
            propose_plain(p, block, in_pairs, NULL);
        if (!in_pairs || p->program->rows <= LARGE_PROGRAM)
            found = combine(p);
    }
    return found;
}

Refutation find_identity(const Setting *setting, int extra, bool by_solver) {
    Store *store = setting->store;
    GramProgram program = gram_program_new(setting, extra);
    Refutation found = {NULL, 0};
    for (int round = 0; round <= MOST_REDUCTIONS && program_has_goal(&program); round++) {
        Proposals p = {store, &program, .squares = {0}};
        found = by_plain_squares(&p);
        GramGuess guess =
            by_solver && !found.certificate ? guess_gram_matrices(&program) : (GramGuess){NULL, 0};
        if (!guess.matrices || guess.margin < NO_IDENTITY)
            break;
        CholeskyRows *triangles = store_array(store, CholeskyRows, program.blocks.len);
        for (int b = 0; b < program.blocks.len; b++)
            triangles[b] = triangle_of(store, guess.matrices + b, program.blocks.at[b].basis.len);
        found = by_rounding(&p, &guess, triangles);
        if (found.certificate || !reduce_faces(&program, &guess, triangles))
            break;
    }
    return found;
}
