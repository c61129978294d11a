#include "io/lists.h"

#include "io/input/accents.h"
#include "io/input/decode.h"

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

ListedName list_name(Store *store, const char **list) {
    const char *start = *list + strspn(*list, " ");
    size_t length = 0;
    for (int depth = 0, quoted = 0; start[length] && (start[length] != ',' || quoted || depth > 0);
         length++) {
        quoted ^= *start == '"' && start[length] == '"';
        depth += quoted ? 0 : (start[length] == '[') - (start[length] == ']');
    }
    *list = start + length + (start[length] == ',');
    while (length > 0 && start[length - 1] == ' ')
        length--;
    bool has_quotes = length > 2 && start[0] == '"' && start[length - 1] == '"';
    Text valid = {0};
    Text name = {0};
    decode(store, &(Decoder){.unit = 1}, start + has_quotes, length - 2 * (size_t)has_quotes, true, &valid);
    for (const char *at = valid.at; *at;) {
        at += has_quotes && at[0] == '"' && at[1] == '"';
        text_add_character(store, &name, next_composed(&at));
    }
    vec_free(store, &valid);
    return (ListedName){store_printf(store, "%.*s", (int)length, start), text_finish(store, &name)};
}
