#include "prove/setting.h"

#include <math.h>

#include "common/base/map.h"
#include "common/poly/term_list.h"
#include "prove/combination.h"

enum { MOST_PERMUTED = 6, MOST_SYMMETRIES = 120, PROBES = 600, TELLING_PROBES = 30, MOST_GRID_POINTS = 8000 };

double approximate_at(const Poly *p, const VarVec *vars, const double *point) {
    double sum = 0;
    for (int t = 0; t < p->term_count; t++) {
        double term = fmpz_get_d(p->raw->coeffs + t);
        term_each (power, p, t) {
            double base = point[vars_find(vars, power.var)];
            for (int i = 0; i < power.exponent; i++)
                term *= base;
        }
        sum += term;
    }
    return sum;
}

static double value_at(const Setting *f, const Poly *p, const double *point) {
    spend(f->store, 30 * (Ticks)p->term_count);
    return approximate_at(p, &f->vars, point);
}

/* The goal, the generators and the equations, one after the other; NULL after the last. */
static const Poly **form_at(Setting *f, int i) {
    if (i <= f->generators.len)
        return i ? &f->generators.at[i - 1].form : &f->against;
    return i - 1 - f->generators.len < f->equations.len ? f->equations.at + i - 1 - f->generators.len : NULL;
}

static const Poly *part_of_degree(Store *store, const Poly *p, int degree) {
    TermList list = terms_begin(store);
    for (int t = 0; t < p->term_count; t++)
        if (poly_term_degree(p, t) == degree)
            terms_push_copy(&list, p, t, NO_VAR);
    return terms_finish(&list);
}

/* Whether all degrees within each polynomial differ by multiples of `step`; for 0, whether they are equal. */
static bool has_degree_steps(Setting *f, int step) {
    const Poly **p = NULL;
    for (int i = 0; (p = form_at(f, i)); i++)
        for (int t = 0; t < (*p)->term_count; t++) {
            int gap = (*p)->total_degree - poly_term_degree(*p, t);
            if (step ? gap % step : gap)
                return false;
        }
    return true;
}

/* `unit` is a form that equals the positive constant `value`. */
static void homogenise_by(Setting *f, const Poly *unit, const Poly *value) {
    Store *store = f->store;
    const Poly **p = NULL;
    for (int i = 0; (p = form_at(f, i)); i++) {
        const Poly *sum = poly_int(store, 0), *scale = poly_int(store, 1);
        for (int degree = (*p)->total_degree % unit->total_degree; degree <= (*p)->total_degree;
             degree += unit->total_degree) {
            sum = poly_add(store, poly_mul(store, sum, unit),
                           poly_mul(store, scale, part_of_degree(store, *p, degree)));
            scale = poly_is_zero(sum) ? scale : poly_mul(store, scale, value);
        }
        *p = sum;
    }
    vec_push(store, &f->generators, (Nonnegative){NULL, unit});
}

/* By an equation that sets a form to a constant, or else by a new variable. */
static void homogenise(Setting *f) {
    Store *store = f->store;
    if (has_degree_steps(f, 0) && !poly_is_constant(f->against))
        return;
    vec_each (equation, &f->equations) {
        const Poly *unit = part_of_degree(store, *equation, (*equation)->total_degree);
        const Poly *value = poly_sub(store, unit, *equation);
        if (poly_is_constant(value) && !poly_is_zero(value) && has_degree_steps(f, unit->total_degree)) {
            *equation = f->equations.at[--f->equations.len];
            homogenise_by(f, poly_scale(store, unit, poly_leading_sign(value)),
                          poly_scale(store, value, poly_leading_sign(value)));
            return;
        }
    }
    vec_push(store, &f->vars, store_new_var(store, "one"));
    vec_push(store, &f->meanings, poly_int(store, 1));
    homogenise_by(f, poly_var(store, f->vars.at[f->vars.len - 1]), poly_int(store, 1));
}

static void remove_generator(Setting *f, int i) {
    for (f->generators.len--; i < f->generators.len; i++)
        f->generators.at[i] = f->generators.at[i + 1];
}

/* Whether a linear generator is a sum of others. */
static bool follows_linearly(const Setting *f, int i) {
    RayVec columns = {0};
    for (int j = 0; j < f->generators.len; j++) {
        const Poly *p = f->generators.at[j].form;
        Ray column = {.appeal = 1, .is_anchor = i == j};
        for (int t = 0; t < p->term_count && p->total_degree == 1; t++)
            vec_push(f->store, &column.vector,
                     (Nonzero){vars_find(&f->vars, poly_next_power(p, t, 0).var),
                               fmpz_get_d(p->raw->coeffs + t) * (i == j ? -1 : 1)});
        if (p->total_degree == 1)
            vec_push(f->store, &columns, column);
    }
    return vanishing_combination(f->store, &columns, f->vars.len).len;
}

