/* The settings that steer a computation. All zero is the default. They do not change while it runs. */
#ifndef QELIM_BASE_OPTIONS_H
#define QELIM_BASE_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { METHOD_AUTO, METHOD_VS, METHOD_CAD, METHOD_COUNT, METHOD_SEARCH, METHOD_WALLS } Method;
typedef enum { PROJECTION_AUTO, PROJECTION_MCCALLUM, PROJECTION_LAZARD, PROJECTION_HONG } ProjectionKind;
typedef enum { EC_AUTO, EC_OFF, EC_FIRST, EC_SEMI, EC_FULL } ConstraintUse;
typedef enum { SIMPLIFY_AUTO, SIMPLIFY_OFF, SIMPLIFY_FAST, SIMPLIFY_FULL } SimplifyEffort;
typedef enum { FORM_PLAIN, FORM_DNF, FORM_CELLS } AnswerForm;

typedef struct {
    Method method;
    ProjectionKind projection;
    ConstraintUse constraints;
    SimplifyEffort simplify;
    AnswerForm form;
    int vs_degree; /* 0: 3 with METHOD_VS, else chosen */
    bool generic;
    bool verify;
    bool probable; /* the walls of `solve` may rest on unverified modular computation */
    bool explain;
    int threads;    /* 0: all cores */
    double timeout; /* seconds; 0: none */
    size_t memory;  /* resident bytes of the process; 0: not checked */
} Options;

/* For work whose methods are not the user's business. */
extern const Options DEFAULT_OPTIONS;

#endif
