/* A proof in words. It tells what a reader would not find alone, and gives routine steps a clause or nothing.
 */
#include "io/report/proof/proof_report.h"

#include "io/output/polynomial.h"
#include "io/output/sum.h"
#include "io/report/parts.h"
#include "io/report/proof/expr_text.h"
#include "io/report/proof/prose.h"

#include <string.h>

/* A term that is longer gets a name, or is referred to. */
enum { LONGEST_REPEATED = 70 };

typedef struct {
    Prose prose;
    Map used;    /* the polynomials that the identities mention */
    Text clause; /* the roots or routine lemmas that the next line is to list */
    const char *lead;
} Telling;

static void note_certificate(Telling *telling, const Certificate *certificate) {
    vec_each (summand, &certificate->summands)
        vec_each (p, &summand->factors)
            map_put(telling->prose.store, &telling->used, (*p)->id, 0, *p);
    vec_each (multiple, &certificate->multiples)
        map_put(telling->prose.store, &telling->used, multiple->equation->id, 0, multiple->equation);
    for (int i = 0; i < 2 && certificate->kind != CERTIFICATE_IDENTITY; i++)
        note_certificate(telling, certificate->cases[i]);
}

static void note_uses(Telling *telling, const Deduction *deduction) {
    vec_each (step, deduction) {
        if (step->certificate && !step->is_routine)
            note_certificate(telling, step->certificate);
        for (int i = 0; i < 2; i++)
            note_uses(telling, step->cases + i);
    }
}

static void end_clause(Telling *telling) {
    if (telling->clause.len)
        prose_line(&telling->prose, prose_words(&telling->prose, telling->lead,
                                                text_finish(telling->prose.store, &telling->clause)));
}

static void add_to_clause(Telling *telling, const char *lead, const char *item) {
    if (telling->clause.len && strcmp(lead, telling->lead) != 0)
        end_clause(telling);
    telling->lead = lead;
    list_add(telling->prose.store, &telling->clause, "," MAY_BREAK " ", item);
}

static void tell(Telling *telling, const char *line) {
    end_clause(telling);
    prose_line(&telling->prose, line);
}

static const fmpq *unit(Store *store) {
    fmpq *one = fmpq_in(store);
    fmpq_one(one);
    return one;
}

static void tell_certificate(Telling *telling, const Certificate *certificate, const ShownGoal *goal);

static void tell_lemma(Telling *telling, Premise fact, const Certificate *refutation) {
    Prose *prose = &telling->prose;
    Premise denial = premise_negation(prose->store, fact);
    ShownGoal goal = {denial, write_poly(prose->writer, fact.poly), unit(prose->store), false};
    const char *statement = prose_fact(prose, fact);
    if (strlen(goal.text) > LONGEST_REPEATED / 2) {
        const char *name = writer_name(prose->writer, prose_letter(prose, "G"));
        statement = store_printf(
            prose->store, "%s = %s", name,
            enclose(prose->store, prose->writer->notation->relations[fact.relation], goal.text, "0"));
        goal = (ShownGoal){denial, name, goal.scale, true};
    }
    tell(telling, prose_words(prose, "%s, since", statement));
    prose->indent++;
    vec_push(prose->store, &prose->premises, denial);
    tell_certificate(telling, refutation, &goal);
    prose->premises.len--;
    prose->indent--;
}

static void tell_case(Telling *telling, const Certificate *certificate, int index, const ShownGoal *goal,
                      bool is_only) {
    Prose *prose = &telling->prose;
    Premise cut = index ? premise_negation(prose->store, certificate->cut) : certificate->cut;
    if (!is_only)
        tell(telling, prose_words(prose, "if %s:", prose_fact(prose, cut)));
    prose->indent += !is_only;
    vec_push(prose->store, &prose->premises, cut);
    tell_certificate(telling, certificate->cases[index], goal);
    prose->premises.len--;
    prose->indent -= !is_only;
}

static bool is_by_symmetry(const Certificate *certificate) {
    return certificate->is_image ||
           (certificate->kind == CERTIFICATE_CASES && is_by_symmetry(certificate->cases[0]) &&
            is_by_symmetry(certificate->cases[1]));
}

static bool mentions(const Certificate *certificate, const Poly *p) {
    if (certificate->kind != CERTIFICATE_IDENTITY)
        return mentions(certificate->cases[0], p) || mentions(certificate->cases[1], p);
    bool is_found = false;
    vec_each (summand, &certificate->summands)
        is_found |= polys_contain(&summand->factors, p) || polys_contain(&summand->squares, p);
    vec_each (multiple, &certificate->multiples)
        is_found |= multiple->equation == p;
    return is_found;
}

