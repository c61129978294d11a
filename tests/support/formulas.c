#include "support/formulas.h"

#include "io/read.h"
#include "io/write.h"

#include <string.h>

enum { NAMED_VARIABLES = 6 };

typedef struct {
    Input input;
    const Formula *formula;
} Request;

static void read_request(Store *in, void *data) {
    Request *request = data;
    VarVec free = {0};
    DiagnosticVec diagnostics = {0};
    for (Var var = 0; var < NAMED_VARIABLES; var++)
        vec_push(in, &free, var);
    request->formula = read_formula(in, &request->input, &free, &diagnostics);
}

const Formula *formula_in(Format format, const char *text) {
    Request request = {.input = {"<test>", text, strlen(text), format}};
    Status status = store_run(store, read_request, &request);
    ck_assert_msg(status == STATUS_OK, "%s, in: %.1000s", store->message, text);
    return request.formula;
}

const Formula *formula_of(const char *text) {
    return formula_in(FORMAT_TEXT, text);
}

const char *text_of(const Formula *f) {
    return write_formula(writer_new(store, FORMAT_TEXT, 0), f);
}
