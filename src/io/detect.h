/* Tells the format of an input. */
#ifndef QELIM_IO_DETECT_H
#define QELIM_IO_DETECT_H

#include "io/input/source.h"

/* By the name's extension, then by the content. */
Format detect_format(Source *source);
/* Whether the name, standing in the text syntax, would make it pass for another format. */
bool name_suggests_format(const char *name);

#endif
