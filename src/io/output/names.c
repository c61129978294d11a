/* Names as each format can spell them. Two variables never share one. */
#include "io/detect.h"
#include "io/input/decode.h"
#include "io/output/writer.h"
#include "io/smtlib/reader.h"
#include "io/syntax/greek.h"
#include "io/syntax/lexer.h"

#include <string.h>

static const char redlog_reserved[] =
    "e i t pi nil infinity true false ex all and or not impl repl equiv neq eq equal leq geq lessp greaterp "
    "abs "
    "min max sqrt sum product for each do if then else while until repeat step let clear in on off out end "
    "begin "
    "go goto return write where when lambda procedure comment df int sub mat order factor load quit bye ws "
    "plus "
    "minus times quotient difference expt exp log sin cos tan member memq mod cons set setq shut korder";

static size_t span_of(const char *text, bool (*fits)(char)) {
    size_t length = 0;
    while (fits(text[length]))
        length++;
    return length;
}

static bool is_letter_or_digit(char c) {
    return is_ascii_letter(c) || is_digit(c);
}

static bool is_alphanumeric(const char *name) {
    return is_ascii_letter(*name) && !name[span_of(name, is_letter_or_digit)];
}

static bool is_digits(const char *text) {
    return !text[span_of(text, is_digit)];
}

static bool is_printable(Store *store, const char *name) {
    Text valid = {0};
    decode(store, &(Decoder){.unit = 1}, name, strlen(name), true, &valid);
    bool printable = *name && !strcmp(valid.at, name);
    vec_free(store, &valid);
    while (printable && *name)
        printable = !is_control(next_character(&name));
    return printable;
}

/* Each of these gives the name in its format, or NULL if that has no way to spell it. */

static const char *in_text(Store *store, const char *name) {
    if (is_plain_text_name(name) && !word_among(name, "pi Pi π") && !name_suggests_format(name))
        return name;
    Text quoted = {0};
    text_add_quoted(store, &quoted, name, '"');
    return quoted.at;
}

static const char *in_smtlib(Store *store, const char *name) {
    if (smt_is_operator(name) || word_among(name, "true false") || strpbrk(name, "|\\"))
        return NULL;
    return sexpr_symbol(store, name);
}

static const char *in_qepcad(Store *store, const char *name) {
    (void)store;
    return is_alphanumeric(name) && !word_among(name, "TRUE FALSE") ? name : NULL;
}

/* REDUCE ignores the case of a letter unless it is escaped. */
static const char *in_redlog(Store *store, const char *name) {
    if (word_among(name, redlog_reserved) || !is_ascii_letter(*name) || !strncmp(name, "rl", 2))
        return NULL;
    Text escaped = {0};
    for (; *name; name++) {
        if (!is_letter_or_digit(*name) && *name != '_')
            return NULL;
        text_add(store, &escaped, lower_case(*name) == *name ? "" : "!");
        text_add_bytes(store, &escaped, name, 1);
    }
    return escaped.at;
}

/* Mathematica's own names begin with a capital. */
static const char *in_mathematica(Store *store, const char *name) {
    bool capital = *name != lower_case(*name);
    if (is_digit(*name) || !strcmp(name, "π") ||
        (capital && (name[1] ? !is_digits(name + 1) : strchr("CDEIKNO", *name) != NULL)))
        return NULL;
    Text spelled = {0};
    while (*name) {
        uint32_t c = next_character(&name);
        if (greek_name(c))
            text_add(store, &spelled,
                     store_printf(store, "\\[%s%s]", c < GREEK_SMALL_ALPHA ? "Capital" : "", greek_name(c)));
        else if (c < 0x80 && is_letter_or_digit((char)c))
            text_add_character(store, &spelled, c);
        else
            return NULL;
    }
    return spelled.at;
}

/* SymPy gives a meaning to very many words, and to a few capitals. */
static const char *in_sympy(Store *store, const char *name) {
    if (is_ascii_letter(*name) && !strchr("CEINOQS", *name) && is_digits(name + 1 + (name[1] == '_')))
        return name;
    Text call = {0};
    text_add(store, &call, "Symbol('");
    for (; *name; name++) {
        text_add(store, &call, *name == '\'' || *name == '\\' ? "\\" : "");
        text_add_bytes(store, &call, name, 1);
    }
    text_add(store, &call, "')");
    return call.at;
}

/* NULL for the letters that look like Latin ones, which have no command. */
static const char *latex_greek(Store *store, const char *name, bool small) {
    if (!name || !(small ? strcmp(name, "Omicron") != 0
                         : word_among(name, "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")))
        return NULL;
    return store_printf(store, "\\%c%s", small ? lower_case(*name) : *name, name + 1);
}

static const char *in_latex(Store *store, const char *name) {
    size_t letters = span_of(name, is_ascii_letter);
    const char *rest = name + letters;
    const char *stem = NULL;
    if (letters) {
        stem = latex_greek(store, greek_name(greek_letter(name, letters)), lower_case(*name) == *name);
        if (!stem)
            stem = store_printf(store, letters == 1 ? "%.*s" : "\\mathit{%.*s}", (int)letters, name);
    } else {
        uint32_t first = next_character(&rest);
        stem = latex_greek(store, greek_name(first), first >= GREEK_SMALL_ALPHA);
    }
    if (!stem || !*rest)
        return stem;
    rest += *rest == '_';
    return *rest && !rest[span_of(rest, is_letter_or_digit)] ? store_printf(store, "%s_{%s}", stem, rest)
                                                             : NULL;
}