/* Such a lemma follows from the denial of what is being proved. */
static void tell_reason(Telling *telling, const Certificate *lemma, const char *cut) {
    Prose *prose = &telling->prose;
    const char *format = store_printf(prose->store, "if not, then by %s, %%s", lemma->reason);
    if (!lemma->weight[0]) {
        tell(telling, prose_words(prose, format, cut));
        return;
    }
    const char *above = write_poly(prose->writer, lemma->weight[0]),
               *below = write_poly(prose->writer, lemma->weight[1]);
    format = store_printf(prose->store, "if not, then by %s with the weight %%s and its images, %%s",
                          lemma->reason);
    tell(telling,
         prose_words(prose, format,
                     poly_is_one(lemma->weight[1]) ? above
                                                   : store_printf(prose->store, "(%s)/(%s)", above, below),
                     cut));
}

static void tell_certificate(Telling *telling, const Certificate *certificate, const ShownGoal *goal) {
    Prose *prose = &telling->prose;
    if (certificate->kind == CERTIFICATE_IDENTITY) {
        end_clause(telling);
        prose_identity(prose, certificate, goal);
        return;
    }
    /* What rests on the denial of the goal is no lemma to a reader, but a case. */
    bool is_lemma =
        certificate->kind == CERTIFICATE_LEMMA && !mentions(certificate->cases[1], goal->denial.poly);
    int kept = !is_lemma && is_by_symmetry(certificate->cases[0]);
    const char *cut =
        prose_fact(prose, kept ? premise_negation(prose->store, certificate->cut) : certificate->cut);
    if (!prose->all && certificate->reason) {
        tell_reason(telling, certificate, cut);
    } else if (!prose->all && is_lemma && certificate->cases[1]->is_image) {
        add_to_clause(telling, "likewise, %s", cut);
    } else if (!prose->all && certificate->is_routine && !kept) {
        /* A multiplier may well vanish; the goal then holds for a simpler reason. */
        bool is_direct = is_lemma && certificate->cases[1]->kind == CERTIFICATE_IDENTITY;
        add_to_clause(telling, is_direct ? "clearly %s" : "it is routine unless %s", cut);
    } else if (is_lemma) {
        tell_lemma(telling, certificate->cut, certificate->cases[1]);
    } else if (!prose->all && is_by_symmetry(certificate->cases[!kept]) &&
               !is_by_symmetry(certificate->cases[kept])) {
        add_to_clause(telling, "by symmetry, let %s", cut);
    } else {
        for (int i = 0; i < 2; i++)
            if (!prose->all && is_by_symmetry(certificate->cases[i]))
                tell(telling,
                     prose_words(prose, "if %s: likewise, by symmetry",
                                 prose_fact(prose, i ? premise_negation(prose->store, certificate->cut)
                                                     : certificate->cut)));
            else
                tell_case(telling, certificate, i, goal, false);
        return;
    }
    tell_case(telling, certificate, kept, goal, true);
}

static const Expr *conclusion(const Claim *claim) {
    const Expr *f = claim->body;
    while (f->kind == EXPR_IMPLIES)
        f = f->right;
    return f;
}

static bool is_zero_numeral(const Expr *e) {
    return e->kind == EXPR_NUMBER && poly_is_zero(e->number);
}

/* The larger side of the goal less the smaller, whose negative was cleared. */
static const char *goal_difference(const Prose *prose, const Inference *step, bool may_refer) {
    const Expr *cleared = step->clearing.term;
    Expr difference = {EXPR_DIFFERENCE, .left = cleared->right, .right = cleared->left};
    if (is_zero_numeral(cleared->right))
        difference = (Expr){EXPR_NEGATIVE, .left = cleared->left};
    const char *text =
        expr_text(prose->writer, is_zero_numeral(cleared->left) ? cleared->right : &difference);
    if (!may_refer || strlen(text) <= LONGEST_REPEATED || step->supposed.formula != conclusion(prose->claim))
        return text;
    return prose_words(prose, cleared->right == step->supposed.formula->left ? "left side - right side"
                                                                             : "right side - left side");
}

