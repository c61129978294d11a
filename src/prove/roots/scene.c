#include "prove/roots/scene.h"

enum { MOST_RADICALS = 16 };

/* An equation that treats two variables alike defines neither. */
static bool defines_root(Store *store, const PremiseVec *premises, const Poly *p) {
    Var var = poly_main_var(p);
    if (var == NO_VAR || p->degrees[0] < 2 || p->degrees[0] > MOST_ROOT_INDEX ||
        premises_signs(premises, poly_var(store, var)) & REL_LT ||
        poly_degree(poly_reductum(store, p, var), var))
        return false;
    for (int k = 1; k < p->var_count; k++)
        if (p->degrees[k] == p->degrees[0] && poly_exchange(store, p, var, p->vars[k]) == p)
            return false;
    return true;
}

static int compare_equations(const void *left, const void *right) {
    const Poly *p = *(const Poly *const *)left, *q = *(const Poly *const *)right;
    return poly_main_var(p) != poly_main_var(q) ? poly_main_var(q) - poly_main_var(p) : poly_compare(p, q);
}

RadicalVec radicals_among(Store *store, const PremiseVec *premises) {
    PolyVec equations = {0}, taken = {0};
    vec_each (own, premises)
        if (own->relation == REL_EQ)
            polys_add(store, &equations, own->poly);
    vec_sort(&equations, compare_equations);
    RadicalVec radicals = {0};
    vec_each (p, &equations) {
        Var var = poly_main_var(*p);
        bool is_root = radicals.len < MOST_RADICALS && defines_root(store, premises, *p);
        vec_each (other, &equations)
            is_root = is_root && (other == p || !poly_degree(*other, var) || polys_contain(&taken, *other));
        if (!is_root)
            continue;
        const Poly *const *parts = poly_coefficients(store, *p, var);
        vec_push(
            store, &radicals,
            (RootVariable){var, (*p)->degrees[0], *p, parts[(*p)->degrees[0]], poly_neg(store, parts[0])});
        vec_push(store, &taken, *p);
    }
    vec_free(store, &equations);
    vec_free(store, &taken);
    return radicals;
}

unsigned radicals_in(const RootScene *scene, const Poly *p) {
    unsigned set = 0;
    for (int i = 0; i < scene->radicals.len; i++)
        set |= (unsigned)(poly_degree(p, scene->radicals.at[i].var) > 0) << i;
    return set;
}

int clearing_power(const RootScene *scene, const Poly *term) {
    int power = 1;
    vec_each (root, &scene->radicals)
        power *=
            root->index / (int)n_gcd((ulong)root->index, (ulong)power * (ulong)poly_degree(term, root->var));
    return power;
}

PolyVec radical_terms(const RootScene *scene, const Poly *p) {
    Store *store = scene->store;
    PolyVec terms = {0};
    vec_push(store, &terms, p);
    vec_each (root, &scene->radicals) {
        PolyVec finer = {0};
        vec_each (term, &terms)
            for (int k = 0; k <= poly_degree(*term, root->var); k++) {
                const Poly *part =
                    poly_degree(*term, root->var) ? poly_coefficients(store, *term, root->var)[k] : *term;
                if (!poly_is_zero(part))
                    vec_push(store, &finer,
                             poly_mul(store, part, poly_pow(store, poly_var(store, root->var), k)));
            }
        vec_free(store, &terms);
        terms = finer;
    }
    return terms;
}

static void add_variables(const RootScene *scene, VarVec *vars, const Poly *p) {
    for (int k = 0; k < p->var_count; k++)
        if (!radicals_in(scene, poly_var(scene->store, p->vars[k])))
            vars_add(scene->store, vars, p->vars[k]);
}

VarVec plain_variables(const RootScene *scene, const Poly *p) {
    VarVec vars = {0};
    add_variables(scene, &vars, p);
    vec_each (own, &scene->plain)
        add_variables(scene, &vars, own->poly);
    vec_each (root, &scene->radicals)
        add_variables(scene, &vars, root->equation);
    vars_sort(&vars);
    return vars;
}

const Poly *product_of(Store *store, const PolyVec *factors) {
    const Poly *product = poly_int(store, 1);
    vec_each (factor, factors)
        product = poly_mul(store, product, *factor);
    return product;
}

/* Cancels the highest power of a root. */
static void reduce_once(Store *store, Reduction *r, const RootVariable *root) {
    const Poly *lead = poly_leading_coefficient(store, r->remainder, root->var);
    const Poly *power =
        poly_pow(store, poly_var(store, root->var), poly_degree(r->remainder, root->var) - root->index);
    const Poly *quotient = poly_divide(store, lead, root->divisor);
    if (!quotient) {
        quotient = lead;
        vec_push(store, &r->divisors, root->divisor);
        r->remainder = poly_mul(store, r->remainder, root->divisor);
        vec_each (multiple, &r->multiples)
            multiple->cofactor = poly_mul(store, multiple->cofactor, root->divisor);
    }
    bool is_turned = poly_leading_coefficient(store, root->equation, root->var) != root->divisor;
    const Poly *cofactor = poly_scale(store, poly_mul(store, quotient, power), is_turned ? -1 : 1);
    r->remainder = poly_sub(store, r->remainder, poly_mul(store, cofactor, root->equation));
    fmpq *one = fmpq_in(store);
    fmpq_one(one);
    vec_push(store, &r->multiples, (Multiple){one, cofactor, root->equation});
}

Reduction reduce_by_radicals(const RootScene *scene, const Poly *p) {
    Reduction r = {.remainder = p};
    vec_each (root, &scene->radicals)
        while (poly_degree(r.remainder, root->var) >= root->index)
            reduce_once(scene->store, &r, root);
    return r;
}
