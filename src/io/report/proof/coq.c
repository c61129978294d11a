/* A proof as a script for Coq, which replays each step and searches for nothing. */
#include "io/output/polynomial.h"
#include "io/report/proof/coq_library.h"
#include "io/report/proof/expr_text.h"
#include "io/report/proof/proof_report.h"

#include <assert.h>

/* What a hypothesis says. The first four are relations of premises. */
typedef enum { SAYS_HOLDS = REL_ALWAYS + 1, SAYS_FAILS, SAYS_DIVISOR, SAYS_VALUE } Saying;

typedef struct {
    const void *subject; /* a polynomial or an expression */
    int says;            /* a relation or a Saying */
    int number;
    const Expr *value;
} CoqHypothesis;

typedef struct {
    Writer *writer;
    Store *store;
    Text out;
    VEC(CoqHypothesis) known;
    int count, indent;
} CoqScript;

#define put(script, text) text_add((script)->store, &(script)->out, (text))
#define putf(script, ...) put_owned((script), store_printf((script)->store, __VA_ARGS__))

static void put_owned(CoqScript *script, const char *text) {
    put(script, text);
    store_release(script->store, text);
}

static void new_line(CoqScript *script) {
    putf(script, "\n%*s", 2 * FLINT_MIN(script->indent, 20), "");
}

static int introduce(CoqScript *script, const void *subject, int says, const Expr *value) {
    vec_push(script->store, &script->known, (CoqHypothesis){subject, says, ++script->count, value});
    return script->count;
}

static const CoqHypothesis *find(const CoqScript *script, const void *subject, int says) {
    for (int i = script->known.len - 1; i >= 0; i--)
        if (script->known.at[i].subject == subject && script->known.at[i].says == says)
            return script->known.at + i;
    return NULL;
}

static int number_of(const CoqScript *script, const void *subject, int says) {
    const CoqHypothesis *hypothesis = find(script, subject, says);
    assert(hypothesis);
    return hypothesis->number;
}

static int supposed_number(const CoqScript *script, Supposed supposed) {
    return number_of(script, supposed.formula, supposed.holds ? SAYS_HOLDS : SAYS_FAILS);
}

/* A proof of 0 <= p for REL_GE, or of p <> 0 for REL_NE; NULL if there is none. */
static const char *weakened(const CoqScript *script, const Poly *p, Relation relation) {
    if (find(script, p, (int)relation))
        return store_printf(script->store, "H%d", number_of(script, p, (int)relation));
    if (!find(script, p, REL_GT))
        return NULL;
    return store_printf(script->store, "(%s _ _ H%d)", relation == REL_GE ? "Rlt_le" : "Rgt_not_eq",
                        number_of(script, p, REL_GT));
}

static void put_factor(CoqScript *script, const Poly *p, bool is_squared) {
    const char *nonzero = weakened(script, p, REL_NE);
    if (is_squared && nonzero)
        putf(script, "Apart %s", nonzero);
    else if (is_squared)
        putf(script, "Square (%s)", write_poly(script->writer, p));
    else if (find(script, p, REL_GT))
        putf(script, "Strict H%d", number_of(script, p, REL_GT));
    else if (nonzero)
        putf(script, "Strict (sharpen H%d %s)", number_of(script, p, REL_GE), nonzero);
    else
        putf(script, "Weak H%d", number_of(script, p, REL_GE));
}

static void put_factors(CoqScript *script, const PolyVec *polys, bool is_squared) {
    for (int i = 0; i < polys->len; i++) {
        int before = 0, count = 0;
        for (int j = 0; j < polys->len; j++)
            *(j < i ? &before : &count) += polys->at[j] == polys->at[i];
        if (before)
            continue;
        put(script, count > 1 ? " ** Power (" : " ** ");
        put_factor(script, polys->at[i], is_squared);
        if (count > 1)
            putf(script, ") %d", count);
    }
}

static void put_summand(CoqScript *script, const Summand *summand, const fmpz_t weight) {
    putf(script, "Num %s", integer_text(script->writer, weight));
    put_factors(script, &summand->factors, false);
    put_factors(script, &summand->squares, true);
}

/* Puts the summands, and after them the multiples, from `first` to before `end`. A long sum is halved, since
 * Coq's work grows with the depth. */
