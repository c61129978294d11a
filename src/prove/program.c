#include "prove/program.h"

#include <flint/fmpz_lll.h>

#include "prove/modulo.h"

enum { MOST_PRODUCTS = 70, MOST_BASIS = 140, MOST_ENTRIES = 30000, MOST_ROWS = 1400 };

static int64_t term_key(const Poly *p, int t) {
    uint64_t key = 0;
    term_each (power, p, t)
        key = hash_mix(hash_mix(key, (uint64_t)power.var + 1), (uint64_t)power.exponent);
    return (int64_t)key;
}

static SparseDoubles *remember(GramProgram *program, int64_t key, int table, SparseDoubles v) {
    SparseDoubles *kept = store_array(program->setting->store, SparseDoubles, 1);
    *kept = v;
    map_put(program->setting->store, &program->monomials, key, table, kept);
    return kept;
}

static SparseDoubles combined(GramProgram *program, const SparseDoubles **parts, const double *factors,
                              int count) {
    for (int i = 0; i < count; i++)
        accumulate(program->setting->store, &program->sum, parts[i], factors[i]);
    return accumulated(program->setting->store, &program->sum);
}

/* The coefficients of the remainder of term t's monomial. */
static const SparseDoubles *remainder_of(GramProgram *program, const Poly *p, int t) {
    Store *store = program->setting->store;
    SparseDoubles *known = map_get(&program->monomials, term_key(p, t), 0);
    if (known)
        return known;
    SparseDoubles v = {0};
    int i = equation_for_term(p, t, &program->setting->equations);
    if (i < 0) {
        vec_push(store, &v, (Nonzero){program->rows++, 1});
        return remember(program, term_key(p, t), 0, v);
    }
    const Poly *equation = program->setting->equations.at[i];
    int lead = leading_term(equation);
    const Poly *multiple =
        poly_mul(store, equation,
                 poly_divide(store, term_monomial(store, p, t), term_monomial(store, equation, lead)));
    const SparseDoubles **parts = store_array(store, const SparseDoubles *, multiple->term_count);
    double *factors = store_array(store, double, multiple->term_count);
    for (int k = 0; k < multiple->term_count; k++) {
        parts[k] = k == lead ? &v : remainder_of(program, multiple, k);
        factors[k] = -fmpz_get_d(multiple->raw->coeffs + k) / fmpz_get_d(multiple->raw->coeffs + lead);
    }
    return remember(program, term_key(p, t), 0, combined(program, parts, factors, multiple->term_count));
}

/* The same, summed over its images. Without equations, one of those tells the sum. */
static const SparseDoubles *orbit_of(GramProgram *program, const Poly *p, int t) {
    const Setting *setting = program->setting;
    Store *store = setting->store;
    SparseDoubles *known = map_get(&program->monomials, term_key(p, t), 1);
    if (known)
        return known;
    int count = setting->equations.len ? setting->symmetries.len : 1;
    const SparseDoubles **parts = store_array(store, const SparseDoubles *, count);
    double *factors = store_array(store, double, count);
    const Poly *monomial = term_monomial(store, p, t), *least = monomial;
    for (int i = 0; i < setting->symmetries.len; i++) {
        const Poly *image = poly_import(store, monomial, setting->symmetries.at[i]);
        least = image->id < least->id ? image : least;
        if (setting->equations.len)
            parts[i] = remainder_of(program, image, 0);
        factors[i % count] = 1;
    }
    if (!setting->equations.len)
        parts[0] = remainder_of(program, least, 0);
    if (program->rows > MOST_ROWS)
        store_fail(store, STATUS_DECLINED, "an identity would have too many coefficients");
    return remember(program, term_key(p, t), 1, combined(program, parts, factors, count));
}

static void fill_entries(GramProgram *program, GramBlock *block) {
    Store *store = program->setting->store;
    Accumulator sum = {0};
    block->entries = store_array(store, SparseDoubles, entry_index(block->basis.len, 0) + 1);
    for (int i = 0; i < block->basis.len; i++) {
        const Poly *half = poly_mul(store, block->product, block->basis.at[i]);
        for (int j = 0; j <= i; j++) {
            const Poly *p = poly_mul(store, half, block->basis.at[j]);
            spend(store, 40 * (Ticks)p->term_count);
            for (int t = 0; t < p->term_count; t++)
                accumulate(store, &sum, orbit_of(program, p, t), fmpz_get_d(p->raw->coeffs + t));
            block->entries[entry_index(i, j)] = accumulated(store, &sum);
        }
    }
    vec_free(store, &sum.values);
    vec_free(store, &sum.touched);
}

/* Short vectors make short squares, so the rows are first reduced by LLL. */
static void change_basis(Store *store, GramBlock *block, fmpz_mat_t matrix) {
    int count = (int)fmpz_mat_nrows(matrix), size = block->basis.len;
    fmpz *content = fmpz_in(store);
    fmpz_lll_t lll;
    fmpz_lll_context_init_default(lll);
    spend(store, 5 * (Ticks)size * size * count);
    for (int round = 0; round < 2 && count; round++) {
        for (int i = 0; i < count; i++) {
            _fmpz_vec_content(content, fmpz_mat_entry(matrix, i, 0), size);
            _fmpz_vec_scalar_divexact_fmpz(fmpz_mat_entry(matrix, i, 0), fmpz_mat_entry(matrix, i, 0), size,
                                           content);
        }
        fmpz_lll_d(matrix, NULL, lll);
    }
    PolyVec basis = {0};
    for (int i = 0; i < count; i++) {
        const Poly *p = poly_int(store, 0);
        for (int j = 0; j < size; j++)
            if (!fmpz_is_zero(fmpz_mat_entry(matrix, i, j)))
                p = poly_add(
                    store, p,
                    poly_mul(store, poly_fmpz(store, fmpz_mat_entry(matrix, i, j)), block->basis.at[j]));
        vec_push(store, &basis, poly_primitive(store, p));
    }
    block->basis = basis;
}

