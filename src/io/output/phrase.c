#include "io/output/phrase.h"

#include "common/logic/walk.h"
#include "io/output/formats/lower.h"
#include "io/output/position.h"

#include <string.h>

enum { MAX_POSITIONED_OPERANDS = 2000 };

Phrase *phrase_list(Writer *writer, Brackets brackets, PhraseVec parts) {
    Phrase *phrase = store_array(writer->store, Phrase, 1);
    *phrase = (Phrase){.id = writer->phrase_count++, .brackets = brackets, .parts = parts};
    phrase->width = (double)(strlen(brackets.open) + strlen(brackets.close));
    vec_each (part, &parts)
        phrase->width += (*part)->width + (part > parts.at ? (double)strlen(brackets.between) + 1 : 0);
    return phrase;
}

Phrase *phrase_leaf(Writer *writer, const char *text) {
    return phrase_list(writer, (Brackets){text, "", ""}, (PhraseVec){0});
}

Phrase *phrase_wrap(Writer *writer, const char *open, const Phrase *part, const char *close) {
    PhraseVec parts = {0};
    vec_push(writer->store, &parts, part);
    return phrase_list(writer, (Brackets){open, "", close}, parts);
}

static Phrase *negation(Writer *writer, const Phrase *part) {
    Phrase *phrase =
        phrase_wrap(writer, writer->notation->negation.open, part, writer->notation->negation.close);
    phrase->is_loose = part->is_loose;
    return phrase;
}

static Phrase *comparison(Writer *writer, Sides sides) {
    Phrase *phrase = phrase_leaf(
        writer, enclose(writer->store, writer->notation->relations[sides.relation], sides.left, sides.right));
    phrase->sides = sides;
    return phrase;
}

static _Noreturn void inexpressible(Writer *writer, const char *what) {
    store_fail(writer->store, STATUS_BAD_INPUT,
               "%s cannot be written in %s; choose another output format or form", what,
               writer->notation->title);
}

/* The phrase of an equivalent formula. */
static Phrase *reworded(Writer *writer, const Formula *equivalent) {
    Phrase *copy = phrase_leaf(writer, "");
    int id = copy->id;
    *copy = *phrase_of(writer, equivalent);
    copy->id = id;
    return copy;
}

/* A ROOT in other words where its own are missing or clumsy; else NULL. */
static const Formula *plainer_root(Store *store, const Formula *f) {
    const Formula *plainer = NULL;
    const Poly *slope = poly_leading_coefficient(store, f->poly, f->var);
    if (f->relation == REL_ALWAYS) {
        const Formula *above = formula_root(store, f->var, REL_GT, f->index, f->poly);
        plainer = formula_or(store, above, formula_root(store, f->var, REL_LE, f->index, f->poly));
    } else if (poly_degree(f->poly, f->var) == 1 && poly_is_constant(slope)) {
        plainer = formula_atom(store, poly_mul(store, f->poly, slope), f->relation);
    }
    return plainer && f->negated ? formula_not(store, plainer) : plainer;
}

static Phrase *root_phrase(Writer *writer, const Formula *f) {
    const Formula *plainer = plainer_root(writer->store, f);
    if (plainer)
        return reworded(writer, plainer);
    const char *name = writer_name(writer, f->var);
    Sides sides = {name, f->relation, NULL};
    Algebraic number;
    if (writer->format != FORMAT_REDLOG && root_as_number(writer->store, f, &number))
        sides.right = algebraic_text(writer, number, name);
    else if (writer->notation->has_roots)
        sides.right = root_text(writer, f->poly, f->index, f->var, name);
    else if (writer->format == FORMAT_SYMPY)
        inexpressible(writer, "a root that depends on variables");
    else
        return reworded(writer, lower_node(writer->store, f));
    Phrase *phrase = comparison(writer, sides);
    return f->negated ? negation(writer, phrase) : phrase;
}

static Phrase *binder(Writer *writer, const char *head, const Formula *body) {
    const Phrase *inner = phrase_share(writer, phrase_of(writer, body));
    Phrase *phrase = phrase_wrap(writer, head, inner, writer->notation->end);
    phrase->binds = true;
    phrase->is_loose = !*writer->notation->end;
    return phrase;
}

