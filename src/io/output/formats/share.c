/* SMT-LIB's `let`, for the parts that a formula repeats. */
#include "io/output/phrase.h"

#include <assert.h>

enum { MIN_WIDTH = 1000, MIN_SAVING = 30 };

typedef struct {
    int uses;
    const Phrase *replacement;
    int level; /* how many layers of lets its replacement needs */
} ShareUsage;

typedef struct {
    Writer *writer;
    Map usages;
    VEC(PhraseVec) layers; /* of bindings, which refer only to earlier layers */
} Sharing;

static void count_uses(Sharing *sharing, const Phrase *phrase) {
    ShareUsage *usage = map_get(&sharing->usages, phrase->id, 0);
    if (!usage) {
        usage = store_array(sharing->writer->store, ShareUsage, 1);
        map_put(sharing->writer->store, &sharing->usages, phrase->id, 0, usage);
    }
    if (!usage->uses++ && !phrase->binds)
        vec_each (part, &phrase->parts)
            count_uses(sharing, *part);
}

static void bind(Sharing *sharing, ShareUsage *usage) {
    Writer *writer = sharing->writer;
    const char *name = writer_fresh_name(writer, "?");
    assert(usage->level >= 0 && usage->level <= sharing->layers.len);
    if (usage->level == sharing->layers.len)
        vec_push(writer->store, &sharing->layers, (PhraseVec){0});
    assert(sharing->layers.at);
    vec_push(writer->store, sharing->layers.at + usage->level,
             phrase_wrap(writer, store_printf(writer->store, "(%s ", name), usage->replacement, ")"));
    usage->level++;
    usage->replacement = phrase_leaf(writer, name);
}

static const ShareUsage *replace(Sharing *sharing, const Phrase *phrase) {
    ShareUsage *usage = map_get(&sharing->usages, phrase->id, 0);
    if (usage->replacement)
        return usage;
    usage->replacement = phrase;
    if (phrase->parts.len && !phrase->binds) {
        PhraseVec parts = {0};
        vec_each (part, &phrase->parts) {
            const ShareUsage *inner = replace(sharing, *part);
            vec_push(sharing->writer->store, &parts, inner->replacement);
            usage->level = inner->level > usage->level ? inner->level : usage->level;
        }
        Phrase *copy = phrase_list(sharing->writer, phrase->brackets, parts);
        copy->is_packed = phrase->is_packed;
        usage->replacement = copy;
    }
    if ((usage->uses - 1) * (usage->replacement->width - 6) >= MIN_SAVING)
        bind(sharing, usage);
    return usage;
}

const Phrase *phrase_share(Writer *writer, const Phrase *phrase) {
    if (writer->format != FORMAT_SMTLIB || phrase->width < MIN_WIDTH)
        return phrase;
    Sharing sharing = {.writer = writer};
    count_uses(&sharing, phrase);
    const Phrase *shared = replace(&sharing, phrase)->replacement;
    for (int i = sharing.layers.len - 1; i >= 0; i--) {
        PhraseVec parts = {0};
        vec_push(writer->store, &parts, phrase_list(writer, (Brackets){"(", "", ")"}, sharing.layers.at[i]));
        vec_push(writer->store, &parts, shared);
        shared = phrase_list(writer, (Brackets){"(let ", "", ")"}, parts);
    }
    map_free(writer->store, &sharing.usages);
    return shared->width < 0.7 * phrase->width ? shared : phrase;
}
