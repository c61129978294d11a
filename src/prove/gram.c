/* With N the sum of the blocks' sizes, the matrices are X + (t - 1) I. The solver maximises t, subject to the
 * identity's coefficients and trace X / N + t = 2. This has interior points even where the identities have
 * none. */
#include "prove/gram.h"

#ifdef QELIM_HAS_DSDP
#include <dsdp5.h>
#include <math.h>
#include <pthread.h>

enum { MOST_ITERATIONS = 90, USUAL_ITERATIONS = 20 };

/* One constraint's matrix in one block. */
typedef struct {
    IntVec places;
    VEC(double) values;
} ConstraintBlock;

typedef struct {
    Store *store;
    const GramProgram *program;
    GramMatrix *matrices;
    int size;                /* N */
    double *lengths;         /* by row; 0 if it depends on others */
    int *numbers;            /* by row: its constraint */
    int count;               /* of those */
    ConstraintBlock *pieces; /* by block, then by constraint; the trace is the last */
    double *traces;          /* by constraint */
    bool is_infeasible;
} Constraints;

/* DSDP keeps tables of functions and timers in static variables. */
static pthread_mutex_t solver_lock = PTHREAD_MUTEX_INITIALIZER;

static void choose_scales(Constraints *c) {
    for (int b = 0; b < c->program->blocks.len; b++) {
        const GramBlock *block = c->program->blocks.at + b;
        int size = block->basis.len;
        c->size += size;
        c->matrices[b] = (GramMatrix){store_array(c->store, double, size + 1),
                                      store_array(c->store, double, entry_index(size, 0) + 1)};
        for (int i = 0; i < size; i++) {
            double norm = sparse_norm(block->entries + entry_index(i, i));
            c->matrices[b].scales[i] = norm > 0 ? exp2(round(-log2(norm) / 2)) : 1;
        }
    }
}

/* The inner products of the rows, in the lower triangle. */
static double *row_products(const Constraints *c) {
    int rows = c->program->rows;
    double *products = store_array(c->store, double, entry_index(rows, 0) + 1);
    for (int b = 0; b < c->program->blocks.len; b++) {
        const GramBlock *block = c->program->blocks.at + b;
        for (int i = 0; i < block->basis.len; i++)
            for (int j = 0; j <= i; j++) {
                const SparseDoubles *entry = block->entries + entry_index(i, j);
                double scale = c->matrices[b].scales[i] * c->matrices[b].scales[j];
                spend(c->store, (Ticks)entry->len * entry->len);
                vec_each (first, entry)
                    for (const Nonzero *second = entry->at; second <= first; second++)
                        products[entry_index(first->row, second->row)] +=
                            first->value * second->value * scale * scale;
            }
    }
    return products;
}

/* Cholesky's method with pivoting finds independent rows. */
static void choose_rows(Constraints *c) {
    int rows = c->program->rows;
    double *products = row_products(c);
    double *own = store_array(c->store, double, 2 * rows + 1), *column = own + rows;
    for (int row = 0; row < rows; row++)
        own[row] = products[entry_index(row, row)];
    for (int best = 0; best >= 0;) {
        double most = 1e-11;
        best = -1;
        for (int row = 0; row < rows; row++)
            if (c->lengths[row] == 0 && products[entry_index(row, row)] > most * own[row]) {
                most = products[entry_index(row, row)] / own[row];
                best = row;
            }
        if (best < 0)
            break;
        c->lengths[best] = sqrt(own[best]);
        c->numbers[best] = c->count++;
        double pivot = sqrt(products[entry_index(best, best)]);
        for (int row = 0; row < rows; row++)
            column[row] = products[entry_index(row, best)] / pivot;
        for (int i = 0; i < rows; i++)
            for (int j = 0; j <= i && column[i] != 0; j++)
                products[entry_index(i, j)] -= column[i] * column[j];
        spend(c->store, (Ticks)rows * rows / 4);
    }
    store_release(c->store, products);
    store_release(c->store, own);
}

static void add_to_piece(Store *store, ConstraintBlock *piece, int place, double value) {
    vec_push(store, &piece->places, place);
    vec_push(store, &piece->values, value);
}

/* Returns about the ticks of an iteration. */
static double fill_pieces(Constraints *c) {
    double cost = pow(c->count, 3) / 3;
    for (int b = 0; b < c->program->blocks.len; b++) {
        const GramBlock *block = c->program->blocks.at + b;
        ConstraintBlock *pieces = c->pieces + (ptrdiff_t)b * (c->count + 1);
        double nonzeros = 0, used = 0, size = block->basis.len;
        for (int i = 0; i < block->basis.len; i++) {
            add_to_piece(c->store, pieces + c->count, entry_index(i, i), 1.0 / c->size);
            for (int j = 0; j <= i; j++)
                vec_each (own, block->entries + entry_index(i, j)) {
                    if (c->lengths[own->row] == 0)
                        continue;
                    double value = own->value * c->matrices[b].scales[i] * c->matrices[b].scales[j] /
                                   c->lengths[own->row];
                    used += !pieces[c->numbers[own->row]].places.len;
                    add_to_piece(c->store, pieces + c->numbers[own->row], entry_index(i, j), value);
                    c->traces[c->numbers[own->row]] += i == j ? value : 0;
                    nonzeros++;
                }
        }
        cost +=
            5000 + 6 * size * size * size + used * nonzeros + 2 * fmin(nonzeros, used * size) * size * size;
    }
    return cost;
}

