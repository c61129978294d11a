/* SMT-LIB's terms: names, binders and defined functions. A shared term is evaluated once. */
#include "io/smtlib/reader.h"

#include <string.h>

enum { MAX_ROOT_DEGREE = 500, MAX_ROOT_BITS = 10000 };

/* What a name means inside a binder; its symbol's `local`. After an error it stays there, out of sight. */
typedef struct {
    Symbol *symbol;
    void *shadowed;
    int frame;
    Value value;
} Local;

typedef VEC(Local) LocalVec;

static const char integer_functions[] = "div mod rem to_int is_int divisible";
static const char transcendental[] =
    "sin cos tan cot sec csc arcsin arccos arctan asin acos atan sinh cosh tanh "
    "exp log ln pi real.pi euler";

static void bind(SmtReader *reader, const LocalVec *locals) {
    vec_each (local, locals) {
        local->shadowed = local->symbol->local;
        local->frame = reader->frame;
        local->symbol->local = local;
    }
}

static void unbind(SmtReader *reader, LocalVec *locals) {
    for (int i = locals->len - 1; i >= 0; i--)
        locals->at[i].symbol->local = locals->at[i].shadowed;
    vec_free(reader->store, locals);
}

static Value value_with(SmtReader *reader, LocalVec *locals, const Node *body) {
    bind(reader, locals);
    Value value = smt_lazy_value(reader, body);
    unbind(reader, locals);
    return value;
}

const Node *smt_arguments(SmtReader *reader, const Node *list, int least, int most) {
    source_check_arguments(reader->source, list->place, sexpr_word(list->first), node_count(list) - 1, least,
                           most);
    return list->first->next;
}

static const Declaration *sort_named(SmtReader *reader, const char *name) {
    return *name ? symbol_of(reader->store, &reader->sorts, name)->global : NULL;
}

bool smt_sort_is_foreign(SmtReader *reader, const Node *sort) {
    const Declaration *defined = sort_named(reader, sexpr_word(sort));
    if (defined)
        return defined->refusal != NULL;
    return sort->first ||
           word_among(sexpr_word(sort), "Int String RegLan RoundingMode Float16 Float32 Float64 Float128");
}

bool smt_sort_is_bool(SmtReader *reader, const Node *sort) {
    const char *name = sexpr_word(sort);
    const Declaration *defined = sort_named(reader, name);
    if (defined && !defined->refusal)
        return defined->value.formula != NULL;
    if (!word_among(name, "Real Bool")) {
        Text text = {0};
        sexpr_write(reader->source, sort, &text);
        reader->met_foreign = smt_sort_is_foreign(reader, sort);
        source_error(reader->source, sort->place,
                     "the sort %s is not supported: there are only Real and Bool",
                     source_quote_name(reader->source, text.at));
    }
    return *name == 'B';
}

Value smt_of_sort(SmtReader *reader, Value value, const Node *term, const Node *sort) {
    if (smt_sort_is_bool(reader, sort) != (value.formula || value.junction))
        source_error(reader->source, term->place, "this term is not of sort %s", sexpr_word(sort));
    return value;
}

Value smt_variable(SmtReader *reader, Var var, bool is_bool) {
    if (is_bool)
        return (Value){.formula = formula_atom(reader->store, poly_var(reader->store, var), REL_GT)};
    return (Value){.term = term_of_var(&reader->builder, var)};
}

bool smt_truth_value(SmtReader *reader, const Node *node) {
    if (!word_among(sexpr_word(node), "true false"))
        source_error(reader->source, node->place, "expected true or false");
    return *sexpr_word(node) == 't';
}

int smt_numeral(SmtReader *reader, const Node *node, int most) {
    char *end = NULL;
    const char *text = reader->source->text.at + node->place;
    long value = node->kind == NODE_NUMBER ? strtol(text, &end, 10) : -1;
    if (value < 0 || value > most || end != text + node->length)
        source_error(reader->source, node->place, "expected a numeral up to %d", most);
    return (int)value;
}

/* The first of a list of pairs that each begin with a name. */
static const Node *pairs(SmtReader *reader, const Node *list, const char *second) {
    const Node *wrong = list->kind == NODE_LIST ? NULL : list;
    for (const Node *pair = list->first; pair && !wrong; pair = pair->next)
        if (node_count(pair) != 2 || pair->first->kind != NODE_NAME)
            wrong = pair;
    if (wrong)
        source_error(reader->source, wrong->place, "expected a list of the form ((name %s) ...)", second);
    return list->first;
}

static Value let(SmtReader *reader, const Node *list) {
    const Node *bindings = smt_arguments(reader, list, 2, 2);
    LocalVec locals = {0};
    for (const Node *pair = pairs(reader, bindings, "term"); pair; pair = pair->next)
        vec_push(reader->store, &locals,
                 (Local){.symbol = pair->first->symbol, .value = smt_lazy_value(reader, pair->first->next)});
    return value_with(reader, &locals, bindings->next);
}