static void put_sum(CoqScript *script, const Certificate *identity, const fmpz_t scale, int first, int end) {
    if (end - first > 1) {
        int middle = end - first > 8 ? (first + end) / 2 : end - 1;
        put_sum(script, identity, scale, first, middle);
        new_line(script);
        put(script, end - middle > 1 ? "  +++ (" : "  +++ ");
        put_sum(script, identity, scale, middle, end);
        put(script, end - middle > 1 ? ")" : "");
        return;
    }
    const Multiple *multiple =
        first < identity->summands.len ? NULL : identity->multiples.at + first - identity->summands.len;
    fmpq *weight = fmpq_in(script->store);
    fmpq_mul_fmpz(weight, multiple ? multiple->weight : identity->summands.at[first].weight, scale);
    if (multiple)
        putf(script, "Multiple (%s*(%s)) H%d", integer_text(script->writer, fmpq_numref(weight)),
             write_poly(script->writer, multiple->cofactor), number_of(script, multiple->equation, REL_EQ));
    else
        put_summand(script, identity->summands.at + first, fmpq_numref(weight));
    store_release(script->store, weight);
}

static void put_identity(CoqScript *script, const Certificate *identity) {
    fmpz *scale = fmpz_in(script->store);
    fmpz_one(scale);
    vec_each (summand, &identity->summands)
        fmpz_lcm(scale, scale, fmpq_denref(summand->weight));
    vec_each (multiple, &identity->multiples)
        fmpz_lcm(scale, scale, fmpq_denref(multiple->weight));
    new_line(script);
    put(script, "refute (");
    put_sum(script, identity, scale, 0, identity->summands.len + identity->multiples.len);
    put(script, ").");
    store_release(script->store, scale);
}

static void put_split(CoqScript *script, Premise first) {
    static const char *const lemmas[] = {
        [REL_GE] = "sign", [REL_GT] = "strict", [REL_EQ] = "zero", [REL_NE] = "nonzero"};
    new_line(script);
    putf(script, "apply (%s_cases (%s) (%s)); [ring | | ].", lemmas[first.relation],
         write_poly(script->writer, first.poly),
         write_poly(script->writer, premise_negation(script->store, first).poly));
}

/* Returns what `end_case` needs. */
static int begin_case(CoqScript *script) {
    new_line(script);
    put(script, "{");
    script->indent++;
    return script->known.len;
}

static void end_case(CoqScript *script, int mark) {
    put(script, " }");
    script->indent--;
    script->known.len = mark;
}

static void put_intro(CoqScript *script, Premise premise) {
    putf(script, " intro H%d.", introduce(script, premise.poly, (int)premise.relation, NULL));
}

static void put_certificate(CoqScript *script, const Certificate *certificate);

/* Leaves the fact as a hypothesis. */
static void put_lemma(CoqScript *script, Premise fact, const Certificate *refutation) {
    Premise denial = premise_negation(script->store, fact);
    put_split(script, denial);
    int mark = begin_case(script);
    put_intro(script, denial);
    put_certificate(script, refutation);
    end_case(script, mark);
    put_intro(script, fact);
}

static void put_certificate(CoqScript *script, const Certificate *certificate) {
    for (; certificate->kind != CERTIFICATE_IDENTITY; certificate = certificate->cases[0])
        put_lemma(script, certificate->cut, certificate->cases[1]);
    put_identity(script, certificate);
}

/* A proof that the term is a quotient of polynomials. */
static void put_quotient(CoqScript *script, const Expr *e) {
    static const char *const lemmas[] = {
        [EXPR_NEGATIVE] = "neg", [EXPR_SUM] = "add",      [EXPR_DIFFERENCE] = "sub",
        [EXPR_PRODUCT] = "mul",  [EXPR_QUOTIENT] = "div", [EXPR_POWER] = "pow"};
    if (e->is_polynomial) {
        putf(script, "(whole (%s))", expr_text(script->writer, e));
        return;
    }
    if (e->kind >= EXPR_ROOT) {
        putf(script, "(q_via H%d ", number_of(script, e, SAYS_VALUE));
        put_quotient(script, find(script, e, SAYS_VALUE)->value);
        put(script, ")");
        return;
    }
    bool is_part = e->kind == EXPR_QUOTIENT && expr_is_nonzero_numeral(e->right);
    putf(script, "(q_%s ", is_part ? "part" : lemmas[e->kind]);
    put_quotient(script, e->left);
    if (is_part) {
        putf(script, " %s", expr_text(script->writer, e->right));
    } else if (e->right) {
        put(script, " ");
        put_quotient(script, e->right);
    }
    if (e->kind == EXPR_POWER)
        putf(script, " %d", e->value);
    if (e->kind == EXPR_QUOTIENT && !is_part)
        putf(script, " H%d", number_of(script, e->right, SAYS_DIVISOR));
    put(script, ")");
}

