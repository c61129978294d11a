/* SMT-LIB's `let`, for the parts that a formula repeats. */
#include "io/output/shape.h"

enum { MIN_WIDTH = 1000, MIN_SAVING = 30 };

typedef struct {
    int uses;
    const Shape *replacement;
    int level; /* how many layers of lets its replacement needs */
} Usage;

typedef struct {
    Writer *writer;
    Map usages;
    VEC(ShapeVec) layers; /* of bindings, which refer only to earlier layers */
} Sharing;

static void count_uses(Sharing *sharing, const Shape *shape) {
    Usage *usage = map_get(&sharing->usages, shape->id, 0);
    if (!usage) {
        usage = store_array(sharing->writer->store, Usage, 1);
        map_put(sharing->writer->store, &sharing->usages, shape->id, 0, usage);
    }
    if (!usage->uses++ && !shape->binds)
        vec_each (part, &shape->parts)
            count_uses(sharing, *part);
}

static void bind(Sharing *sharing, Usage *usage) {
    Writer *writer = sharing->writer;
    const char *name = writer_fresh_name(writer, "?");
    if (usage->level == sharing->layers.len)
        vec_push(writer->store, &sharing->layers, (ShapeVec){0});
    vec_push(writer->store, sharing->layers.at + usage->level,
             shape_wrap(writer, store_printf(writer->store, "(%s ", name), usage->replacement, ")"));
    usage->level++;
    usage->replacement = shape_leaf(writer, name);
}

static const Usage *replace(Sharing *sharing, const Shape *shape) {
    Usage *usage = map_get(&sharing->usages, shape->id, 0);
    if (usage->replacement)
        return usage;
    usage->replacement = shape;
    if (shape->parts.len && !shape->binds) {
        ShapeVec parts = {0};
        vec_each (part, &shape->parts) {
            const Usage *inner = replace(sharing, *part);
            vec_push(sharing->writer->store, &parts, inner->replacement);
            usage->level = inner->level > usage->level ? inner->level : usage->level;
        }
        Shape *copy = shape_list(sharing->writer, shape->brackets, parts);
        copy->is_packed = shape->is_packed;
        usage->replacement = copy;
    }
    if ((usage->uses - 1) * (usage->replacement->width - 6) >= MIN_SAVING)
        bind(sharing, usage);
    return usage;
}

const Shape *shape_share(Writer *writer, const Shape *shape) {
    if (writer->format != FORMAT_SMTLIB || shape->width < MIN_WIDTH)
        return shape;
    Sharing sharing = {.writer = writer};
    count_uses(&sharing, shape);
    const Shape *shared = replace(&sharing, shape)->replacement;
    for (int i = sharing.layers.len - 1; i >= 0; i--) {
        ShapeVec parts = {0};
        vec_push(writer->store, &parts, shape_list(writer, (Brackets){"(", "", ")"}, sharing.layers.at[i]));
        vec_push(writer->store, &parts, shared);
        shared = shape_list(writer, (Brackets){"(let ", "", ")"}, parts);
    }
    map_free(writer->store, &sharing.usages);
    return shared->width < 0.7 * shape->width ? shared : shape;
}
