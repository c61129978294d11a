#include "tasks/split/subdivide.h"

#include "cad/project/order.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/classify/open_cad.h"
#include "strategy/branching.h"
#include "tasks/split/watershed.h"

/* A formula with its outermost existential quantifiers taken off. */
typedef struct {
    const Subdivision *division;
    VarVec bound;
    Goal open; /* its variables are those, and in a decision the free ones */
    FormulaVec cases;
} Opened;

static Opened open_up(Store *store, const Subdivision *division, const Formula *f) {
    Opened o = {.division = division};
    FormulaVec pending = formula_operands(store, f, FORMULA_AND), conjuncts = {0};
    while (pending.len) {
        const Formula *next = pending.at[--pending.len];
        if (next->kind != FORMULA_EXISTS) {
            vec_push(store, &conjuncts, next);
            continue;
        }
        FormulaVec inner = formula_operands(store, formula_open_block(store, next, &o.bound), FORMULA_AND);
        vec_each (conjunct, &inner)
            vec_push(store, &pending, *conjunct);
    }
    o.open = (Goal){store, vars_copy(store, &o.bound), formula_join_vec(store, FORMULA_AND, &conjuncts),
                    .options = &store->job->options, .order = division->order};
    for (int i = 0; division->is_decision && i < f->var_count; i++)
        vec_push(store, &o.open.vars, f->vars[i]);
    return o;
}

static void add_case(Store *store, Opened *o, const Formula *f) {
    f = formula_quantify_all(store, FORMULA_EXISTS, &o->bound, simplify(store, f));
    if (f->kind != FORMULA_FALSE)
        vec_push(store, &o->cases, f);
}

/* In a decision, a case excludes the earlier ones where that is cheap, so that nothing is searched twice. */
static bool by_cases(Store *store, Opened *o, const Formula *clause) {
    if (!clause || clause->kind != FORMULA_OR)
        return false;
    const Formula *rest = formula_without(store, o->open.formula, clause);
    int groups = FLINT_MIN(clause->len, 4 * o->division->wanted);
    for (int i = 0; i < groups; i++) {
        int first = (int)((int64_t)i * clause->len / groups),
            end = (int)((int64_t)(i + 1) * clause->len / groups);
        const Formula *one = formula_join(store, FORMULA_OR, clause->at + first, end - first);
        add_case(store, o, formula_and(store, rest, one));
        if (o->division->is_decision && one->kind == FORMULA_ATOM && one->relation != REL_EQ)
            rest = formula_and(store, rest, formula_not(store, one));
    }
    return true;
}

/* The conjuncts that are hard: those with a quantifier, or with a variable that is to go. */
static const Formula *hard_part(Store *store, const Opened *o) {
    FormulaVec conjuncts = formula_operands(store, conjuncts_of(&o->open, false), FORMULA_AND);
    vec_each (conjunct, &conjuncts)
        *conjunct = (*conjunct)->quantified ? *conjunct : formula_bool(store, true);
    return formula_and(store, conjuncts_of(&o->open, true), formula_join_vec(store, FORMULA_AND, &conjuncts));
}

static bool by_test_points(Store *store, Opened *o) {
    if (o->open.formula->quantified || o->division->keeps_values || store->job->options.method == METHOD_CAD)
        return false;
    o->open.facts = facts_new(store);
    Var x;
    EliminationSet *set = choose_substitution(&o->open, (Licence){2, false}, &x);
    for (int i = 0; set && i < vs_summary(set).test_points; i++)
        add_case(store, o, vs_branch(set, i));
    if (set)
        vs_free(set);
    goal_free(&o->open);
    return set != NULL;
}

/* The variables that can be cut come first: the free ones, or else the outermost. */
static Prenex levels_for_cuts(Store *store, const Opened *o, const PolyVec *factors) {
    const Formula *f = o->open.formula;
    FormulaVec atoms = {0};
    vec_each (p, factors)
        vec_push(store, &atoms, formula_atom(store, *p, REL_GT));
    const Formula *all = formula_join_vec(store, FORMULA_AND, &atoms);
    VEC(Level) levels = {0};
    for (LevelKind kind = LEVEL_FREE; kind <= LEVEL_FORALL; kind++)
        for (int i = 0; i < all->var_count; i++) {
            Var var = all->vars[i];
            if (kind == (!formula_has_var(f, var)             ? LEVEL_FORALL
                         : vars_find(&o->open.vars, var) >= 0 ? LEVEL_EXISTS
                                                              : LEVEL_FREE))
                vec_push(store, &levels, (Level){var, kind, 0});
        }
    order_levels(store, levels.at, levels.len, all, ORDER_BY_DEGREE, o->division->order);
    return prenex_new(store, levels.at, levels.len, all, NULL);
}

