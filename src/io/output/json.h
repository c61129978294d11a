/* JSON documents, on Jansson. */
#ifndef QELIM_IO_JSON_H
#define QELIM_IO_JSON_H

#include "common/base/store.h"

#include <jansson.h>

/* A new object that belongs to the store, with all that is put into it. */
json_t *json_document(Store *store);
/* On one line. */
const char *json_document_text(Store *store, const json_t *document);

#endif