void block_restrict(GramProgram *program, GramBlock *block, fmpz_mat_t matrix) {
    change_basis(program->setting->store, block, matrix);
    fill_entries(program, block);
}

/* Keeps the polynomials that vanish at the setting's zeros, where the block's product does not. */
static void vanish_at_zeros(const Setting *setting, GramBlock *block) {
    Store *store = setting->store;
    int size = block->basis.len, count = 0;
    fmpz_mat_struct *values = fmpz_mat_in(store, setting->zeros.len, size);
    double *point = store_array(store, double, setting->vars.len);
    vec_each (zero, &setting->zeros) {
        for (int k = 0; k < setting->vars.len; k++)
            point[k] = (*zero)[k];
        if (approximate_at(block->product, &setting->vars, point) == 0)
            continue;
        for (int j = 0; j < size; j++)
            fmpz_set_d(fmpz_mat_entry(values, count, j),
                       approximate_at(block->basis.at[j], &setting->vars, point));
        count++;
    }
    spend(store, 20 * (Ticks)setting->zeros.len * size * size);
    if (!count)
        return;
    fmpz_mat_struct *kernel = fmpz_mat_in(store, size, size);
    fmpz_mat_struct *rows = fmpz_mat_in(store, (int)fmpz_mat_nullspace(kernel, values), size);
    for (int i = 0; i < fmpz_mat_nrows(rows); i++)
        for (int j = 0; j < size; j++)
            fmpz_set(fmpz_mat_entry(rows, i, j), fmpz_mat_entry(kernel, j, i));
    change_basis(store, block, rows);
}

/* Adds `start` times each monomial of this degree in the variables from `next` on, unless an equation divides
 * it. */
static void add_monomials(const Setting *setting, const Poly *start, int degree, int next, PolyVec *basis) {
    if (equation_for_term(start, 0, &setting->equations) >= 0)
        return;
    if (basis->len > MOST_BASIS)
        store_fail(setting->store, STATUS_DECLINED, "a Gram matrix would be too large");
    if (!degree)
        vec_push(setting->store, basis, start);
    for (int k = next; k < setting->vars.len && degree; k++)
        add_monomials(setting, poly_mul(setting->store, start, poly_var(setting->store, setting->vars.at[k])),
                      degree - 1, k, basis);
}

static void add_block(GramProgram *program, const IntVec *generators, bool has_goal, int degree) {
    const Setting *setting = program->setting;
    Store *store = setting->store;
    GramBlock block = {.has_goal = has_goal, .product = has_goal ? setting->against : poly_int(store, 1)};
    const Poly *own = poly_int(store, 1);
    vec_each (i, generators) {
        vec_push(store, &block.generators, *i);
        own = poly_mul(store, own, setting->generators.at[*i].form);
    }
    block.product = poly_mul(store, block.product, own);
    degree -= block.product->total_degree;
    if (degree < 0 || degree % 2 ||
        poly_is_zero(divide_by_equations(store, block.product, &setting->equations).remainder))
        return;
    vec_each (image, &setting->symmetries)
        if (poly_import(store, own, *image)->id < own->id)
            return;
    add_monomials(setting, poly_int(store, 1), degree / 2, 0, &block.basis);
    if (!has_goal)
        vanish_at_zeros(setting, &block);
    if (block.basis.len)
        vec_push(store, &program->blocks, block);
}

/* For `chosen` with each `more` of the generators from `next` on. */
static void add_blocks(GramProgram *program, IntVec *chosen, int more, int next, int degree) {
    for (int has_goal = 0; has_goal < 2 && !more; has_goal++)
        add_block(program, chosen, has_goal, degree);
    for (int i = next; i < program->setting->generators.len && more; i++) {
        vec_push(program->setting->store, chosen, i);
        add_blocks(program, chosen, more - 1, i + 1, degree);
        chosen->len--;
    }
}

bool program_has_goal(const GramProgram *program) {
    vec_each (block, &program->blocks)
        if (block->has_goal && block->basis.len)
            return true;
    return false;
}

GramProgram gram_program_new(const Setting *setting, int extra) {
    GramProgram program = {.setting = setting};
    IntVec chosen = {0};
    int count = setting->generators.len, entries = 0;
    for (int size = 0, products = 1;
         size <= count && (size < 2 || products <= MOST_PRODUCTS * setting->symmetries.len); size++) {
        add_blocks(&program, &chosen, size, 0, setting->against->total_degree + extra);
        products = products * (count - size) / (size + 1);
    }
    vec_each (block, &program.blocks)
        entries += entry_index(block->basis.len, 0);
    if (entries > MOST_ENTRIES)
        store_fail(setting->store, STATUS_DECLINED, "the Gram matrices would be too large");
    if (program_has_goal(&program))
        vec_each (block, &program.blocks)
            fill_entries(&program, block);
    return program;
}
