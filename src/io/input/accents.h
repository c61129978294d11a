/* Unicode has two spellings for a letter with an accent. They must not become two variables. */
#ifndef QELIM_IO_ACCENTS_H
#define QELIM_IO_ACCENTS_H

#include <stdint.h>

/* `next_character`, but a letter takes in the combining accents after it where one character has both. */
uint32_t next_composed(const char **at);

#endif
