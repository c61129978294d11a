#include "io/expand/arrays.h"

#include "io/meaning/arithmetic.h"

static bool is_list(const Node *node) {
    return node_target(node)->kind == NODE_LIST;
}

static bool is_vector(const Node *value) {
    return value->kind == NODE_LIST && (!value->first || !is_list(value->first));
}

ArrayGrid grid_of(InfixReader *reader, const Node *value) {
    ArrayGrid grid = {0};
    NodeVec rows = value_items(reader, value);
    vec_each (row, &rows) {
        NodeVec entries = value_items(reader, *row);
        if (grid.rows++ && entries.len != grid.columns)
            source_error(reader->parser.source, (*row)->place, "this row has another length than the first");
        grid.columns = entries.len;
        vec_each (entry, &entries) {
            if (is_list(*entry))
                infix_refuse(reader, *entry, "a term as an entry of a matrix");
            vec_push(reader->parser.store, &grid.entries, *entry);
        }
        vec_free(reader->parser.store, &entries);
    }
    vec_free(reader->parser.store, &rows);
    if (!grid.entries.len)
        source_error(reader->parser.source, value->place, "this matrix has no entries");
    return grid;
}

ArrayGrid square_grid_of(InfixReader *reader, const Node *value) {
    int place = reader->builder.place;
    ArrayGrid grid = grid_of(reader, value);
    if (grid.rows != grid.columns)
        source_error(reader->parser.source, place, "expected a square matrix, found one of %d by %d",
                     grid.rows, grid.columns);
    return grid;
}

Node *grid_value(InfixReader *reader, ArrayGrid *grid, int place) {
    Making matrix = making(reader, NODE_LIST, place);
    for (int i = 0; i < grid->rows; i++) {
        Making row = making(reader, NODE_LIST, place);
        for (int j = 0; j < grid->columns; j++)
            making_add(&row, grid->entries.at[i * grid->columns + j], 0);
        making_add(&matrix, row.node, 0);
    }
    vec_free(reader->parser.store, &grid->entries);
    return matrix.node;
}

/* -1 if no operand is a list. */
static int common_length(InfixReader *reader, const Node *node) {
    int length = -1;
    for (const Node *operand = node->first; operand; operand = operand->next) {
        int own = is_list(operand) ? node_count(node_target(operand)) : length;
        if (length >= 0 && own != length)
            source_error(reader->parser.source, node->place, "these lists have the lengths %d and %d", length,
                         own);
        length = own;
    }
    return length;
}

static const Node *threaded(InfixReader *reader, const Node *node, bool deeply) {
    int length = common_length(reader, node);
    if (length < 0)
        return node;
    builder_enter(&reader->builder, node->place);
    NodeVec next = {0};
    for (const Node *operand = node->first; operand; operand = operand->next)
        vec_push(reader->parser.store, &next, is_list(operand) ? node_target(operand)->first : NULL);
    Making list = making(reader, NODE_LIST, node->place);
    while (length--) {
        Making entry = remaking(reader, node);
        const Node **cursor = next.at;
        for (const Node *operand = node->first; operand; operand = operand->next, cursor++) {
            making_add(&entry, *cursor ? *cursor : operand, operand->link);
            *cursor = *cursor ? (*cursor)->next : NULL;
        }
        making_add(&list, deeply ? threaded(reader, entry.node, true) : entry.node, 0);
    }
    vec_free(reader->parser.store, &next);
    builder_leave(&reader->builder);
    return list.node;
}

const Node *array_threaded(InfixReader *reader, const Node *node) {
    return threaded(reader, node, true);
}

const Node *array_threaded_once(InfixReader *reader, const Node *node) {
    return threaded(reader, node, false);
}

