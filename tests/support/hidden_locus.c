#include "support/hidden_locus.h"

#include "support/plain_cad.h"

#include <string.h>

/* Each is equivalent to its answer where P = Q = 0. */
static const struct {
    const char *prefix, *matrix, *answer;
} questions[] = {
    /* One common root keeps the resultant zero, and another comes where H = 0. */
    {"exists z", "z^2 + Q = 1 and z < 0 and (z - 1) (z + 1 + H) + P < 0", "H > 0"},
    {"exists z", "z^2 + Q = 1 and z < 0 and (z - 1) (z + 1 + H) + P = 0", "H = 0"},
    {"exists z", "z^2 + Q < 1 and z < 0 and (z - 1) (z + 1 - H) + P > 0", "H > 0"},
    /* A double root keeps the discriminant zero, and a third root passes through it. */
    {"exists z", "z^2 (z - H) + P z + Q < 0 and z > 0", "H > 0"},
    /* So does a double root at infinity. */
    {"exists z", "P z^3 + Q z^2 + H z + 1 < 0", "H != 0"},
    {"exists z", "P z^4 + Q z^3 + z^2 < H", "H > 0"},
    /* A polynomial vanishes identically where H = 0. */
    {"exists z", "P z^2 + Q z + H > 0", "H > 0"},
    {"exists z", "P z^2 + H z + Q > 0", "H != 0"},
    {"exists z", "P z + H = 0 and z^2 + Q > 2", "H = 0"},
    {"exists z", "H z + P = 0 and z^2 + Q > 2", "H = 0"},
    {"exists z", "H (z + P) = 0 and z^2 + Q > 2", "H = 0"},
    {"forall z", "(H + P) z + H + Q = 0", "H = 0"},
    {"exists z", "z^2 + Q = 2 and H z + P > 0", "H != 0"},
    /* The same, with a further level. */
    {"exists y, z", "y^2 + Q = 1 and y < 0 and z^2 + (y - 1) (y + 1 + H) + P < 0", "H > 0"},
    {"exists y, z", "z^2 + P y + Q = 1 and z < 0 and (z - 1) (z + 1 + H) + Q y < 0", "H > 0"},
    {"exists y, z", "z^2 < H y + P and y^2 + Q < 1", "H != 0"},
};

/* Lists in the form that `one_of` takes. */
typedef struct {
    const char *variables; /* so far */
    const char *moving;    /* those without an equation */
    const char *zeros;     /* polynomials that vanish on the set */
    const char *equations;
} ThinSet;

static void add_choice(const char **list, const char *choice) {
    *list = *list ? store_printf(store, "%s|%s", *list, choice) : choice;
}

static const char *random_multiple(const ThinSet *set) {
    const char *zero = one_of(set->zeros);
    int kind = random_int(0, 5);
    const char *factor = kind < 3 ? one_of("1|-1|2") : one_of(kind < 5 ? set->variables : set->zeros);
    return store_printf(store, "(%s) (%s)", factor, zero);
}

static const char *random_zero(const ThinSet *set) {
    const char *first = random_multiple(set);
    return random_int(0, 2) ? first : store_printf(store, "%s + %s", first, random_multiple(set));
}

/* The new hypersurface is a graph, or has two sheets, or is vertical or singular along the set. */
static void confine(ThinSet *set, const char *var) {
    int kind = random_int(0, set->zeros ? 5 : 3);
    const char *value = kind >= 4                            ? random_zero(set)
                        : set->variables && random_int(0, 1) ? one_of(set->variables)
                                                             : one_of("0|0|1|2");
    const char *zero = store_printf(store, "%s^%d - (%s)", var, kind < 3 ? 1 : 2, value);
    set->equations = store_printf(store, "%s%s = 0 and ", set->equations, zero);
    add_choice(&set->zeros, kind >= 4 ? var : zero);
}

static ThinSet random_thin_set(void) {
    static const char *const names[] = {"a", "b", "c", "x"};
    ThinSet set = {.equations = ""};
    int count = random_int(2, LENGTH(names));
    int moving = random_int(0, count - 1);
    int confined = (moving + random_int(1, count - 1)) % count;
    for (int i = 0; i < count; i++) {
        if (i == moving || (i != confined && random_int(0, 4) == 0))
            add_choice(&set.moving, names[i]);
        else
            confine(&set, names[i]);
        add_choice(&set.variables, names[i]);
    }
    return set;
}

/* Puts the three parts for P, Q and H. */
static const char *filled(const char *pattern, const char *const *parts) {
    static const char letters[] = "PQH";
    const char *text = "";
    for (const char *at; (at = strpbrk(pattern, letters)); pattern = at + 1)
        text = store_printf(store, "%s%.*s(%s)", text, (int)(at - pattern), pattern,
                            parts[strchr(letters, *at) - letters]);
    return store_printf(store, "%s%s", text, pattern);
}

HiddenLocus random_hidden_locus(void) {
    ThinSet set = random_thin_set();
    const char *parts[3];
    parts[0] = random_zero(&set);
    parts[1] = random_zero(&set);
    /* The first sample of a line is 0, so a locus there tests what is concluded from a degenerate sample. */
    const char *moving = one_of(set.moving);
    parts[2] = store_printf(store, "%s%s", moving, one_of("|| - 3| + 5|^2 - 7"));
    int i = random_int(0, LENGTH(questions) - 1);
    return (HiddenLocus){store_printf(store, "%s. %s%s", questions[i].prefix, set.equations,
                                      filled(questions[i].matrix, parts)),
                         store_printf(store, "%s%s", set.equations, filled(questions[i].answer, parts))};
}

static const char *random_product(const ThinSet *set, int count) {
    const char *product = "";
    while (count-- > 0)
        product = store_printf(store, "%s (%s)", product, one_of(set->zeros));
    return product;
}

const char *random_order_jump(const char *locus) {
    /* These are coordinates across the set, so a product of m of them has the order m. */
    static const char *const graphs[] = {"b|b - 1|b - a", "c|c - 1|c - b|c - b^3", "x|x - 2|x - c|x - b c"};
    ThinSet set = {.equations = ""};
    for (int i = 0, count = random_int(0, 2) ? 3 : 2; i < count; i++) {
        const char *zero = one_of(graphs[i]);
        set.equations = store_printf(store, "%s%s = 0 and ", set.equations, zero);
        add_choice(&set.zeros, zero);
    }
    int order = random_int(1, 2);
    const char *p = store_printf(store, "(%s) %s", locus, random_product(&set, order));
    for (int i = 0; i < 2; i++) {
        const char *factor = one_of("1|x|x^2|c");
        p = store_printf(store, "%s + %s %s", p, factor, random_product(&set, order + random_int(1, 2)));
    }
    const char *sign = random_int(0, 2) ? "" : store_printf(store, "%s >= 0 and ", p);
    return store_printf(store, "exists y, z. %s%sy^2 = %s and z^2 <= y", set.equations, sign, p);
}
