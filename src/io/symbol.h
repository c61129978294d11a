/* Interned strings, each with a place for what it stands for. */
#ifndef QELIM_IO_SYMBOL_H
#define QELIM_IO_SYMBOL_H

#include "common/base/map.h"

typedef struct {
    /* What they point to is up to the table's owner. */
    void *global, *local;
    int id; /* from 0, in order of creation */
    char text[];
} Symbol;

/* All zero is empty. */
typedef struct {
    Map by_hash;
} SymbolTable;

/* The text holds no zero byte. */
Symbol *symbol_intern(Store *store, SymbolTable *table, const char *text, size_t length);
/* NULL if there is none. */
Symbol *symbol_find(const SymbolTable *table, const char *text, size_t length);
Symbol *symbol_of(Store *store, SymbolTable *table, const char *string);

#endif
