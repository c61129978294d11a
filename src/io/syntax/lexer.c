#include "io/syntax/lexer.h"

#include "io/input/accents.h"
#include "io/input/fraction.h"
#include "io/syntax/greek.h"
#include "io/syntax/vocabulary.h"

#include <string.h>
#include <strings.h>

static const Spelling *find_word(Format format, const char *name) {
    bool any_case = format == FORMAT_TEXT;
    for (const Spelling *word = infix_words; word->text; word++)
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

/* Of what a copy from a notebook has in place of blanks: a continued line, or a named character. */
static size_t invisible_length(const char *at) {
    static const char *const blanks[] = {"\\\n", "\\[IndentingNewLine]", "\\[InvisibleSpace]",
                                         "\\[InvisibleTimes]", "\u2062"};
    for (size_t i = 0; i < sizeof blanks / sizeof *blanks; i++)
        if (*at == *blanks[i] && !strncmp(at, blanks[i], strlen(blanks[i])))
            return strlen(blanks[i]);
    return 0;
}

static bool is_name_character(Format format, uint32_t c, bool first);

/* REDUCE's `comment` lasts to the next terminator, whatever stands between. Returns `at` if none begins. */
static const char *skip_reduce_comment(const Lexer *lexer, const char *at) {
    static const char word[] = "comment";
    if (at[0] == '/' && at[1] == '*') {
        const char *end = strstr(at + 2, "*/");
        if (!end)
            source_error(lexer->source, place_of(lexer, at), "this comment is never closed with '*/'");
        return end + 2;
    }
    if (strncasecmp(at, word, strlen(word)) != 0)
        return at;
    const char *after = at + strlen(word);
    if (*after == '!' || (*after && is_name_character(FORMAT_REDLOG, next_character(&after), false)))
        return at;
    at += strcspn(at, ";$");
    return *at ? at + 1 : at;
}

static const char *skip_blanks(const Lexer *lexer, const char *at, bool *new_line) {
    for (;;) {
        const char *after = at;
        if (is_blank(next_character(&after))) {
            *new_line |= *at == '\n';
            at = after;
        } else if (lexer->format == FORMAT_MATHEMATICA) {
            size_t invisible = invisible_length(at);
            if (!invisible && (at[0] != '(' || at[1] != '*'))
                return at;
            *new_line |= !strncmp(at, "\\[Indenting", strlen("\\[Indenting"));
            at = invisible ? at + invisible : skip_nested_comment(lexer, at);
        } else if (*at == (lexer->format == FORMAT_REDLOG   ? '%'
                           : lexer->format == FORMAT_TARSKI ? ';'
                                                            : '#')) {
            at += strcspn(at, "\n");
        } else {
            after = lexer->format == FORMAT_REDLOG ? skip_reduce_comment(lexer, at) : at;
            if (after == at)
                return at;
            at = after;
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
    if (*at == '.' && (is_digit(at[1]) || format == FORMAT_MATHEMATICA ||
                       (!(IN_QEPCAD >> format & 1) && is_exponent(at + 1))))
        at = skip_digits(at + 1);
    if (format == FORMAT_MATHEMATICA && *at == '`')
        at += strspn(at, PRECISION_MARK);
    const char *exponent = NULL;
    if (format == FORMAT_MATHEMATICA)
        exponent = at[0] == '*' && at[1] == '^' ? at + 2 : NULL;
    else if (!(IN_QEPCAD >> format & 1) && lower_case(*at) == 'e')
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
        return format == FORMAT_TEXT || format == FORMAT_SYMPY || (format == FORMAT_REDLOG && !first);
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
    if (format == FORMAT_MATHEMATICA && !first && **at == '`' && is_ascii_letter((*at)[1]))
        return (uint32_t) * (*at)++;
    const char *after = *at;
    uint32_t c = plain_letter(next_composed(&after));
    if (format == FORMAT_TARSKI && !first && c == '_' && strncmp(*at, "_root_", strlen("_root_")) != 0)
        return (uint32_t) * (*at)++;
    if (format == FORMAT_REDLOG && c == '!' && *after && *after != '=')
        c = next_character(&after);
    else if (!is_name_character(format, c, first))
        return 0;
    else if (format == FORMAT_REDLOG && c < 0x80)
        c = (uint32_t)lower_case((char)c);
    *at = after;
    return c;
}

/* Global`x is x, and System`Abs is Abs. */
static const char *skip_usual_context(const char *at) {
    size_t length = strlen("Global`");
    bool is_usual = !strncmp(at, "Global`", length) || !strncmp(at, "System`", length);
    return is_usual && is_ascii_letter(at[length]) ? at + length : at;
}

static const char *read_name(Lexer *lexer, const char *at, Token *token) {
    Store *store = lexer->source->store;
    lexer->name.len = 0;
    if (lexer->format == FORMAT_MATHEMATICA)
        at = skip_usual_context(at);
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

static const char *read_string(Lexer *lexer, const char *start, Token *token) {
    const char *at = start + 1;
    for (; *at != *start; at += 1 + (at[0] == '\\' && at[1]))
        if (!*at || *at == '\n')
            source_error(lexer->source, token->place, "this string is not closed on its line");
    token->kind = TOKEN_STRING;
    return at + 1;
}

/* It may span lines, and a doubled quote stands for one. */
static const char *read_reduce_string(Lexer *lexer, const char *at, Token *token) {
    while (*at == '"') {
        at = strchr(at + 1, '"');
        if (!at)
            source_error(lexer->source, token->place, "this string is never closed");
        at++;
    }
    token->kind = TOKEN_STRING;
    return at;
}

static const char *read_sign(Format format, const char *at, Token *token) {
    /* SymPy prints Xor so, but `sympify` takes the sign for a power, as anyone means it before a number. */
    if (format == FORMAT_SYMPY && *at == '^' && !is_digit(at[1 + strspn(at + 1, " -")])) {
        token->kind = TOKEN_OPERATOR;
        token->binding = BINDS_BIT_XOR;
        return at + 1;
    }
    for (const Spelling *sign = infix_signs; sign->text; sign++)
        if (*sign->text == *at && sign->languages >> format & 1 &&
            !(at[0] == '/' && at[1] == '.' && is_digit(at[2]) && sign->text[1]) &&
            !strncmp(sign->text, at, strlen(sign->text))) {
            token->kind = sign->kind;
            token->value = sign->value;
            if (sign->kind == TOKEN_OPERATOR || sign->kind == TOKEN_ASSIGN)
                token->binding = (Binding)sign->value;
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
    } else if ((*start == '"' && (IN_MATHEMATICA | IN_SYMPY) >> lexer->format & 1) ||
               (*start == '\'' && lexer->format == FORMAT_SYMPY)) {
        end = read_string(lexer, start, &token);
    } else if (*start == '"' && lexer->format == FORMAT_REDLOG) {
        end = read_reduce_string(lexer, start, &token);
    } else if (!strncmp(start, "##", 2) && lexer->format == FORMAT_MATHEMATICA) {
        token.kind = TOKEN_UNKNOWN;
        end = start + 2;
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
