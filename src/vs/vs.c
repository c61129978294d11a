#include "vs/vs.h"

#include "common/poly/factor.h"
#include "vs/condense.h"
#include "vs/cost.h"

typedef struct {
    TestPoint point;      /* the root's polynomial is filled in for the set that is chosen */
    const Family *family; /* NULL for an infinity */
    Relation slopes;
} Entry;

typedef struct {
    Candidates candidates;
    VEC(Entry) entries;
    SetSummary summary;
} Choice;

struct EliminationSet {
    Outline outline;
    const Formula *formula;
    PlanOptions options;
    int factors_with_x, sum_of_degrees;
    Choice choice;
};

static void add_root(Store *store, Choice *choice, const Family *family, Root root, Relation slopes) {
    root.degree = family->shape.degree;
    vec_push(store, &choice->entries, (Entry){{family->profile->poly, root, family->side}, family, slopes});
}

/* Whether the family's roots are to be one test point. There may be one factor besides its own. The slots of
 * a cubic are smaller unless that factor is at least quadratic. */
static bool is_counted(const EliminationSet *set, const Choice *choice, const Family *family) {
    const Approach *approach = &choice->candidates.approach;
    bool extrema = approach->by_extrema && !family->side && set->factors_with_x == 1;
    if (family->shape.degree < 3 || set->options.naming != ROOTS_CLUSTERED)
        return false;
    int other_degree = set->sum_of_degrees - poly_degree(family->profile->poly, set->outline.x);
    return extrema || (family->by_equation && set->factors_with_x <= 2 &&
                       (family->shape.degree > 3 || other_degree > 1));
}

/* Whether a quadratic's roots are told apart by their slope. Which of them comes first then depends on the
 * sign of the leading coefficient. */
static bool is_named_by_slope(RootNaming naming, const Family *family) {
    if (family->shape.degree != 2 || family->shape.lead != REL_NE || naming == ROOTS_BY_INDEX)
        return false;
    return family->slopes != REL_NE || naming == ROOTS_AS_SURDS;
}

/* Roots that share their formulas are clustered: for either sign of the leading coefficient where every slot
 * is wanted, and for a quadratic also by their slope. */
static void add_family(const EliminationSet *set, Choice *choice, const Family *family) {
    Store *store = set->outline.store;
    FactorShape shape = family->shape;
    bool by_slope = is_named_by_slope(set->options.naming, family);
    if (is_counted(set, choice, family)) {
        add_root(store, choice, family, (Root){.slot = ANY_SLOT, .lead = only_sign(shape.lead)}, REL_NE);
        return;
    }
    for (int slot = 1; slot <= shape.degree; slot++) {
        Relation slope = relation_under(REL_GT, slot_slope(shape.degree, slot));
        Relation leads = shape.lead & relation_times(slope, family->slopes);
        Sign lead = only_sign(leads);
        if (by_slope && slope & family->slopes)
            add_root(store, choice, family, (Root){.slot = slot, .by_slope = true}, slope);
        else if (!by_slope && leads)
            add_root(store, choice, family, (Root){.slot = slot, .lead = lead}, relation_times(slope, leads));
    }
}

static void choice_free(Store *store, Choice *choice) {
    candidates_free(store, &choice->candidates);
    vec_free(store, &choice->entries);
}

static Choice choice_new(const EliminationSet *set, const Load *load, Approach approach) {
    const Outline *outline = &set->outline;
    Choice choice = {.candidates = candidates_collect(outline, approach)};
    SetSummary *summary = &choice.summary;
    for (int i = 0; i < 2; i++)
        if (choice.candidates.infinity[i])
            vec_push(outline->store, &choice.entries,
                     (Entry){.point.side = i ? SIGN_POSITIVE : SIGN_NEGATIVE});
    vec_each (family, &choice.candidates.families) {
        spend(outline->store, 100LL * (*family)->shape.degree);
        add_family(set, &choice, *family);
    }
    vec_each (entry, &choice.entries) {
        summary->cost += branch_cost(load, outline->x, entry->family);
        if (entry->point.root.degree > summary->degree)
            summary->degree = entry->point.root.degree;
    }
    summary->keeps_x = approach.first_pivots;
    summary->by_equation = outline->top && (outline->top->finite || summary->keeps_x);
    summary->test_points = choice.entries.len + summary->keeps_x;
    summary->cost += summary->keeps_x ? 2 * load->rest : 0;
    return choice;
}

static bool has_excluded_points(const Outline *outline) {
    vec_each (node, &outline->nodes)
        vec_each (part, &(*node)->parts)
            if (!((*node)->formula->relation & REL_EQ) &&
                (!part->odd || (*node)->formula->relation == REL_NE))
                return true;
    return false;
}

static bool is_better(const EliminationSet *set, const SetSummary *a, const SetSummary *b) {
    bool a_fits = a->degree <= set->options.max_degree, b_fits = b->degree <= set->options.max_degree;
    return a_fits != b_fits ? a_fits : a->cost < b->cost;
}

static void consider(EliminationSet *set, const Load *load, Approach approach) {
    Choice other = choice_new(set, load, approach);
    if (is_better(set, &other.summary, &set->choice.summary)) {
        Choice worse = set->choice;
        set->choice = other;
        other = worse;
    }
    choice_free(set->outline.store, &other);
}

