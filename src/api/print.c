/* Results, formulas and numbers as text. */
#include "api/context/handles.h"

enum { MAX_DIGITS = 1000000 };

typedef struct {
    const qe_context *context;
    qe_result *result;
    const Formula *formula; /* without a result */
    const Algebraic *number;
    int digits;
    const char **text;
} Printing;

static void print(Store *store, void *data) {
    const Printing *printing = data;
    const Presentation *presentation = &printing->context->presentation;
    store->job->phase = "writing the answer";
    if (presentation->output == FORMAT_COQ && !(printing->result && printing->result->is_proving))
        store_fail(store, STATUS_BAD_INPUT, "only a proof can be written for Coq");
    if (printing->result)
        printing->result->shown = *presentation;
    else
        require_own_formula(store, printing->formula);
    Writer *writer = writer_new(store, presentation->output, presentation->width);
    const char *text = printing->result ? printing->result->write(writer, printing->result)
                                        : write_formula(writer, printing->formula);
    const char *renamings = writer_renamings(writer);
    if (renamings)
        context_tell(printing->context, QE_NOTE, store_printf(store, "note: %s", renamings));
    *printing->text = text;
}

qe_status qe_print(qe_context *context, qe_result *result, const char **text) {
    set_output(text, NULL);
    if (!context || !result || !text)
        return context_refuse_null(context);
    Printing printing = {.context = context, .result = result, .text = text};
    return context_run_unlimited(context, result->store, print, &printing);
}

qe_status qe_print_formula(qe_context *context, qe_problem *problem, const qe_formula *formula,
                           const char **text) {
    set_output(text, NULL);
    if (!context || !problem || !formula || !text)
        return context_refuse_null(context);
    Printing printing = {.context = context, .formula = core_formula(formula), .text = text};
    return context_run_unlimited(context, problem->store, print, &printing);
}

static void print_decimal(Store *store, void *data) {
    const Printing *printing = data;
    require_own_poly(store, printing->number->poly);
    if (printing->digits < 1 || printing->digits > MAX_DIGITS)
        store_fail(store, STATUS_BAD_INPUT, "the number of digits must be from 1 to %d", MAX_DIGITS);
    *printing->text = algebraic_decimal(store, *printing->number, printing->digits);
}

qe_status qe_number_decimal(qe_context *context, qe_result *result, const qe_number *number, int digits,
                            const char **text) {
    set_output(text, NULL);
    if (!context || !result || !number || !text)
        return context_refuse_null(context);
    Printing printing = {.number = core_number(number), .digits = digits, .text = text};
    return context_run(context, result->store, print_decimal, &printing);
}
