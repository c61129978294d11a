#include "io/symbol.h"

#include <string.h>

static int64_t hash_of(const char *text, size_t length) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++)
        hash = hash_mix(hash, (unsigned char)text[i]);
    return (int64_t)hash;
}

static Symbol *look_up(const SymbolTable *table, const char *text, size_t length, int64_t *collisions) {
    int64_t hash = hash_of(text, length);
    for (Symbol *known; (known = map_get(&table->by_hash, hash, *collisions)); ++*collisions)
        if (!strncmp(known->text, text, length) && !known->text[length])
            return known;
    return NULL;
}

Symbol *symbol_find(const SymbolTable *table, const char *text, size_t length) {
    return look_up(table, text, length, &(int64_t){0});
}

Symbol *symbol_intern(Store *store, SymbolTable *table, const char *text, size_t length) {
    int64_t collisions = 0;
    Symbol *known = look_up(table, text, length, &collisions);
    if (known)
        return known;
    Symbol *symbol = store_alloc(store, sizeof *symbol + length + 1);
    symbol->id = (int)table->by_hash.len;
    memcpy(symbol->text, text, length);
    map_put(store, &table->by_hash, hash_of(text, length), collisions, symbol);
    return symbol;
}

Symbol *symbol_of(Store *store, SymbolTable *table, const char *string) {
    return symbol_intern(store, table, string, strlen(string));
}
