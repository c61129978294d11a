#include "io/lists.h"

#include "io/text.h"

#include <string.h>

static size_t list_item_length(const char *bytes, size_t size) {
    int depth = 0;
    bool in_comment = false;
    for (size_t i = 0; i < size; i++) {
        char c = bytes[i];
        in_comment = c == '#' || (in_comment && c != '\n');
        if (in_comment)
            continue;
        if (c == ',' && depth <= 0)
            return i;
        depth += (c == '(' || c == '[') - (c == ')' || c == ']');
    }
    return size;
}

ItemVec list_items(Store *store, const char *text) {
    ItemVec items = {0};
    for (size_t start = 0, length = 0, size = strlen(text); start < size; start += length + 1) {
        length = list_item_length(text + start, size - start);
        vec_push(store, &items, store_printf(store, "%.*s", (int)length, text + start));
    }
    return items;
}

/* The reader delivers only formulas, whose atoms forget their sign. So an item is read as an equation with
 * this variable, whose coefficient tells the sign. */
#define VALUE_NAME "the_polynomial"

static const Poly *solved_for(Store *store, const Formula *f, Var value) {
    if (f->kind != FORMULA_ATOM || f->relation != REL_EQ || poly_degree(f->poly, value) != 1)
        return NULL;
    const Poly *const *c = poly_coefficients(store, f->poly, value);
    return poly_is_constant(c[1]) ? poly_scale(store, c[0], -poly_leading_sign(c[1])) : NULL;
}

typedef struct {
    Input input;
    VarVec *vars; /* the first is the value */
    DiagnosticVec *diagnostics;
    const Poly *poly; /* NULL if the item is none */
} Item;

static void parse_item(Store *store, void *data) {
    Item *item = data;
    const Formula *f = read_formula(store, &item->input, item->vars, item->diagnostics);
    item->poly = solved_for(store, f, item->vars->at[0]);
}

/* A message about the added equation is dropped, since the user did not write it. */
static const Poly *read_item(Store *store, Item item) {
    DiagnosticVec *told = item.diagnostics;
    Status status = store_run(store, parse_item, &item);
    if (status == STATUS_BAD_INPUT && told->len && strstr(told->at[told->len - 1].excerpt, VALUE_NAME))
        told->len--;
    else if (status != STATUS_OK)
        store_rethrow(store, store);
    return item.poly;
}

/* Moves `blanks` past the bytes, so that messages give the next item's true place. */
static void blank_out(Store *store, Text *blanks, const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (!is_continuation_byte(bytes[i]))
            text_add(store, blanks, bytes[i] == '\n' ? "\n" : " ");
}

PolyVec read_polynomials(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics) {
    PolyVec polys = {0};
    VarVec vars = {0};
    vec_push(store, &vars, store_new_var(store, VALUE_NAME));
    Text text = {0};
    for (size_t start = 0, length = 0; start <= input->size; start += length + 1) {
        length = list_item_length(input->bytes + start, input->size - start);
        spend(store, text.len);
        int blanks = text.len;
        text_add_bytes(store, &text, input->bytes + start, length);
        text_add(store, &text, "\n= " VALUE_NAME);
        const Poly *p = read_item(
            store, (Item){{input->name, text.at, (size_t)text.len, FORMAT_TEXT}, &vars, diagnostics, NULL});
        if (!p)
            store_fail(store, STATUS_BAD_INPUT, "item %d of the list is not a polynomial", polys.len + 1);
        vec_push(store, &polys, p);
        text.len = blanks;
        blank_out(store, &text, input->bytes + start, length);
        text_add(store, &text, " ");
    }
    for (int i = 1; i < vars.len; i++)
        vec_push(store, free, vars.at[i]);
    vec_free(store, &text);
    return polys;
}
