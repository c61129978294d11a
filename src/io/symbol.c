#include "io/symbol.h"

#include <string.h>

Symbol *symbol_intern(Store *store, SymbolTable *table, const char *text, size_t length) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++)
        hash = hash_mix(hash, (unsigned char)text[i]);
    int64_t collisions = 0;
    for (Symbol *known; (known = map_get(&table->by_hash, (int64_t)hash, collisions)); collisions++)
        if (!strncmp(known->text, text, length) && !known->text[length])
            return known;
    Symbol *symbol = store_alloc(store, sizeof *symbol + length + 1);
    symbol->id = (int)table->by_hash.len;
    memcpy(symbol->text, text, length);
    map_put(store, &table->by_hash, (int64_t)hash, collisions, symbol);
    return symbol;
}

Symbol *symbol_of(Store *store, SymbolTable *table, const char *string) {
    return symbol_intern(store, table, string, strlen(string));
}
