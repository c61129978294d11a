/* Syntax trees, for the infix languages and for S-expressions. */
#ifndef QELIM_IO_TREE_H
#define QELIM_IO_TREE_H

#include "common/base/vec.h"
#include "io/symbol.h"

typedef enum {
    NODE_NUMBER,  /* has a length */
    NODE_INTEGER, /* has a value */
    NODE_STRING,  /* has a length */
    NODE_NOTHING, /* the value of a statement that has none */
    NODE_NAME,    /* has a symbol */
    NODE_LIST,
    NODE_REFERENCE, /* stands for `first`, a value that other nodes may share */
    NODE_ASSUMING,  /* stands for `first`; the second operand may be assumed */
    NODE_TASK,      /* a formula, a list of names and perhaps an objective; the value is a InputGoal */

    /* Expansion takes these away, and they are errors where it leaves them. */
    NODE_CALL,     /* a head, and the arguments */
    NODE_BUILTIN,  /* has a builtin */
    NODE_FUNCTION, /* a list of parameters, and the body; has a frame */
    NODE_PATTERN,  /* has a symbol: a parameter on the left of a definition */
    NODE_RULE,     /* a name, and what replaces it */

    NODE_SUM,     /* subtracts the operands whose link is set */
    NODE_PRODUCT, /* divides by the operands whose link is set */
    NODE_POWER,
    NODE_ABS,
    NODE_MIN,
    NODE_MAX,
    NODE_SQRT,
    NODE_ROOT,            /* index, polynomial, name */
    NODE_ROOT_FROM_ABOVE, /* the same, counted from the largest */
    NODE_COUNTED_ROOT,    /* the same, but multiple roots count several times */
    NODE_ODD_ROOT,        /* a term of either sign, and the degree */
    NODE_IF,              /* a formula and two terms, or three formulas */
    NODE_DET,             /* a square matrix: a list of lists */
    NODE_SIN,
    NODE_COS,
    NODE_TAN,
    NODE_INFINITY, /* can only be compared with */

    NODE_TRUE,
    NODE_FALSE,
    NODE_COMPARE, /* an operand's link is the relation that stands before it */
    NODE_DISTINCT,
    NODE_REAL,    /* that a variable, or each of a list, is real */
    NODE_HURWITZ, /* a polynomial, and the name that it binds */
    NODE_SCHUR,
    NODE_DEFINITE, /* a square matrix */
    NODE_SEMIDEFINITE,
    NODE_POSITIVE, /* a formula whose variables are all taken to be positive */
    NODE_NOT,
    NODE_AND,
    NODE_OR,
    NODE_XOR,
    NODE_IMPLIES,
    NODE_IFF,
    NODE_DERIVED, /* a formula, and perhaps a name; the value is a Derivation */
    NODE_EXISTS,  /* a list of names, and the body */
    NODE_FORALL,
    NODE_INFINITE,
    NODE_ALMOST_ALL,
    NODE_CONNECTED,
    NODE_AT_LEAST, /* a list of names, the body, and the count */
    NODE_EXACTLY
} NodeKind;

typedef struct Node {
    uint8_t kind;
    uint8_t link;
    bool in_square; /* it stood alone between square brackets */
    int place;
    struct Node *first, *next; /* the first operand, and the one after this */
    union {
        Symbol *symbol;
        int value;
        int length; /* of the node's text */
        const struct Builtin *builtin;
        const struct Argument *frame;
    };
} Node;

/* Holds nodes, until they are all freed at once. All zero is empty. */
typedef struct {
    VEC(Node *) chunks;
    int left; /* in the last chunk */
} Tree;

Node *node_new(Store *store, Tree *tree, NodeKind kind, int place);
/* What a reference stands for, and any other node itself. */
static inline const Node *node_target(const Node *node) {
    return node->kind == NODE_REFERENCE ? node->first : node;
}
int node_count(const Node *parent);
void tree_free(Store *store, Tree *tree);

#endif
