#include "io/detect.h"

#include "io/languages/languages.h"
#include "io/languages/mathematica/wolfram.h"

#include <string.h>

enum { WORD_BYTES = 32 };

/* Not .qe, which QEPCAD B's users give their files too. */
static const struct {
    const char *extensions;
    Format format;
} by_extension[] = {{"smt2 smt smtlib", FORMAT_SMTLIB},
                    {"qepcad", FORMAT_QEPCAD},
                    {"red redlog", FORMAT_REDLOG},
                    {"m wl wls mma", FORMAT_MATHEMATICA},
                    {"tarski", FORMAT_TARSKI}};

static const char *skip_blanks(const char *at, const char *comment_signs) {
    for (const char *after = at;; at = after) {
        if (*at && strchr(comment_signs, *at))
            after += strcspn(at, "\n");
        else if (!is_blank(next_character(&after)))
            return at;
    }
}

/* Copies as much as fits of the first `length` bytes. */
static void copy_word(char word[WORD_BYTES], const char *at, size_t length, bool lower) {
    size_t i = 0;
    for (; i < length && i < WORD_BYTES - 1; i++)
        word[i] = (char)(lower ? lower_case(at[i]) : at[i]);
    word[i] = '\0';
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (is_ascii_letter(at[length]) || is_digit(at[length]) || at[length] == '_')
        length++;
    return length;
}

/* A command, or a term that the text syntax would not begin so. */
static bool looks_like_smtlib(const char *at) {
    char word[WORD_BYTES];
    bool commented = *skip_blanks(at, "") == ';';
    do {
        at = skip_blanks(at, ";");
        if (*at != '(') {
            copy_word(word, at, word_length(at), false);
            return commented && word_among(word, "true false");
        }
        at = skip_blanks(at + 1, ";");
        size_t length = strcspn(at, " \t\n()");
        copy_word(word, at, length, false);
        at = skip_blanks(at + length, ";");
    } while (!strcmp(word, "not"));
    /* A variable may have a command's name, as in (pop + 1). */
    bool operator_follows = *at && strchr("+-*/^<>=!", *at) && !(*at == '-' && is_digit(at[1]));
    if (operator_follows && is_ascii_letter(*word) && !strchr(word, '-'))
        return false;
    if (word_among(word, "exists forall let"))
        return *at == '(';
    return word_among(word,
                      "assert push pop reset echo exit check-sat and or => xor ite distinct = < <= > >=") ||
           !strncmp(word, "set-", 4) || !strncmp(word, "declare-", 8) || !strncmp(word, "define-", 7) ||
           !strncmp(word, "get-", 4);
}

static const char redlog_words[] = "rlqe rlset rlcad rlsimpl load_package impl repl equiv neq";
static const char redlog_functions[] = "ex all rlgqe rlposqe rlqea rlex rlall";

static Format format_of_word(const char *at, size_t length) {
    char word[WORD_BYTES];
    char next = at[length + strspn(at + length, " ")];
    copy_word(word, at, length, false);
    if (next == '[' &&
        word_among(word, "Exists ForAll Resolve Reduce Implies Equivalent And Or Not Xor Abs Min "
                         "Max Sqrt Root Inequality Element Simplify FullSimplify"))
        return FORMAT_MATHEMATICA;
    if (word_among(word, "Infinity GoldenRatio"))
        return FORMAT_MATHEMATICA;
    /* The text syntax refuses a bracket right after a name. */
    if (at[length] == '[' &&
        (builtin_named(mathematica_dialect.builtins, word) || word_among(word, "In Subscript")))
        return FORMAT_MATHEMATICA;
    if (length > 2 && at[length] == '[' && *at != lower_case(*at) && is_ascii_letter(at[1]) &&
        at[1] == lower_case(at[1]))
        return FORMAT_MATHEMATICA;
    if (length && at[length] == '[' && at[length + word_length(at + length + 1)] == '_')
        return FORMAT_MATHEMATICA;
    if (!strcmp(word, "oo"))
        return FORMAT_SYMPY;
    if (at[length] == '(' && word_among(word, "Eq Ne Rational Symbol Piecewise CRootOf StrictGreaterThan "
                                              "StrictLessThan GreaterThan LessThan Equality Unequality"))
        return FORMAT_SYMPY;
    copy_word(word, at, length, true);
    if (word_among(word, redlog_words) || (next == '(' && word_among(word, redlog_functions)) ||
        (*word == 'r' && is_ascii_letter(next) && word_among(word, redlog_functions)))
        return FORMAT_REDLOG;
    if (!strncmp(at, "_root_", 6) && (is_digit(at[6]) || at[6] == '-'))
        return FORMAT_QEPCAD;
    return word_among(word, "exists forall") ? FORMAT_TEXT : FORMAT_AUTO;
}

bool name_suggests_format(const char *name) {
    return format_of_word(name, word_length(name)) > FORMAT_TEXT;
}