/* Whether a generator is positive at the random points where the others are. */
static bool seems_to_follow(const Setting *f, int i) {
    double *point = store_array(f->store, double, f->vars.len);
    bool *is_positive = store_array(f->store, bool, f->vars.len);
    for (int k = 0; k < f->vars.len; k++)
        is_positive[k] = setting_find_generator(f, poly_var(f->store, f->vars.at[k])) >= 0;
    uint64_t seed = 1;
    int telling = 0;
    for (int probe = 0; probe < PROBES && telling < 5 * TELLING_PROBES; probe++) {
        for (int k = 0; k < f->vars.len; k++) {
            seed = hash_mix(seed, 1);
            point[k] = exp2((double)(seed >> 54) / 1024 * (probe % 2 ? 1 : 12)) *
                       (is_positive[k] || seed >> 40 & 1 ? 1 : -1);
        }
        bool holds = true;
        for (int j = 0; j < f->generators.len && holds; j++)
            holds = j == i || value_at(f, f->generators.at[j].form, point) >= 0;
        if (holds && value_at(f, f->generators.at[i].form, point) < 0)
            return false;
        telling += holds;
    }
    return telling >= TELLING_PROBES;
}

/* Appends a linear form to the rows unless it depends on them. */
static void add_coordinate(const Setting *f, const Poly *p, fmpz_mat_t matrix, PolyVec *rows) {
    if (p->total_degree != 1 || rows->len == f->vars.len)
        return;
    _fmpz_vec_zero(fmpz_mat_entry(matrix, rows->len, 0), f->vars.len);
    for (int t = 0; t < p->term_count; t++)
        fmpz_set(fmpz_mat_entry(matrix, rows->len, vars_find(&f->vars, poly_next_power(p, t, 0).var)),
                 p->raw->coeffs + t);
    if (fmpz_mat_rank(matrix) > rows->len)
        vec_push(f->store, rows, p);
}

static const Poly *substituted(Store *store, const Poly *p, const VarVec *vars, const PolyVec *values) {
    for (int i = 0; i < vars->len; i++)
        if (values->at[i] != poly_var(store, vars->at[i]))
            p = poly_substitute(store, p, vars->at[i], values->at[i], poly_int(store, 1));
    return p;
}

const Poly *setting_meaning(const Setting *setting, const Poly *p) {
    return substituted(setting->store, p, &setting->vars, &setting->meanings);
}

/* Independent linear generators become coordinates. */
static void change_coordinates(Setting *f) {
    Store *store = f->store;
    int n = f->vars.len, linear = 0;
    bool is_plain = true;
    fmpz_mat_struct *matrix = fmpz_mat_in(store, n, n), *inverse = fmpz_mat_in(store, n, n);
    PolyVec rows = {0};
    spend(store, 20 * (Ticks)n * n * n * n);
    vec_each (g, &f->generators) {
        add_coordinate(f, g->form, matrix, &rows);
        linear += g->form->total_degree == 1;
        is_plain &= g->form->total_degree != 1 || g->form == poly_var(store, poly_main_var(g->form));
    }
    if (is_plain || linear > rows.len)
        return;
    vec_each (var, &f->vars)
        add_coordinate(f, poly_var(store, *var), matrix, &rows);
    fmpz *denominator = fmpz_in(store);
    fmpz_mat_inv(inverse, denominator, matrix);
    VarVec vars = {0};
    PolyVec old = {0};
    vec_each (row, &rows) {
        vec_push(store, &vars, store_new_var(store, "u"));
        *row = setting_meaning(f, *row);
    }
    for (int i = 0; i < n; i++) {
        TermList list = terms_begin(store);
        for (int j = 0; j < n; j++) {
            terms_push(&list, fmpz_mat_entry(inverse, i, j));
            terms_times(&list, vars.at[j], 1);
        }
        vec_push(store, &old, poly_scale(store, terms_finish(&list), fmpz_sgn(denominator)));
    }
    const Poly **p = NULL;
    for (int i = 0; (p = form_at(f, i)); i++) {
        *p = substituted(store, *p, &f->vars, &old);
        *p = poly_scale(store, poly_primitive(store, *p), poly_leading_sign(*p));
    }
    f->vars = vars;
    f->meanings = rows;
}

int setting_find_generator(const Setting *setting, const Poly *form) {
    for (int i = 0; i < setting->generators.len; i++)
        if (setting->generators.at[i].form == form)
            return i;
    return -1;
}