static Phrase *block_phrase(Writer *writer, const Formula *f) {
    Store *store = writer->store;
    Brackets brackets = f->kind == FORMULA_EXISTS ? writer->notation->exists : writer->notation->forall;
    VarVec vars = {0};
    const Formula *body = formula_strip(store, f, f->kind, &vars);
    Text head = {0};
    vec_each (var, &vars) {
        text_add(store, &head, var == vars.at ? brackets.open : brackets.between);
        text_add(store, &head, writer_name(writer, *var));
    }
    text_add(store, &head, brackets.close);
    vec_free(store, &vars);
    return binder(writer, head.at, body);
}

static Phrase *counting_phrase(Writer *writer, const Formula *f) {
    Store *store = writer->store;
    bool latex = writer->format == FORMAT_LATEX;
    const char *word = NULL;
    if (f->kind == FORMULA_CONNECTED)
        word = latex ? "\\mathrm{connected}\\," : "connected";
    else if (f->index == INFINITELY_MANY)
        word = latex ? "\\exists^{\\infty}" : "infinitely many";
    else
        word = store_printf(store, latex ? "\\exists^{\\ge %d}" : "atleast %d", f->index);
    const char *head =
        store_printf(store, "%s %s%s", word, writer_name(writer, f->var), writer->notation->exists.close);
    Phrase *phrase = binder(writer, head, f->at[0]);
    return f->negated ? negation(writer, phrase) : phrase;
}

static int compare_numbers(double a, double b) {
    return (a > b) - (a < b);
}

static int compare_texts(const Phrase *a, const Phrase *b) {
    if (a == b)
        return 0;
    int order = a->sides.left && b->sides.left ? compare_naturally(a->sides.left, b->sides.left)
                                               : (b->sides.left != NULL) - (a->sides.left != NULL);
    if (!order) /* lower bounds first */
        order = (int)(b->sides.relation & REL_GT) - (int)(a->sides.relation & REL_GT);
    if (!order)
        order = compare_naturally(a->brackets.open, b->brackets.open);
    for (int i = 0; !order && i < a->parts.len && i < b->parts.len; i++)
        order = compare_texts(a->parts.at[i], b->parts.at[i]);
    if (!order)
        order = a->parts.len - b->parts.len;
    return order ? order : strcmp(a->brackets.between, b->brackets.between);
}

typedef struct {
    const Phrase *phrase;
    RootPosition position;
} Operand;

typedef VEC(Operand) OperandVec;

/* From left to right where positions are known; else simpler ones first, and then by their text. */
static int compare_operands(const void *left, const void *right) {
    const Operand *a = left;
    const Operand *b = right;
    const Formula *f = a->phrase->formula;
    const Formula *g = b->phrase->formula;
    int orders[] = {compare_numbers(a->position.value, b->position.value),
                    a->position.just_above - b->position.just_above,
                    f->quantified - g->quantified,
                    compare_numbers((double)f->atoms, (double)g->atoms),
                    f->var_count - g->var_count,
                    (f->poly ? f->poly->total_degree : 0) - (g->poly ? g->poly->total_degree : 0)};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++)
        if (orders[i])
            return orders[i];
    return compare_texts(a->phrase, b->phrase);
}

static bool position_all(Store *store, OperandVec *operands, Var var) {
    bool all = true;
    vec_each (operand, operands)
        all = all && leftmost_position(store, operand->phrase->formula, var, &operand->position);
    vec_each (operand, operands)
        if (!all)
            operand->position = (RootPosition){0};
    return all;
}

static bool is_bound_on(const Formula *f, Var var) {
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++)
        if (is_bound_on(f->at[i], var))
            return true;
    return f->kind == FORMULA_ROOT ? f->var == var : f->var_count == 1 && f->vars[0] == var;
}

/* Finds the first variable, by name, that every disjunct bounds. */
static void position_disjuncts(Writer *writer, const Formula *f, OperandVec *operands) {
    VarVec vars = {0};
    for (int i = 0; i < f->var_count && f->len <= MAX_POSITIONED_OPERANDS; i++) {
        int bounded = 0;
        while (bounded < f->len && is_bound_on(f->at[bounded], f->vars[i]))
            bounded++;
        if (bounded == f->len)
            vec_push(writer->store, &vars, f->vars[i]);
    }
    writer_sort_vars(writer, vars.at, vars.len);
    vec_each (var, &vars)
        if (position_all(writer->store, operands, *var))
            break;
    vec_free(writer->store, &vars);
}