static const char *multiplier_text(const Prose *prose, const Summand *multiplier) {
    PowerProduct product = power_product(prose->store, multiplier, NULL);
    VEC(FactorText) factors = {0};
    vec_each (power, &product.powers) {
        const Poly *p = power->base;
        const char *text = write_poly(prose->writer, p);
        vec_push(
            prose->store, &factors,
            (FactorText){p->term_count > 1 || *text == '-' ? store_printf(prose->store, "(%s)", text) : text,
                         p->term_count, p->total_degree, power->exponent});
    }
    vec_sort(&factors, compare_factor_texts);
    Text text = {0};
    vec_each (factor, &factors) {
        add_power(prose->writer, &text, factor->text, factor->exponent);
        text_add(prose->store, &text, prose->writer->notation->times);
    }
    return text_finish(prose->store, &text);
}

static ShownGoal tell_goal(Telling *telling, const Inference *step) {
    Prose *prose = &telling->prose;
    const Summand *multiplier = &step->clearing.multiplier;
    ShownGoal shown = {step->fact, goal_difference(prose, step, false), multiplier->weight, false};
    bool is_cleared = multiplier->factors.len || multiplier->squares.len;
    if (!is_cleared && strlen(shown.text) <= LONGEST_REPEATED)
        return shown;
    const char *difference = goal_difference(prose, step, !prose->all);
    shown.text = writer_name(prose->writer, prose_letter(prose, "F"));
    shown.is_name = true;
    const char *definition = store_printf(prose->store, is_cleared ? "%s = %s(%s)" : "%s = %s%s", shown.text,
                                          multiplier_text(prose, multiplier), difference);
    tell(telling,
         prose_words(prose, is_cleared ? "let %s, with a positive multiplier" : "let %s", definition));
    return shown;
}

/* Whether some case ends with this premise as the denial of its goal. */
static bool is_goal(const Deduction *deduction, Premise fact) {
    const Inference *last = deduction->len ? deduction->at + deduction->len - 1 : NULL;
    return last &&
           (last->kind == INFER_ABSURD ? last->fact.poly == fact.poly && last->fact.relation == fact.relation
                                       : is_goal(last->cases, fact) || is_goal(last->cases + 1, fact));
}

static void tell_operand(Telling *telling, const Inference *step) {
    Prose *prose = &telling->prose;
    const char *function = expr_text(prose->writer, step->function);
    const char *value = expr_text(prose->writer, step->value);
    if (prose->all || strlen(function) + strlen(value) <= LONGEST_REPEATED)
        add_to_clause(telling, "here %s", store_printf(prose->store, "%s = %s", function, value));
    else if (step->function->kind == EXPR_ABS)
        tell(telling, prose_words(prose,
                                  step->is_second ? "here the term in %s is not positive"
                                                  : "here the term in %s is not negative",
                                  function));
    else
        tell(telling,
             prose_words(prose, step->is_second ? "here %s is its second term" : "here %s is its first term",
                         function));
}

static void tell_deduction(Telling *telling, const Deduction *deduction, ShownGoal goal);

static const char *supposed_text(const Prose *prose, Supposed supposed) {
    const Expr *f = supposed.formula;
    if (f->kind == EXPR_COMPARISON) {
        Expr shown = *f;
        shown.value = supposed.holds ? f->value : (int)relation_not((Relation)f->value);
        return expr_text(prose->writer, &shown);
    }
    SupposedParts parts = supposed_parts(supposed);
    if (parts.len < 2)
        return parts.len ? supposed_text(prose, parts.at[0])
                         : prose->writer->notation->truth[!parts.is_choice];
    return prose_words(prose, parts.is_choice ? "(%s or %s)" : "%s and %s", supposed_text(prose, parts.at[0]),
                       supposed_text(prose, parts.at[1]));
}

static void tell_cases(Telling *telling, const Inference *step, ShownGoal goal) {
    Prose *prose = &telling->prose;
    SupposedParts parts =
        step->kind == INFER_CHOICE ? supposed_parts(step->supposed) : (SupposedParts){.len = 2};
    if (!parts.len)
        tell(telling, prose_words(prose, "there is nothing to show"));
    for (int i = 0; i < parts.len; i++) {
        const Deduction *rest = step->cases + i;
        Supposed part = parts.at[i];
        int known = prose->premises.len;
        bool is_nested =
            part.formula && rest->at->kind == INFER_CHOICE && rest->at->supposed.formula == part.formula;
        if (step->kind == INFER_SPLIT) {
            vec_push(prose->store, &prose->premises,
                     i ? premise_negation(prose->store, step->fact) : step->fact);
            tell(telling, prose_words(prose, "if %s:", prose_fact(prose, prose->premises.at[known])));
        } else if (part.formula && !is_nested && !step->supposed.holds) {
            tell(telling,
                 prose_words(prose, "for %s:", supposed_text(prose, (Supposed){part.formula, !part.holds})));
        } else if (part.formula && !is_nested) {
            tell(telling, prose_words(prose, "if %s:", supposed_text(prose, part)));
        }
        prose->indent += !is_nested;
        tell_deduction(telling, rest, goal);
        prose->indent -= !is_nested;
        prose->premises.len = known;
    }
}

