#include "io/lists.h"

#include <string.h>

static size_t list_item_length(const char *bytes, size_t size) {
    int depth = 0;
    char closer = 0; /* of a comment or a quoted name */
    for (size_t i = 0; i < size; i++) {
        char c = bytes[i];
        if (closer || c == '#' || c == '"') {
            closer = (char)(closer ? (c == closer ? 0 : closer) : c == '#' ? '\n' : c);
            continue;
        }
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
