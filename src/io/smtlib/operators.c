/* The operators of SMT-LIB's Core and Reals theories, and the common extensions abs and ^. */
#include "io/smtlib/reader.h"

#include <string.h>

typedef struct {
    const char *name;
    int least, most;
    Value (*apply)(SmtReader *reader, const Node *list, int variant);
    int variant;
} Operator;

static Value truth(const Formula *formula) {
    return (Value){.formula = formula};
}

static Value real(Term term) {
    return (Value){.term = term};
}

static bool is_call_of(const Node *node, const char *name) {
    return node->kind == NODE_LIST && node->first && node->first->next &&
           !strcmp(sexpr_word(node->first), name);
}

struct Junction {
    FormulaKind kind;
    FormulaVec operands;
    VEC(Junction *) nested; /* of the same kind */
    const Formula *built;
};

static Value junction(SmtReader *reader, const Node *list, int kind) {
    Junction *whole = store_array(reader->store, Junction, 1);
    whole->kind = (FormulaKind)kind;
    for (const Node *operand = list->first->next; operand; operand = operand->next) {
        Value value = smt_lazy_value(reader, operand);
        if (value.junction && value.junction->kind == whole->kind)
            vec_push(reader->store, &whole->nested, value.junction);
        else if (value.junction || value.formula)
            vec_push(reader->store, &whole->operands,
                     value.formula ? value.formula : smt_build_junction(reader, value.junction));
        else
            source_error(reader->source, operand->place,
                         "expected a term of sort Bool, found one of sort Real");
    }
    return (Value){.junction = whole};
}

const Formula *smt_build_junction(SmtReader *reader, Junction *junction) {
    Store *store = reader->store;
    if (junction->built)
        return junction->built;
    FormulaVec operands = {0};
    VEC(const Junction *) parts = {0};
    Map seen = {0};
    vec_push(store, &parts, junction);
    for (int i = 0; i < parts.len; i++) {
        const Junction *part = parts.at[i];
        builder_charge(&reader->builder, 4.0 + part->nested.len + part->operands.len);
        vec_each (operand, &part->operands)
            vec_push(store, &operands, *operand);
        vec_each (nested, &part->nested)
            if (!map_get(&seen, (intptr_t)*nested, 0)) {
                map_put(store, &seen, (intptr_t)*nested, 0, part);
                vec_push(store, &parts, *nested);
            }
    }
    map_free(store, &seen);
    vec_free(store, &parts);
    return junction->built = build_join(&reader->builder, junction->kind, &operands);
}

static Value implication(SmtReader *reader, const Node *list, int negate_last) {
    FormulaVec operands = {0};
    for (const Node *operand = list->first->next; operand; operand = operand->next) {
        const Formula *f = smt_formula(reader, operand);
        vec_push(reader->store, &operands, operand->next || negate_last ? formula_not(reader->store, f) : f);
    }
    return truth(build_join(&reader->builder, FORMULA_OR, &operands));
}

static Value parity(SmtReader *reader, const Node *list, int odd) {
    const Formula *f = formula_bool(reader->store, !odd);
    for (const Node *operand = list->first->next; operand; operand = operand->next)
        f = build_iff(&reader->builder, formula_not(reader->store, f), smt_formula(reader, operand));
    return truth(f);
}

static const Formula *compare_truths(SmtReader *reader, const Formula *left, const Node *rest,
                                     Relation relation) {
    FormulaVec links = {0};
    for (; rest; rest = rest->next) {
        const Formula *right = smt_formula(reader, rest);
        const Formula *same = build_iff(&reader->builder, left, right);
        vec_push(reader->store, &links, relation == REL_EQ ? same : formula_not(reader->store, same));
        left = right;
    }
    /* There are no three distinct truth values. */
    if (relation == REL_NE && links.len > 1)
        vec_push(reader->store, &links, formula_bool(reader->store, false));
    return build_join(&reader->builder, FORMULA_AND, &links);
}

static Value comparison(SmtReader *reader, const Node *list, int variant) {
    Relation relation = (Relation)variant;
    const Node *first = list->first->next;
    Value left =
        relation == relation_mirror(relation) ? smt_value(reader, first) : real(smt_term(reader, first));
    if (left.formula)
        return truth(compare_truths(reader, left.formula, first->next, relation));
    TermVec terms = {0};
    vec_push(reader->store, &terms, left.term);
    for (const Node *operand = first->next; operand; operand = operand->next)
        vec_push(reader->store, &terms, smt_term(reader, operand));
    reader->builder.place = list->place;
    FormulaVec links = {0};
    if (relation == REL_NE)
        vec_push(reader->store, &links, term_all_distinct(&reader->builder, &terms));
    for (int i = 1; i < terms.len && relation != REL_NE; i++)
        vec_push(reader->store, &links,
                 term_compare(&reader->builder, terms.at[i - 1], relation, terms.at[i]));
    vec_free(reader->store, &terms);
    return truth(build_join(&reader->builder, FORMULA_AND, &links));
}

