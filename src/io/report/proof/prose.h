/* What the parts of a proof in words share. Text and LaTeX differ only in how a line is set. */
#ifndef QELIM_IO_REPORT_PROOF_PROSE_H
#define QELIM_IO_REPORT_PROOF_PROSE_H

#include "common/proof/proof.h"
#include "io/output/writer.h"
#include "io/report/proof/summands.h"

/* In a formula: a line may be broken here. */
#define MAY_BREAK "\v"

/* What an identity is to show, as the reader knows it. */
typedef struct {
    Premise denial;    /* its polynomial is NULL if the premises are refuted alone */
    const char *text;  /* of the denial's polynomial times -1/scale */
    const fmpq *scale; /* positive */
    bool is_name;      /* the text needs no brackets */
} ShownGoal;

typedef struct {
    Writer *writer;
    Store *store;
    const Claim *claim;
    bool all;
    Text lines;
    int indent;
    PremiseVec premises;
    RootNames roots;
    VarVec letters;       /* for abbreviations */
    const char *permuted; /* the variables of the latest sum over permutations */
    unsigned ranges_told; /* bits, by SumRange: what was explained for these */
} Prose;

/* The pattern's words, with a formula for each "%s". */
const char *prose_words(const Prose *prose, const char *pattern, ...);
/* Adds a line, and breaks it if it is too wide. */
void prose_line(Prose *prose, const char *line);
/* A variable whose name is none of the claim's. The same wish gives the same one. */
Var prose_letter(Prose *prose, const char *wish);
/* "a >= b" */
const char *prose_fact(const Prose *prose, Premise fact);

/* Adds the lines that show the goal, given the premises so far and its denial. */
void prose_identity(Prose *prose, const Certificate *identity, const ShownGoal *goal);

#endif
