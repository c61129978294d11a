#include "io/output/formats/spelling.h"
#include "io/output/writer.h"

#define INFIX(sign)                                                                                          \
    { "", " " sign " ", "" }
#define PREFIX(name)                                                                                         \
    { "(" name " ", " ", ")" }
#define RELATIONS(lt, eq, le, gt, ne, ge)                                                                    \
    { {0}, INFIX(lt), INFIX(eq), INFIX(le), INFIX(gt), INFIX(ne), INFIX(ge) }

// clang-format off
static const Notation notations[] = {
    [FORMAT_TEXT] = {
        .title = "the text syntax", .spell = spell_in_text, .has_roots = true,
        .truth = {"false", "true"}, .chains = true,
        .conjunction = {"", " and", ""}, .disjunction = {"", " or", ""}, .negation = {"not ", "", ""},
        .group = {"(", "", ")"}, .comment = {"# ", "", ""},
        .relations = RELATIONS("<", "=", "<=", ">", "!=", ">="),
        .times = "*", .power = {"", "^", ""}, .fraction = {"", "/", ""}, .sqrt = {"sqrt(", "", ")"},
        .exists = {"exists ", ", ", ". "}, .forall = {"forall ", ", ", ". "}, .end = ""},
    [FORMAT_SMTLIB] = {
        .title = "SMT-LIB", .spell = spell_in_smtlib,
        .truth = {"false", "true"},
        .conjunction = {"(and ", "", ")"}, .disjunction = {"(or ", "", ")"}, .negation = {"(not ", "", ")"},
        .group = {"", "", ""}, .comment = {"; ", "", ""},
        .relations = {{0}, PREFIX("<"), PREFIX("="), PREFIX("<="), PREFIX(">"), PREFIX("distinct"), PREFIX(">=")},
        .times = " ", .fraction = PREFIX("/"),
        .exists = {"(exists ((", " Real) (", " Real)) "}, .forall = {"(forall ((", " Real) (", " Real)) "}, .end = ")"},
    [FORMAT_QEPCAD] = {
        .title = "QEPCAD B's syntax", .spell = spell_in_qepcad, .has_roots = true,
        .truth = {"0 = 1", "0 = 0"},
        .conjunction = {"", " /\\", ""}, .disjunction = {"", " \\/", ""}, .negation = {"~[", "", "]"},
        .group = {"[", "", "]"}, .comment = {"# ", "", ""},
        .relations = RELATIONS("<", "=", "<=", ">", "/=", ">="),
        .times = " ", .power = {"", "^", ""}, .fraction = {"", "/", ""}},
    [FORMAT_REDLOG] = {
        .title = "Redlog's syntax", .spell = spell_in_redlog,
        .truth = {"false", "true"},
        .conjunction = {"", " and", ""}, .disjunction = {"", " or", ""}, .negation = {"not(", "", ")"},
        .group = {"(", "", ")"}, .comment = {"% ", "", ""},
        .relations = RELATIONS("<", "=", "<=", ">", "<>", ">="),
        .times = "*", .power = {"", "^", ""}, .fraction = {"", "/", ""}, .sqrt = {"sqrt(", "", ")"},
        .exists = {"ex({", ", ", "}, "}, .forall = {"all({", ", ", "}, "}, .end = ")"},
    [FORMAT_MATHEMATICA] = {
        .title = "Mathematica's syntax", .spell = spell_in_mathematica,
        .truth = {"False", "True"}, .chains = true,
        .conjunction = {"", " &&", ""}, .disjunction = {"", " ||", ""}, .negation = {"Not[", "", "]"},
        .group = {"(", "", ")"}, .comment = {"(* ", "", " *)"},
        .relations = RELATIONS("<", "==", "<=", ">", "!=", ">="),
        .times = "*", .power = {"", "^", ""}, .fraction = {"", "/", ""}, .sqrt = {"Sqrt[", "", "]"},
        .exists = {"Exists[{", ", ", "}, "}, .forall = {"ForAll[{", ", ", "}, "}, .end = "]"},
    [FORMAT_SYMPY] = {
        .title = "SymPy", .spell = spell_in_sympy,
        .truth = {"false", "true"},
        .conjunction = {"And(", ",", ")"}, .disjunction = {"Or(", ",", ")"}, .negation = {"Not(", "", ")"},
        .group = {"", "", ""}, .comment = {"# ", "", ""},
        .relations = {{0}, INFIX("<"), {"Eq(", ", ", ")"}, INFIX("<="), INFIX(">"), {"Ne(", ", ", ")"}, INFIX(">=")},
        .times = "*", .power = {"", "**", ""}, .fraction = {"Rational(", ", ", ")"}, .sqrt = {"sqrt(", "", ")"}},
    [FORMAT_LATEX] = {
        .title = "LaTeX", .spell = spell_in_latex, .has_roots = true,
        .truth = {"\\mathrm{false}", "\\mathrm{true}"}, .chains = true,
        .conjunction = {"", " \\land", ""}, .disjunction = {"", " \\lor", ""}, .negation = {"\\lnot (", "", ")"},
        .group = {"(", "", ")"}, .comment = {"\\quad (", "", ")"},
        .relations = RELATIONS("<", "=", "\\le", ">", "\\ne", "\\ge"),
        .times = " ", .power = {"", "^{", "}"}, .fraction = {"\\frac{", "}{", "}"}, .sqrt = {"\\sqrt{", "", "}"},
        .exists = {"\\exists ", ", ", " \\colon "}, .forall = {"\\forall ", ", ", " \\colon "}, .end = ""},
    [FORMAT_COQ] = {
        .title = "Coq", .spell = spell_in_coq,
        .truth = {"False", "True"},
        .relations = RELATIONS("<", "=", "<=", ">", "<>", ">="),
        .times = "*", .power = {"", "^", ""}, .fraction = {"", "/", ""}}};
// clang-format on

const Notation *notation_of(Format format) {
    return notations + format;
}

const char *enclose(Store *store, Brackets brackets, const char *first, const char *second) {
    return store_printf(store, "%s%s%s%s%s", brackets.open, first, second ? brackets.between : "",
                        second ? second : "", brackets.close);
}
