#include "io/report/proof/prose.h"

#include "io/report/parts.h"

#include <stdarg.h>
#include <string.h>

/* In characters of source, which fill about a line of a page. */
enum { LATEX_WIDTH = 110 };

const char *prose_words(const Prose *prose, const char *pattern, ...) {
    enum { MOST_FORMULAS = 4 };
    const char *formulas[MOST_FORMULAS] = {0};
    va_list arguments;
    va_start(arguments, pattern);
    int count = 0;
    for (const char *at = pattern; count < MOST_FORMULAS && (at = strstr(at, "%s")); at++)
        formulas[count++] = va_arg(arguments, const char *);
    va_end(arguments);
    Text text = {0};
    for (int i = 0; *pattern; i++) {
        int length = (int)strcspn(pattern, "%");
        if (length)
            text_add(prose->store, &text,
                     words(prose->writer, store_printf(prose->store, "%.*s", length, pattern)));
        text_add(prose->store, &text, i < count ? formulas[i] : "");
        pattern += length + (pattern[length] ? 2 : 0);
    }
    return text_finish(prose->store, &text);
}

void prose_line(Prose *prose, const char *line) {
    Writer *writer = prose->writer;
    int width = writer->format == FORMAT_LATEX ? LATEX_WIDTH : writer->width;
    int indent = prose->indent;
    Text row = {0};
    while (*line) {
        int length = (int)strcspn(line, MAY_BREAK);
        if (width && row.len && 2 * indent + row.len + length > width) {
            line_add(writer, &prose->lines, indent, text_finish(prose->store, &row));
            indent = prose->indent + 2;
            length -= *line == ' ';
            line += *line == ' ';
        }
        text_add_bytes(prose->store, &row, line, (size_t)length);
        line += length + (line[length] != 0);
    }
    line_add(writer, &prose->lines, indent, text_finish(prose->store, &row));
}

static bool has_name(const Store *store, const VarVec *vars, const char *name) {
    vec_each (var, vars)
        if (!strcmp(store_var_name(store, *var), name))
            return true;
    return false;
}

Var prose_letter(Prose *prose, const char *wish) {
    while (has_name(prose->store, &prose->claim->vars, wish))
        wish = store_printf(prose->store, "%s'", wish);
    vec_each (letter, &prose->letters)
        if (!strcmp(store_var_name(prose->store, *letter), wish))
            return *letter;
    vec_push(prose->store, &prose->letters, store_new_var(prose->store, wish));
    return prose->letters.at[prose->letters.len - 1];
}

const char *prose_fact(const Prose *prose, Premise fact) {
    Writer *writer = prose->writer;
    if (fact.poly->total_degree == 1)
        return write_formula_on_one_line(writer, formula_atom(prose->store, fact.poly, fact.relation));
    return enclose(prose->store, writer->notation->relations[fact.relation], write_poly(writer, fact.poly),
                   "0");
}
