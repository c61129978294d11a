#include "io/syntax/lexer.h"

#include "io/input/accents.h"
#include "io/input/builder.h"
#include "io/input/tree.h"
#include "io/syntax/greek.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *text;
    int languages;
    TokenKind kind;
    int value;
} Spelling;

enum { UNICODE = IN_TEXT | IN_MATHEMATICA };

/* The first that matches is taken, so a sign stands before its beginnings. */
// clang-format off
static const Spelling signs[] = {
    {"(", IN_ALL, TOKEN_OPEN, ')'},                    {")", IN_ALL, TOKEN_CLOSE, ')'},
    {"+", IN_ALL, TOKEN_PLUS, 0},                      {"^", IN_ALL, TOKEN_POWER, 0},
    {"**", IN_TEXT | IN_REDLOG, TOKEN_POWER, 0},       {"*", IN_ALL, TOKEN_TIMES, 0},
    {"->", IN_TEXT, TOKEN_IMPLIES, 0},                 {"-", IN_ALL, TOKEN_MINUS, 0},
    {"[", IN_ALL, TOKEN_OPEN, ']'},                    {"]", IN_ALL, TOKEN_CLOSE, ']'},
    {"{", IN_ALL, TOKEN_OPEN, '}'},                    {"}", IN_ALL, TOKEN_CLOSE, '}'},
    {"<==>", IN_TEXT | IN_QEPCAD, TOKEN_IFF, 0},       {"<==", IN_TEXT | IN_QEPCAD, TOKEN_IMPLIED_BY, 0},
    {"<=>", IN_TEXT, TOKEN_IFF, 0},                    {"<->", IN_TEXT, TOKEN_IFF, 0},
    {"<=", IN_ALL, TOKEN_RELATION, REL_LE},            {"<>", IN_TEXT | IN_REDLOG, TOKEN_RELATION, REL_NE},
    {"<", IN_ALL, TOKEN_RELATION, REL_LT},             {">=", IN_ALL, TOKEN_RELATION, REL_GE},
    {">", IN_ALL, TOKEN_RELATION, REL_GT},             {"==>", IN_TEXT | IN_QEPCAD, TOKEN_IMPLIES, 0},
    {"==", UNICODE, TOKEN_RELATION, REL_EQ},           {"=>", IN_TEXT, TOKEN_IMPLIES, 0},
    {"=\u0338", IN_ALL, TOKEN_RELATION, REL_NE},
    {"=", IN_MATHEMATICA, TOKEN_ASSIGN, 0},            {"=", IN_ALL, TOKEN_RELATION, REL_EQ},
    {"!=", UNICODE, TOKEN_RELATION, REL_NE},           {"!", UNICODE, TOKEN_NOT, 0},
    {"/=", IN_TEXT | IN_QEPCAD, TOKEN_RELATION, REL_NE}, {"/\\", IN_TEXT | IN_QEPCAD, TOKEN_AND, 0},
    {"/", IN_ALL, TOKEN_DIVIDE, 0},                    {"\\/", IN_TEXT | IN_QEPCAD, TOKEN_OR, 0},
    {"&&", UNICODE, TOKEN_AND, 0},                     {"&", IN_TEXT, TOKEN_AND, 0},
    {"&", IN_MATHEMATICA, TOKEN_AMPERSAND, 0},         {"||", UNICODE, TOKEN_OR, 0},
    {"|", IN_TEXT, TOKEN_BAR, 0},                      {"~", IN_TEXT | IN_QEPCAD, TOKEN_NOT, 0},
    {",", IN_ALL, TOKEN_COMMA, 0},                     {".", IN_ALL, TOKEN_DOT, 0},
    {":=", IN_REDLOG | IN_MATHEMATICA, TOKEN_ASSIGN, 0}, {":", IN_TEXT, TOKEN_COLON, 0},
    {";", IN_ALL, TOKEN_SEMICOLON, 0},                 {"$", IN_REDLOG, TOKEN_SEMICOLON, 0},
    {"_root_", IN_QEPCAD, TOKEN_INDEXED_ROOT, 0},      {"∃!", IN_TEXT, TOKEN_QUANTIFIER, NODE_EXACTLY},
    {"∃", IN_TEXT, TOKEN_QUANTIFIER, NODE_EXISTS},     {"∀", IN_TEXT, TOKEN_QUANTIFIER, NODE_FORALL},
    {"∧", IN_ALL, TOKEN_AND, 0},                       {"∨", IN_ALL, TOKEN_OR, 0},
    {"¬", IN_ALL, TOKEN_NOT, 0},                       {"→", IN_TEXT, TOKEN_IMPLIES, 0},
    {"⟶", IN_TEXT, TOKEN_IMPLIES, 0},                  {"⇒", IN_ALL, TOKEN_IMPLIES, 0},
    {"⟹", IN_ALL, TOKEN_IMPLIES, 0},                   {"⇐", IN_ALL, TOKEN_IMPLIED_BY, 0},
    {"↔", IN_ALL, TOKEN_IFF, 0},                       {"⟷", IN_ALL, TOKEN_IFF, 0},
    {"⇔", IN_ALL, TOKEN_IFF, 0},                       {"⟺", IN_ALL, TOKEN_IFF, 0},
    {"≤", IN_ALL, TOKEN_RELATION, REL_LE},             {"⩽", IN_ALL, TOKEN_RELATION, REL_LE},
    {"≦", IN_ALL, TOKEN_RELATION, REL_LE},             {"≥", IN_ALL, TOKEN_RELATION, REL_GE},
    {"⩾", IN_ALL, TOKEN_RELATION, REL_GE},             {"≧", IN_ALL, TOKEN_RELATION, REL_GE},
    {"≠", IN_ALL, TOKEN_RELATION, REL_NE},             {"\u0338=", IN_ALL, TOKEN_RELATION, REL_NE},
    {"−", IN_ALL, TOKEN_MINUS, 0},                     {"–", IN_ALL, TOKEN_MINUS, 0},
    {"‐", IN_ALL, TOKEN_MINUS, 0},                     {"‑", IN_ALL, TOKEN_MINUS, 0},
    {"·", IN_ALL, TOKEN_TIMES, 0},                     {"⋅", IN_ALL, TOKEN_TIMES, 0},
    {"×", IN_ALL, TOKEN_TIMES, 0},                     {"∗", IN_ALL, TOKEN_TIMES, 0},
    {"÷", IN_ALL, TOKEN_DIVIDE, 0},                    {"∕", IN_ALL, TOKEN_DIVIDE, 0},
    {"√", UNICODE, TOKEN_RADICAL, 0},                  {"∈", UNICODE, TOKEN_ELEMENT, 0},
    {"⊤", IN_TEXT, TOKEN_CONSTANT, NODE_TRUE},         {"⊥", IN_TEXT, TOKEN_CONSTANT, NODE_FALSE},
    {"\\[And]", IN_MATHEMATICA, TOKEN_AND, 0},         {"\\[Or]", IN_MATHEMATICA, TOKEN_OR, 0},
    {"\\[Not]", IN_MATHEMATICA, TOKEN_NOT, 0},         {"\\[Implies]", IN_MATHEMATICA, TOKEN_IMPLIES, 0},
    {"\\[Equivalent]", IN_MATHEMATICA, TOKEN_IFF, 0},  {"\\[Element]", IN_MATHEMATICA, TOKEN_ELEMENT, 0},
    {"\\[Equal]", IN_MATHEMATICA, TOKEN_RELATION, REL_EQ},
    {"\\[NotEqual]", IN_MATHEMATICA, TOKEN_RELATION, REL_NE},
    {"\\[LessEqual]", IN_MATHEMATICA, TOKEN_RELATION, REL_LE},
    {"\\[GreaterEqual]", IN_MATHEMATICA, TOKEN_RELATION, REL_GE},
    {0}};

