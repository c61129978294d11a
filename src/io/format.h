/* The file formats. */
#ifndef QELIM_IO_FORMAT_H
#define QELIM_IO_FORMAT_H

typedef enum {
    FORMAT_AUTO, /* reading: by extension, then by content; writing: text */
    FORMAT_TEXT,
    FORMAT_SMTLIB,
    FORMAT_QEPCAD,
    FORMAT_REDLOG,
    FORMAT_MATHEMATICA,
    FORMAT_SYMPY,
    FORMAT_TARSKI, /* is only read */
    FORMAT_LATEX,  /* this and the following are only written */
    FORMAT_JSON,   /* stays the last of those that write formulas */
    FORMAT_COQ     /* only for proofs */
} Format;

#endif
