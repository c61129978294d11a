/* A sentence whose comparisons contradict one another, as a certificate of prove/ shows.
 *
 * A denied comparison with roots arrives as: for all s, D s^k != N or s < 0 or the comparison fails. Where
 * the root exists it is a value for s, so its definition becomes a premise, and each of the other cases is
 * refuted. */
#include "common/logic/walk.h"
#include "prove/certify.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

extern const StepKind REDUCTIONS, WITHOUT_CERTIFICATE;

typedef struct {
    FormulaVec premises;       /* without quantifiers */
    VarVec roots;              /* the inner ones first */
    FormulaVec equations;      /* of those */
    FormulaVec cases;          /* of which one holds at the roots */
    const Formula *conclusion; /* denied: one of the cases, or of the premises if there are no roots */
} Denial;

static Premise premise_of(Store *store, const Formula *atom) {
    bool is_turned = atom->relation == REL_LT || atom->relation == REL_LE;
    return (Premise){is_turned ? poly_neg(store, atom->poly) : atom->poly,
                     is_turned ? relation_mirror(atom->relation) : atom->relation};
}

/* A denied conclusion is mostly strict, and has more variables and terms than the premises. */
static int64_t likeness(const Formula *atom) {
    return ((int64_t)atom->var_count << 32) + ((int64_t) !(atom->relation & REL_EQ) << 31) +
           atom->poly->term_count;
}

static const Formula *conclusion_among(const FormulaVec *formulas) {
    const Formula *best = NULL;
    vec_each (own, formulas)
        if ((*own)->kind == FORMULA_ATOM && (*own)->relation != relation_mirror((*own)->relation) &&
            (!best || likeness(*own) > likeness(best)))
            best = *own;
    return best;
}

/* Whether the case says that D var^k != N. */
static bool denies_root(Store *store, const Formula *f, Var var) {
    return f->kind == FORMULA_ATOM && f->relation == REL_NE && poly_main_var(f->poly) == var &&
           !poly_degree(poly_reductum(store, f->poly, var), var);
}

/* False unless each bound variable is a root. */
static bool open_roots(Store *store, Denial *d, const Formula *universal) {
    const Formula *body = formula_strip(store, universal, FORMULA_FORALL, &d->roots);
    vars_sort(&d->roots);
    d->cases = formula_operands(store, body, FORMULA_OR);
    vec_each (var, &d->roots)
        vec_each (own, &d->cases)
            if (d->equations.len == var - d->roots.at && denies_root(store, *own, *var))
                vec_push(store, &d->equations, formula_not(store, *own));
    return !body->quantified && d->equations.len == d->roots.len;
}

/* Without a conclusion if the formula is not of this kind. */
static Denial denial_of(Store *store, const Formula *f) {
    Denial d = {0};
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    bool fits = true;
    vec_each (own, &conjuncts)
        if (!(*own)->quantified)
            vec_push(store, &d.premises, *own);
        else
            fits = fits && (*own)->kind == FORMULA_FORALL && !d.roots.len && open_roots(store, &d, *own);
    vec_free(store, &conjuncts);
    d.conclusion = fits ? conclusion_among(d.roots.len ? &d.cases : &d.premises) : NULL;
    return d;
}

/* The subgoals of the other routes are left alone where the whole sentence has this one. */
static bool prepare(Contest *contest, Entrant *entrant) {
    (void)entrant;
    const Goal *goal = contest->goal;
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (!contest_is_sentence(contest) || goal->options->method != METHOD_AUTO ||
        f->atoms > MOST_CERTIFIED_ATOMS || f->extended || goal_came_by(goal, &REDUCTIONS) ||
        goal_came_by(goal, &WITHOUT_CERTIFICATE) || formula_is_linear(store, f))
        return false;
    Denial d = denial_of(store, f);
    bool applies = d.conclusion && f->var_count + d.roots.len >= LEAST_CERTIFIED_VARS;
    vec_free(store, &d.premises);
    vec_free(store, &d.roots);
    vec_free(store, &d.equations);
    vec_free(store, &d.cases);
    return applies;
}

/* Whether a formula contradicts the premises, with the definitions of only those roots that matter to it. */
static bool is_excluded(Store *store, const Denial *d, const Formula *f) {
    for (int i = d->roots.len - 1; i >= 0; i--)
        if (formula_has_var(f, d->roots.at[i]))
            f = formula_and(store, f,
                            formula_and(store, d->equations.at[i],
                                        formula_atom(store, poly_var(store, d->roots.at[i]), REL_GE)));
    return !is_satisfiable(
        store, formula_and(store, f, formula_join(store, FORMULA_AND, d->premises.at, d->premises.len)));
}

static void assume(Store *store, PremiseVec *premises, const Formula *f) {
    if (f->kind != FORMULA_ATOM)
        return;
    Premise premise = premise_of(store, f);
    bool is_new = true;
    vec_each (own, premises)
        is_new &= own->poly != premise.poly || own->relation != premise.relation;
    if (is_new)
        vec_push(store, premises, premise);
}

static bool is_refuted(Store *store, const Denial *d) {
    PremiseVec premises = {0};
    vec_each (own, &d->premises)
        if (*own != d->conclusion)
            assume(store, &premises, *own);
    for (int i = 0; i < d->roots.len; i++) {
        Var var = d->roots.at[i];
        const Poly *p = d->equations.at[i]->poly, *divisor = poly_leading_coefficient(store, p, var);
        const Poly *product = poly_mul(store, divisor, poly_reductum(store, p, var));
        if (!is_excluded(store, d,
                         formula_or(store, formula_atom(store, divisor, REL_EQ),
                                    formula_atom(store, product, REL_GT))))
            return false;
        assume(store, &premises, d->equations.at[i]);
        assume(store, &premises, formula_atom(store, poly_var(store, var), REL_GE));
        assume(store, &premises, formula_atom(store, divisor, REL_NE));
    }
    vec_each (own, &d->cases) {
        if (*own == d->conclusion)
            continue;
        if (!is_excluded(store, d, *own))
            return false;
        assume(store, &premises, formula_not(store, *own));
    }
    return certify(store, &premises, premise_negation(store, premise_of(store, d->conclusion)), 1);
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    spend(store, ms(CERTIFICATE_DELAY_MS));
    Denial d = denial_of(store, goal->formula);
    Detour detour = store_begin_detour(store);
    bool is_false = d.conclusion && is_refuted(store, &d);
    store_end_detour(store, &detour);
    explain(store, "%s: refuted by a certificate with sums of squares", var_list(store, &goal->vars));
    return (Finding){.formula = is_false ? formula_bool(store, false) : NULL};
}

const StepKind BY_CERTIFICATE = {AT_OPENING | AT_ROOTS | AT_RACE, .prepare = prepare, .follow = follow,
                                 .method = METHOD_AUTO};
/* The other steps, which would take apart the symmetry of a sum of roots before any race. */
const StepKind WITHOUT_CERTIFICATE = {AT_ROOTS, .prepare = prepare, .method = METHOD_AUTO, .quick = true};
