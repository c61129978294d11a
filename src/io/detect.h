/* Tells the format of an input. */
#ifndef QELIM_IO_DETECT_H
#define QELIM_IO_DETECT_H

#include "io/input/source.h"

/* By the name's extension, then by the content. */
Format detect_format(Source *source);

#endif
