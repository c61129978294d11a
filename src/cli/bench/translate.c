#include "cli/bench/translate.h"

#include "cli/console.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Shared parts are written out, which must not take for ever. */
enum { MOST_ATOMS = 100000 };

typedef struct {
    bool smtlib; /* else QEPCAD B's notation */
    int variable_count, bound_count;
    int *binder;  /* for each variable, the k of its present name wk, or 0 */
    bool *occurs; /* free */
    bool unsupported;
    ConsoleText prefix, matrix, assumption;
    FILE *out;
} Translation;

static void write_variable(Translation *t, int variable) {
    t->occurs[variable] |= !t->binder[variable];
    fprintf(t->out, " %c%d", t->binder[variable] ? 'w' : 'v',
            t->binder[variable] ? t->binder[variable] : variable);
}

static void write_term(Translation *t, const qe_poly *poly, size_t term) {
    size_t size = qe_poly_coefficient(poly, term, NULL, 0);
    char *digits = checked(malloc(size));
    qe_poly_coefficient(poly, term, digits, size);
    bool negative = *digits == '-';
    if (t->smtlib)
        fprintf(t->out, negative ? " (* (- %s.0)" : " (* %s.0", digits + negative);
    else
        fprintf(t->out, "%s %s", negative ? " -" : term ? " +" : "", digits + negative);
    free(digits);
    int variable = 0;
    for (size_t i = 0; (variable = qe_poly_variable(poly, i)) >= 0; i++) {
        int exponent = qe_poly_exponent(poly, term, variable);
        for (int k = 0; k < exponent && (t->smtlib || k == 0); k++)
            write_variable(t, variable);
        if (!t->smtlib && exponent > 1)
            fprintf(t->out, "^%d", exponent);
    }
    fputs(t->smtlib ? ")" : "", t->out);
}

static void write_atom(Translation *t, const qe_formula *atom) {
    static const char *const symbols[] = {
        [QE_LT] = "<", [QE_EQ] = "=", [QE_LE] = "<=", [QE_GT] = ">", [QE_NE] = "/=", [QE_GE] = ">="};
    qe_relation relation = qe_formula_relation(atom);
    if (t->smtlib)
        fprintf(t->out, " (%s (+", relation == QE_NE ? "distinct" : symbols[relation]);
    for (size_t term = 0; term < qe_poly_terms(qe_formula_poly(atom)); term++)
        write_term(t, qe_formula_poly(atom), term);
    if (t->smtlib)
        fputs(") 0.0)", t->out);
    else
        fprintf(t->out, " %s 0", symbols[relation]);
}

static void write_formula(Translation *t, const qe_formula *formula);

static void write_junction(Translation *t, const qe_formula *formula, bool conjunction) {
    fputs(!t->smtlib ? " [" : conjunction ? " (and" : " (or", t->out);
    const qe_formula *operand = NULL;
    for (size_t i = 0; (operand = qe_formula_operand(formula, i)); i++) {
        fputs(t->smtlib || i == 0 ? "" : conjunction ? " /\\" : " \\/", t->out);
        write_formula(t, operand);
    }
    fputs(t->smtlib ? ")" : " ]", t->out);
}

/* In negation normal form, a quantifier with a new name may move to the front. */
static void write_quantifier(Translation *t, const qe_formula *formula, bool existential) {
    int variable = qe_formula_variable(formula);
    t->binder[variable] = ++t->bound_count;
    if (t->smtlib)
        fprintf(t->prefix.stream, "(%s ((w%d Real)) ", existential ? "exists" : "forall", t->bound_count);
    else
        fprintf(t->prefix.stream, "(%c w%d)", existential ? 'E' : 'A', t->bound_count);
    t->unsupported |= t->out != t->matrix.stream;
    write_formula(t, qe_formula_operand(formula, 0));
    t->binder[variable] = 0;
}

