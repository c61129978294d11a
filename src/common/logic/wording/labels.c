/* `formula_relabelled` of wording.h, by colour refinement (Weisfeiler and Leman 1968). A variable's colour is
 * a hash of the places where it occurs. Variables that end with one colour nearly always play the same part,
 * so any one of them may be singled out. */
#include "common/base/map.h"
#include "common/logic/walk.h"
#include "common/logic/wording/wording.h"

typedef uint64_t Colour;

typedef struct {
    Colour colour, next;
    int64_t weight; /* the sum of its exponents */
    Var old;
    bool is_bound;
} Label;

typedef struct {
    Store *store;
    Label *of; /* by variable */
    VEC(Label *) bound;
    Map colours; /* of the formulas, in this round */
} Colouring;

static Colour mixed(Colour a, Colour b) {
    return hash_mix(hash_mix(a, 0x51), b + 0x9e37);
}

static Colour term_colour(const Colouring *c, const Poly *p, int t, int sign) {
    Colour powers = 0;
    term_each (power, p, t)
        powers += mixed(c->of[power.var].colour, (Colour)power.exponent);
    const fmpz *coefficient = p->raw->coeffs + t;
    ulong residue = fmpz_fdiv_ui(coefficient, INT32_MAX);
    return mixed(powers, sign > 0 ? residue : (INT32_MAX - residue) % INT32_MAX);
}

/* Which of its two signs a polynomial is stored with depends on the order of the variables. */
static Colour signed_colour(const Colouring *c, const Formula *atom, int sign) {
    Colour sum = sign > 0 ? atom->relation : relation_mirror(atom->relation);
    spend(c->store, 30 * (Ticks)atom->poly->term_count);
    for (int t = 0; t < atom->poly->term_count; t++)
        sum += term_colour(c, atom->poly, t, sign);
    return mixed(sum, 1);
}

static Colour colour_of(Colouring *c, const Formula *f) {
    Colour colour = (uintptr_t)map_get(&c->colours, f->id, 0);
    if (colour)
        return colour;
    if (f->poly)
        colour = signed_colour(c, f, 1) + signed_colour(c, f, -1);
    vec_each (operand, f)
        colour += colour_of(c, *operand);
    colour = (formula_is_quantifier(f) && f->at[0]->kind == f->kind ? colour : mixed(colour, f->kind)) | 1;
    map_put(c->store, &c->colours, f->id, 0, (void *)(uintptr_t)colour);
    return colour;
}

static void pass_down(Colouring *c, const Formula *f, Colour above) {
    Colour here =
        formula_is_quantifier(f) && f->at[0]->kind == f->kind ? above : mixed(above, colour_of(c, f));
    if (formula_is_quantifier(f))
        c->of[f->var].next += mixed(above, f->kind);
    vec_each (operand, f)
        pass_down(c, *operand, here);
    for (int sign = -1; f->poly && sign <= 1; sign += 2) {
        Colour atom = mixed(here, signed_colour(c, f, sign));
        for (int t = 0; t < f->poly->term_count; t++) {
            Colour term = mixed(atom, term_colour(c, f->poly, t, sign));
            term_each (power, f->poly, t)
                c->of[power.var].next += mixed(term, (Colour)power.exponent);
        }
    }
}

static int compare_labels(const void *left, const void *right) {
    const Label *a = *(Label *const *)left;
    const Label *b = *(Label *const *)right;
    if (a->weight != b->weight)
        return a->weight < b->weight ? 1 : -1;
    return a->colour != b->colour ? (a->colour > b->colour ? 1 : -1) : a->old - b->old;
}

/* Returns how many variables share their colour with the one before, and in `*tied` the first such. */
static int refine(Colouring *c, const Formula *f, Label **tied) {
    map_free(c->store, &c->colours);
    c->colours = (Map){0};
    pass_down(c, f, 0);
    vec_each (label, &c->bound) {
        (*label)->colour = mixed((*label)->colour, (*label)->next);
        (*label)->next = 0;
    }
    vec_sort(&c->bound, compare_labels);
    int ties = 0;
    for (int i = 1; i < c->bound.len; i++)
        if (c->bound.at[i]->colour == c->bound.at[i - 1]->colour && !ties++)
            *tied = c->bound.at[i - 1];
    return ties;
}

static void list_bound(Colouring *c, const Formula *f) {
    if (formula_is_quantifier(f) && !c->of[f->var].is_bound) {
        c->of[f->var] = (Label){.old = f->var, .is_bound = true};
        vec_push(c->store, &c->bound, c->of + f->var);
    }
    vec_each (operand, f)
        list_bound(c, *operand);
    for (int t = 0; f->poly && t < f->poly->term_count; t++)
        term_each (power, f->poly, t)
            c->of[power.var].weight += power.exponent;
}

typedef struct {
    Colour colour;
    const Formula *formula;
} LabelledPart;

static int compare_parts(const void *left, const void *right) {
    const LabelledPart *a = left;
    const LabelledPart *b = right;
    int64_t size = a->formula->atoms - b->formula->atoms;
    return size                     ? sign_of(size)
           : a->colour != b->colour ? (a->colour > b->colour ? 1 : -1)
                                    : a->formula->id - b->formula->id;
}

static const Formula *rebuilt(Colouring *c, const Formula *f, const Var *rename) {
    Store *store = c->store;
    if (formula_is_quantifier(f)) {
        VarVec vars = {0};
        const Formula *body = rebuilt(c, formula_strip(store, f, f->kind, &vars), rename);
        vec_each (var, &vars)
            *var = rename[*var];
        vars_sort(&vars);
        body = formula_quantify_all(store, f->kind, &vars, body);
        vec_free(store, &vars);
        return body;
    }
    if (!formula_is_junction(f))
        return formula_import(store, f, rename);
    VEC(LabelledPart) parts = {0};
    vec_each (operand, f)
        vec_push(store, &parts, (LabelledPart){colour_of(c, *operand), *operand});
    vec_sort(&parts, compare_parts);
    FormulaVec operands = {0};
    vec_each (part, &parts)
        vec_push(store, &operands, rebuilt(c, part->formula, rename));
    vec_free(store, &parts);
    return formula_join_vec(store, f->kind, &operands);
}

const Formula *formula_relabelled(Store *store, const Formula *f) {
    int count = store->names.len;
    Colouring c = {store, store_array(store, Label, count), {0}, {0}};
    for (int i = 0; i < f->var_count; i++)
        c.of[f->vars[i]].colour = mixed((Colour)i, 2);
    list_bound(&c, f);
    Label *tied = NULL;
    for (int ties = c.bound.len, before = 0; ties > 0; before = ties) {
        ties = refine(&c, f, &tied);
        if (ties && ties == before)
            tied->colour = mixed(tied->colour, 3);
    }
    map_free(store, &c.colours);
    c.colours = (Map){0};
    Var *rename = store_array(store, Var, count);
    for (Var var = 0; var < count; var++)
        rename[var] = var;
    vec_each (label, &c.bound)
        rename[(*label)->old] = store_new_var(store, store_var_name(store, (*label)->old));
    f = rebuilt(&c, f, rename);
    store_release(store, rename);
    store_release(store, c.of);
    map_free(store, &c.colours);
    vec_free(store, &c.bound);
    return f;
}
