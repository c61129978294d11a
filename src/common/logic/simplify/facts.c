#include "common/logic/simplify/facts.h"

#include "common/logic/formula_table.h"
#include "common/logic/simplify/shape.h"
#include "common/poly/factor.h"

#include <math.h>

/* The newest entry about one term or formula, or -1. */
typedef struct {
    int newest;
} FactChain;

/* A formula that was learned, or, right after it, something that follows from it alone. */
typedef struct {
    const Formula *formula; /* NULL for a consequence */
    const Shape *shape;     /* NULL unless it is about a polynomial */
    Relation relation;
    bool enabled;
    FactChain *chain;
    int older;
} Entry;

/* An equation with a number as its leading coefficient is followed by an entry BY_MAIN_VARIABLE. */
enum { BY_TERM, BY_VARIABLE, BY_FORMULA, BY_MAIN_VARIABLE };

struct Facts {
    Store *store;
    VEC(Entry) entries;
    Map chains;
    bool has_equations; /* or has had */
};

Facts *facts_new(Store *store) {
    Facts *facts = store_alloc(store, sizeof *facts);
    facts->store = store;
    return facts;
}

void facts_free(Facts *facts) {
    Store *store = facts->store;
    map_free_with_values(store, &facts->chains);
    vec_free(store, &facts->entries);
    store_release(store, facts);
}

Store *facts_store(const Facts *facts) {
    return facts->store;
}

typedef struct {
    int id, kind;
} Key;

static Key key_of_term(const Poly *term) {
    bool variable = term->total_degree == 1 && term->var_count == 1;
    return variable ? (Key){term->vars[0], BY_VARIABLE} : (Key){term->id, BY_TERM};
}

static int newest(const Facts *facts, Key key) {
    const FactChain *chain = map_get(&facts->chains, key.id, key.kind);
    return chain ? chain->newest : -1;
}

static void add_entry(Facts *facts, Key key, const Formula *formula, const Shape *shape, Relation relation) {
    FactChain *chain = map_get(&facts->chains, key.id, key.kind);
    if (!chain) {
        chain = store_alloc(facts->store, sizeof *chain);
        chain->newest = -1;
        map_put(facts->store, &facts->chains, key.id, key.kind, chain);
    }
    vec_push(facts->store, &facts->entries, (Entry){formula, shape, relation, true, chain, chain->newest});
    chain->newest = facts->entries.len - 1;
}

void facts_add(Facts *facts, const Formula *f) {
    Store *store = facts->store;
    spend(store, 80);
    if (f->kind != FORMULA_ATOM) {
        add_entry(facts, (Key){f->id, BY_FORMULA}, f, NULL, REL_ALWAYS);
        return;
    }
    const Shape *shape = shape_of(store, f->poly);
    add_entry(facts, key_of_term(shape->term), f, shape, f->relation);
    if (f->relation == REL_EQ && poly_term_degree(f->poly, 0) == f->poly->degrees[0]) {
        add_entry(facts, (Key){poly_main_var(f->poly), BY_MAIN_VARIABLE}, NULL, NULL, REL_EQ);
        facts->has_equations = true;
    }
    if (f->relation & REL_EQ)
        return;
    vec_each (factor, poly_factors(store, f->poly))
        if (factor->base != f->poly) {
            const Shape *part = shape_of(store, factor->base);
            add_entry(facts, key_of_term(part->term), NULL, part, REL_NE);
        }
}

bool facts_assume(Facts *facts, const Formula *f) {
    if (formula_is_constant(f))
        return f->kind == FORMULA_TRUE;
    if (f->kind == FORMULA_AND) {
        vec_each (operand, f)
            if (!facts_assume(facts, *operand))
                return false;
        return true;
    }
    bool possible = f->kind != FORMULA_ATOM || (facts_signs(facts, f->poly) & f->relation);
    facts_add(facts, f);
    return possible;
}

void facts_enable(Facts *facts, int mark, bool enabled) {
    do
        facts->entries.at[mark++].enabled = enabled;
    while (mark < facts->entries.len && !facts->entries.at[mark].formula);
}

int facts_mark(const Facts *facts) {
    return facts->entries.len;
}

void facts_undo(Facts *facts, int mark) {
    while (facts->entries.len > mark) {
        const Entry *entry = &facts->entries.at[--facts->entries.len];
        entry->chain->newest = entry->older;
    }
}

bool facts_include(const Facts *facts, const Formula *f) {
    for (int i = newest(facts, (Key){f->id, BY_FORMULA}); i >= 0; i = facts->entries.at[i].older)
        if (facts->entries.at[i].enabled)
            return true;
    return false;
}

static Relation signs_by_bounds(Facts *facts, const Shape *shape) {
    int signs = REL_ALWAYS;
    for (int i = newest(facts, key_of_term(shape->term)); i >= 0; i = facts->entries.at[i].older) {
        const Entry *known = &facts->entries.at[i];
        facts->store->ticks += 15;
        if (!known->enabled)
            continue;
        int order = known->shape == shape ? 0 : fmpq_cmp(known->shape->threshold, shape->threshold);
        if (order == 0)
            signs &= (int)known->relation;
        else if (!(known->relation & (order > 0 ? REL_LT : REL_GT)))
            signs &= order > 0 ? REL_GT : REL_LT;
    }
    return (Relation)signs;
}