/* The inequality with the highest factor, unless so many are not linear that avoiding one is no gain. */
static const OutlineNode *hardest_inequality(const Outline *outline) {
    enum { MOST_NONLINEAR = 3 };
    const OutlineNode *hardest = NULL;
    int nonlinear = 0, highest = 0;
    vec_each (node, &outline->nodes)
        vec_each (part, &(*node)->parts) {
            int degree = poly_degree(part->profile->poly, outline->x);
            if (degree < 2 || !only_sign((*node)->formula->relation))
                continue;
            nonlinear++;
            if (degree > highest && degree == poly_degree((*node)->formula->poly, outline->x)) {
                hardest = *node;
                highest = degree;
            }
        }
    return nonlinear <= MOST_NONLINEAR ? hardest : NULL;
}

static void consider_extrema(EliminationSet *set, const Load *load) {
    Outline *outline = &set->outline;
    Store *store = outline->store;
    const OutlineNode *atom = hardest_inequality(outline);
    if (!atom)
        return;
    /* A limit that the user set is on the degree of what is eliminated. */
    bool limited = set->options.is_strict;
    if (poly_degree(atom->formula->poly, outline->x) - !limited > set->options.max_degree)
        return;
    const Formula *turning = formula_atom(store, poly_derivative(store, atom->formula->poly, outline->x),
                                          relation_mirror(atom->formula->relation) | REL_EQ);
    consider(set, load,
             (Approach){SIGN_POSITIVE, .by_extrema = atom, .turning = outline_extra(outline, turning)});
}

static void choose(EliminationSet *set) {
    const OutlineNode *top = set->outline.top;
    Load load = load_of(&set->outline, set->formula);
    bool by_one_pivot = top && top->finite && top->pivots <= 1;
    bool first_pivots = set->options.may_keep_x && top && top->equational && !by_one_pivot;
    set->choice = choice_new(set, &load, (Approach){SIGN_POSITIVE, .first_pivots = first_pivots});
    if (!top || first_pivots || top->finite)
        return;
    consider(set, &load, (Approach){.inward = SIGN_NEGATIVE});
    if (has_excluded_points(&set->outline)) {
        consider(set, &load, (Approach){SIGN_POSITIVE, .skip_excluded = true});
        consider(set, &load, (Approach){SIGN_NEGATIVE, .skip_excluded = true});
    }
    consider_extrema(set, &load);
}

/* Learns the conjuncts without x. False if they contradict the facts. */
static bool assume_context(Facts *facts, const Formula *f, Var x) {
    if (f->kind != FORMULA_AND)
        return f->kind != FORMULA_FALSE;
    vec_each (operand, f)
        if (!formula_has_var(*operand, x) && !facts_assume(facts, *operand))
            return false;
    return true;
}

EliminationSet *vs_plan(Facts *facts, const Formula *f, Var x, PlanOptions options) {
    Store *store = facts_store(facts);
    EliminationSet *set = store_array(store, EliminationSet, 1);
    set->outline = (Outline){.store = store, .facts = facts, .x = x, .generic = options.generic};
    set->formula = f;
    set->options = options;
    int mark = facts_mark(facts);
    if (assume_context(facts, f, x)) {
        outline_build(&set->outline, f);
        vec_each (profile, &set->outline.profiles) {
            int degree = poly_degree((*profile)->poly, x);
            set->factors_with_x += degree > 0;
            set->sum_of_degrees += degree;
        }
        choose(set);
    }
    facts_undo(facts, mark);
    if (set->choice.summary.degree > options.max_degree) {
        vs_free(set);
        return NULL;
    }
    return set;
}

SetSummary vs_summary(const EliminationSet *set) {
    return set->choice.summary;
}

void vs_assumptions(const EliminationSet *set, PolyVec *nonzero) {
    vec_each (assumed, &set->choice.candidates.assumed)
        polys_add_factors(set->outline.store, nonzero, *assumed);
}

const TestPoint *vs_test_point(const EliminationSet *set, int test_point) {
    if (test_point >= set->choice.entries.len)
        return NULL;
    TestPoint *point = &set->choice.entries.at[test_point].point;
    if (point->origin && !point->root.poly) {
        const Outline *outline = &set->outline;
        const Poly *const *coefficients = poly_coefficients(outline->store, point->origin, outline->x);
        point->root.poly =
            poly_from_coefficients(outline->store, coefficients, point->root.degree + 1, outline->x);
    }
    return point;
}

static const Formula *branch(EliminationSet *set, Substitution *sub, int test_point) {
    const OutlineNode *top = set->outline.top;
    Approach approach = set->choice.candidates.approach;
    const TestPoint *point = vs_test_point(set, test_point);
    if (!top)
        return set->formula;
    if (!point)
        return without_equations(sub, top, approach);
    const Entry *entry = &set->choice.entries.at[test_point];
    return substitute_test_point(sub, point,
                                 entry->family ? condense(sub, top, approach, entry->family, entry->slopes)
                                               : without_equations(sub, top, approach));
}

const Formula *vs_branch(EliminationSet *set, int test_point) {
    Store *store = set->outline.store;
    Facts *facts = set->outline.facts;
    int mark = facts_mark(facts);
    bool possible = true;
    vec_each (assumed, &set->choice.candidates.assumed)
        vec_each (factor, poly_factors(store, *assumed))
            possible = possible && facts_assume(facts, formula_atom(store, factor->base, REL_NE));
    Substitution sub = substitution_new(facts, set->outline.x);
    const Formula *result = possible ? branch(set, &sub, test_point) : formula_bool(store, false);
    substitution_free(&sub);
    facts_undo(facts, mark);
    return result;
}

void vs_free(EliminationSet *set) {
    if (!set)
        return;
    Store *store = set->outline.store;
    choice_free(store, &set->choice);
    outline_free(&set->outline);
    store_release(store, set);
}
