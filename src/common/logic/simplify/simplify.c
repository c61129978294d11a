#include "common/logic/simplify/simplify.h"

#include "common/base/map.h"
#include "common/logic/simplify/atom.h"
#include "common/logic/simplify/clauses.h"
#include "common/logic/walk.h"

/* Facts make a shared subformula differ from place to place, so one with more atoms than this, written
 * out, is simplified once and without the facts from around it. */
enum { MOST_ATOMS_IN_CONTEXT = 30000, MOST_TANGLED_ATOMS = 200, MOST_ROUNDS = 6 };
/* Few junctions have more atoms than this, and a scan of these costs less than a table. */
enum { SCANNED_ATOMS = 256 };

typedef struct {
    Store *store;
    Facts *facts;
    int64_t most_atoms; /* in context */
    Map large;
} Simplifier;

/* A conjunct that has been simplified and is among the facts, from `mark` on. */
typedef struct {
    const Formula *formula; /* NULL once withdrawn */
    int mark;
    int checked_at; /* the level's `news` when it was last simplified */
} Conjunct;

/* One conjunction at work. A disjunction is handled as the conjunction of its negated operands. */
typedef struct {
    Simplifier *simplifier;
    bool negated;
    VEC(Conjunct) atoms, others;
    Map positions; /* by polynomial, of the latest of the atoms that are not scanned */
    int news;      /* how many atoms have been learned */
    bool contradictory;
} OpenJunction;

static const Formula *simplify_node(Simplifier *s, const Formula *f);

static const Formula *seen_from(const OpenJunction *j, const Formula *f) {
    return j->negated ? formula_not(j->simplifier->store, f) : f;
}

static const Formula *simplify_conjunct(OpenJunction *j, const Formula *f) {
    return seen_from(j, simplify_node(j->simplifier, seen_from(j, f)));
}

static void withdraw(OpenJunction *j, Conjunct *conjunct) {
    facts_enable(j->simplifier->facts, conjunct->mark, false);
    conjunct->formula = NULL;
}

/* The one atom on `p` that has not been withdrawn, or NULL. */
static Conjunct *atom_on(OpenJunction *j, const Poly *p) {
    int scanned = FLINT_MIN(j->atoms.len, SCANNED_ATOMS);
    j->simplifier->store->ticks += scanned;
    for (int i = 0; i < scanned; i++)
        if (j->atoms.at[i].formula && j->atoms.at[i].formula->poly == p)
            return &j->atoms.at[i];
    intptr_t position = j->positions.len ? (intptr_t)map_get(&j->positions, p->id, 0) : 0;
    return position && j->atoms.at[position].formula ? &j->atoms.at[position] : NULL;
}

static void keep_atom(OpenJunction *j, const Formula *atom) {
    Simplifier *s = j->simplifier;
    if (j->atoms.len >= SCANNED_ATOMS)
        map_put(s->store, &j->positions, atom->poly->id, 0, (void *)(intptr_t)j->atoms.len);
    vec_push(s->store, &j->atoms, (Conjunct){atom, facts_mark(s->facts), ++j->news});
    facts_add(s->facts, atom);
}

/* Combines an atom with the one on the same polynomial, if there is one. */
static const Formula *merge_atom(OpenJunction *j, const Formula *atom) {
    Conjunct *known = atom_on(j, atom->poly);
    if (!known)
        return atom;
    Relation relation = known->formula->relation & atom->relation;
    withdraw(j, known);
    return formula_atom(j->simplifier->store, atom->poly, relation);
}

/* Adds a conjunct; `simplified` says that the present facts have been applied to it. */
static void add(OpenJunction *j, const Formula *f, bool simplified) {
    Simplifier *s = j->simplifier;
    if (f->kind == FORMULA_ATOM) {
        const Formula *merged = merge_atom(j, f);
        const Formula *simpler = simplified && merged == f ? f : simplify_conjunct(j, merged);
        if (simpler->kind == FORMULA_ATOM && simpler->poly == f->poly)
            keep_atom(j, simpler);
        else
            add(j, simpler, simpler->kind == FORMULA_ATOM);
    } else if (f->kind == FORMULA_AND) {
        for (int i = 0; i < f->len && !j->contradictory; i++)
            add(j, f->at[i], false);
    } else if (formula_is_constant(f)) {
        j->contradictory |= f->kind == FORMULA_FALSE;
    } else {
        vec_push(s->store, &j->others, (Conjunct){f, facts_mark(s->facts), simplified ? j->news : -1});
        facts_add(s->facts, f);
    }
}

/* Simplifies one conjunct under all the others. */
static void revisit(OpenJunction *j, Conjunct *conjunct) {
    const Formula *f = conjunct->formula;
    if (!f || conjunct->checked_at == j->news || j->contradictory)
        return;
    facts_enable(j->simplifier->facts, conjunct->mark, false);
    const Formula *simpler = simplify_conjunct(j, f);
    if (simpler == f) {
        facts_enable(j->simplifier->facts, conjunct->mark, true);
        conjunct->checked_at = j->news;
        return;
    }
    conjunct->formula = NULL;
    add(j, simpler, true);
}