/* The comparison as `left < right` or `left <= right`; false if it is no inequality. */
static bool as_ascending(const Phrase *phrase, Sides *sides) {
    *sides = phrase->sides;
    if (sides->relation & REL_GT)
        *sides = (Sides){sides->right, relation_mirror(sides->relation), sides->left};
    return sides->left && !(sides->relation & REL_GT) && sides->relation != REL_EQ;
}

static bool is_constant_side(const Phrase *phrase, const char *side) {
    return side == phrase->sides.right && strspn(side, "-0123456789/") == strlen(side);
}

/* Joins a lower and an upper bound on one term, as in 0 < a < 1, in the place of the earlier one. */
static void chain_bounds(Writer *writer, OperandVec *operands) {
    Store *store = writer->store;
    SymbolTable terms = {0}; /* `local`: the first operand that bounds the term from above */
    Sides low, high;
    for (int i = operands->len - 1; i >= 0; i--)
        if (as_ascending(operands->at[i].phrase, &high) &&
            !is_constant_side(operands->at[i].phrase, high.left))
            symbol_of(store, &terms, high.left)->local = operands->at + i;
    vec_each (lower, operands) {
        if (!terms.by_hash.len || !lower->phrase || !as_ascending(lower->phrase, &low))
            continue;
        Operand *upper = symbol_of(store, &terms, low.right)->local;
        if (!upper || !upper->phrase || !as_ascending(upper->phrase, &high))
            continue;
        const Brackets *relations = writer->notation->relations;
        const char *text = store_printf(store, "%s%s%s%s%s", low.left, relations[low.relation].between,
                                        low.right, relations[high.relation].between, high.right);
        (lower < upper ? lower : upper)->phrase = phrase_leaf(writer, text);
        (lower < upper ? upper : lower)->phrase = NULL;
    }
    map_free(store, &terms.by_hash);
}

static Phrase *junction_phrase(Writer *writer, const Formula *f) {
    Store *store = writer->store;
    const Notation *notation = writer->notation;
    Brackets brackets = f->kind == FORMULA_AND ? notation->conjunction : notation->disjunction;
    OperandVec operands = {0};
    for (int i = 0; i < f->len; i++)
        vec_push(store, &operands, (Operand){.phrase = phrase_of(writer, f->at[i])});
    if (f->kind == FORMULA_OR)
        position_disjuncts(writer, f, &operands);
    vec_sort(&operands, compare_operands);
    if (f->kind == FORMULA_AND && notation->chains)
        chain_bounds(writer, &operands);

    PhraseVec parts = {0};
    bool infix = !*brackets.open;
    vec_each (operand, &operands)
        if (operand->phrase)
            vec_push(store, &parts,
                     infix && operand->phrase->is_loose
                         ? phrase_wrap(writer, notation->group.open, operand->phrase, notation->group.close)
                         : operand->phrase);
    vec_free(store, &operands);
    Phrase *phrase = phrase_list(writer, brackets, parts);
    phrase->is_loose = infix && parts.len > 1;
    phrase->is_packed = true;
    return phrase;
}

static Phrase *new_phrase(Writer *writer, const Formula *f) {
    if (formula_is_constant(f))
        return phrase_leaf(writer, writer->notation->truth[f->kind == FORMULA_TRUE]);
    if (f->kind == FORMULA_ATOM)
        return comparison(writer, atom_sides(writer, f->poly, f->relation));
    if (f->kind == FORMULA_ROOT)
        return root_phrase(writer, f);
    if (formula_is_junction(f))
        return junction_phrase(writer, f);
    if (!writer->notation->end)
        inexpressible(writer,
                      writer->format == FORMAT_QEPCAD ? "a quantifier inside a formula" : "a quantifier");
    if (f->kind == FORMULA_EXISTS || f->kind == FORMULA_FORALL)
        return block_phrase(writer, f);
    return writer->notation->has_roots ? counting_phrase(writer, f)
                                       : reworded(writer, lower_node(writer->store, f));
}

const Phrase *phrase_of(Writer *writer, const Formula *f) {
    Phrase *phrase = map_get(&writer->phrases, f->id, 0);
    if (!phrase) {
        spend(writer->store, 200);
        phrase = new_phrase(writer, f);
        phrase->formula = f;
        map_put(writer->store, &writer->phrases, f->id, 0, phrase);
    }
    return phrase;
}
