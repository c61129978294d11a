#include "io/languages/redlog_settings.h"

#include "io/expand/rational.h"
#include "io/expand/replace.h"

#include <string.h>

const char redlog_settings[] =
    "load_package load on off rlset showtime linelength order korder factor remfac out shut";

/* They choose a method, or how results are printed. */
static const char harmless_switches[] =
    "time echo nat output msg int demo comp backtrace gc pwrds pret fort period list div allfac rat ratpri "
    "revpri pri nero nosplit dfprint factor ifactor exp gcd ezgcd heugcd lcm rational ratarg cramer "
    "bezout errcont fancy latex tex utf8 rlverbose rlrealtime rlbrop rlsimpl rlparallel rlidentify rltabib "
    "rltnft "
    "rlbnfsac rlbnfsm rlanuexverbose rlanuexpsremseq rlanuexgcdnormalize rlanuexsgnopt rlourdet rlvmatvb "
    "rlsmprint rlxopt rlxoptsb rlxoptpl rlxoptri rlxoptric rlxoptrir rlxoptses";
/* Those of Redlog's simplifiers and methods of elimination. */
static const char *const harmless_families[] = {"rlsi", "rlsusi", "rlgs", "rlqe", "rlcad", "rlhqe"};
static const char harmful_in_families[] = "rlcadpreponly rlcadprojonly rlcadbaseonly rlcadextonly "
                                          "rlcadfulldimonly rlqeapprox rlhqedim0 rlhqegbdimmin rlqelocal";
static const char off_at_first[] = "complex modular rounded rlpos rlposden rlnzden evallhseqp";
static const char on_at_first[] = "mcd precise lower";
/* They leave alone what is read here. */
static const char harmless_packages[] =
    "redlog ofsf rlsupport rltools cl redfront groebner groebnr2 cgb gb linalg matrix normform solve roots "
    "roots2 "
    "factor ezgcd int algint defint odesolve numeric taylor tps limits sum ineq rsolve polydiv compact "
    "assist "
    "sets misc gnuplot rlfi tri scope gentran specfn trigsimp arith qepcad guardian profile";

static bool is_harmless_switch(const char *name, bool on) {
    if (word_among(name, harmful_in_families))
        return !on;
    for (size_t i = 0; i < sizeof harmless_families / sizeof *harmless_families; i++)
        if (!strncmp(name, harmless_families[i], strlen(harmless_families[i])))
            return true;
    return word_among(name, harmless_switches) || word_among(name, on ? on_at_first : off_at_first);
}

static void set_switch(Parser *parser, Token name, bool on, Denominators *denominators) {
    const char *word = name.symbol->text;
    if (!strcmp(word, "rladdcond"))
        denominators->adds_conditions = on;
    else if (on && word_among(word, "rlposden rlnzden"))
        *(strcmp(word, "rlposden") ? &denominators->nonzero : &denominators->positive) = name;
    else if (on && word_among(word, "complex modular rlpos"))
        source_error(parser->source, name.place, "the switch %s changes the domain, and is not supported",
                     parser_quote(parser, name));
    else if (!is_harmless_switch(word, on))
        source_error(parser->source, name.place, "the switch %s may change the meaning, and is not supported",
                     parser_quote(parser, name));
}

static void parse_item(Parser *parser, const char *statement, Denominators *denominators) {
    Token item = parser->token;
    bool is_name = item.kind == TOKEN_NAME;
    if (!strcmp(statement, "rlset")) {
        if (!is_name || !word_among(item.symbol->text, "r reals ofsf ℝ"))
            source_error(parser->source, item.place, "only the domain of the reals is supported");
    } else if (word_among(statement, "on off")) {
        if (!is_name)
            parser_unexpected(parser, "a switch");
        set_switch(parser, item, !strcmp(statement, "on"), denominators);
    } else if (word_among(statement, "load load_package")) {
        bool is_redlog = !strncmp(parser->source->text.at + item.place, "\"redlog\"", strlen("\"redlog\""));
        if (!is_redlog && (!is_name || !word_among(item.symbol->text, harmless_packages)))
            source_error(parser->source, item.place,
                         "the package %s may change the meaning, and is not supported",
                         parser_quote(parser, item));
    } else if (!is_name && item.kind != TOKEN_NUMBER && item.kind != TOKEN_STRING) {
        parser_unexpected(parser, "a name");
    }
    parser_advance(parser);
}

void parse_redlog_setting(Parser *parser, Denominators *denominators) {
    const char *statement = parser_advance(parser).symbol->text;
    bool after_item = false;
    while (parser->token.kind != TOKEN_END && parser->token.kind != TOKEN_SEMICOLON) {
        TokenKind kind = parser->token.kind;
        bool is_mark = kind == TOKEN_OPEN || kind == TOKEN_CLOSE || kind == TOKEN_COMMA ||
                       kind == TOKEN_DOT || parser->source->text.at[parser->token.place] == '\'';
        if (is_mark)
            parser_advance(parser);
        else if (after_item)
            parser_unexpected(parser, "',' or ';'");
        else
            parse_item(parser, statement, denominators);
        after_item = !is_mark || kind == TOKEN_CLOSE;
    }
}

/* Multiplying by the square of a denominator keeps a strict inequality false where that vanishes. */
static bool is_changed(InfixReader *reader, const Node *node, void *data) {
    const Denominators *denominators = data;
    if (node->kind != NODE_COMPARE)
        return false;
    bool is_strict = true;
    for (const Node *side = node->first->next; side; side = side->next)
        is_strict &= side->link == REL_LT || side->link == REL_GT;
    return (denominators->positive.symbol || !is_strict) && value_divides(reader, node);
}

void check_denominators(InfixReader *reader, Denominators *denominators, const Node *problem) {
    const Symbol *name = denominators->positive.symbol;
    name = name || denominators->adds_conditions ? name : denominators->nonzero.symbol;
    const Node *changed = name ? value_search(reader, problem, is_changed, denominators) : NULL;
    if (changed)
        source_error(reader->parser.source, changed->place,
                     "the switch '%s' changes the meaning of this quotient; multiply by the denominator",
                     name->text);
}
