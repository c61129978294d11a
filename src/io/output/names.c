/* The names that a writer gives to variables. Two variables never share one. */
#include "io/input/decode.h"
#include "io/output/writer.h"
#include "io/syntax/greek.h"

#include <string.h>

static bool is_printable(Store *store, const char *name) {
    Text valid = {0};
    decode(store, &(Decoder){.unit = 1}, name, strlen(name), true, &valid);
    bool printable = *name && !strcmp(valid.at, name);
    vec_free(store, &valid);
    while (printable && *name)
        printable = !is_control(next_character(&name));
    return printable;
}

static const char *spell(const Writer *writer, const char *name) {
    return is_printable(writer->store, name) ? writer->notation->spell(writer->store, name) : NULL;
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
        uint32_t c = without_subscript(next_character(&at));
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