/* The text syntax takes these in any letter case; Redlog's names are in lower case by now. */
static const Spelling words[] = {
    {"and", IN_TEXT | IN_REDLOG, TOKEN_AND, 0},        {"or", IN_TEXT | IN_REDLOG, TOKEN_OR, 0},
    {"not", IN_TEXT | IN_REDLOG, TOKEN_NOT, 0},        {"implies", IN_TEXT, TOKEN_IMPLIES, 0},
    {"iff", IN_TEXT, TOKEN_IFF, 0},                    {"impl", IN_REDLOG, TOKEN_IMPLIES, 0},
    {"repl", IN_REDLOG, TOKEN_IMPLIED_BY, 0},          {"equiv", IN_REDLOG, TOKEN_IFF, 0},
    {"neq", IN_REDLOG, TOKEN_RELATION, REL_NE},        {"equal", IN_REDLOG, TOKEN_RELATION, REL_EQ},
    {"leq", IN_REDLOG, TOKEN_RELATION, REL_LE},        {"geq", IN_REDLOG, TOKEN_RELATION, REL_GE},
    {"lessp", IN_REDLOG, TOKEN_RELATION, REL_LT},      {"greaterp", IN_REDLOG, TOKEN_RELATION, REL_GT},
    {"true", IN_TEXT | IN_REDLOG, TOKEN_CONSTANT, NODE_TRUE},
    {"false", IN_TEXT | IN_REDLOG, TOKEN_CONSTANT, NODE_FALSE},
    {"True", IN_MATHEMATICA, TOKEN_CONSTANT, NODE_TRUE},
    {"False", IN_MATHEMATICA, TOKEN_CONSTANT, NODE_FALSE},
    {"TRUE", IN_QEPCAD, TOKEN_CONSTANT, NODE_TRUE},    {"FALSE", IN_QEPCAD, TOKEN_CONSTANT, NODE_FALSE},
    {"exists", IN_TEXT, TOKEN_QUANTIFIER, NODE_EXISTS},
    {"forall", IN_TEXT, TOKEN_QUANTIFIER, NODE_FORALL},
    {"exactly", IN_TEXT, TOKEN_QUANTIFIER, NODE_EXACTLY},
    {"atleast", IN_TEXT, TOKEN_QUANTIFIER, NODE_AT_LEAST},
    {"infinitely", IN_TEXT, TOKEN_QUANTIFIER, NODE_INFINITE},
    {"almostall", IN_TEXT, TOKEN_QUANTIFIER, NODE_ALMOST_ALL},
    {"connected", IN_TEXT, TOKEN_QUANTIFIER, NODE_CONNECTED},
    {0}};
