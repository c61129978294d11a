/* Squares are proposed from plain to long: the members of each basis, their sums and differences, and then
 * the rows of the Cholesky factors of approximate Gram matrices, rounded ever more finely. A combination of
 * those has few terms, and its weights are found exactly. */
#include "prove/identity.h"

#include <math.h>

#include "prove/combination.h"
#include "prove/faces.h"
#include "prove/weights.h"

enum { MOST_REDUCTIONS = 6, MOST_PAIRS = 3000 };
static const double SOME_MARGIN = 2e-7;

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
    int pairs = 0;
    vec_each (block, &p->program->blocks) {
        propose_plain(p, block, false, NULL);
        pairs += entry_index(block->basis.len, 0);
    }
    Refutation found = combine(p);
    if (found.certificate || pairs > MOST_PAIRS || p->program->rows > LARGE_PROGRAM)
        return found;
    vec_each (block, &p->program->blocks)
        propose_plain(p, block, true, NULL);
    return combine(p);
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
        if (found.certificate || guess.margin > -NO_IDENTITY || !reduce_faces(&program, &guess, triangles))
            break;
    }
    return found;
}