const Node *array_dot(InfixReader *reader, const Node *a, const Node *b) {
    int place = reader->builder.place;
    if (!is_list(a) || !is_list(b))
        source_error(reader->parser.source, place, "this product needs two vectors or matrices");
    ArrayGrid left = grid_of(reader, a);
    ArrayGrid right = grid_of(reader, b);
    if (is_vector(a))
        left = (ArrayGrid){1, left.rows, left.entries};
    if (left.columns != right.rows)
        source_error(reader->parser.source, place, "matrices of %d by %d and %d by %d cannot be multiplied",
                     left.rows, left.columns, right.rows, right.columns);
    ArrayGrid product = {left.rows, right.columns, {0}};
    for (int i = 0; i < left.rows; i++)
        for (int j = 0; j < right.columns; j++) {
            Making sum = making(reader, NODE_SUM, place);
            for (int k = 0; k < left.columns; k++)
                making_add(&sum,
                           value_linked(reader, NODE_PRODUCT, left.entries.at[i * left.columns + k], 0,
                                        right.entries.at[k * right.columns + j]),
                           0);
            vec_push(reader->parser.store, &product.entries, sum.node);
        }
    vec_free(reader->parser.store, &left.entries);
    vec_free(reader->parser.store, &right.entries);
    if (!is_vector(a) && !is_vector(b))
        return grid_value(reader, &product, place);
    const Node *vector = value_from(reader, NODE_LIST, place, &product.entries);
    return is_vector(a) && is_vector(b) ? value_operand(vector, 0) : vector;
}

const Node *array_identity(InfixReader *reader, int place, int size) {
    ArrayGrid grid = {size, size, {0}};
    builder_charge(&reader->builder, (double)size * size);
    for (int i = 0; i < size * size; i++)
        vec_push(reader->parser.store, &grid.entries, value_integer(reader, place, i % (size + 1) == 0));
    return grid_value(reader, &grid, place);
}

const Node *array_transposed(InfixReader *reader, const Node *matrix) {
    ArrayGrid grid = grid_of(reader, matrix);
    ArrayGrid turned = {grid.columns, grid.rows, {0}};
    for (int j = 0; j < grid.columns; j++)
        for (int i = 0; i < grid.rows; i++)
            vec_push(reader->parser.store, &turned.entries, grid.entries.at[i * grid.columns + j]);
    vec_free(reader->parser.store, &grid.entries);
    const Node *value = grid_value(reader, &turned, matrix->place);
    /* A vector is a row or a column, as each product needs it. */
    return is_vector(matrix) || !is_list(matrix) ? matrix : value;
}

const Node *array_determinant(InfixReader *reader, int place, const Node *matrix) {
    ArrayGrid grid = square_grid_of(reader, matrix);
    return value_new(reader, NODE_DET, place, grid_value(reader, &grid, place), NULL, NULL);
}

static const Node *cofactor(InfixReader *reader, const ArrayGrid *grid, int row, int column, int place) {
    int n = grid->rows;
    ArrayGrid minor = {n - 1, n - 1, {0}};
    for (int i = 0; i < n * n; i++)
        if (i / n != row && i % n != column)
            vec_push(reader->parser.store, &minor.entries, grid->entries.at[i]);
    Making signed_minor = making(reader, NODE_SUM, place);
    making_add(&signed_minor,
               value_new(reader, NODE_DET, place, grid_value(reader, &minor, place), NULL, NULL),
               (row + column) % 2);
    return signed_minor.node;
}

static const Node *inverse(InfixReader *reader, const Node *matrix) {
    ArrayGrid grid = square_grid_of(reader, matrix);
    const Node *determinant = array_determinant(reader, matrix->place, matrix);
    ArrayGrid result = {grid.rows, grid.rows, {0}};
    for (int i = 0; i < grid.entries.len; i++) {
        const Node *entry = cofactor(reader, &grid, i % grid.rows, i / grid.rows, matrix->place);
        vec_push(reader->parser.store, &result.entries,
                 value_linked(reader, NODE_PRODUCT, entry, 1, determinant));
    }
    vec_free(reader->parser.store, &grid.entries);
    return grid_value(reader, &result, matrix->place);
}