static LocalVec new_variables(SmtReader *reader, const Node *sorted_names, VarVec *vars) {
    LocalVec locals = {0};
    for (const Node *pair = pairs(reader, sorted_names, "sort"); pair; pair = pair->next) {
        Var var = builder_new_var(&reader->builder, pair->first->symbol->text);
        Value value = smt_variable(reader, var, smt_sort_is_bool(reader, pair->first->next));
        vec_push(reader->store, vars, var);
        vec_push(reader->store, &locals, (Local){.symbol = pair->first->symbol, .value = value});
    }
    return locals;
}

static Value quantified(SmtReader *reader, const Node *list) {
    Builder *builder = &reader->builder;
    FormulaKind kind = *sexpr_word(list->first) == 'e' ? FORMULA_EXISTS : FORMULA_FORALL;
    const Node *names = smt_arguments(reader, list, 2, 2);
    int mark = builder->definitions.len;
    VarVec vars = {0};
    LocalVec locals = new_variables(reader, names, &vars);
    reader->binders++;
    bind(reader, &locals);
    const Formula *body = smt_formula(reader, names->next);
    unbind(reader, &locals);
    reader->binders--;
    body = build_with_definitions(builder, kind, mark, body);
    builder_drop_definitions(builder, mark);
    body = build_quantified(builder, kind, &vars, body);
    vec_free(reader->store, &vars);
    return (Value){.formula = body};
}

static Value qualified(SmtReader *reader, const Node *list) {
    const Node *name = smt_arguments(reader, list, 2, 2);
    return smt_of_sort(reader, smt_value(reader, name), name, name->next);
}

static Value annotated(SmtReader *reader, const Node *list) {
    const Node *term = smt_arguments(reader, list, 1, ANY_NUMBER);
    Value value = smt_value(reader, term);
    for (const Node *attribute = term->next; attribute; attribute = attribute->next)
        if (!strcmp(sexpr_word(attribute), ":named") && attribute->next && !reader->binders)
            smt_declare(reader, attribute->next, value, NO_VAR);
    return value;
}

/* A function's body sees its parameters and the global names, but not the caller's local ones. */
static Value in_new_frame(SmtReader *reader, LocalVec *parameters, const Node *body) {
    int caller = reader->frame;
    reader->frame = ++reader->frames;
    reader->binders++;
    Value value = value_with(reader, parameters, body);
    reader->binders--;
    reader->frame = caller;
    return value;
}

Value smt_generic_value(SmtReader *reader, const Node *parameters, const Node *body) {
    VarVec vars = {0};
    LocalVec locals = new_variables(reader, parameters, &vars);
    vec_free(reader->store, &vars);
    return in_new_frame(reader, &locals, body);
}

static Value expand(SmtReader *reader, const Declaration *function, const Node *list) {
    int count = node_count(function->parameters);
    const Node *argument = smt_arguments(reader, list, count, count);
    LocalVec locals = {0};
    for (const Node *pair = function->parameters->first; pair; pair = pair->next, argument = argument->next) {
        Local local = {.symbol = pair->first->symbol};
        if (smt_sort_is_bool(reader, pair->first->next))
            local.value.formula = smt_formula(reader, argument);
        else
            local.value.term = smt_term(reader, argument);
        vec_push(reader->store, &locals, local);
    }
    return in_new_frame(reader, &locals, function->body);
}

static int count_real_roots(Store *store, const Poly *p) {
    Var *rename = store_array(store, Var, poly_main_var(p) + 1);
    Point *point = point_new(store);
    int count = point_roots(point, poly_import(store, p, rename))->len;
    point_free(point);
    store_release(store, rename);
    return count;
}

/* (root-obj POLYNOMIAL INDEX), where the polynomial is in x. */
static Value algebraic_number(SmtReader *reader, const Node *list) {
    Builder *builder = &reader->builder;
    const Node *poly = smt_arguments(reader, list, 2, 2);
    int index = smt_numeral(reader, poly->next, MAX_ROOT_DEGREE);
    Var var = builder_new_var(builder, "root");
    LocalVec locals = {0};
    vec_push(reader->store, &locals,
             (Local){.symbol = symbol_of(reader->store, &reader->symbols, "x"),
                     .value = smt_variable(reader, var, false)});
    Value value = in_new_frame(reader, &locals, poly);
    const Poly *p = value.formula || value.junction ? NULL : term_as_poly(&value.term);
    if (!p || p->var_count != 1 || p->vars[0] != var || p->total_degree > MAX_ROOT_DEGREE ||
        p->bits > MAX_ROOT_BITS)
        source_error(reader->source, poly->place,
                     "expected a polynomial in x, of degree at most %d and %d bits", MAX_ROOT_DEGREE,
                     MAX_ROOT_BITS);
    if (!index || index > count_real_roots(reader->store, p))
        source_error(reader->source, poly->next->place, "the polynomial has no real root with this index");
    return (Value){.term = term_root(builder, index, p, var)};
}

