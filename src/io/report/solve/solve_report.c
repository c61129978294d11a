/* The report of `solve` for a person: text and LaTeX. */
#include "io/report/solve/solve_parts.h"

#include <string.h>

/* The regions of one count whose solutions read the same, in any order. */
typedef struct {
    int count;
    const char *solutions; /* one on each line */
    IntVec regions;
} SolutionFamily;

typedef VEC(SolutionFamily) FamilyVec;

/* Whether each line of `lines` is one of `others`. */
static bool lines_are_among(Store *store, const char *lines, const char *others) {
    const char *fenced = store_printf(store, "\n%s\n", others);
    bool found = true;
    for (const char *line = lines; *line && found;) {
        int length = (int)strcspn(line, "\n");
        const char *wanted = store_printf(store, "\n%.*s\n", length, line);
        found = strstr(fenced, wanted) != NULL;
        store_release(store, wanted);
        line += length + (line[length] != 0);
    }
    store_release(store, fenced);
    return found;
}

static void join_family(Store *store, FamilyVec *families, SolutionFamily family, int region) {
    vec_each (known, families)
        if (known->count == family.count && lines_are_among(store, family.solutions, known->solutions)) {
            vec_push(store, &known->regions, region);
            return;
        }
    vec_push(store, &family.regions, region);
    vec_push(store, families, family);
}

/* False if the listing is too long. */
static bool find_families(const Report *report, const Solutions *solutions, FamilyVec *families) {
    Store *store = report->writer->store;
    int size = 0;
    for (int r = 0; r < solutions->regions.len; r++) {
        const Region *region = &solutions->regions.at[r];
        Text lines = {0};
        for (int i = 0; i < listed_count(solutions, region->count); i++)
            list_add(store, &lines, "\n", solution_text(report, solutions, region, i));
        int known = families->len;
        if (lines.len)
            join_family(store, families, (SolutionFamily){.count = region->count, .solutions = lines.at}, r);
        size += families->len > known ? lines.len : 0;
        if (size > MAX_LISTING && !report->all)
            return false;
    }
    return true;
}

static void add_solutions(Writer *writer, Text *lines, int indent, const SolutionFamily *family) {
    for (const char *line = family->solutions; *line;) {
        int length = (int)strcspn(line, "\n");
        line_add(writer, lines, indent, store_printf(writer->store, "%.*s", length, line));
        line += length + (line[length] != 0);
    }
}

/* A count with its condition, or else with a sample. */
static const char *condition_line(Writer *writer, const Solutions *solutions, const CountCondition *condition,
                                  bool with_condition) {
    Store *store = writer->store;
    const char *count = count_words(store, condition->count);
    const Region *example = region_with_count(solutions, condition->count);
    if (with_condition && condition->when->kind != FORMULA_TRUE)
        return store_printf(store, "%s%s", write_formula(writer, condition->when),
                            words(writer, store_printf(store, ": %s", count)));
    if (with_condition || !example)
        return words(writer, count);
    return store_printf(store, "%s%s", words(writer, store_printf(store, "%s, as at ", count)),
                        exact_values(writer, &solutions->parameters, example->sample));
}

/* Exact if it is short and rational. */
static const char *threshold_text(Writer *writer, RootOf root, Var var) {
    Algebraic value = number_of_root(writer->store, root);
    return value.poly->total_degree == 1 && value.poly->bits < 40
               ? number_text(writer, value, var)
               : algebraic_decimal(writer->store, value, DECIMAL_DIGITS);
}

static bool counts_alike(const Region *a, const Region *b) {
    return a->count == b->count && a->outside == b->outside;
}