const Node *array_power(InfixReader *reader, const Node *matrix, int exponent) {
    ArrayGrid grid = square_grid_of(reader, matrix);
    int size = grid.rows;
    matrix = grid_value(reader, &grid, matrix->place);
    matrix = exponent < 0 ? inverse(reader, matrix) : matrix;
    const Node *power = exponent ? NULL : array_identity(reader, matrix->place, size);
    for (exponent = abs(exponent); exponent; exponent /= 2) {
        if (exponent % 2)
            power = power ? array_dot(reader, power, matrix) : matrix;
        if (exponent > 1)
            matrix = array_dot(reader, matrix, matrix);
    }
    return power;
}

const Node *array_characteristic(InfixReader *reader, const Node *matrix, const Node *variable) {
    int place = reader->builder.place;
    ArrayGrid grid = square_grid_of(reader, matrix);
    const Node *zero = value_integer(reader, place, 0);
    for (int i = 0; i < grid.entries.len; i++)
        grid.entries.at[i] =
            value_linked(reader, NODE_SUM, i % (grid.rows + 1) ? zero : variable, 1, grid.entries.at[i]);
    return value_new(reader, NODE_DET, place, grid_value(reader, &grid, place), NULL, NULL);
}

static const Node *matrix_product(InfixReader *reader, const Node *node) {
    const Node *product = node_target(node->first);
    for (const Node *operand = node->first->next; operand; operand = operand->next) {
        const Node *factor = node_target(operand);
        bool inverts = operand->link && is_list(factor);
        reader->builder.place = node->place;
        factor = inverts ? array_power(reader, factor, -1) : factor;
        product = is_list(product) && is_list(factor)
                      ? array_dot(reader, product, factor)
                      : array_threaded(reader, value_linked(reader, NODE_PRODUCT, product,
                                                            operand->link && !inverts, factor));
    }
    return product;
}

/* Those of a sum have one shape: that of a term, a vector or a matrix. */
static int rank_of(const Node *operand) {
    return is_list(operand) ? 2 - is_vector(node_target(operand)) : 0;
}

const Node *array_arithmetic(InfixReader *reader, const Node *node) {
    if (node->kind == NODE_PRODUCT)
        return matrix_product(reader, node);
    if (node->kind == NODE_POWER) {
        int exponent = infix_small_integer(reader, node->first->next, -MAX_EXPONENT, MAX_EXPONENT,
                                           "a matrix's exponent");
        reader->builder.place = node->place;
        return array_power(reader, node_target(node->first), exponent);
    }
    for (const Node *operand = node->first; operand; operand = operand->next)
        if (rank_of(operand) != rank_of(node->first))
            source_error(reader->parser.source, node->place,
                         "a term, a vector and a matrix cannot be added to each other");
    return array_threaded(reader, node);
}

static int position_in(InfixReader *reader, const Node *list, const Node *index) {
    if (list->kind != NODE_LIST)
        source_error(reader->parser.source, index->place, "what has this index is not a list");
    int length = node_count(list);
    builder_charge(&reader->builder, length / 8.0);
    int position = 0;
    if (value_mentions(reader, index, NULL) || !infix_is_integer(reader, index, &position) || !position ||
        abs(position) > length)
        source_error(reader->parser.source, index->place, "this index must be a whole number from 1 to %d",
                     length);
    return position > 0 ? position - 1 : length + position;
}

const Node *array_entry(InfixReader *reader, const Node *list, const Node *index) {
    return value_operand(list, position_in(reader, list, index));
}

const Node *array_updated(InfixReader *reader, const Node *list, const Node *index, const Node *value) {
    if (!index)
        return value;
    int position = position_in(reader, list, index);
    NodeVec items = value_operands(reader, list);
    builder_enter(&reader->builder, index->place);
    items.at[position] = array_updated(reader, items.at[position], index->next, value);
    builder_leave(&reader->builder);
    return value_from(reader, NODE_LIST, list->place, &items);
}
