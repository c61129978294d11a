#include "io/output/formats/json.h"

#include "io/output/polynomial.h"

static _Noreturn void out_of_memory(Store *store) {
    store_fail(store, STATUS_LIMIT, "out of memory while writing JSON");
}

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
    char *text = store_alloc(store, size + 1);
    if (!size || json_dumpb(document, text, size, 0) != size)
        out_of_memory(store);
    return text;
}

json_t *json_document_from(Store *store, const char *text) {
    json_t *document = json_document(store);
    if (json_object_update_new(document, json_loads(text, 0, NULL)))
        out_of_memory(store);
    return document;
}

json_t *json_put(Writer *writer, json_t *parent, const char *key, json_t *value) {
    if (key ? json_object_set_new(parent, key, value) : json_array_append_new(parent, value))
        out_of_memory(writer->store);
    return value;
}

void json_put_text(Writer *writer, json_t *parent, const char *key, const char *text) {
    json_put(writer, parent, key, json_string(text));
}

void json_put_names(Writer *writer, json_t *parent, const char *key, const VarVec *vars) {
    json_t *names = json_put(writer, parent, key, json_array());
    vec_each (var, vars)
        json_put_text(writer, names, NULL, writer_name(writer, *var));
}

void json_put_polys(Writer *writer, json_t *parent, const char *key, const PolyVec *polys) {
    json_t *texts = json_put(writer, parent, key, json_array());
    vec_each (p, polys)
        json_put_text(writer, texts, NULL, write_poly(writer, *p));
}

void json_put_number(Writer *writer, json_t *parent, Var var, Algebraic value) {
    const char *name = writer_name(writer, var);
    json_t *number = json_put(writer, parent, name, json_object());
    json_put_text(writer, number, "exact", algebraic_text(writer, value, name));
    json_put_text(writer, number, "decimal", algebraic_decimal(writer->store, value, DECIMAL_DIGITS));
}