static const char *spell(const Writer *writer, const char *name) {
    static const char *(*const spellers[])(Store *, const char *) = {
        [FORMAT_TEXT] = in_text,     [FORMAT_SMTLIB] = in_smtlib,           [FORMAT_QEPCAD] = in_qepcad,
        [FORMAT_REDLOG] = in_redlog, [FORMAT_MATHEMATICA] = in_mathematica, [FORMAT_SYMPY] = in_sympy,
        [FORMAT_LATEX] = in_latex};
    return is_printable(writer->store, name) ? spellers[writer->format](writer->store, name) : NULL;
}

/* A made-up name must not be one that a variable has of its own, though that is not yet written. */
static void reserve_own_names(Writer *writer) {
    for (; writer->reserved < writer->store->names.len; writer->reserved++) {
        const char *spelled = spell(writer, store_var_name(writer->store, writer->reserved));
        if (spelled)
            symbol_of(writer->store, &writer->spellings, spelled)->global = writer;
    }
}

static const char *take(Writer *writer, const char *spelled, bool is_own) {
    Symbol *symbol = spelled ? symbol_of(writer->store, &writer->spellings, spelled) : NULL;
    if (!symbol || symbol->local || (symbol->global && !is_own))
        return NULL;
    symbol->local = writer;
    return symbol->text;
}

const char *writer_fresh_name(Writer *writer, const char *stem) {
    reserve_own_names(writer);
    const char *name = NULL;
    while (!name)
        name =
            take(writer, spell(writer, store_printf(writer->store, "%s%d", stem, ++writer->made_up)), false);
    return name;
}

/* The name's letters and digits, beginning with a small letter, so that with a number it suits every format.
 */
static const char *stem_of(Store *store, const char *name) {
    Text stem = {0};
    for (const char *at = name; *at;) {
        uint32_t c = next_character(&at);
        c = c >= 0x2080 && c <= 0x2089 ? c - 0x2080 + '0' : c;
        if (greek_name(c))
            text_add(store, &stem, greek_name(c));
        else if (c < 0x80 && is_letter_or_digit((char)c) && (stem.len || !is_digit((char)c)))
            text_add_character(store, &stem, c);
    }
    if (!stem.len || !strncmp(stem.at, "rl", 2) || !strncmp(stem.at, "Rl", 2))
        return "v";
    stem.at[0] = lower_case(stem.at[0]);
    return stem.at;
}

static const char *substitute_name(Writer *writer, const char *own, bool is_noted) {
    Store *store = writer->store;
    const char *stem = stem_of(store, own);
    reserve_own_names(writer);
    const char *name = strlen(stem) > 1 ? take(writer, spell(writer, stem), false) : NULL;
    if (!name)
        name = writer_fresh_name(writer, stem);
    if (is_noted)
        text_add(store, &writer->renamings,
                 store_printf(store, "%s%s is written as %s", writer->renamings.len ? ", " : "",
                              is_printable(store, own) ? own : "an unprintable name", name));
    return name;
}

static bool is_namesake(Writer *writer, const char *own) {
    Symbol *symbol = symbol_of(writer->store, &writer->own_names, own);
    bool seen = symbol->local != NULL;
    symbol->local = symbol;
    return seen;
}

const char *writer_name(Writer *writer, Var var) {
    const char *name = map_get(&writer->names, var, 0);
    if (name)
        return name;
    const char *own = store_var_name(writer->store, var);
    /* Namesakes are bound variables, whose names mean nothing outside the formula. */
    bool is_noted = !is_namesake(writer, own);
    name = take(writer, spell(writer, own), true);
    if (!name)
        name = substitute_name(writer, own, is_noted);
    map_put(writer->store, &writer->names, var, 0, name);
    return name;
}

const char *writer_renamings(Writer *writer) {
    return writer->renamings.at;
}

int compare_naturally(const char *a, const char *b) {
    while (*a && *b) {
        size_t a_digits = span_of(a, is_digit);
        size_t b_digits = span_of(b, is_digit);
        if (a_digits && b_digits && a_digits != b_digits)
            return a_digits < b_digits ? -1 : 1;
        size_t step = a_digits && b_digits ? a_digits : 1;
        int order = memcmp(a, b, step);
        if (order)
            return order;
        a += step;
        b += step;
    }
    return (*a != 0) - (*b != 0);
}

typedef struct {
    const char *name;
    Var var;
} Named;

static int compare_named(const void *left, const void *right) {
    const Named *a = left;
    const Named *b = right;
    int order = compare_naturally(a->name, b->name);
    return order ? order : a->var - b->var;
}

void writer_sort_vars(Writer *writer, Var *vars, int count) {
    VEC(Named) named = {0};
    for (int i = 0; i < count; i++)
        vec_push(writer->store, &named, (Named){store_var_name(writer->store, vars[i]), vars[i]});
    vec_sort(&named, compare_named);
    for (int i = 0; i < count; i++)
        vars[i] = named.at[i].var;
    vec_free(writer->store, &named);
}
