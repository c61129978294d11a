/* Options by name. */
#include "api/context/context.h"

#include <string.h>

typedef enum { CHOICE, SWITCH, INTEGER } OptionKind;

enum { MAX_CHOICES = 10 };

typedef struct {
    const char *name;
    OptionKind kind;
    size_t offset; /* in the context: of an enumeration, a bool or an int */
    struct {
        const char *word;
        int value;
    } choices[MAX_CHOICES];
    int least, most;
} OptionRow;

#define CORE(field) offsetof(qe_context, job.options.field)
#define SHOWN(field) offsetof(qe_context, presentation.field)
#define OFF_OR_ON .choices = {{"false", 0}, {"true", 1}}
#define READ_FORMATS                                                                                         \
    {"text", FORMAT_TEXT}, {"smtlib", FORMAT_SMTLIB}, {"qepcad", FORMAT_QEPCAD}, {"redlog", FORMAT_REDLOG},  \
        {"mathematica", FORMAT_MATHEMATICA},

_Static_assert(sizeof(Method) == sizeof(int), "enumerations are written as ints");

static const OptionRow options[] = {
    {"method", CHOICE, CORE(method),
     .choices = {{"auto", METHOD_AUTO},
                 {"vs", METHOD_VS},
                 {"cad", METHOD_CAD},
                 {"count", METHOD_COUNT},
                 {"search", METHOD_SEARCH},
                 {"walls", METHOD_WALLS}}},
    {"projection", CHOICE, CORE(projection),
     .choices = {{"auto", PROJECTION_AUTO},
                 {"mccallum", PROJECTION_MCCALLUM},
                 {"lazard", PROJECTION_LAZARD},
                 {"hong", PROJECTION_HONG}}},
    {"ec", CHOICE, CORE(constraints),
     .choices =
         {{"auto", EC_AUTO}, {"off", EC_OFF}, {"first", EC_FIRST}, {"semi", EC_SEMI}, {"full", EC_FULL}}},
    {"simplify", CHOICE, CORE(simplify),
     .choices =
         {{"auto", SIMPLIFY_AUTO}, {"off", SIMPLIFY_OFF}, {"fast", SIMPLIFY_FAST}, {"full", SIMPLIFY_FULL}}},
    {"form", CHOICE, CORE(form),
     .choices = {{"plain", FORM_PLAIN}, {"dnf", FORM_DNF}, {"cells", FORM_CELLS}}},
    {"input", CHOICE, SHOWN(input),
     .choices = {{"auto", FORMAT_AUTO}, READ_FORMATS{"sympy", FORMAT_SYMPY}, {"tarski", FORMAT_TARSKI}}},
    {"output", CHOICE, SHOWN(output),
     .choices = {READ_FORMATS{"sympy", FORMAT_SYMPY},
                 {"latex", FORMAT_LATEX},
                 {"json", FORMAT_JSON},
                 {"coq", FORMAT_COQ}}},
    {"detail", CHOICE, SHOWN(detail),
     .choices = {{"auto", DETAIL_AUTO},
                 {"shortest", DETAIL_SHORTEST},
                 {"formulas", DETAIL_FORMULAS},
                 {"counts", DETAIL_COUNTS},
                 {"conditions", DETAIL_CONDITIONS},
                 {"solutions", DETAIL_SOLUTIONS}}},
    {"probable", SWITCH, CORE(probable), OFF_OR_ON},
    {"generic", SWITCH, CORE(generic), OFF_OR_ON},
    {"verify", SWITCH, CORE(verify), OFF_OR_ON},
    {"explain", SWITCH, CORE(explain), OFF_OR_ON},
    {"witness", SWITCH, SHOWN(witness), OFF_OR_ON},
    {"complete", SWITCH, SHOWN(complete), OFF_OR_ON},
    {"all", SWITCH, SHOWN(all), OFF_OR_ON},
    {"vs-degree", INTEGER, CORE(vs_degree), .least = 1, .most = 1000},
    {"threads", INTEGER, CORE(threads), .least = 1, .most = 4096},
    {"width", INTEGER, SHOWN(width), .least = 0, .most = 1000000},
};

static const OptionRow *find_option(const char *name) {
    for (size_t i = 0; name && i < sizeof options / sizeof *options; i++)
        if (strcmp(options[i].name, name) == 0)
            return &options[i];
    return NULL;
}

const char *qe_option_choice(const char *name, size_t index) {
    const OptionRow *option = find_option(name);
    return option && index < MAX_CHOICES ? option->choices[index].word : NULL;
}

static qe_status parse_choice(qe_context *context, const OptionRow *option, const char *word, int *value) {
    char words[128] = "";
    size_t length = 0;
    for (int i = 0; i < MAX_CHOICES && option->choices[i].word; i++) {
        if (strcmp(option->choices[i].word, word) == 0) {
            *value = option->choices[i].value;
            return QE_OK;
        }
        length += (size_t)snprintf(words + length, sizeof words - length, "%s%s", i ? ", " : "",
                                   option->choices[i].word);
    }
    return context_fail(context, QE_BAD_INPUT, "%s takes one of %s, not '%s'", option->name, words, word);
}

static qe_status parse_integer(qe_context *context, const OptionRow *option, const char *digits, int *value) {
    char *end = NULL;
    long number = strtol(digits, &end, 10);
    if (end == digits || *end || number < option->least || number > option->most)
        return context_fail(context, QE_BAD_INPUT, "%s takes an integer from %d to %d, not '%s'",
                            option->name, option->least, option->most, digits);
    *value = (int)number;
    return QE_OK;
}

qe_status qe_set_option(qe_context *context, const char *name, const char *value) {
    if (!context || !name || !value)
        return context_refuse_null(context);
    const OptionRow *option = find_option(name);
    if (!option)
        return context_fail(context, QE_BAD_INPUT, "there is no option '%s'", name);
    int number = 0;
    qe_status status = option->kind == INTEGER ? parse_integer(context, option, value, &number)
                                               : parse_choice(context, option, value, &number);
    if (status != QE_OK)
        return status;
    void *field = (char *)context + option->offset;
    if (option->kind == SWITCH)
        *(bool *)field = number != 0;
    else
        memcpy(field, &number, sizeof number);
    return QE_OK;
}
