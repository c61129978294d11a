/* Syntax trees, for the infix languages and for S-expressions. */
#ifndef QELIM_IO_TREE_H
#define QELIM_IO_TREE_H

#include "common/base/vec.h"
#include "io/symbol.h"

typedef enum {
    NODE_NUMBER,  /* has a length */
    NODE_INTEGER, /* has a value */
    NODE_STRING,  /* has a length */
    NODE_NAME,    /* has a symbol */
    NODE_LIST,
    NODE_REFERENCE, /* stands for `first`, which was assigned to a name */
    NODE_ASSUMING,  /* stands for `first`; the second operand may be assumed */

    NODE_SUM,     /* subtracts the operands whose link is set */
    NODE_PRODUCT, /* divides by the operands whose link is set */
    NODE_POWER,
    NODE_ABS,
    NODE_MIN,
    NODE_MAX,
    NODE_SQRT,
    NODE_ROOT,            /* index, polynomial, name */
    NODE_ROOT_FROM_ABOVE, /* the same, counted from the largest */
    NODE_SIMPLE_ROOT,     /* the same, but multiple roots would count several times */

    NODE_TRUE,
    NODE_FALSE,
    NODE_COMPARE, /* an operand's link is the relation that stands before it */
    NODE_DISTINCT,
    NODE_REAL, /* that a variable, or each of a list, is real */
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
    int place;
    struct Node *first, *next; /* the first operand, and the one after this */
    union {
        Symbol *symbol;
        int value;
        int length; /* of the node's text */
    };
} Node;

/* Holds nodes, until they are all freed at once. All zero is empty. */
typedef struct {
    VEC(Node *) chunks;
    int left; /* in the last chunk */
} Tree;

Node *node_new(Store *store, Tree *tree, NodeKind kind, int place);
int node_count(const Node *parent);
void tree_free(Store *store, Tree *tree);

#endif
