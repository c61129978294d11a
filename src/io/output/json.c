#include "io/output/json.h"

static void release(void *holder) {
    json_decref(*(json_t **)holder);
}

json_t *json_document(Store *store) {
    json_t **holder = (json_t **)store_object(store, sizeof(json_t *), release);
    *holder = json_object();
    return *holder;
}

const char *json_document_text(Store *store, const json_t *document) {
    size_t size = json_dumpb(document, NULL, 0, 0);
    if (!size)
        store_fail(store, STATUS_LIMIT, "out of memory while writing JSON");
    char *text = store_alloc(store, size + 1);
    json_dumpb(document, text, size, 0);
    return text;
}
