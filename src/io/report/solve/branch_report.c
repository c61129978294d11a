/* The report of `solve` as formulas, in every format. */
#include "common/logic/walk.h"
#include "io/report/solve/solve_parts.h"

#include <string.h>

static const char *term_text(const Report *report, const Solutions *solutions, const SolutionBranch *branch,
                             const WitnessTerm *term) {
    Store *store = report->writer->store;
    const Formula *where = branch->when->quantified ? formula_bool(store, true) : branch->when;
    return closed_text_where(&(Report){.writer = report->writer}, term,
                             formula_and(store, where, solutions->assumed));
}

static const char *values_text(const Report *report, const Solutions *solutions,
                               const SolutionBranch *branch) {
    Store *store = report->writer->store;
    Text list = {0};
    vec_each (term, &branch->terms)
        list_add(store, &list, ", ",
                 binding_text(report->writer, term->var, term_text(report, solutions, branch, term)));
    return text_finish(store, &list);
}

static const char *names_text(Writer *writer, const VarVec *vars) {
    Text list = {0};
    vec_each (var, vars)
        list_add(writer->store, &list, ", ", writer_name(writer, *var));
    return text_finish(writer->store, &list);
}

static const char *branches_json(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    json_t *document = named_document(writer, solutions);
    json_put_polys(writer, document, "excluded", &solutions->branches->excluded);
    json_t *list = json_put(writer, document, "branches", json_array());
    vec_each (branch, &solutions->branches->list) {
        json_t *object = json_put(writer, list, NULL, json_object());
        json_put_text(writer, object, "when", write_formula(writer, branch->when));
        json_t *values = json_put(writer, object, "values", json_object());
        vec_each (term, &branch->terms)
            json_put_text(writer, values, writer_name(writer, term->var),
                          term_text(report, solutions, branch, term));
        json_put_names(writer, object, "free", &branch->free);
    }
    return json_document_text(writer->store, document);
}

static const char *branches_sympy(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    Text excluded = {0}, list = {0};
    vec_each (p, &solutions->branches->excluded)
        list_add(store, &excluded, ", ", write_poly(writer, *p));
    vec_each (branch, &solutions->branches->list)
        list_add(store, &list, ",\n  ",
                 store_printf(store, "(%s, {%s}, [%s])", write_formula_on_one_line(writer, branch->when),
                              values_text(report, solutions, branch), names_text(writer, &branch->free)));
    return store_printf(store, "{'excluded': [%s],\n 'branches': [%s%s]}", text_finish(store, &excluded),
                        solutions->branches->list.len ? "\n  " : "", text_finish(store, &list));
}

/* The conjuncts of `f` that `other` has too, or those that it lacks. */
static const Formula *conjuncts_by(Store *store, const Formula *f, const Formula *other, bool shared) {
    FormulaVec own = formula_operands(store, f, FORMULA_AND),
               others = formula_operands(store, other, FORMULA_AND);
    vec_each (part, &own) {
        bool found = false;
        vec_each (candidate, &others)
            found |= *candidate == *part;
        if (found != shared || (shared && (*part)->quantified))
            *part = formula_bool(store, true);
    }
    vec_free(store, &others);
    return formula_join_vec(store, FORMULA_AND, &own);
}

static const char *heading(Writer *writer, const SolutionBranches *branches, const Formula *common) {
    Store *store = writer->store;
    int count = branches->list.len, families = 0;
    bool varies = false;
    vec_each (branch, &branches->list) {
        families += branch->free.len > 0;
        varies |= branch->when != common;
    }
    const char *text = !families
                           ? store_printf(store, "%s%s", varies ? "at most " : "", count_words(store, count))
                       : count == 1 ? "1 family of solutions"
                                    : store_printf(store, "%d families of solutions", count);
    if (common->kind == FORMULA_TRUE)
        return words(writer, text);
    return store_printf(store, "%s%s", words(writer, store_printf(store, "%s if ", text)),
                        write_formula_on_one_line(writer, common));
}

/* What stands above a branch with a condition of its own. Quantifiers give way to the terms' own condition.
 */
static const char *own_condition(Writer *writer, const SolutionBranch *branch, const Formula *common) {
    Store *store = writer->store;
    bool is_open = branch->when->quantified;
    const Formula *own = conjuncts_by(store, is_open ? branch->condition : branch->when, common, false);
    if (own->kind == FORMULA_TRUE)
        return is_open ? words(writer, "if real:") : "";
    return store_printf(store, "%s%s:", words(writer, is_open ? "if real, and " : "if "),
                        write_formula_on_one_line(writer, own));
}

static const char *branch_line(const Report *report, const Solutions *solutions,
                               const SolutionBranch *branch) {
    Writer *writer = report->writer;
    const char *values = values_text(report, solutions, branch);
    const SolutionBranch *end = solutions->branches->list.at + solutions->branches->list.len;
    if (branch + 1 < end && branch[1].permuted)
        return store_printf(writer->store, "%s%s", values, words(writer, ", in any order"));
    if (!branch->free.len)
        return *values ? values : words(writer, "no unknowns");
    return store_printf(writer->store, "%s%s%s", values, words(writer, *values ? ", with free " : "free "),
                        names_text(writer, &branch->free));
}

const char *report_branches(const Report *report, const Solutions *solutions) {
    Writer *writer = report->writer;
    Store *store = writer->store;
    if (writer->json)
        return branches_json(report, solutions);
    if (writer->format == FORMAT_SYMPY)
        return branches_sympy(report, solutions);
    const SolutionBranches *branches = solutions->branches;
    const Formula *common = branches->list.len ? branches->list.at->when : formula_bool(store, true);
    vec_each (branch, &branches->list)
        common = conjuncts_by(store, common, branch->when, true);
    Text lines = {0};
    line_add(writer, &lines, 0, heading(writer, branches, common));
    const char *above = "";
    vec_each (branch, &branches->list) {
        if (branch->permuted)
            continue;
        const char *condition = own_condition(writer, branch, common);
        if (*condition && strcmp(condition, above) != 0)
            line_add(writer, &lines, 1, condition);
        above = condition;
        line_add(writer, &lines, *condition ? 2 : 1, branch_line(report, solutions, branch));
    }
    add_excluded(report, &lines, &branches->excluded, true);
    return lines_finish(writer, &lines);
}