/* Returns the number of its hypothesis, and begins the next line. */
static int put_clearing(CoqScript *script, const Clearing *clearing) {
    const fmpq *weight = clearing->multiplier.weight;
    new_line(script);
    put(script, "clear_by ");
    put_quotient(script, clearing->term);
    put(script, " (");
    put_summand(script, &clearing->multiplier, fmpq_numref(weight));
    putf(script, ") %s%%positive (%s) H%d.", integer_text(script->writer, fmpq_denref(weight)),
         write_poly(script->writer, clearing->poly), ++script->count);
    new_line(script);
    return script->count;
}

static void put_premise(CoqScript *script, const Inference *step, int cleared) {
    static const char *const names[] = {
        [REL_LT] = "lt", [REL_EQ] = "eq", [REL_LE] = "le", [REL_GT] = "gt", [REL_NE] = "ne", [REL_GE] = "ge"};
    Relation written = (Relation)step->supposed.formula->value;
    Relation relation = step->supposed.holds ? written : relation_not(written);
    const char *source = store_printf(script->store, "H%d", supposed_number(script, step->supposed));
    if (!step->supposed.holds && written == REL_NE)
        source = store_printf(script->store, "(NNPP _ %s)", source);
    else if (!step->supposed.holds && written != REL_EQ)
        source = store_printf(script->store, "(Rnot_%s_%s _ _ %s)", names[written], names[relation], source);
    putf(script, "pose proof (by_%s H%d %s) as H%d.", names[relation], cleared, source,
         introduce(script, step->fact.poly, (int)step->fact.relation, NULL));
}

static void put_root(CoqScript *script, const Inference *step, int cleared) {
    Store *store = script->store;
    int degree = step->function->value;
    const char *radicand = weakened(script, step->clearing.poly, REL_GE);
    int value = introduce(script, step->function, SAYS_VALUE, step->value);
    int sign = introduce(script, poly_var(store, step->value->value), REL_GE, NULL);
    int equation = introduce(script, step->fact.poly, REL_EQ, NULL);
    putf(script, "destruct (name_root %s H%d %s) as (%s & H%d & H%d & H%d).",
         degree == 2 ? "sqrt_is_root" : store_printf(store, "(root_is_root %d)", degree - 1), cleared,
         radicand, expr_text(script->writer, step->value), value, sign, equation);
    new_line(script);
    putf(script, "specialize (H%d (%s) ltac:(identity)).", equation,
         write_poly(script->writer, step->fact.poly));
}

static void put_cleared_step(CoqScript *script, const Inference *step) {
    int cleared = put_clearing(script, &step->clearing);
    const Expr *function = step->function;
    if (step->kind == INFER_PREMISE) {
        put_premise(script, step, cleared);
    } else if (step->kind == INFER_DIVISOR) {
        putf(script, "pose proof (divisor H%d %s)", cleared, weakened(script, step->clearing.poly, REL_NE));
        putf(script, " as H%d.", introduce(script, step->clearing.term, SAYS_DIVISOR, NULL));
    } else if (step->kind == INFER_ROOT) {
        put_root(script, step, cleared);
    } else {
        if (step->kind == INFER_OPERAND)
            putf(script, "pose proof (%s_%s H%d %s)",
                 function->kind == EXPR_ABS   ? "abs"
                 : function->kind == EXPR_MIN ? "min"
                                              : "max",
                 step->is_second ? "second" : "first", cleared,
                 weakened(script, step->clearing.poly, REL_GE));
        else if (function->value == 2)
            putf(script, "pose proof (same_root sqrt H%d)", cleared);
        else
            putf(script, "pose proof (same_root (root %d) H%d)", function->value, cleared);
        putf(script, " as H%d.", introduce(script, function, SAYS_VALUE, step->value));
    }
}

/* A proof of the conjunction or disjunction of the parts of a connective. */
static const char *parts_proof(const CoqScript *script, Supposed supposed) {
    static const char *const lemmas[][2] = {[EXPR_NOT] = {"NNPP _", NULL},
                                            [EXPR_AND] = {"not_and_or _ _", NULL},
                                            [EXPR_OR] = {"not_or_and _ _", NULL},
                                            [EXPR_IMPLIES] = {"imply_to_and _ _", "imply_to_or _ _"}};
    const char *lemma = lemmas[supposed.formula->kind][supposed.holds];
    int number = supposed_number(script, supposed);
    return lemma ? store_printf(script->store, "(%s H%d)", lemma, number)
                 : store_printf(script->store, "H%d", number);
}

