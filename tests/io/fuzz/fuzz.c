/* The libFuzzer target for the reader of FUZZED_FORMAT, or for scripts if FUZZED_SCRIPT is 1. An input must
 * be read or refused with a position; what was read must be written, and that must be read again. */
#include "io/script/script.h"
#include "io/write.h"

#include <assert.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MAX_WRITTEN_ATOMS = 200, MAX_WRITTEN_BYTES = 20000 };
#define TICKS_PER_INPUT (10 * TICKS_PER_MS)

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

typedef struct {
    Input input;
    DiagnosticVec diagnostics;
    const Formula *formula;
    Format output;
    const char *written;
} Trial;

static void read_input(Store *store, void *data) {
    Trial *trial = data;
    trial->formula = read_problem(store, &trial->input, &trial->diagnostics).formula;
}

static void write_output(Store *store, void *data) {
    Trial *trial = data;
    trial->written = write_answer(writer_new(store, trial->output, 60), trial->formula, NULL);
}

static void read_and_write(Store *store, Trial *trial) {
    Status status = store_run(store, read_input, trial);
    assert(status == STATUS_OK || status == STATUS_CANCELLED ||
           (status == STATUS_BAD_INPUT && trial->diagnostics.len));
    vec_each (diagnostic, &trial->diagnostics)
        assert(diagnostic->line > 0 && diagnostic->column > 0 && !strchr(diagnostic->excerpt, '\n'));
    if (status != STATUS_OK || trial->formula->atoms > MAX_WRITTEN_ATOMS)
        return;
    status = store_run(store, write_output, trial);
    assert(status != STATUS_INTERNAL);
    if (status != STATUS_OK || trial->output > FORMAT_SYMPY || strlen(trial->written) > MAX_WRITTEN_BYTES)
        return;
    trial->input = (Input){"written", trial->written, strlen(trial->written), trial->output};
    if (store_run(store, read_input, trial) == STATUS_BAD_INPUT && !strstr(store->message, "limit") &&
        !strstr(store->message, "too large")) {
        fprintf(stderr, "%s\n%s\n", trial->written, store->message);
        abort();
    }
}

/* The solver is not under test: everything is satisfied by zeros, and eliminating changes nothing. */
static bool satisfy(Store *store, const Problem *problem, Model *model) {
    vec_each (var, &problem->free)
        if (model)
            vec_push(store, model, (Assignment){*var, {poly_var(store, 0), 1}});
    return problem->formula->kind != FORMULA_FALSE;
}

static const Formula *keep(Store *store, const Problem *problem) {
    return problem->formula->atoms > MAX_WRITTEN_ATOMS ? formula_bool(store, true) : problem->formula;
}

static void check_response(void *data, const char *response) {
    (void)data;
    assert(*response);
}

static void run_script(Store *store, void *data) {
    const Input *input = data;
    Script *script =
        script_new(store, input->name, (ScriptHost){satisfy, keep, check_response, NULL, .version = NULL});
    size_t half = input->size / 2;
    script_feed(script, input->bytes, half, false);
    script_feed(script, input->bytes + half, input->size - half, true);
}

/* The readers need the stack that the library gives them, and only a new process gets a larger one. */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    const rlim_t wanted = 256 << 20;
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur >= wanted)
        return 0;
    stack.rlim_cur = wanted;
    if (setrlimit(RLIMIT_STACK, &stack) == 0)
        execvp(**argv, *argv);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Job job;
    job_init(&job);
    job.cancel_at = TICKS_PER_INPUT;
    job_start(&job);
    Store *store = store_new(&job);
    Trial trial = {.input = {"input", (const char *)bytes, size, FUZZED_FORMAT},
                   .output = (Format)(FORMAT_TEXT + size % FORMAT_JSON)};
    trial.output = trial.output == FORMAT_TARSKI ? FORMAT_TEXT : trial.output;
    if (FUZZED_SCRIPT)
        store_run(store, run_script, &trial.input);
    else
        read_and_write(store, &trial);
    store_free(store);
    job_clear(&job);
    return 0;
}
