/* An answer that is solved for some variables. Bands that begin alike share that beginning. */
#include "common/logic/walk.h"
#include "io/output/phrase.h"
#include "io/report/parts.h"

typedef VEC(const Band *) BandRefs;

/* The end as a term, or NULL if the format has none. */
static const char *end_text(Writer *writer, const RangeEnd *end, Var var) {
    Format format = writer->format;
    if (end->number.poly)
        return format == FORMAT_REDLOG && end->poly->total_degree > 1 ? NULL
                                                                      : number_text(writer, end->number, var);
    if (format == FORMAT_REDLOG || (format == FORMAT_SMTLIB && (end->slope || end->index)))
        return NULL;
    if (end->index) {
        WitnessTerm radical = radical_term(&(Report){.writer = writer}, (RootOf){end->poly, end->index}, var,
                                           formula_bool(writer->store, true));
        if (radical.radical)
            return closed_text(writer, &radical);
    }
    if (end->index && format == FORMAT_SYMPY)
        return NULL;
    if (end->index) {
        bool falls =
            poly_leading_sign(poly_leading_coefficient(writer->store, end->poly, var)) == SIGN_NEGATIVE;
        return root_text(writer, falls ? poly_neg(writer->store, end->poly) : end->poly,
                         format == FORMAT_MATHEMATICA ? end->counted : end->index, var,
                         writer_name(writer, var));
    }
    WitnessTerm term = closed_root(writer->store, end->poly, var, end->slope);
    if (format != FORMAT_SMTLIB)
        return closed_text(writer, &term);
    const char *numerator = write_poly(writer, term.numerator);
    return poly_is_one(term.denominator) ? numerator
                                         : enclose(writer->store, writer->notation->fraction, numerator,
                                                   write_poly(writer, term.denominator));
}

static const Phrase *joined(Writer *writer, FormulaKind kind, PhraseVec parts) {
    const Notation *notation = writer->notation;
    if (parts.len <= 1)
        return parts.len ? parts.at[0] : phrase_leaf(writer, notation->truth[kind == FORMULA_AND]);
    Brackets brackets = kind == FORMULA_AND ? notation->conjunction : notation->disjunction;
    PhraseVec flat = {0};
    vec_each (part, &parts) {
        const Brackets *own = &(*part)->brackets;
        if (own->between == brackets.between && own->open == brackets.open)
            vec_each (inner, &(*part)->parts)
                vec_push(writer->store, &flat, *inner);
        else if ((*part)->is_loose && !*brackets.open)
            vec_push(writer->store, &flat,
                     phrase_wrap(writer, notation->group.open, *part, notation->group.close));
        else
            vec_push(writer->store, &flat, *part);
    }
    Phrase *phrase = phrase_list(writer, brackets, flat);
    phrase->is_loose = !*brackets.open;
    phrase->is_packed = true;
    return phrase;
}

static void add_end(Writer *writer, PhraseVec *parts, const RangeEnd *end, Var var) {
    if (!end->relation)
        return;
    const char *value = end_text(writer, end, var);
    Brackets relation = writer->notation->relations[end->relation];
    vec_push(writer->store, parts,
             value ? phrase_leaf(writer, enclose(writer->store, relation, writer_name(writer, var), value))
                   : phrase_of(writer, end->plain));
}

static void add_range(Writer *writer, PhraseVec *parts, const BandRange *range, Var var) {
    if (!writer->notation->chains || !range->lower.relation || !range->upper.relation) {
        add_end(writer, parts, &range->lower, var);
        add_end(writer, parts, &range->upper, var);
        return;
    }
    const Brackets *relations = writer->notation->relations;
    const char *above = enclose(writer->store, relations[relation_mirror(range->lower.relation)],
                                end_text(writer, &range->lower, var), writer_name(writer, var));
    vec_push(writer->store, parts,
             phrase_leaf(writer, enclose(writer->store, relations[range->upper.relation], above,
                                         end_text(writer, &range->upper, var))));
}

static bool is_left_of(const BandRange *a, const BandRange *b) {
    return a->lower.position < b->lower.position ||
           (a->lower.position == b->lower.position && a->upper.position < b->upper.position);
}

/* Level -1 is the condition; there, cases without equations come first. */
static bool comes_before(Store *store, const Band *a, const Band *b, int level) {
    if (level >= 0)
        return is_left_of(a->ranges + level, b->ranges + level);
    int equations = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
        FormulaVec conjuncts = formula_operands(store, (sign > 0 ? a : b)->when, FORMULA_AND);
        vec_each (conjunct, &conjuncts)
            equations += (*conjunct)->kind == FORMULA_ATOM && (*conjunct)->relation == REL_EQ ? sign : 0;
        vec_free(store, &conjuncts);
    }
    return equations < 0;
}

/* Takes out the bands that share the first condition or range. */
static BandRefs take_first(Store *store, BandRefs *left, int level) {
    const Band *first = left->at[0];
    spend(store, 50 * (Ticks)left->len);
    vec_each (band, left)
        first = comes_before(store, *band, first, level) ? *band : first;
    BandRefs taken = {0};
    int kept = 0;
    vec_each (band, left)
        if (level < 0 ? (*band)->when == first->when
                      : ranges_equal((*band)->ranges + level, first->ranges + level))
            vec_push(store, &taken, *band);
        else
            left->at[kept++] = *band;
    left->len = kept;
    return taken;
}

/* Whether the ranges are all the values but one. */
static bool leave_one_out(const BandRange *a, const BandRange *b) {
    return !a->lower.relation && a->upper.relation == REL_LT && b->lower.relation == REL_GT &&
           !b->upper.relation && range_ends_coincide(&a->upper, &b->lower);
}