/* Accuracy is wasted once there is surely no identity, or a large program surely has a wide margin. */
static int stop_if_clear(DSDP solver, void *data) {
    Constraints *c = data;
    double lower = 0, upper = 0;
    int failed = DSDPGetDDObjective(solver, &lower) || DSDPGetPPObjective(solver, &upper);
    double most = -lower - 1, least = -upper - 1;
    c->is_infeasible = most < NO_IDENTITY;
    if (!failed && (c->is_infeasible || (c->count > LARGE_PROGRAM && least > most / 2 && least <= most)))
        return DSDPSetConvergenceFlag(solver, DSDP_CONVERGED);
    return failed;
}

/* Nothing here may unwind. The last block is t. */
static bool run_solver(Constraints *c, DSDP solver, double *t) {
    static const int origin = 0;
    static const double minus_one = -1;
    int blocks = c->program->blocks.len;
    SDPCone cone = NULL;
    int failed = DSDPCreateSDPCone(solver, blocks + 1, &cone);
    for (int b = 0; b <= blocks && !failed; b++) {
        int size = b < blocks ? c->program->blocks.at[b].basis.len : 1;
        failed |= SDPConeSetBlockSize(cone, b, size);
        for (int k = 0; k <= c->count && b < blocks; k++) {
            const ConstraintBlock *piece = c->pieces + (ptrdiff_t)b * (c->count + 1) + k;
            if (piece->places.len)
                failed |= SDPConeSetASparseVecMat(cone, b, k + 1, size, 1, 0, piece->places.at,
                                                  piece->values.at, piece->places.len);
        }
    }
    for (int k = 0; k <= c->count && !failed; k++) {
        failed |= DSDPSetDualObjective(solver, k + 1, k < c->count ? c->traces[k] : 2);
        if (c->traces[k] != 0)
            failed |= SDPConeSetASparseVecMat(cone, blocks, k + 1, 1, 1, 0, &origin, c->traces + k, 1);
    }
    failed = failed || SDPConeSetASparseVecMat(cone, blocks, 0, 1, 1, 0, &origin, &minus_one, 1) ||
             DSDPSetY0(solver, c->count + 1, -10) || DSDPSetR0(solver, 0) ||
             DSDPSetGapTolerance(solver, 1e-10) || DSDPSetMaxIts(solver, MOST_ITERATIONS) ||
             DSDPSetup(solver) || DSDPSetMonitor(solver, stop_if_clear, c) || DSDPSolve(solver) ||
             DSDPComputeX(solver);
    for (int b = 0; b <= blocks && !failed; b++) {
        double *x = NULL;
        int length = 0;
        failed = SDPConeGetXArray(cone, b, &x, &length);
        int size = b < blocks ? entry_index(c->program->blocks.at[b].basis.len, 0) : 1;
        for (int i = 0; i < size && !failed; i++) {
            (b < blocks ? c->matrices[b].entries : t)[i] = x[i];
            failed = !isfinite(x[i]);
        }
    }
    return !failed;
}

GramGuess guess_gram_matrices(const GramProgram *program) {
    Store *store = program->setting->store;
    Constraints c = {store, program, store_array(store, GramMatrix, program->blocks.len),
                     .lengths = store_array(store, double, program->rows + 1),
                     .numbers = store_array(store, int, program->rows + 1)};
    choose_scales(&c);
    choose_rows(&c);
    int piece_count = program->blocks.len * (c.count + 1);
    c.pieces = store_array(store, ConstraintBlock, piece_count);
    c.traces = store_array(store, double, c.count + 1);
    c.traces[c.count] = 1;
    spend(store, (Ticks)(USUAL_ITERATIONS * fill_pieces(&c)));
    double t = 0;
    DSDP solver = NULL;
    pthread_mutex_lock(&solver_lock);
    bool is_solved = !DSDPCreate(c.count + 1, &solver) && run_solver(&c, solver, &t);
    if (solver)
        DSDPDestroy(solver);
    pthread_mutex_unlock(&solver_lock);
    for (int i = 0; i < piece_count; i++) {
        vec_free(store, &c.pieces[i].places);
        vec_free(store, &c.pieces[i].values);
    }
    store_release(store, c.pieces);
    if (c.is_infeasible)
        return (GramGuess){NULL, -1};
    return (GramGuess){is_solved ? c.matrices : NULL, t - 1};
}
#else
GramGuess guess_gram_matrices(const GramProgram *program) {
    (void)program;
    return (GramGuess){NULL, 0};
}
#endif
