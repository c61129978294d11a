/* Allocators for FLINT and GMP that report a failure. Both libraries keep theirs per process, so the
 * handler is the library's only global. */
#include "common/poly/flint.h"
#include "qelim.h"

#include <stdlib.h>

static void (*out_of_memory)(void);

static void *checked(void *memory) {
    if (memory)
        return memory;
    if (out_of_memory)
        out_of_memory();
    abort();
}

/* Sizes of zero are raised to one, so that NULL always means failure. */
static void *allocate(size_t size) {
    return checked(malloc(size ? size : 1));
}

static void *allocate_zeroed(size_t count, size_t size) {
    return checked(calloc(count ? count : 1, size ? size : 1));
}

static void *reallocate(void *memory, size_t size) {
    return checked(realloc(memory, size ? size : 1));
}

static void *reallocate_sized(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(memory, size);
}

void qe_on_out_of_memory(void (*handler)(void)) {
    out_of_memory = handler;
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
    mp_set_memory_functions(allocate, reallocate_sized, NULL);
}