/* Every interval repeats the projection, so this is tried only as long as that is cheap. The cuts lie in
 * sectors strictly between the first and the last that are feasible, so each interval has fewer sections. */
static bool by_intervals(Store *store, Opened *o) {
    PolyVec factors = {0};
    formula_collect_factors(store, o->open.formula, &factors);
    if (!factors.len)
        return false;
    Prenex levels = levels_for_cuts(store, o, &factors);
    if (levels.levels.at[0].kind == LEVEL_FORALL)
        return false;
    Var x = levels.levels.at[0].var;
    vec_each (p, &factors)
        *p = prenex_import_poly(store, &levels, *p);
    SampleVec samples = open_cad_base(store, levels.levels.len, &factors);
    FormulaVec range = formula_operands(store, o->open.formula, FORMULA_AND);
    vec_each (conjunct, &range)
        if ((*conjunct)->var_count != 1 || (*conjunct)->vars[0] != x || (*conjunct)->quantified)
            *conjunct = formula_bool(store, true);
    const Formula *feasible = formula_join_vec(store, FORMULA_AND, &range);
    PolyVec cuts = {0};
    vec_each (sample, &samples) {
        const Poly *cut = poly_import(store, sample->poly, &x);
        if (formula_at_root(store, feasible, x, cut)->kind != FORMULA_FALSE)
            vec_push(store, &cuts, cut);
    }
    int count = FLINT_MIN(o->division->wanted, cuts.len - 1);
    if (count < 2)
        return false;
    const Formula *rest = o->open.formula;
    for (int i = 1; i < count; i++) {
        const Formula *below = formula_atom(store, cuts.at[(int64_t)i * (cuts.len - 1) / count], REL_LE);
        add_case(store, o, formula_and(store, rest, below));
        rest = formula_and(store, o->open.formula, formula_not(store, below));
    }
    add_case(store, o, rest);
    return true;
}

typedef struct {
    const Subdivision *division;
    FormulaVec done, queue; /* together, always equivalent to the formula */
    int head;
    bool divided;
} Dividing;

static bool by_watershed(Store *store, Opened *o) {
    const Formula *f = o->open.formula;
    const Formula *atom = o->division->is_decision ? watershed_of(store, f) : NULL;
    for (int side = 0; atom && side < 2; side++)
        add_case(store, o, formula_and(store, f, side ? formula_not(store, atom) : atom));
    return atom != NULL;
}

static bool divide_once(Store *store, Opened *o, bool may_cut) {
    if (by_watershed(store, o))
        return true;
    const Formula *hard = hard_part(store, o);
    if (by_cases(store, o, hard) || (!o->division->is_decision && by_test_points(store, o)))
        return true;
    return by_cases(store, o, disjunction_to_split(hard)) ||
           (o->division->is_decision && by_test_points(store, o)) || (may_cut && by_intervals(store, o));
}

static void divide(Store *store, void *data) {
    Dividing *d = data;
    while (d->head < d->queue.len && d->done.len + d->queue.len - d->head < d->division->wanted) {
        const Formula *f = d->queue.at[d->head];
        Opened o = open_up(store, d->division, simplify(store, f));
        bool divided = divide_once(store, &o, !d->divided);
        vec_each (one, &o.cases)
            vec_push(store, &d->queue, *one);
        if (!divided)
            vec_push(store, &d->done, f);
        d->divided |= divided;
        d->head++;
    }
}

bool subdivide(Store *store, const Subdivision *division, FormulaVec *cases) {
    Dividing d = {.division = division};
    vec_push(store, &d.queue, division->formula);
    store_try(store, division->ticks, divide, &d);
    for (int i = d.head; i < d.queue.len; i++)
        vec_push(store, &d.done, d.queue.at[i]);
    formulas_sort(&d.done);
    *cases = d.done;
    return d.divided;
}
