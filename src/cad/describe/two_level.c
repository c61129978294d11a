#include "cad/describe/two_level.h"

#include <math.h>

typedef struct {
    IntVec literals;
    Bits holds;
} Cube;

typedef VEC(Cube) CubeVec;

static void term_free(Literals *l, Cube *term) {
    vec_free(l->store, &term->literals);
    store_release(l->store, term->holds);
    term->holds = NULL;
}

/* The samples at which the term holds, without its literal at `skipped`. */
static Bits term_truth(Literals *l, const Cube *term, int skipped) {
    Bits holds = bits_copy(l, l->all);
    for (int i = 0; i < term->literals.len; i++)
        if (i != skipped)
            bits_keep(l, holds, l->literals.at[term->literals.at[i]].holds);
    return holds;
}

/* The literal that holds at the seed and best keeps `wanted` while shutting out `unwanted`, by Quinlan's
 * information gain, and with a bias to short ones; -1 if none shuts out any. */
static int best_literal(Literals *l, int seed, const uint64_t *wanted, const uint64_t *unwanted) {
    spend(l->store, (Ticks)l->literals.len * (14 + 3 * l->words));
    int good = bits_count_common(l, wanted, wanted);
    int bad = bits_count_common(l, unwanted, unwanted);
    double before = log((double)good / (good + bad));
    int best = -1;
    double best_gain = -INFINITY;
    for (int i = 0; i < l->literals.len; i++) {
        const Literal *literal = &l->literals.at[i];
        int left = bits_has(literal->holds, seed) ? bits_count_common(l, literal->holds, unwanted) : bad;
        if (left == bad)
            continue;
        int kept = bits_count_common(l, literal->holds, wanted);
        double gain = kept * (log((double)kept / (kept + left)) - before);
        gain = gain > 0 ? gain / sqrt((double)literal->length) : gain;
        if (gain > best_gain + 1e-9) {
            best = i;
            best_gain = gain;
        }
    }
    return best;
}

/* Drops the literal at `position`, or swaps it for the one that covers most. True if it was dropped. */
static bool relax(Literals *l, Cube *term, int position, const uint64_t *on, const uint64_t *off) {
    spend(l->store, (Ticks)l->literals.len * 4);
    Bits wanted = term_truth(l, term, position);
    Bits unwanted = bits_and(l, wanted, off);
    bits_keep(l, wanted, on);
    bool needless = !bits_meet(l, unwanted, unwanted);
    int *own = &term->literals.at[position];
    int most = bits_count_common(l, l->literals.at[*own].holds, wanted);
    for (int i = 0; i < l->literals.len && !needless; i++)
        if (!bits_meet(l, l->literals.at[i].holds, unwanted)) {
            int kept = bits_count_common(l, l->literals.at[i].holds, wanted);
            *own = kept > most || (kept == most && i < *own) ? i : *own;
            most = FLINT_MAX(most, kept);
        }
    if (needless)
        *own = term->literals.at[--term->literals.len];
    store_release(l->store, wanted);
    store_release(l->store, unwanted);
    return needless;
}

/* Has no `holds` if the seed cannot be told from `off`. */
static Cube grow_term(Literals *l, int seed, const uint64_t *on, const uint64_t *off) {
    Cube term = {0};
    Bits wanted = bits_copy(l, on);
    Bits unwanted = bits_copy(l, off);
    int literal = 0;
    while (bits_meet(l, unwanted, unwanted) && (literal = best_literal(l, seed, wanted, unwanted)) >= 0) {
        vec_push(l->store, &term.literals, literal);
        bits_keep(l, wanted, l->literals.at[literal].holds);
        bits_keep(l, unwanted, l->literals.at[literal].holds);
    }
    store_release(l->store, wanted);
    store_release(l->store, unwanted);
    if (literal < 0)
        return term;
    for (int i = 0; i < term.literals.len;)
        i += !relax(l, &term, i, on, off);
    term.holds = term_truth(l, &term, -1);
    return term;
}

static Cube best_term(Literals *l, const uint64_t *on, const uint64_t *off, int seeds) {
    Cube best = {0};
    double best_score = 0;
    Bits untried = bits_copy(l, on);
    for (int seed = 0; seed < l->table->samples.len && seeds > 0; seed++) {
        if (!bits_has(untried, seed))
            continue;
        seeds--;
        Cube term = grow_term(l, seed, on, off);
        double length = 10;
        vec_each (literal, &term.literals)
            length += (double)l->literals.at[*literal].length;
        double score = term.holds ? bits_count_common(l, term.holds, on) / length : 0;
        if (term.holds)
            bits_remove(l, untried, term.holds);
        term_free(l, score > best_score ? &best : &term);
        best = score > best_score ? term : best;
        best_score = fmax(score, best_score);
    }
    store_release(l->store, untried);
    return best;
}

static bool term_has(const Cube *term, int literal) {
    vec_each (own, &term->literals)
        if (*own == literal)
            return true;
    return false;
}

/* Pulls out the literal that saves most, again and again. Frees the terms. */
static const Formula *factored(Literals *l, CubeVec *terms) {
    Store *store = l->store;
    int best = -1;
    int64_t most = 0;
    bool trivial = false;
    vec_each (term, terms) {
        trivial |= term->literals.len == 0;
        spend(store, 5 * (Ticks)terms->len * term->literals.len);
        vec_each (literal, &term->literals) {
            int64_t count = 1 - l->literals.at[*literal].length;
            vec_each (other, terms)
                count += term_has(other, *literal) ? l->literals.at[*literal].length : 0;
            best = count > most ? *literal : best;
            most = FLINT_MAX(most, count);
        }
    }
    CubeVec with = {0};
    CubeVec without = {0};
    vec_each (term, terms) {
        int kept = 0;
        for (int i = 0; i < term->literals.len; i++)
            if (term->literals.at[i] != best)
                term->literals.at[kept++] = term->literals.at[i];
        CubeVec *part = kept < term->literals.len ? &with : &without;
        term->literals.len = kept;
        if (trivial)
            term_free(l, term);
        else
            vec_push(store, part, *term);
    }
    vec_free(store, terms);
    if (trivial || best < 0)
        return formula_bool(store, trivial);
    const Formula *inner = factored(l, &with);
    inner = formula_and(store, literal_formula(l, &l->literals.at[best]), inner);
    return formula_or(store, inner, factored(l, &without));
}

const Formula *cover_by_implicants(Literals *l, const uint64_t *on, const uint64_t *off, int seeds,
                                   int64_t most_atoms) {
    CubeVec terms = {0};
    Bits uncovered = bits_copy(l, on);
    bool possible = true;
    while (possible && bits_meet(l, uncovered, uncovered)) {
        Cube term = best_term(l, uncovered, off, seeds);
        if (term.holds)
            bits_remove(l, uncovered, term.holds);
        vec_push(l->store, &terms, term);
        possible = term.holds && terms.len <= most_atoms;
    }
    store_release(l->store, uncovered);
    const Formula *result = factored(l, &terms);
    return possible ? result : NULL;
}
