/* Which names are Mathematica's own, and which calls are names of variables. */
#include "io/expand/replace.h"
#include "io/languages/mathematica/wolfram.h"

#include <string.h>

static const char constants[] = "E I ComplexInfinity Indeterminate EulerGamma Catalan Nothing";
/* These may also stand where they do no harm, as in an option. */
static const char other_values[] = "Undefined Glaisher Khinchin GoldenAngle MachinePrecision Null Now Today";
/* Giving these a value changes no result. */
static const char harmless_settings[] = "$HistoryLength $RecursionLimit $IterationLimit $MaxExtraPrecision";

static bool is_system_variable(const char *word) {
    return word[0] == '$' && word[1] != lower_case(word[1]) && is_ascii_letter(word[2]);
}

static _Noreturn void refuse_name(Source *source, int place, const char *word) {
    if (is_system_variable(word))
        source_error(source, place, "Mathematica's own variable %s is not supported",
                     source_quote_name(source, word));
    source_error(source, place, "'%s' is a constant of Mathematica, and not a real algebraic number", word);
}

void check_wolfram_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    bool is_set = parser->token.kind == TOKEN_ASSIGN && !word_among(word, harmless_settings) &&
                  strcmp(word, "$Assumptions") != 0;
    if (word_among(word, constants) ||
        (is_set && (is_system_variable(word) || word_among(word, other_values))))
        refuse_name(parser->source, name.place, word);
}

static bool has_own_value(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind == NODE_NAME &&
           (is_system_variable(node->symbol->text) || word_among(node->symbol->text, other_values));
}

void check_wolfram_variables(InfixReader *reader, const Node *problem) {
    const Node *name = value_search(reader, problem, has_own_value, NULL);
    if (name)
        refuse_name(reader->parser.source, name->place, name->symbol->text);
}

/* Mathematica's own names begin with a capital, and Log[2] must not pass for a variable. */
static bool is_users_name(const char *name) {
    return *name == lower_case(*name) || (is_digit(name[1]) || (!name[1] && !strchr("CDEINO", *name)));
}

static bool is_undefined(Parser *parser, Symbol *symbol) {
    const Meaning *meaning = meaning_of(parser, symbol);
    return is_users_name(symbol->text) && !meaning->function && !meaning->assigned;
}

static bool is_arithmetic(Token token) {
    return token.kind == TOKEN_RELATION || (token.kind >= TOKEN_SUPERSCRIPT && token.kind <= TOKEN_POWER);
}

static bool is_operand(Token before, Token own, Token after) {
    return is_arithmetic(before) || (before.kind == TOKEN_NUMBER && !own.on_new_line) ||
           (!after.on_new_line && (is_arithmetic(after) || after.kind == TOKEN_NAME));
}

/* Whether u[t] can be one variable. It can if some such call is listed like an unknown, and t stands only in
 * such calls and in arithmetic, where nothing can bind it, replace it or differentiate by it. */
static bool is_mere_label(InfixReader *reader, const Symbol *label) {
    Parser *parser = &reader->parser;
    if (map_get(&reader->known, (intptr_t)label, -1))
        return true;
    builder_charge(&reader->builder, parser->source->text.len);
    enum { OUTER, HEAD, BEFORE, OWN, AFTER, NEXT, WINDOW };
    Token at[WINDOW] = {0};
    bool is_listed = false;
    for (int left = NEXT - OWN; left; left -= at[NEXT].kind == TOKEN_END) {
        memmove(at, at + 1, NEXT * sizeof *at);
        at[NEXT] = lexer_token(&parser->lexer, at[AFTER].end);
        if (at[OWN].symbol != label)
            continue;
        if (at[BEFORE].kind == TOKEN_OPEN && at[BEFORE].value == ']' && at[AFTER].kind == TOKEN_CLOSE) {
            if (at[HEAD].kind != TOKEN_NAME || !is_undefined(parser, at[HEAD].symbol))
                return false;
            is_listed |= (at[OUTER].kind == TOKEN_COMMA || at[OUTER].kind == TOKEN_OPEN) &&
                         (at[NEXT].kind == TOKEN_COMMA || at[NEXT].kind == TOKEN_CLOSE);
        } else if (!is_operand(at[BEFORE], at[OWN], at[AFTER])) {
            return false;
        }
    }
    if (is_listed)
        map_put(parser->store, &reader->known, (intptr_t)label, -1, label);
    return is_listed;
}

static const char *labelled_name(InfixReader *reader, const Node *head, const Node *label) {
    if (!is_undefined(&reader->parser, head->symbol) ||
        lexer_token(&reader->parser.lexer, label->place).symbol != label->symbol ||
        *label->symbol->text == '#' || word_among(label->symbol->text, "Pi π") ||
        !is_mere_label(reader, label->symbol))
        return NULL;
    return store_printf(reader->parser.store, "%s[%s]", head->symbol->text, label->symbol->text);
}

static const char *numbered_name(InfixReader *reader, const Node *stem, const Node *first,
                                 bool is_subscript) {
    Store *store = reader->parser.store;
    Text text = {0};
    text_add(store, &text, stem->symbol->text);
    for (const Node *index = first; index; index = index->next) {
        const Node *value = value_folded(reader, node_target(index));
        char digits[16];
        if (value->kind != NODE_INTEGER) {
            vec_free(store, &text);
            return NULL;
        }
        (void)snprintf(digits, sizeof digits, "%c%d",
                       is_subscript     ? '_'
                       : index == first ? '['
                                        : ',',
                       value->value);
        text_add(store, &text, digits);
    }
    text_add(store, &text, is_subscript ? "" : "]");
    builder_charge(&reader->builder, text.len);
    return text.at;
}

const char *wolfram_indexed_name(InfixReader *reader, const Node *head, const Node *arguments) {
    const Node *first = arguments->first;
    if (!first)
        return NULL;
    if (!strcmp(head->symbol->text, "Subscript")) {
        if (first->kind != NODE_NAME || !first->next)
            return NULL;
        meaning_of(&reader->parser, first->symbol)->is_operator = true;
        return numbered_name(reader, first, first->next, true);
    }
    Meaning *meaning = meaning_of(&reader->parser, head->symbol);
    if (!is_users_name(head->symbol->text) && !meaning->function)
        return NULL;
    meaning->is_operator = true;
    return first->kind == NODE_NAME && !first->next ? labelled_name(reader, head, first)
                                                    : numbered_name(reader, head, first, false);
}