// clang-format on

static const Spelling *find_word(Format format, const char *name) {
    bool any_case = format == FORMAT_TEXT;
    for (const Spelling *word = words; word->text; word++)
        if (word->languages >> format & 1 && lower_case(*word->text) == lower_case(*name) &&
            !(any_case ? strcasecmp(word->text, name) : strcmp(word->text, name)))
            return word;
    return NULL;
}

static int place_of(const Lexer *lexer, const char *at) {
    return (int)(at - lexer->source->text.at);
}

static const char *skip_nested_comment(const Lexer *lexer, const char *start) {
    const char *at = start + 2;
    for (int depth = 1; depth;) {
        if (!*at)
            source_error(lexer->source, place_of(lexer, start), "this comment is never closed with '*)'");
        int step = (at[0] == '(' && at[1] == '*') - (at[0] == '*' && at[1] == ')');
        depth += step;
        at += step ? 2 : 1;
    }
    return at;
}

static const char *skip_blanks(const Lexer *lexer, const char *at, bool *new_line) {
    for (;;) {
        const char *after = at;
        if (is_blank(next_character(&after))) {
            *new_line |= *at == '\n';
            at = after;
        } else if (lexer->format == FORMAT_MATHEMATICA) {
            if (at[0] != '(' || at[1] != '*')
                return at;
            at = skip_nested_comment(lexer, at);
        } else if (*at == (lexer->format == FORMAT_REDLOG ? '%' : '#')) {
            at += strcspn(at, "\n");
        } else {
            return at;
        }
    }
}