static const Phrase *union_phrase(Writer *writer, const VarVec *variables, BandRefs left, int level) {
    Store *store = writer->store;
    PhraseVec cases = {0};
    const BandRange *previous = NULL;
    while (left.len) {
        BandRefs alike = take_first(store, &left, level);
        const BandRange *range = level < 0 ? NULL : alike.at[0]->ranges + level;
        PhraseVec parts = {0};
        if (level + 1 == variables->len && previous && leave_one_out(previous, range)) {
            RangeEnd gap = range->lower;
            gap.relation = REL_NE;
            gap.plain = formula_or(store, gap.plain, previous->upper.plain);
            add_end(writer, &parts, &gap, variables->at[level]);
            cases.len--;
        } else if (range) {
            add_range(writer, &parts, range, variables->at[level]);
        } else if (alike.at[0]->when->kind != FORMULA_TRUE) {
            vec_push(store, &parts, phrase_of(writer, alike.at[0]->when));
        }
        const Phrase *rest =
            level + 1 < variables->len ? union_phrase(writer, variables, alike, level + 1) : NULL;
        if (rest && rest->brackets.open != writer->notation->truth[true])
            vec_push(store, &parts, rest);
        vec_push(store, &cases, joined(writer, FORMULA_AND, parts));
        previous = range;
    }
    return joined(writer, FORMULA_OR, cases);
}

/* QEPCAD B has roots, but neither quotients nor square roots. */
static const Formula *with_roots(Store *store, const Bands *solved) {
    FormulaVec cases = {0};
    vec_each (band, &solved->bands) {
        const Formula *f = band->when;
        for (int i = 0; i < 2 * solved->variables.len; i++) {
            const RangeEnd *end = i % 2 ? &band->ranges[i / 2].upper : &band->ranges[i / 2].lower;
            f = formula_and(store, f,
                            !end->relation || end->slope
                                ? end->plain
                                : formula_root(store, solved->variables.at[i / 2], end->relation,
                                               end->index ? end->index : 1, end->poly));
        }
        vec_push(store, &cases, f);
    }
    return formula_join_vec(store, FORMULA_OR, &cases);
}

static void add_decimals(Writer *writer, Text *lines, const Bands *solved) {
    Store *store = writer->store;
    bool latex = writer->format == FORMAT_LATEX;
    Map seen = {0};
    for (int i = 0; i < bands_end_count(solved); i++) {
        const RangeEnd *end = bands_end(solved, i).end;
        if (!end->number.poly || end->poly->total_degree <= 2 || map_get(&seen, end->poly->id, end->index))
            continue;
        map_put(store, &seen, end->poly->id, end->index, end);
        const char *root = end_text(writer, end, bands_end(solved, i).var);
        if (!root)
            continue;
        const char *line = store_printf(store, latex ? "%s \\approx %s" : "%s is about %s", root,
                                        algebraic_decimal(store, end->number, DECIMAL_DIGITS));
        list_add(store, lines, "\n", enclose(store, writer->notation->comment, line, NULL));
    }
    map_free(store, &seen);
}

static void put_end(Writer *writer, json_t *range, const char *key, const RangeEnd *end, Var var) {
    json_t *object = json_put(writer, range, key, end->relation ? json_object() : json_null());
    if (!end->relation)
        return;
    json_put_text(writer, object, "exact", end_text(writer, end, var));
    if (end->number.poly)
        json_put_text(writer, object, "decimal",
                      algebraic_decimal(writer->store, end->number, DECIMAL_DIGITS));
    json_put(writer, object, "included", json_boolean(end->relation & REL_EQ));
}

static const char *bands_json(Writer *writer, const char *answer, const char *formula, const Bands *solved) {
    json_t *document = json_document_from(writer->store, answer);
    json_put_text(writer, document, "formula", formula);
    json_put_names(writer, document, "for", &solved->variables);
    json_t *cases = json_put(writer, document, "cases", json_array());
    vec_each (band, &solved->bands) {
        json_t *object = json_put(writer, cases, NULL, json_object());
        json_put_text(writer, object, "when", write_formula(writer, band->when));
        json_t *ranges = json_put(writer, object, "ranges", json_array());
        for (int i = 0; i < solved->variables.len; i++) {
            const BandRange *range = band->ranges + i;
            Var var = solved->variables.at[i];
            json_t *entry = json_put(writer, ranges, NULL, json_object());
            json_put_text(writer, entry, "variable", writer_name(writer, var));
            put_end(writer, entry, "lower", &range->lower, var);
            put_end(writer, entry, "upper", range->lower.relation == REL_EQ ? &range->lower : &range->upper,
                    var);
        }
    }
    return json_document_text(writer->store, document);
}

const char *report_bands(Writer *writer, const Bands *solved, const PolyVec *nonzero) {
    Store *store = writer->store;
    const Formula *f = with_roots(store, solved);
    if (writer->format == FORMAT_QEPCAD)
        return write_answer(writer, f, nonzero);
    BandRefs all = {0};
    vec_each (band, &solved->bands)
        vec_push(store, &all, band);
    Text lines = {0};
    text_add(store, &lines, phrase_text(writer, union_phrase(writer, &solved->variables, all, -1)));
    if (writer->json)
        return bands_json(writer, write_answer(writer, f, nonzero), lines.at, solved);
    add_decimals(writer, &lines, solved);
    return write_with_remarks(writer, text_finish(store, &lines), nonzero);
}