static void tell_premise(Telling *telling, const Inference *step) {
    Prose *prose = &telling->prose;
    if (!map_get(&telling->used, step->fact.poly->id, 0) &&
        (step->supposed.holds || step->fact.relation != REL_NE))
        return;
    if (!step->supposed.holds)
        add_to_clause(telling, "we may assume %s", prose_fact(prose, step->fact));
    else if (!step->supposed.formula->is_polynomial)
        add_to_clause(telling, "the premises give %s", prose_fact(prose, step->fact));
}

static void tell_step_lemma(Telling *telling, const Inference *step) {
    const Poly *p = step->fact.poly;
    bool is_obvious = p->term_count == 1 || step->fact.relation == REL_NE ||
                      premises_signs(&telling->prose.premises, p) == REL_GE;
    if (!step->is_routine)
        tell_lemma(telling, step->fact, step->certificate);
    else if (!is_obvious && map_get(&telling->used, p->id, 0))
        add_to_clause(telling, "clearly %s", prose_fact(&telling->prose, (Premise){p, step->fact.relation}));
}

static void tell_end(Telling *telling, const Inference *step, ShownGoal goal) {
    Prose *prose = &telling->prose;
    if (step->fact.poly && poly_is_zero(step->fact.poly) && !relation_holds(step->fact.relation, SIGN_ZERO))
        tell(telling, prose_words(prose, "%s, identically", store_printf(prose->store, "%s = 0", goal.text)));
    else
        tell_certificate(telling, step->certificate, step->fact.poly ? &goal : &(ShownGoal){0});
}

static void tell_deduction(Telling *telling, const Deduction *deduction, ShownGoal goal) {
    Prose *prose = &telling->prose;
    int known = prose->premises.len, roots = prose->roots.len;
    vec_each (step, deduction) {
        if (step->kind == INFER_LEMMA) {
            tell_step_lemma(telling, step);
        } else if (step->kind == INFER_PREMISE && !step->supposed.holds && is_goal(deduction, step->fact)) {
            goal = tell_goal(telling, step);
        } else if (step->kind == INFER_PREMISE) {
            tell_premise(telling, step);
        } else if (step->kind == INFER_ROOT) {
            Var var = step->value->value;
            add_to_clause(telling, "let %s",
                          binding_text(prose->writer, var, expr_text(prose->writer, step->function)));
            vec_push(prose->store, &prose->roots, (RootName){var, step->fact.poly});
            vec_push(prose->store, &prose->premises, (Premise){poly_var(prose->store, var), REL_GE});
        } else if (step->kind == INFER_OPERAND) {
            tell_operand(telling, step);
        } else if (step->kind == INFER_ABSURD) {
            tell_end(telling, step, goal);
        } else if (step->kind >= INFER_CHOICE) {
            tell_cases(telling, step, goal);
        }
        if (step->fact.poly && step->kind < INFER_CHOICE)
            vec_push(prose->store, &prose->premises, step->fact);
    }
    prose->premises.len = known;
    prose->roots.len = roots;
}

const char *report_proof(Writer *writer, const ClaimProof *proof, bool all) {
    vec_each (var, &proof->claim->vars)
        writer_name(writer, *var);
    if (writer->json)
        return proof_in_json(writer, proof);
    if (writer->format == FORMAT_COQ)
        return proof_in_coq(writer, proof);
    Telling telling = {
        .prose = {.writer = writer, .store = writer->store, .claim = proof->claim, .all = all}};
    note_uses(&telling, &proof->deduction);
    vec_push(writer->store, &telling.prose.premises, (Premise){poly_int(writer->store, 1), REL_GT});
    tell(&telling, words(writer, "true, since"));
    telling.prose.indent = 1;
    tell_deduction(&telling, &proof->deduction, (ShownGoal){0});
    return lines_finish(writer, &telling.prose.lines);
}