static const char *skip_digits(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

static bool is_exponent(const char *at) {
    return lower_case(*at) == 'e' && is_digit(at[1 + (at[1] == '-' || at[1] == '+')]);
}

static const char *skip_number(Format format, const char *at) {
    at = skip_digits(at);
    if (*at == '.' &&
        (is_digit(at[1]) || format == FORMAT_MATHEMATICA || (format != FORMAT_QEPCAD && is_exponent(at + 1))))
        at = skip_digits(at + 1);
    const char *exponent = NULL;
    if (format == FORMAT_MATHEMATICA)
        exponent = at[0] == '*' && at[1] == '^' ? at + 2 : NULL;
    else if (format != FORMAT_QEPCAD && lower_case(*at) == 'e')
        exponent = at + 1;
    if (!exponent)
        return at;
    exponent += *exponent == '-' || *exponent == '+';
    return is_digit(*exponent) ? skip_digits(exponent) : at;
}

/* The digit, or -1. */
static int superscript_digit(uint32_t c) {
    if (c == 0xb2 || c == 0xb3 || c == 0xb9)
        return c == 0xb9 ? 1 : (int)c - 0xb0;
    return c == 0x2070 || (c >= 0x2074 && c <= 0x2079) ? (int)c - 0x2070 : -1;
}

static const char *read_superscript(const char *start, Token *token) {
    bool negative = !strncmp(start, "⁻", strlen("⁻"));
    const char *at = negative ? start + strlen("⁻") : start;
    const char *after = at;
    for (int digit; (digit = superscript_digit(next_character(&after))) >= 0; at = after) {
        token->kind = TOKEN_SUPERSCRIPT;
        if (token->value <= MAX_EXPONENT)
            token->value = 10 * token->value + digit;
    }
    token->value *= negative ? -1 : 1;
    return token->kind == TOKEN_SUPERSCRIPT ? at : start;
}

/* Typesetting gives a letter several codes; they must not become several variables. */
static uint32_t plain_letter(uint32_t c) {
    if (c >= 0x1d434 && c <= 0x1d467)
        return c < 0x1d44e ? c - 0x1d434 + 'A' : c - 0x1d44e + 'a';
    if (c >= 0x1d6fc && c <= 0x1d714)
        return c - 0x1d6fc + GREEK_SMALL_ALPHA;
    return c == 0x210e ? 'h' : c == 0xb5 ? 0x3bc : c == 0x2032 || c == 0x2019 ? '\'' : c;
}

static bool is_name_character(Format format, uint32_t c, bool first) {
    if (is_letter(c) || c == 0x211d)
        return true;
    if (format == FORMAT_MATHEMATICA && (c == '$' || (c == '#' && first)))
        return true;
    if (c == '_')
        return format == FORMAT_TEXT || (format == FORMAT_REDLOG && !first);
    bool mark = c == '\'' || c != without_subscript(c);
    return !first && ((c >= '0' && c <= '9') || (format == FORMAT_TEXT && mark));
}

/* Mathematica's \[Alpha] or \[CapitalAlpha], or 0. */
static uint32_t named_letter(const char **at) {
    if (strncmp(*at, "\\[", 2) != 0)
        return 0;
    bool capital = !strncmp(*at + 2, "Capital", strlen("Capital"));
    const char *name = *at + 2 + (capital ? strlen("Capital") : 0);
    size_t length = 0;
    while (is_ascii_letter(name[length]))
        length++;
    uint32_t letter = name[length] == ']' ? greek_letter(name, length) : 0;
    if (!letter)
        return 0;
    *at = name + length + 1;
    return capital ? letter - GREEK_SMALL_ALPHA + GREEK_CAPITAL_ALPHA : letter;
}

/* The next character of a name, or 0 at its end. */
static uint32_t name_character(Format format, const char **at, bool first) {
    if (format == FORMAT_MATHEMATICA && **at == '\\')
        return named_letter(at);
    const char *after = *at;
    uint32_t c = plain_letter(next_composed(&after));
    if (format == FORMAT_REDLOG && c == '!' && *after && *after != '=')
        c = next_character(&after);
    else if (!is_name_character(format, c, first))
        return 0;
    else if (format == FORMAT_REDLOG && c < 0x80)
        c = (uint32_t)lower_case((char)c);
    *at = after;
    return c;
}

static const char *read_name(Lexer *lexer, const char *at, Token *token) {
    Store *store = lexer->source->store;
    lexer->name.len = 0;
    for (uint32_t c; (c = name_character(lexer->format, &at, !lexer->name.len));)
        text_add_character(store, &lexer->name, c);
    if (!lexer->name.len)
        return at;
    const Spelling *word = find_word(lexer->format, lexer->name.at);
    token->kind = word ? word->kind : TOKEN_NAME;
    if (word)
        token->value = word->value;
    else
        token->symbol =
            symbol_of(store, &lexer->symbols, strcmp(lexer->name.at, "#1") ? lexer->name.at : "#");
    return at;
}

static const char *read_quoted_name(Lexer *lexer, const char *at, Token *token) {
    Store *store = lexer->source->store;
    lexer->name.len = 0;
    for (at++; *at != '"' || *++at == '"';) {
        if (!*at || *at == '\n')
            source_error(lexer->source, token->place, "this quoted name is not closed on its line");
        text_add_character(store, &lexer->name, next_composed(&at));
    }
    if (!lexer->name.len)
        source_error(lexer->source, token->place, "a name cannot be empty");
    token->kind = TOKEN_NAME;
    token->quoted = true;
    token->symbol = symbol_of(store, &lexer->symbols, lexer->name.at);
    return at;
}

static const char *read_sign(Format format, const char *at, Token *token) {
    for (const Spelling *sign = signs; sign->text; sign++)
        if (*sign->text == *at && sign->languages >> format & 1 &&
            !strncmp(sign->text, at, strlen(sign->text))) {
            token->kind = sign->kind;
            token->value = sign->value;
            return at + strlen(sign->text);
        }
    const char *end = read_superscript(at, token);
    if (end == at) {
        token->kind = TOKEN_UNKNOWN;
        next_character(&end);
    }
    return end;
}

Token lexer_token(Lexer *lexer, int place) {
    Token token = {.kind = TOKEN_END};
    const char *start = skip_blanks(lexer, lexer->source->text.at + place, &token.on_new_line);
    const char *end = start;
    token.place = place_of(lexer, start);
    if (is_digit(*start) || (*start == '.' && is_digit(start[1]) && lexer->format != FORMAT_QEPCAD)) {
        token.kind = TOKEN_NUMBER;
        end = skip_number(lexer->format, start);
    } else if (*start == '"' && lexer->format == FORMAT_TEXT) {
        end = read_quoted_name(lexer, start, &token);
    } else if (*start) {
        end = read_name(lexer, start, &token);
        if (end == start)
            end = read_sign(lexer->format, start, &token);
    }
    token.end = place_of(lexer, end);
    return token;
}

bool is_plain_text_name(const char *name) {
    for (const char *at = name; *at;) {
        bool first = at == name;
        uint32_t c = next_character(&at);
        if (c != plain_letter(c) || !is_name_character(FORMAT_TEXT, c, first))
            return false;
    }
    return *name && !find_word(FORMAT_TEXT, name);
}