/* Over one parameter: the count along the line, with the neighbours joined that share it. */
static void add_intervals(Writer *writer, Text *lines, const Solutions *solutions) {
    Store *store = writer->store;
    const Brackets *relations = writer->notation->relations;
    Var var = solutions->parameters.at[0];
    const Region *end = solutions->regions.at + solutions->regions.len;
    for (const Region *first = solutions->regions.at, *last; first < end; first = last + 1) {
        for (last = first; last + 1 < end && counts_alike(first, last + 1);)
            last++;
        RootOf lower = first->bounds->lower, upper = last->bounds->upper;
        const char *range = writer_name(writer, var), *count = count_words(store, first->count);
        if (upper.poly)
            range = enclose(store, relations[REL_LT], range, threshold_text(writer, upper, var));
        if (lower.poly)
            range = upper.poly ? enclose(store, relations[REL_LT], threshold_text(writer, lower, var), range)
                               : enclose(store, relations[REL_GT], range, threshold_text(writer, lower, var));
        if (!first->outside)
            line_add(
                writer, lines, 0,
                lower.poly || upper.poly
                    ? store_printf(store, "%s%s", range, words(writer, store_printf(store, ": %s", count)))
                    : words(writer, count));
    }
}

/* Over one parameter: where the count changes, unless all those points are rational. */
static void add_thresholds(Writer *writer, Text *lines, const Solutions *solutions) {
    Store *store = writer->store;
    Var var = solutions->parameters.at[0];
    Text list = {0};
    bool rational = true;
    for (int i = 1; i < solutions->regions.len; i++) {
        const Region *region = &solutions->regions.at[i];
        bool is_new = !region[-1].bounds->section || (i > 1 && counts_alike(region - 2, region - 1));
        if (is_new && !counts_alike(region - 1, region)) {
            rational &= region->bounds->lower.poly->total_degree == 1;
            list_add(store, &list, ", ", threshold_text(writer, region->bounds->lower, var));
        }
    }
    if (!rational)
        line_add(writer, lines, 0,
                 store_printf(store, "%s%s", words(writer, "the count changes at about "),
                              binding_text(writer, var, list.at)));
}

static void add_family(const Report *report, Text *lines, const Solutions *solutions,
                       const SolutionFamily *family) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    vec_each (r, &family->regions) {
        const char *lead = r == family->regions.at
                               ? store_printf(store, "%s where ", count_words(store, family->count))
                               : "or where ";
        line_add(writer, lines, r != family->regions.at,
                 store_printf(store, "%s%s", words(writer, lead),
                              bounds_text(report, &solutions->parameters, solutions->regions.at[*r].bounds)));
    }
    add_solutions(writer, lines, 2, family);
}

static const char *wall_text(Writer *writer, const Poly *p, bool with_sides) {
    Store *store = writer->store;
    const char *text = write_poly(writer, p);
    text = store_printf(store, "%s = 0", *text == '-' ? write_poly(writer, poly_neg(store, p)) : text);
    const char *sides = with_sides ? write_formula_on_one_line(writer, formula_atom(store, p, REL_EQ)) : text;
    return strlen(sides) < strlen(text) ? sides : text;
}

void add_excluded(const Report *report, Text *lines, const PolyVec *excluded, bool with_sides) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    Text list = {0};
    int left_out = 0;
    vec_each (p, excluded) {
        const char *text = wall_text(writer, *p, with_sides);
        if (report->all || (size_t)list.len + strlen(text) <= MAX_LINE)
            list_add(store, &list, ", ", text);
        else
            left_out++;
    }
    if (left_out)
        list_add(store, &list, ", ",
                 words(writer, store_printf(store, "%s%d hypersurface%s that --all lists",
                                            list.len ? "and " : "", left_out, left_out == 1 ? "" : "s")));
    if (list.len)
        line_add(writer, lines, 0, store_printf(store, "%s%s", words(writer, "not examined: "), list.at));
}

static bool counts_differ(const FamilyVec *families) {
    vec_each (family, families)
        for (const SolutionFamily *earlier = families->at; earlier < family; earlier++)
            if (earlier->count == family->count)
                return false;
    return true;
}

/* The solutions region by region; empty if that is too long. */
static Text list_families(const Report *report, const Solutions *solutions, const FamilyVec *families) {
    Text listing = {0};
    vec_each (condition, &solutions->counts)
        vec_each (family, families)
            if (family->count == condition->count && (report->all || listing.len <= MAX_LISTING))
                add_family(report, &listing, solutions, family);
    return report->all || listing.len <= MAX_LISTING ? listing : (Text){0};
}