/* After a term, as in 5%, the sign must not hide the rest of its line. */
static bool is_redlog_comment(const char *start, const char *at) {
    if (*at != '%')
        return false;
    while (at > start && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at == start || at[-1] == '\n' || at[-1] == ';';
}

/* In a script with assignments, these tell REDUCE from the text syntax. */
static bool is_word_of_reduce(const char *at, size_t length) {
    char word[WORD_BYTES];
    copy_word(word, at, length, true);
    return word_among(word,
                      "end quit bye on off write for foreach procedure operator comment showtime geq leq "
                      "greaterp lessp equal rldnf rlcnf rlnnf rlpnf rlgsn rlhqe rlslfq rlqepcad") ||
           (at[length] == '(' && word_among(word, "mat df sub mkid"));
}

/* The first word or sign that only one of the infix languages has decides. */
static Format format_of_infix(const char *start) {
    bool assigns = false;
    bool seems_reduce = false;
    for (const char *at = start; *(at = skip_blanks(at, "#"));) {
        size_t length = word_length(at);
        if (!strncmp(at, "(*", 2) || !strncmp(at, "\\[", 2) || !strncmp(at, "@@", 2) ||
            !strncmp(at, "/@", 2) || !strncmp(at, "/. ", 3) ||
            (*at == ']' && !strncmp(at + 1 + strspn(at + 1, " "), ":=", 2)))
            return FORMAT_MATHEMATICA;
        if (is_redlog_comment(start, at))
            return FORMAT_REDLOG;
        Format format = *at == '"' ? FORMAT_TEXT : format_of_word(at, length);
        if (format != FORMAT_AUTO)
            return format;
        if (!strncmp(at, "$Assumptions", strlen("$Assumptions")))
            return FORMAT_MATHEMATICA;
        assigns |= !strncmp(at, ":=", 2) || *at == '$' ||
                   (length == strlen("procedure") && !strncmp(at, "procedure ", length + 1) &&
                    is_ascii_letter(at[length + 1]));
        seems_reduce |= *at == '$' || is_word_of_reduce(at, length);
        if (length)
            at += length;
        else
            next_character(&at);
    }
    return assigns && seems_reduce ? FORMAT_REDLOG : FORMAT_TEXT;
}

/* "(E x)(" or "(A x)[", which as text would be no formula. */
static bool has_qepcad_prefix(const char *at) {
    at = skip_blanks(at, "#");
    if (at[0] != '(' || !at[1] || !strchr("EAFGCX", at[1]))
        return false;
    while (*at == '(') {
        do
            at++;
        while (is_ascii_letter(*at) || is_digit(*at) || *at == ' ');
        at = *at == ')' ? skip_blanks(at + 1, "") : "";
    }
    return *at == '[';
}

/* A command of Tarski's, or a formula that begins with one of its quantifiers. */
static bool looks_like_tarski(const char *at) {
    char word[WORD_BYTES];
    at = skip_blanks(at, ";");
    char opening = *at;
    if (opening != '(' && opening != '[')
        return false;
    at = skip_blanks(at + 1, "");
    size_t length = strcspn(at, " \t\n()[]");
    copy_word(word, at, length, false);
    const char *after = skip_blanks(at + length, "");
    if (opening == '(' && !strcmp(word, "def"))
        return word_length(after) && strchr("[(", *skip_blanks(after + strcspn(after, " \t\n(["), ""));
    if (opening == '(')
        return word_among(word, "qepcad-qe qepcad-sat qepcad-api-call exclose qfr");
    return word_among(word, "ex all") && word_length(after) &&
           strchr(",[", *skip_blanks(after + word_length(after), ""));
}

/* Whether the first bar joins two formulas, as in (x < 0) | (x > 1). */
static bool has_python_or(const char *start) {
    const char *bar = strchr(start, '|');
    if (!bar || bar < start + 2 || strncmp(bar - 2, ") | ", 4) != 0 || strpbrk(start, "[#\""))
        return false;
    const char *at = bar - 2;
    for (int depth = 1; depth && at > start && *at != '<' && *at != '>'; depth += (*at == ')') - (*at == '('))
        at--;
    return *at == '<' || *at == '>';
}

/* A call that no text can begin with, unless it defines that function. */
static bool looks_like_sympy(const char *start) {
    char word[WORD_BYTES];
    const char *at = start + strspn(start, "(~ ");
    size_t length = word_length(at);
    copy_word(word, at, length, false);
    if (strstr(at, ":=") || strstr(at, "≔"))
        return false;
    return has_python_or(start) ||
           (at[length] == '(' &&
            word_among(
                word,
                "And Or Xor Implies Equivalent ITE Exists ForAll Lt Le Gt Ge solve solveset "
                "nonlinsolve linsolve solve_poly_system reduce_inequalities solve_univariate_inequality"));
}

Format detect_format(Source *source) {
    const char *dot = strrchr(source->name, '.');
    char extension[WORD_BYTES] = "";
    if (dot)
        copy_word(extension, dot + 1, strlen(dot + 1), true);
    for (size_t i = 0; i < sizeof by_extension / sizeof *by_extension; i++)
        if (word_among(extension, by_extension[i].extensions))
            return by_extension[i].format;
    if (looks_like_smtlib(source->text.at))
        return FORMAT_SMTLIB;
    if (looks_like_tarski(source->text.at))
        return FORMAT_TARSKI;
    if (looks_like_sympy(skip_blanks(source->text.at, "#")))
        return FORMAT_SYMPY;
    if (has_qepcad_header(source) || has_qepcad_prefix(source->text.at))
        return FORMAT_QEPCAD;
    return format_of_infix(source->text.at);
}
