#include "cli/options.h"

#include "cli/commands/command.h"

#include <stddef.h>

enum {
    OPTIMISE = MINIMIZE | MAXIMIZE,
    ON_FORMULA = ELIMINATE | DECIDE | SOLVE | CAD | OPTIMISE | PROVE,
    COMPUTING = ON_FORMULA | SMT,
    DRAWING = ELIMINATE | SOLVE | CAD | OPTIMISE,
    EVERY = ~0
};

const Option options[] = {
    {"expression", "TEXT", COMPUTING, FOR_PROGRAM, "take the input from TEXT", 'e'},
    {"input", "FORMAT", ON_FORMULA, FOR_LIBRARY, "the input's format", 0},
    {"output", "FORMAT", ON_FORMULA, FOR_LIBRARY, "the answer's format", 0},
    {"assume", "FORMULA", ON_FORMULA, FOR_PROGRAM, "consider only the points where FORMULA holds", 0},
    {"for", "X,Y", ELIMINATE, FOR_PROGRAM, "solve the answer for these variables, case by case", 0},
    {"generic", NULL, ELIMINATE, FOR_LIBRARY, "may assume that polynomials are non-zero; prints which", 0},
    {"witness", NULL, ELIMINATE | DECIDE, FOR_LIBRARY, "also print values for the outermost quantifiers", 0},
    {"form", "FORM", ELIMINATE, FOR_LIBRARY, "the answer's shape", 0},
    {"simplify", "EFFORT", COMPUTING & ~PROVE, FOR_LIBRARY, "how hard to shorten the answer", 0},
    {"verify", NULL, ELIMINATE | DECIDE, FOR_LIBRARY, "check the answer by an independent route", 0},
    {"objective", "TERM", OPTIMISE, FOR_PROGRAM, "the term to optimise; the input is then the constraint", 0},
    {"params", "A,B", SOLVE | OPTIMISE, FOR_PROGRAM, "the parameters", 0},
    {"unknowns", "X,Y", SOLVE, FOR_PROGRAM, "the unknowns (default: the other free variables)", 0},
    {"at", "A=1,B=2/3", ELIMINATE | SOLVE, FOR_PROGRAM, "give free variables values: a point, or a slice", 0},
    {"detail", "LEVEL", SOLVE, FOR_LIBRARY, "how much to find out about the solutions", 0},
    {"probable", NULL, SOLVE, FOR_LIBRARY, "faster, without proof that no wall is missing", 0},
    {"complete", NULL, SOLVE, FOR_LIBRARY, "also examine the boundaries between the regions", 0},
    {"polynomials", NULL, CAD, FOR_PROGRAM, "the input is polynomials with commas between them", 0},
    {"all", NULL, COMPUTING & ~DECIDE, FOR_LIBRARY, "list everything, however long", 0},
    {"method", "METHOD", ELIMINATE | DECIDE | SMT, FOR_LIBRARY, "force one method", 0},
    {"vs-degree", "N", ELIMINATE | DECIDE | SMT, FOR_LIBRARY, "the highest degree that substitution takes on",
     0},
    {"projection", "KIND", COMPUTING & ~PROVE, FOR_LIBRARY, "CAD's projection operator", 0},
    {"ec", "USE", COMPUTING & ~PROVE, FOR_LIBRARY, "CAD's use of equational constraints", 0},
    {"order", "A,B,X", ON_FORMULA & ~(OPTIMISE | PROVE), FOR_PROGRAM,
     "the variable order; the last is eliminated first", 0},
    {"timeout", "SECONDS", EVERY, FOR_PROGRAM, "give up after this time", 0},
    {"memory", "SIZE", EVERY, FOR_PROGRAM, "give up at this much memory, such as 500M or 4G", 0},
    {"threads", "N", COMPUTING, FOR_LIBRARY, "use at most N cores (default: all)", 0},
    {"explain", NULL, COMPUTING, FOR_LIBRARY, "say which method took each quantifier, and why", 0},
    {"stats", NULL, COMPUTING, FOR_PROGRAM, "print counters and times", 0},
    {"config", "NAME=FLAGS", BENCH, FOR_PROGRAM, "add a configuration: 'hong=--projection hong'", 0},
    {"only", "NAMES", BENCH, FOR_PROGRAM, "run only these methods, peers and configurations", 0},
    {"jobs", "N", BENCH, FOR_PROGRAM, "make N runs at once", 0},
    {"repeat", "N", BENCH, FOR_PROGRAM, "make each run N times, and take the median", 0},
    {"shard", "K/N", BENCH, FOR_PROGRAM, "take every Nth problem, beginning with the Kth", 0},
    {"results", "FILE", BENCH, FOR_PROGRAM, "keep each result in FILE, and skip those it has", 0},
    {"merge", NULL, BENCH, FOR_PROGRAM, "run nothing; each PATH is a file that --results wrote", 0},
    {"csv", "FILE", BENCH, FOR_PROGRAM, "write every run as CSV", 0},
    {"json", "FILE", BENCH, FOR_PROGRAM, "write every run as JSON", 0},
    {"plot", "FILE.svg", DRAWING | BENCH, FOR_PROGRAM, "draw the result", 0},
    {"window", "A=0:1,B=0:2", DRAWING, FOR_PROGRAM, "the part of the plane that --plot shows", 0},
    {"help", NULL, EVERY, FOR_PROGRAM, "print this help", 'h'},
    {"version", NULL, EVERY, FOR_PROGRAM, "print the version", 0},
    {0},
};