static Value choice(SmtReader *reader, const Node *list, int unused) {
    (void)unused;
    const Node *then = list->first->next->next;
    const Formula *condition = smt_formula(reader, list->first->next);
    Value first = smt_value(reader, then);
    if (first.formula)
        return truth(
            build_choice(&reader->builder, condition, first.formula, smt_formula(reader, then->next)));
    return real(term_choice(&reader->builder, condition, first.term, smt_term(reader, then->next)));
}

static void gather_summands(SmtReader *reader, const Node *list, bool negate, TermVec *terms) {
    bool subtracts = *sexpr_word(list->first) == '-';
    for (const Node *operand = list->first->next; operand; operand = operand->next) {
        bool minus = negate != (subtracts && (operand != list->first->next || !operand->next));
        if (is_call_of(operand, "+") || is_call_of(operand, "-")) {
            builder_enter(&reader->builder, operand->place);
            gather_summands(reader, operand, minus, terms);
            builder_leave(&reader->builder);
        } else {
            Term term = smt_term(reader, operand);
            vec_push(reader->store, terms, minus ? term_negate(&reader->builder, term) : term);
        }
    }
}

static Value sum(SmtReader *reader, const Node *list, int unused) {
    (void)unused;
    TermVec terms = {0};
    gather_summands(reader, list, false, &terms);
    reader->builder.place = list->place;
    return real(term_sum(&reader->builder, &terms));
}

static Value product(SmtReader *reader, const Node *list, int divides) {
    Builder *builder = &reader->builder;
    Term result = smt_term(reader, list->first->next);
    for (const Node *operand = list->first->next->next; operand; operand = operand->next) {
        Term next = smt_term(reader, operand);
        builder->place = list->place;
        result = divides ? divide(builder, &reader->divisions, result, next)
                         : term_multiply(builder, result, next);
    }
    return real(result);
}

static Value power(SmtReader *reader, const Node *list, int unused) {
    (void)unused;
    Term base = smt_term(reader, list->first->next);
    Term exponent = smt_term(reader, list->first->next->next);
    reader->builder.place = list->place;
    return real(raise_to(&reader->builder, &reader->divisions, base, exponent));
}

static Value absolute(SmtReader *reader, const Node *list, int unused) {
    (void)unused;
    return real(term_abs(&reader->builder, smt_term(reader, list->first->next)));
}

static const Operator operators[] = {{"*", 1, ANY_NUMBER, product, false},
                                     {"+", 1, ANY_NUMBER, sum, 0},
                                     {"-", 1, ANY_NUMBER, sum, 0},
                                     {"/", 2, ANY_NUMBER, product, true},
                                     {"and", 0, ANY_NUMBER, junction, FORMULA_AND},
                                     {"or", 0, ANY_NUMBER, junction, FORMULA_OR},
                                     {"not", 1, 1, implication, true},
                                     {"=>", 2, ANY_NUMBER, implication, false},
                                     {"xor", 2, ANY_NUMBER, parity, true},
                                     {"=", 2, ANY_NUMBER, comparison, REL_EQ},
                                     {"distinct", 2, ANY_NUMBER, comparison, REL_NE},
                                     {"<", 2, ANY_NUMBER, comparison, REL_LT},
                                     {"<=", 2, ANY_NUMBER, comparison, REL_LE},
                                     {">", 2, ANY_NUMBER, comparison, REL_GT},
                                     {">=", 2, ANY_NUMBER, comparison, REL_GE},
                                     {"ite", 3, 3, choice, 0},
                                     /* The rest are not of the standard, and a script may define them. */
                                     {"to_real", 1, 1, product, false},
                                     {"abs", 1, 1, absolute, 0},
                                     {"implies", 2, ANY_NUMBER, implication, false},
                                     {"iff", 2, 2, comparison, REL_EQ},
                                     {"if", 3, 3, choice, 0},
                                     {"^", 2, 2, power, 0}};

enum { OPERATORS = sizeof operators / sizeof *operators, STANDARD_OPERATORS = OPERATORS - 6 };

static int find_operator(const char *name) {
    int i = 0;
    while (i < OPERATORS && strcmp(operators[i].name, name) != 0)
        i++;
    return i;
}

bool smt_is_operator(const char *name) {
    return find_operator(name) < STANDARD_OPERATORS;
}

bool smt_apply_operator(SmtReader *reader, const Node *list, Value *result) {
    const Operator *found = operators + find_operator(sexpr_word(list->first));
    if (found == operators + OPERATORS)
        return false;
    smt_arguments(reader, list, found->least, found->most);
    *result = found->apply(reader, list, found->variant);
    return true;
}
