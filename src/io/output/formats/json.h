/* JSON documents, on Jansson. */
#ifndef QELIM_IO_OUTPUT_FORMATS_JSON_H
#define QELIM_IO_OUTPUT_FORMATS_JSON_H

#include "io/output/writer.h"

#include <jansson.h>

/* A new object that belongs to the store, with all that is put into it. */
json_t *json_document(Store *store);
/* The same, with the keys of an object that was written before. */
json_t *json_document_from(Store *store, const char *text);
/* On one line. */
const char *json_document_text(Store *store, const json_t *document);

/* These add a new value to `parent`: under `key` to an object, or with no key to an array. So the document
 * owns every part at once, and unwinding loses none. */
json_t *json_put(Writer *writer, json_t *parent, const char *key, json_t *value);
void json_put_text(Writer *writer, json_t *parent, const char *key, const char *text);
void json_put_names(Writer *writer, json_t *parent, const char *key, const VarVec *vars);
void json_put_polys(Writer *writer, json_t *parent, const char *key, const PolyVec *polys);
void json_put_number(Writer *writer, json_t *parent, Var var, Algebraic value);

#endif