static int introduce_supposed(CoqScript *script, Supposed supposed) {
    return introduce(script, supposed.formula, supposed.holds ? SAYS_HOLDS : SAYS_FAILS, NULL);
}

/* Takes a hypothesis apart, down to comparisons and choices. */
static void put_parts(CoqScript *script, Supposed supposed) {
    if (supposed.formula->kind <= EXPR_TRUE || supposed_parts(supposed).is_choice)
        return;
    SupposedParts parts = supposed_parts(supposed);
    new_line(script);
    putf(script, "pose proof %s as ", parts_proof(script, supposed));
    int first = introduce_supposed(script, parts.at[0]);
    if (parts.len == 1)
        putf(script, "H%d.", first);
    else
        putf(script, "[H%d H%d].", first, introduce_supposed(script, parts.at[1]));
    for (int i = 0; i < parts.len; i++)
        put_parts(script, parts.at[i]);
}

static void put_deduction(CoqScript *script, const Deduction *deduction);

static void put_choice(CoqScript *script, const Inference *step) {
    SupposedParts parts = supposed_parts(step->supposed);
    new_line(script);
    if (!parts.len)
        putf(script, step->supposed.holds ? "exact H%d." : "exact (H%d Logic.I).",
             supposed_number(script, step->supposed));
    else
        putf(script, "elim %s.", parts_proof(script, step->supposed));
    for (int i = 0; i < parts.len; i++) {
        int mark = begin_case(script);
        putf(script, " intro H%d.", introduce_supposed(script, parts.at[i]));
        put_parts(script, parts.at[i]);
        put_deduction(script, step->cases + i);
        end_case(script, mark);
    }
}

static void put_cases(CoqScript *script, const Inference *step) {
    put_split(script, step->fact);
    for (int i = 0; i < 2; i++) {
        int mark = begin_case(script);
        put_intro(script, i ? premise_negation(script->store, step->fact) : step->fact);
        put_deduction(script, step->cases + i);
        end_case(script, mark);
    }
}

static void put_deduction(CoqScript *script, const Deduction *deduction) {
    vec_each (step, deduction)
        if (step->kind == INFER_LEMMA)
            put_lemma(script, step->fact, step->certificate);
        else if (step->kind == INFER_CHOICE)
            put_choice(script, step);
        else if (step->kind == INFER_SPLIT)
            put_cases(script, step);
        else if (step->kind == INFER_ABSURD)
            put_certificate(script, step->certificate);
        else
            put_cleared_step(script, step);
}

static void note_needs(const Expr *e, CoqNeeds *needs) {
    if (!e || e->is_polynomial)
        return;
    needs->operands |= e->kind >= EXPR_ABS && e->kind <= EXPR_MAX;
    needs->roots |= e->kind == EXPR_ROOT;
    needs->higher_roots |= e->kind == EXPR_ROOT && e->value != 2;
    note_needs(e->left, needs);
    note_needs(e->right, needs);
}

const char *proof_in_coq(Writer *writer, const ClaimProof *proof) {
    CoqScript *script = &(CoqScript){writer, writer->store, .indent = 1};
    const Claim *claim = proof->claim;
    CoqNeeds needs = {0};
    note_needs(claim->body, &needs);
    add_coq_library(script->store, &script->out, needs);
    const char *names = "";
    vec_each (var, &claim->vars)
        names = store_printf(script->store, "%s %s", names, writer_name(writer, *var));
    put(script, "Theorem claim : ");
    if (*names)
        putf(script, "forall%s : R, ", names);
    putf(script, "%s.\nProof.\n  ", expr_text(writer, claim->body));
    if (*names)
        putf(script, "intros%s. ", names);
    putf(script, "pose proof Rlt_0_1 as H%d.", introduce(script, poly_int(script->store, 1), REL_GT, NULL));
    Supposed failure = {claim->body, false};
    putf(script, " apply NNPP; intro H%d.", introduce_supposed(script, failure));
    put_parts(script, failure);
    put_deduction(script, &proof->deduction);
    put(script, "\nQed.");
    return text_finish(script->store, &script->out);
}