static _Noreturn void unknown(SmtReader *reader, const Node *name, const char *what) {
    const char *text = name->symbol->text;
    const Declaration *declaration = name->symbol->global;
    reader->met_foreign =
        declaration || word_among(text, integer_functions) || word_among(text, transcendental);
    if (declaration)
        source_error(reader->source, name->place, "%s", declaration->refusal);
    if (word_among(text, integer_functions))
        source_error(reader->source, name->place, "'%s' is not supported: it needs integers", text);
    if (word_among(text, transcendental))
        source_error(reader->source, name->place, "'%s' is not supported: it is transcendental", text);
    source_error(reader->source, name->place, "unknown %s %s", what, source_quote_name(reader->source, text));
}

static Value application(SmtReader *reader, const Node *list) {
    reader->met_foreign = list->first && list->first->kind == NODE_LIST; /* as in ((_ is nil) x) */
    if (!list->first || list->first->kind != NODE_NAME)
        source_error(reader->source, list->place, "expected a function's name after '('");
    const char *name = list->first->symbol->text;
    const Declaration *function = list->first->symbol->global;
    Value value;
    if (function && function->refusal && !function->is_weak)
        unknown(reader, list->first, "function");
    if (function && function->parameters)
        return expand(reader, function, list);
    if (smt_apply_operator(reader, list, &value))
        return value;
    if (!strcmp(name, "let"))
        return let(reader, list);
    if (word_among(name, "exists forall"))
        return quantified(reader, list);
    if (!strcmp(name, "!"))
        return annotated(reader, list);
    if (!strcmp(name, "as"))
        return qualified(reader, list);
    if (!strcmp(name, "root-obj"))
        return algebraic_number(reader, list);
    if (function && !function->refusal)
        source_error(reader->source, list->place, "%s is a constant, and takes no parentheses",
                     source_quote_name(reader->source, name));
    unknown(reader, list->first, "function");
}

/* The standard makes -1 a name, but solvers read it as a number. */
static bool is_negative_number(const char *text) {
    if (text[0] != '-' || !is_digit(text[1]))
        return false;
    text += 1 + strspn(text + 1, "0123456789");
    return !*text || (*text == '.' && !text[1 + strspn(text + 1, "0123456789")]);
}

static Value named(SmtReader *reader, const Node *name) {
    Builder *builder = &reader->builder;
    const Local *local = name->symbol->local;
    const Declaration *declaration = name->symbol->global;
    const char *text = name->symbol->text;
    if (local && local->frame == reader->frame)
        return local->value;
    if (declaration && declaration->refusal)
        unknown(reader, name, "constant");
    if (declaration && declaration->parameters)
        source_error(reader->source, name->place, "the function %s needs arguments",
                     source_quote_name(reader->source, text));
    if (declaration)
        return declaration->value;
    if (word_among(text, "true false"))
        return (Value){.formula = formula_bool(reader->store, *text == 't')};
    if (!name->link && is_negative_number(text)) {
        Fraction size = fraction_from_decimal(builder, text + 1, (int)strlen(text + 1));
        return (Value){.term = term_of(builder, fraction_negate(builder, size))};
    }
    if (!reader->bare)
        unknown(reader, name, "constant");
    Var var = builder_new_var(builder, text);
    return smt_declare(reader, name, smt_variable(reader, var, false), var)->value;
}

Value smt_lazy_value(SmtReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    Value value = {0};
    builder_enter(builder, node->place);
    if (node->kind == NODE_LIST)
        value = application(reader, node);
    else if (node->kind == NODE_NAME)
        value = named(reader, node);
    else if (node->kind == NODE_NUMBER)
        value.term = term_of(
            builder, fraction_from_decimal(builder, reader->source->text.at + node->place, node->length));
    else
        source_error(reader->source, node->place, "expected a term, found a string");
    builder_leave(builder);
    return value;
}

Value smt_value(SmtReader *reader, const Node *node) {
    Value value = smt_lazy_value(reader, node);
    return value.junction ? (Value){.formula = smt_build_junction(reader, value.junction)} : value;
}

const Formula *smt_formula(SmtReader *reader, const Node *node) {
    const Formula *formula = smt_value(reader, node).formula;
    if (!formula)
        source_error(reader->source, node->place, "expected a term of sort Bool, found one of sort Real");
    return formula;
}

Term smt_term(SmtReader *reader, const Node *node) {
    Value value = smt_value(reader, node);
    if (value.formula)
        source_error(reader->source, node->place, "expected a term of sort Real, found one of sort Bool");
    return value.term;
}