VarImagesVec permutations_fixing(Store *store, const Poly *p, const VarVec *vars) {
    int n = vars->len <= MOST_PERMUTED ? vars->len : 0, count = 1;
    for (int i = 2; i <= n; i++)
        count *= i;
    Var end = 0;
    vec_each (var, vars)
        end = *var >= end ? *var + 1 : end;
    VarImagesVec found = {0};
    for (int number = 0; number < count; number++) {
        Var *image = store_array(store, Var, end + 1);
        for (Var var = 0; var < end; var++)
            image[var] = var;
        bool may_fix = true;
        for (int i = 0, rest = number; i < n; rest /= n - i, i++) {
            Var *own = image + vars->at[i], *other = image + vars->at[i + rest % (n - i)];
            Var kept = *own;
            *own = *other;
            *other = kept;
            may_fix &= poly_degree(p, *own) == poly_degree(p, vars->at[i]);
        }
        if (may_fix && poly_import(store, p, image) == p)
            vec_push(store, &found, image);
        else
            store_release(store, image);
    }
    return found;
}

static void find_symmetries(Setting *f) {
    Store *store = f->store;
    VarImagesVec candidates = permutations_fixing(store, f->against, &f->vars);
    vec_each (image, &candidates) {
        bool keeps = true;
        vec_each (g, &f->generators) {
            int i = keeps ? setting_find_generator(f, poly_import(store, g->form, *image)) : -1;
            keeps = i >= 0 && !g->own == !f->generators.at[i].own;
        }
        vec_each (equation, &f->equations)
            keeps = keeps && polys_contain(&f->equations, poly_import(store, *equation, *image));
        if (keeps)
            vec_push(store, &f->symmetries, *image);
    }
    if (f->symmetries.len > MOST_SYMMETRIES)
        f->symmetries.len = 1;
}

/* Every square of an identity vanishes where the inequality is sharp, unless a premise beside it does. */
static void find_zeros(Setting *f) {
    static const int values[] = {0, 1, -1, 2, -2, 3, 4, -3, 5, 6, -4, 8, 7, 9};
    int n = f->vars.len, size = sizeof values / sizeof *values;
    while (size > 1 && pow(size, n) > MOST_GRID_POINTS)
        size--;
    double *point = store_array(f->store, double, n);
    for (int number = 1; number < (int)pow(size, n); number++) {
        ulong divisor = 0;
        for (int k = 0, rest = number; k < n; k++, rest /= size) {
            point[k] = values[rest % size];
            divisor = n_gcd(divisor, (ulong)abs(values[rest % size]));
        }
        bool is_zero = divisor == 1;
        vec_each (g, &f->generators)
            is_zero = is_zero && value_at(f, g->form, point) >= 0;
        vec_each (equation, &f->equations)
            is_zero = is_zero && value_at(f, *equation, point) == 0;
        if (!is_zero || value_at(f, f->against, point) != 0)
            continue;
        int *zero = store_array(f->store, int, n);
        for (int k = 0; k < n; k++)
            zero[k] = (int)point[k];
        vec_push(f->store, &f->zeros, zero);
    }
}

static int compare_generators(const void *left, const void *right) {
    return poly_compare(((const Nonnegative *)left)->form, ((const Nonnegative *)right)->form);
}

Setting setting_new(Store *store, const Obligation *obligation) {
    Setting f = {store, obligation, .against = obligation->against.poly};
    vec_each (own, &obligation->premises)
        if ((own->relation == REL_GE || own->relation == REL_GT) && own->poly != f.against &&
            !poly_is_constant(own->poly) && setting_find_generator(&f, own->poly) < 0)
            vec_push(store, &f.generators, (Nonnegative){own->poly, own->poly});
    vec_sort(&f.generators, compare_generators);
    vec_each (equation, &obligation->equations)
        vec_push(store, &f.equations, *equation);
    const Poly **p = NULL;
    for (int i = 0; (p = form_at(&f, i)); i++)
        for (int k = (*p)->var_count - 1; k >= 0; k--)
            if (vars_find(&f.vars, (*p)->vars[k]) < 0) {
                vec_push(store, &f.vars, (*p)->vars[k]);
                vec_push(store, &f.meanings, poly_var(store, (*p)->vars[k]));
            }
    homogenise(&f);
    for (int i = f.generators.len - 1; i >= 0; i--)
        if (f.generators.at[i].form->total_degree == 1 && follows_linearly(&f, i))
            remove_generator(&f, i);
    change_coordinates(&f);
    for (int i = f.generators.len - 1; i >= 0; i--)
        if (f.generators.at[i].form->total_degree != 1 && seems_to_follow(&f, i))
            remove_generator(&f, i);
    find_symmetries(&f);
    find_zeros(&f);
    return f;
}