static bool variable_range(const Facts *facts, Var var, Enclosure *range) {
    bool bounded = false;
    *range = range_everything();
    for (int i = newest(facts, (Key){var, BY_VARIABLE}); i >= 0; i = facts->entries.at[i].older) {
        const Entry *known = &facts->entries.at[i];
        if (known->enabled) {
            *range = range_meet(*range, range_related(known->relation, known->shape->threshold_range));
            bounded = true;
        }
    }
    return bounded;
}

static Relation signs_by_ranges(Facts *facts, const Poly *p) {
    enum { MOST_VARS = 48 };
    if (p->var_count > MOST_VARS || (p->var_count == 1 && p->total_degree == 1))
        return REL_ALWAYS;
    Enclosure vars[MOST_VARS];
    bool bounded = false;
    for (int i = 0; i < p->var_count; i++) {
        facts->store->ticks += 20;
        bool known = variable_range(facts, p->vars[i], &vars[i]);
        if ((!known && p->degrees[i] % 2) || range_is_empty(vars[i]))
            return REL_ALWAYS;
        bounded |= known;
    }
    if (!bounded)
        return REL_ALWAYS;
    Enclosure sum = range_of_term(p, 0, vars);
    for (int t = 1; t < p->term_count; t++) {
        if (isinf(sum.low.value) && isinf(sum.high.value))
            return REL_ALWAYS;
        facts->store->ticks += 40 + 40 * p->var_count;
        sum = range_add(sum, range_of_term(p, t, vars));
    }
    return range_signs(sum);
}

static bool is_single(Relation signs) {
    return (signs & (signs - 1)) == 0;
}

static Relation primitive_signs(Facts *facts, const Poly *p) {
    Store *store = facts->store;
    spend(store, 60);
    Relation signs = signs_by_bounds(facts, shape_of(store, p));
    if (!is_single(signs))
        signs &= signs_by_ranges(facts, p);
    if (is_single(signs))
        return signs;
    const Factors *factors = poly_factors(store, p);
    if (factors->at[0].base == p)
        return signs & evident_signs(store, p);
    Relation product = REL_GT;
    vec_each (factor, factors) {
        Relation own = primitive_signs(facts, factor->base);
        if (factor->exponent % 2 == 0)
            own = (Relation)((own & REL_EQ) | (own & REL_NE ? REL_GT : 0));
        product = relation_times(product, own);
    }
    return signs & product;
}

Relation facts_signs(Facts *facts, const Poly *p) {
    if (poly_is_constant(p))
        return relation_of(poly_leading_sign(p));
    Relation signs = primitive_signs(facts, poly_primitive(facts->store, p));
    return poly_leading_sign(p) == SIGN_NEGATIVE ? relation_mirror(signs) : signs;
}

/* Whether the equation just renames a variable or gives it a value. */
static bool is_renaming(const Poly *equation) {
    return equation->total_degree == 1 && equation->var_count <= 2;
}

static bool may_reduce(const Poly *p, const Poly *equation) {
    /* The equation's square has far more terms than could cancel. */
    if (poly_is_wide(equation) && poly_degree(p, equation->vars[0]) > equation->degrees[0])
        return false;
    for (int i = 0; i < (is_renaming(equation) ? 1 : equation->var_count); i++)
        if (poly_degree(p, equation->vars[i]) < equation->degrees[i])
            return false;
    return is_renaming(equation) || equation->term_count <= 2 * p->term_count;
}

static const Poly *reduce_by(Store *store, const Poly *p, const Poly *equation) {
    Map *known = &formula_table(store)->remainders;
    const Poly *result = map_get(known, p->id, equation->id);
    if (!result) {
        result = poly_pseudo_remainder(store, p, equation, poly_main_var(equation));
        bool smaller = result->term_count < p->term_count + is_renaming(equation) &&
                       result->total_degree <= p->total_degree;
        result = smaller ? result : p;
        map_put(store, known, p->id, equation->id, result);
    }
    return result;
}

/* One step, by the first equation that helps. */
static const Poly *reduce_once(Facts *facts, const Poly *p) {
    spend(facts->store, 15 * (Ticks)p->var_count);
    for (int v = 0; v < p->var_count; v++)
        for (int i = newest(facts, (Key){p->vars[v], BY_MAIN_VARIABLE}); i >= 0;
             i = facts->entries.at[i].older) {
            const Poly *equation = facts->entries.at[i - 1].formula->poly;
            facts->store->ticks += 10;
            const Poly *reduced = facts->entries.at[i].enabled && may_reduce(p, equation)
                                      ? reduce_by(facts->store, p, equation)
                                      : p;
            if (reduced != p)
                return reduced;
        }
    return p;
}

const Poly *facts_reduce(Facts *facts, const Poly *p) {
    for (const Poly *before = NULL; p != before && facts->has_equations;) {
        before = p;
        p = reduce_once(facts, p);
    }
    return p;
}

const Formula *facts_about(Facts *facts, const Formula *scope) {
    FormulaVec atoms = {0};
    vec_each (entry, &facts->entries) {
        bool relevant = entry->enabled && entry->formula && entry->shape;
        for (int i = 0; relevant && i < entry->formula->var_count; i++)
            relevant = formula_has_var(scope, entry->formula->vars[i]);
        if (relevant)
            vec_push(facts->store, &atoms, entry->formula);
    }
    return formula_join_vec(facts->store, FORMULA_AND, &atoms);
}
