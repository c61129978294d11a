#include "support/plain_cad.h"

#include "common/logic/walk.h"
#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"

#include <string.h>

static bool holds(const Formula *sentence) {
    Options options = store->job->options;
    store->job->options = (Options){.method = METHOD_CAD, .projection = PROJECTION_LAZARD};
    bool truth = strategy_decide(store, &(Problem){.formula = sentence}, NULL);
    store->job->options = options;
    return truth;
}

void check_agree_by_plain_cad(const Formula *f, const Formula *g, int points) {
    for (int i = 0; i < points; i++) {
        const Formula *both[2] = {f, g};
        const char *place = "";
        for (int side = 0; side < 2; side++)
            while (both[side]->var_count) {
                Var x = both[side]->vars[0];
                int numerator = i % 2 ? random_int(-1, 1) : random_int(-3, 6);
                int denominator = i % 4 == 2 ? random_int(1, 4) : 1;
                for (int k = 0; k < 2; k++)
                    both[k] = formula_substitute(store, both[k], x, poly_int(store, numerator),
                                                 poly_int(store, denominator));
                place = store_printf(store, "%s %s=%d/%d", place, store_var_name(store, x), numerator,
                                     denominator);
            }
        if (holds(both[0]) != holds(both[1]))
            ck_abort_msg("%.1000s and %.1000s differ at%s", text_of(f), text_of(g), place);
    }
}

const char *one_of(const char *choices) {
    int count = 1;
    for (const char *c = choices; *c; c++)
        count += *c == '|';
    for (int skipped = random_int(0, count - 1); skipped > 0; skipped--)
        choices += strcspn(choices, "|") + 1;
    return store_printf(store, "%.*s", (int)strcspn(choices, "|"), choices);
}

const Formula *formula_like(const char *pattern) {
    const char *text = "";
    for (const char *open; (open = strchr(pattern, '{')); pattern = open + strcspn(open, "}") + 1)
        text = store_printf(store, "%s%.*s%s", text, (int)(open - pattern), pattern,
                            one_of(store_printf(store, "%.*s", (int)strcspn(open, "}") - 1, open + 1)));
    return formula_of(store_printf(store, "%s%s", text, pattern));
}

Goal goal_of(const Formula *f) {
    Goal goal = goal_new(store, &store->job->options);
    goal.formula = formula_strip(store, f, FORMULA_EXISTS, &goal.vars);
    return goal;
}