static void subsume(OpenJunction *j) {
    Store *store = j->simplifier->store;
    if (j->others.len < 2)
        return;
    FormulaVec clauses = {0};
    vec_each (other, &j->others)
        vec_push(store, &clauses, other->formula ? other->formula : formula_bool(store, true));
    clauses_subsume(store, &clauses);
    for (int i = 0; i < clauses.len; i++)
        if (j->others.at[i].formula && j->others.at[i].formula != clauses.at[i])
            withdraw(j, &j->others.at[i]);
        else
            clauses.at[i] = formula_bool(store, true);
    vec_each (clause, &clauses)
        add(j, *clause, false);
    vec_free(store, &clauses);
}

static void settle(OpenJunction *j) {
    for (int round = 0; round < MOST_ROUNDS && !j->contradictory; round++) {
        for (int i = 0, count = j->atoms.len; i < count; i++)
            revisit(j, &j->atoms.at[i]);
        int news = j->news;
        bool open = false;
        for (int i = 0, count = j->others.len; i < count; i++)
            revisit(j, &j->others.at[i]);
        subsume(j);
        vec_each (other, &j->others)
            open |= other->formula && other->checked_at != j->news;
        vec_each (atom, &j->atoms)
            open |= atom->formula && atom->checked_at != j->news;
        if (!open && news == j->news)
            return;
    }
}

static const Formula *simplify_junction(Simplifier *s, const Formula *f) {
    Store *store = s->store;
    OpenJunction j = {.simplifier = s, .negated = f->kind == FORMULA_OR};
    int mark = facts_mark(s->facts);
    FormulaVec operands = {0};
    vec_each (operand, f)
        vec_push(store, &operands, seen_from(&j, *operand));
    spend(store, 200 + 60 * (Ticks)operands.len);
    formulas_sort(&operands); /* simple atoms say most about the others */
    for (int i = 0; i < operands.len && !j.contradictory; i++)
        add(&j, operands.at[i], false);
    settle(&j);
    facts_undo(s->facts, mark);
    operands.len = 0;
    vec_push(store, &operands, formula_bool(store, !j.contradictory));
    vec_each (atom, &j.atoms)
        if (atom->formula)
            vec_push(store, &operands, atom->formula);
    vec_each (other, &j.others)
        if (other->formula)
            vec_push(store, &operands, other->formula);
    vec_free(store, &j.atoms);
    vec_free(store, &j.others);
    map_free(store, &j.positions);
    const Formula *result = formula_join_vec(store, FORMULA_AND, &operands);
    const Formula *pulled = clauses_pull_common(store, result);
    return seen_from(&j, pulled ? pulled : result);
}

static const Formula *simplify_compound(Simplifier *s, const Formula *f) {
    if (formula_is_junction(f))
        return simplify_junction(s, f);
    if (f->kind == FORMULA_ROOT)
        return f;
    const Formula *body = simplify_node(s, f->at[0]);
    return formula_rebuild(s->store, f, &body);
}

static const Formula *simplify_large(Simplifier *s, const Formula *f) {
    const Formula *result = map_get(&s->large, f->id, 0);
    if (!result) {
        Facts *outer = s->facts;
        s->facts = facts_new(s->store);
        result = simplify_compound(s, f);
        facts_free(s->facts);
        s->facts = outer;
        map_put(s->store, &s->large, f->id, 0, result);
        map_put(s->store, &s->large, result->id, 0, result);
    }
    return result;
}

static const Formula *simplify_node(Simplifier *s, const Formula *f) {
    if (f->kind <= FORMULA_ATOM)
        return simplify_atom(s->facts, f);
    if (facts_include(s->facts, f))
        return formula_bool(s->store, true);
    if (facts_include(s->facts, formula_not(s->store, f)))
        return formula_bool(s->store, false);
    return f->atoms > s->most_atoms ? simplify_large(s, f) : simplify_compound(s, f);
}

const Formula *simplify_under(Facts *facts, const Formula *f) {
    Simplifier s = {.store = facts_store(facts), .facts = facts, .most_atoms = MOST_ATOMS_IN_CONTEXT};
    if (f->atoms > MOST_ATOMS_IN_CONTEXT && formula_is_tangled(s.store, f))
        s.most_atoms = MOST_TANGLED_ATOMS;
    const Formula *result = f->atoms > s.most_atoms ? simplify_compound(&s, f) : simplify_node(&s, f);
    /* A lone atom may have been split into several, which can be simplified against each other. */
    if (f->kind == FORMULA_ATOM && result->kind != FORMULA_ATOM)
        result = simplify_node(&s, result);
    map_free(s.store, &s.large);
    return result;
}

const Formula *simplify(Store *store, const Formula *f) {
    Facts *facts = facts_new(store);
    const Formula *result = simplify_under(facts, f);
    facts_free(facts);
    return result;
}
