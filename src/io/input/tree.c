#include "io/input/tree.h"

Node *node_new(Store *store, Tree *tree, NodeKind kind, int place) {
    if (!tree->left) {
        int size = 16 << (tree->chunks.len < 8 ? tree->chunks.len : 8);
        spend(store, 50 * (Ticks)size);
        vec_push(store, &tree->chunks, store_array(store, Node, size));
        tree->left = size;
    }
    Node *node = tree->chunks.at[tree->chunks.len - 1] + --tree->left;
    node->kind = (uint8_t)kind;
    node->place = place;
    return node;
}

int node_count(const Node *parent) {
    int count = 0;
    for (const Node *operand = parent->first; operand; operand = operand->next)
        count++;
    return count;
}

void tree_free(Store *store, Tree *tree) {
    vec_each (chunk, &tree->chunks)
        store_release(store, *chunk);
    vec_free(store, &tree->chunks);
    tree->left = 0;
}
