#include "io/output/formats/spelling.h"

#include "io/detect.h"
#include "io/smtlib/reader.h"
#include "io/syntax/greek.h"
#include "io/syntax/lexer.h"

#include <string.h>

static const char redlog_reserved[] =
    "e i t pi nil infinity true false ex all and or not impl repl equiv neq eq equal leq geq lessp greaterp "
    "abs min max sqrt sum product for each do if then else while until repeat step let clear in on off out "
    "end begin go goto return write where when lambda procedure comment df int sub mat order factor load "
    "quit bye ws plus minus times quotient difference expt exp log sin cos tan member memq mod cons set setq "
    "shut korder";

static bool is_alphanumeric(const char *name) {
    return is_ascii_letter(*name) && !name[span_of(name, is_letter_or_digit)];
}

static bool is_digits(const char *text) {
    return !text[span_of(text, is_digit)];
}

const char *spell_in_text(Store *store, const char *name) {
    if (is_plain_text_name(name) && !word_among(name, "pi Pi π") && !name_suggests_format(name))
        return name;
    Text quoted = {0};
    text_add_quoted(store, &quoted, name, '"');
    return quoted.at;
}

const char *spell_in_smtlib(Store *store, const char *name) {
    if (smt_is_operator(name) || word_among(name, "true false") || strpbrk(name, "|\\"))
        return NULL;
    return sexpr_symbol(store, name);
}

const char *spell_in_qepcad(Store *store, const char *name) {
    (void)store;
    return is_alphanumeric(name) && !word_among(name, "TRUE FALSE") ? name : NULL;
}

/* REDUCE ignores the case of a letter unless it is escaped. */
const char *spell_in_redlog(Store *store, const char *name) {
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

/* [1] or [2,3], as the reader spells them. */
static bool are_indices(const char *text) {
    for (char before = '['; *text == before; before = ',') {
        size_t digits = span_of(++text, is_digit);
        if (!digits || digits > 8 || (*text == '0' && digits > 1))
            return false;
        text += digits;
        if (!strcmp(text, "]"))
            return true;
    }
    return false;
}

/* Mathematica's own names begin with a capital. */
const char *spell_in_mathematica(Store *store, const char *name) {
    bool capital = *name != lower_case(*name);
    if (is_digit(*name) || !strcmp(name, "π") ||
        (capital && (name[1] ? !is_digits(name + 1) : strchr("CDEIKNO", *name) != NULL)))
        return NULL;
    Text spelled = {0};
    while (*name) {
        if (spelled.len && are_indices(name)) {
            text_add(store, &spelled, name);
            break;
        }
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
const char *spell_in_sympy(Store *store, const char *name) {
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

/* A word may be a keyword, a constant or a lemma, but none of these ends in an underscore. R is the reals,
 * and H1 a hypothesis. */
const char *spell_in_coq(Store *store, const char *name) {
    for (const char *at = name; *at; at++)
        if (at == name ? !is_ascii_letter(*at) : !is_letter_or_digit(*at) && !strchr("_'", *at))
            return NULL;
    const char *index = name + 1 + (name[1] == '_' && is_digit(name[2]));
    index += span_of(index, is_digit);
    bool is_letter_alone = !index[strspn(index, "'")] && *name != 'R' && *name != 'H';
    return is_letter_alone ? name : store_printf(store, "%s_", name);
}

/* NULL for the letters that look like Latin ones, which have no command. */
static const char *latex_greek(Store *store, const char *name, bool small) {
    if (!name || !(small ? strcmp(name, "Omicron") != 0
                         : word_among(name, "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")))
        return NULL;
    return store_printf(store, "\\%c%s", small ? lower_case(*name) : *name, name + 1);
}

/* A letter or word, and perhaps an index. */
static const char *latex_unprimed(Store *store, const char *name) {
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

const char *spell_in_latex(Store *store, const char *name) {
    Text plain = {0};
    while (*name && *name != '\'')
        text_add_character(store, &plain, without_subscript(next_character(&name)));
    const char *unprimed = plain.len && !name[strspn(name, "'")] ? latex_unprimed(store, plain.at) : NULL;
    vec_free(store, &plain);
    if (!unprimed || !*name)
        return unprimed;
    return store_printf(store, "{%s%s}", unprimed, name); /* the braces let an exponent follow */
}