static void add_as_numbers(const Report *report, Text *lines, const Solutions *solutions) {
    Store *store = report->writer->store;
    const Region *region = solutions->regions.at;
    PointSolutions point = {.count = region->count, .infinite = solutions->infinite};
    int roots = region->solutions ? region->count * solutions->unknowns.len : 0;
    point.values = roots ? store_array(store, Algebraic, roots) : NULL;
    for (int i = 0; i < roots; i++)
        point.values[i] = number_of_root(store, region->solutions[i]);
    add_numbers(report, lines, &solutions->unknowns, &point);
}

/* Conditions that were not asked for give way to samples if they are long. */
static bool shows_conditions(const Report *report, const Solutions *solutions) {
    size_t size = 0;
    vec_each (condition, &solutions->counts) {
        if (!condition->when)
            return false;
        size += solutions->brief ? strlen(write_formula(report->writer, condition->when)) : 0;
    }
    return report->all || size <= MAX_LISTING;
}

/* False if the solutions themselves are left out. */
static bool add_by_regions(const Report *report, Text *lines, const Solutions *solutions) {
    Writer *writer = report->writer;
    FamilyVec families = {0};
    bool solved = solutions->detail == DETAIL_SOLUTIONS,
         with_conditions = shows_conditions(report, solutions);
    bool fits = solved && find_families(report, solutions, &families);
    bool under_conditions = fits && counts_differ(&families) && with_conditions;
    bool on_a_line = solutions->parameters.len == 1;
    bool as_intervals = on_a_line && !with_conditions && solutions->excluded.len && solutions->counts.len;
    if (as_intervals)
        add_intervals(writer, lines, solutions);
    if (!solutions->counts.len)
        line_add(writer, lines, 0, words(writer, count_words(writer->store, 0)));
    for (int i = 0; i < solutions->counts.len && !as_intervals; i++) {
        const CountCondition *condition = &solutions->counts.at[i];
        line_add(writer, lines, 0, condition_line(writer, solutions, condition, with_conditions));
        vec_each (family, &families)
            if (under_conditions && family->count == condition->count)
                add_solutions(writer, lines, 1, family);
        if (condition->count == INFINITELY_MANY && solutions->infinite)
            add_infinite_sets(report, lines, solutions->infinite);
    }
    if (on_a_line && !as_intervals)
        add_thresholds(writer, lines, solutions);
    Text listing =
        solved && !under_conditions && fits ? list_families(report, solutions, &families) : (Text){0};
    bool with_solutions = under_conditions || listing.len;
    add_excluded(report, lines, solutions->walls && !with_solutions ? solutions->walls : &solutions->excluded,
                 false);
    if (solutions->probable)
        line_add(writer, lines, 0,
                 words(writer, "not certified: a wall may be missing, though that is very unlikely"));
    const char *more = listing.len ? listing.at : NULL;
    if (solved && !with_solutions)
        more = words(writer, "The solutions are long: --all lists them, and --at gives those at a point.");
    else if (solutions->brief && with_conditions)
        more = words(writer, "--detail solutions finds the solutions too, and --at those at a point.");
    else if (solutions->brief)
        more = words(
            writer, "--detail conditions finds a formula for each count, and --at the solutions at a point.");
    if (more) {
        line_add(writer, lines, 0, "");
        line_add(writer, lines, 0, more);
    }
    return with_solutions;
}

/* Whether the regions only list the same solutions everywhere, as the branches do with their values put in.
 */
static bool is_one_list(const Solutions *solutions) {
    return solutions->counts.len == 1 && solutions->counts.at->count == solutions->branches->list.len;
}

const char *report_solutions(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    if (solutions->detail == DETAIL_FORMULAS)
        return report_branches(report, solutions);
    if (writer->json || writer->format == FORMAT_SYMPY)
        return solutions_for_programs(report, solutions);
    Text lines = {0};
    bool is_whole = true;
    if (are_numbers(solutions))
        add_as_numbers(report, &lines, solutions);
    else
        is_whole = add_by_regions(report, &lines, solutions);
    const char *regions = lines_finish(writer, &lines);
    if (!solutions->branches)
        return regions;
    const char *branches = report_branches(report, solutions);
    bool are_better = is_whole ? strlen(branches) < strlen(regions) || is_one_list(solutions)
                               : strlen(branches) <= MAX_LISTING || strlen(branches) < strlen(regions);
    return are_better ? branches : regions;
}
