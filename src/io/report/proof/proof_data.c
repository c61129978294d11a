/* A proof in JSON, with all that a checker needs. docs/proofs.md describes the fields. */
#include "io/output/formats/json.h"
#include "io/output/polynomial.h"
#include "io/report/proof/expr_text.h"
#include "io/report/proof/proof_report.h"

static const char *const relations[] = {
    [REL_LT] = "<", [REL_EQ] = "=", [REL_LE] = "<=", [REL_GT] = ">", [REL_NE] = "!=", [REL_GE] = ">="};

/* Each distinct expression is one entry of a list, and is referred to by its place. So nothing nests deeply.
 */
typedef struct {
    Writer *writer;
    json_t *expressions;
    Map places;
} ProofData;

static json_t *place_of(ProofData *data, const Expr *e) {
    static const char *const operators[] = {[EXPR_NUMBER] = "number",
                                            [EXPR_VARIABLE] = "variable",
                                            [EXPR_NEGATIVE] = "negative",
                                            [EXPR_SUM] = "+",
                                            [EXPR_DIFFERENCE] = "-",
                                            [EXPR_PRODUCT] = "*",
                                            [EXPR_QUOTIENT] = "/",
                                            [EXPR_POWER] = "^",
                                            [EXPR_ROOT] = "root",
                                            [EXPR_ABS] = "abs",
                                            [EXPR_MIN] = "min",
                                            [EXPR_MAX] = "max",
                                            [EXPR_FALSE] = "false",
                                            [EXPR_TRUE] = "true",
                                            [EXPR_NOT] = "not",
                                            [EXPR_AND] = "and",
                                            [EXPR_OR] = "or",
                                            [EXPR_IMPLIES] = "->"};
    Writer *writer = data->writer;
    const int *known = map_get(&data->places, e->id, 0);
    if (known)
        return json_integer(*known);
    for (int i = 0; i < 2; i++) /* the operands come first */
        if (i ? e->right : e->left)
            json_decref(place_of(data, i ? e->right : e->left));
    int *place = store_array(writer->store, int, 1);
    *place = (int)json_array_size(data->expressions);
    map_put(writer->store, &data->places, e->id, 0, place);
    json_t *entry = json_put(writer, data->expressions, NULL, json_array());
    json_put_text(writer, entry, NULL, e->kind == EXPR_COMPARISON ? relations[e->value] : operators[e->kind]);
    if (e->kind <= EXPR_VARIABLE)
        json_put_text(writer, entry, NULL, expr_text(writer, e));
    for (int i = 0; i < 2; i++)
        if (i ? e->right : e->left)
            json_put(writer, entry, NULL, place_of(data, i ? e->right : e->left));
    if (e->kind == EXPR_POWER || e->kind == EXPR_ROOT)
        json_put(writer, entry, NULL, json_integer(e->value));
    return json_integer(*place);
}

static void put_fact(Writer *writer, json_t *parent, Premise fact) {
    json_t *pair = json_put(writer, parent, "fact", json_array());
    json_put_text(writer, pair, NULL, write_poly(writer, fact.poly));
    json_put_text(writer, pair, NULL, relations[fact.relation]);
}

static void put_summand(Writer *writer, json_t *parent, const char *key, const Summand *summand) {
    json_t *object = json_put(writer, parent, key, json_object());
    json_put_text(writer, object, "weight", rational_text(writer, summand->weight));
    json_put_polys(writer, object, "factors", &summand->factors);
    json_put_polys(writer, object, "squares", &summand->squares);
}

static void put_certificate(Writer *writer, json_t *parent, const char *key, const Certificate *certificate) {
    json_t *object = json_put(writer, parent, key, json_object());
    if (certificate->kind != CERTIFICATE_IDENTITY) {
        put_fact(writer, object, certificate->cut);
        json_t *cases = json_put(writer, object, "cases", json_array());
        for (int i = 0; i < 2; i++)
            put_certificate(writer, cases, NULL, certificate->cases[i]);
        return;
    }
    json_t *summands = json_put(writer, object, "summands", json_array());
    vec_each (summand, &certificate->summands)
        put_summand(writer, summands, NULL, summand);
    json_t *multiples = json_put(writer, object, "multiples", json_array());
    vec_each (multiple, &certificate->multiples) {
        json_t *entry = json_put(writer, multiples, NULL, json_object());
        json_put_text(writer, entry, "weight", rational_text(writer, multiple->weight));
        json_put_text(writer, entry, "cofactor", write_poly(writer, multiple->cofactor));
        json_put_text(writer, entry, "equation", write_poly(writer, multiple->equation));
    }
}

static void put_steps(ProofData *data, json_t *parent, const char *key, const Deduction *deduction) {
    static const char *const kinds[] = {"lemma",   "premise", "divisor", "root",  "same root",
                                        "operand", "choice",  "split",   "absurd"};
    Writer *writer = data->writer;
    json_t *steps = json_put(writer, parent, key, json_array());
    vec_each (step, deduction) {
        json_t *object = json_put(writer, steps, NULL, json_object());
        json_put_text(writer, object, "step", kinds[step->kind]);
        if (step->supposed.formula) {
            json_put(writer, object, "formula", place_of(data, step->supposed.formula));
            json_put(writer, object, "holds", json_boolean(step->supposed.holds));
        }
        if (step->function) {
            json_put(writer, object, "function", place_of(data, step->function));
            json_put(writer, object, "value", place_of(data, step->value));
        }
        if (step->clearing.term) {
            json_put(writer, object, "term", place_of(data, step->clearing.term));
            put_summand(writer, object, "multiplier", &step->clearing.multiplier);
            json_put_text(writer, object, "polynomial", write_poly(writer, step->clearing.poly));
        }
        if (step->fact.poly)
            put_fact(writer, object, step->fact);
        if (step->certificate)
            put_certificate(writer, object, "certificate", step->certificate);
        json_t *cases = step->kind == INFER_CHOICE || step->kind == INFER_SPLIT
                            ? json_put(writer, object, "cases", json_array())
                            : NULL;
        for (int i = 0; i < 2 && step->cases[i].len; i++)
            put_steps(data, cases, NULL, step->cases + i);
    }
}

const char *proof_in_json(Writer *writer, const ClaimProof *proof) {
    json_t *document = json_document(writer->store);
    json_put(writer, document, "result", json_true());
    json_put_names(writer, document, "variables", &proof->claim->vars);
    ProofData data = {writer, json_put(writer, document, "expressions", json_array()), {0}};
    json_put(writer, document, "claim", place_of(&data, proof->claim->body));
    put_steps(&data, document, "steps", &proof->deduction);
    return json_document_text(writer->store, document);
}