static void write_formula(Translation *t, const qe_formula *formula) {
    qe_kind kind = qe_formula_kind(formula);
    if (kind > QE_FORALL || kind == QE_ROOT || qe_formula_atoms(formula) > MOST_ATOMS)
        t->unsupported = true;
    else if (kind == QE_ATOM)
        write_atom(t, formula);
    else if (kind == QE_AND || kind == QE_OR)
        write_junction(t, formula, kind == QE_AND);
    else if (kind == QE_EXISTS || kind == QE_FORALL)
        write_quantifier(t, formula, kind == QE_EXISTS);
    else
        fprintf(t->out, t->smtlib ? " (= 0 %d)" : " 0 = %d", kind == QE_FALSE);
}

static void translate(Translation *t, const qe_problem *problem) {
    while (qe_problem_variable_name(problem, t->variable_count))
        t->variable_count++;
    t->binder = checked(calloc((size_t)t->variable_count + 1, sizeof *t->binder));
    t->occurs = checked(calloc((size_t)t->variable_count + 1, sizeof *t->occurs));
    text_open(&t->prefix);
    t->out = text_open(&t->matrix);
    write_formula(t, qe_problem_formula(problem));
    t->out = text_open(&t->assumption);
    if (qe_problem_assumption(problem))
        write_formula(t, qe_problem_assumption(problem));
    text_close(&t->prefix);
    text_close(&t->matrix);
    text_close(&t->assumption);
}

/* `pattern` takes the variable's number. Returns how many there are. */
static int write_free_variables(FILE *out, const Translation *t, const char *pattern) {
    int count = 0;
    for (int variable = 0; variable < t->variable_count; variable++) {
        if (t->occurs[variable]) {
            fprintf(out, pattern, variable);
            count++;
        }
    }
    return count;
}

char *translate_for_qepcad(const qe_problem *problem, bool close) {
    Translation t = {.smtlib = false};
    translate(&t, problem);
    ConsoleText names, input;
    int free_count = write_free_variables(text_open(&names), &t, ",v%d");
    for (int k = 1; k <= t.bound_count; k++)
        fprintf(names.stream, ",w%d", k);
    if (!*text_close(&names) || t.unsupported)
        return NULL;
    fprintf(text_open(&input), "[problem]\n(%s)\n%d\n", names.bytes + 1, close ? 0 : free_count);
    if (close)
        write_free_variables(input.stream, &t, "(E v%d)");
    fprintf(input.stream, "%s[%s ].\n", t.prefix.bytes, t.matrix.bytes);
    if (*t.assumption.bytes)
        fprintf(input.stream, "assume [%s ]\n", t.assumption.bytes);
    fputs("finish\n", input.stream);
    return text_close(&input);
}

char *translate_for_z3(const qe_problem *problem) {
    Translation t = {.smtlib = true};
    translate(&t, problem);
    if (t.unsupported)
        return NULL;
    ConsoleText input;
    write_free_variables(text_open(&input), &t, "(declare-const v%d Real)\n");
    fprintf(input.stream, "(assert %s%s", t.prefix.bytes, t.matrix.bytes);
    for (int k = 0; k <= t.bound_count; k++)
        fputc(')', input.stream);
    fputs("\n(apply (then (using-params qe :qe-nonlinear true) simplify))\n", input.stream);
    return text_close(&input);
}

char *restore_names(const qe_problem *problem, const char *term) {
    ConsoleText text;
    FILE *out = text_open(&text);
    for (const char *c = term; *c;) {
        char *end = NULL;
        const char *name = NULL;
        if (*c == 'v' && isdigit((unsigned char)c[1]) && c > term && isspace((unsigned char)c[-1]))
            name = qe_problem_variable_name(problem, (int)strtol(c + 1, &end, 10));
        if (name) {
            fprintf(out, "|%s|", name);
            c = end;
        } else {
            fputc(*c++, out);
        }
    }
    return text_close(&text);
}
