/* An identity as "a multiple of the goal = a sum that is not negative", in the shortest of a few forms. */
#include "io/output/sum.h"
#include "io/report/parts.h"
#include "io/report/proof/identity_text.h"

#include <string.h>

enum {
    MOST_LISTED_MONOMIALS = 12,
    LONGEST_COFACTORS = 60,
    LONGEST_EQUATIONS = 60,
    MOST_CYCLED = 12,
    LEAST_SAVING = 25 /* in characters, by which a form with abbreviations must be shorter */
};

static const char *names_text(const Prose *prose, const VarVec *vars) {
    Text names = {0};
    vec_each (var, vars)
        list_add(prose->store, &names, ", ", writer_name(prose->writer, *var));
    return text_finish(prose->store, &names);
}

/* What lies in the coordinates alone is determined by the rest of the identity, so a reader can expand it. */
static void hide_monomials(const IdentityWriting *writing, IdentityForm *form, const VarVec *coordinates) {
    Store *store = writing->prose->store;
    PowerProducts kept = {0};
    VarVec vars = {0};
    vec_each (product, &form->right) {
        bool is_monomial = !product->is_strict;
        vec_each (power, &product->powers)
            is_monomial &=
                is_plain_variable(power->base) && vars_find(coordinates, power->base->vars[0]) >= 0;
        for (int i = 0; i < product->powers.len && is_monomial; i++)
            vars_add(store, &vars, product->powers.at[i].base->vars[0]);
        if (!is_monomial)
            vec_push(store, &kept, *product);
    }
    if (writing->prose->all || form->right.len - kept.len <= MOST_LISTED_MONOMIALS)
        return;
    writer_sort_vars(writing->prose->writer, vars.at, vars.len);
    form->hidden = form->right.len - kept.len;
    form->hidden_vars = vars;
    form->right = kept;
}

static Var nth_letter(Prose *prose, int index) {
    static const char letters[] = "uvwpqr";
    return prose_letter(prose, index < 6 ? store_printf(prose->store, "%c", letters[index])
                                         : store_printf(prose->store, "u%d", index - 5));
}

static void define_letter(const IdentityWriting *writing, Text *letters, Var letter, const Poly *p) {
    Prose *prose = writing->prose;
    list_add(prose->store, letters, "," MAY_BREAK " ",
             binding_text(prose->writer, letter, identity_base_text(writing, p)));
}

/* Takes the linear premises among the factors for coordinates, as far as they are independent. */
static IdentityForm in_coordinates(const IdentityWriting *writing, IdentityForm form) {
    Store *store = writing->prose->store;
    PolyVec forms = {0};
    CoordinateChange change = {0};
    for (int i = 0; i < 2; i++)
        vec_each (product, i ? &form.left : &form.right)
            vec_each (p, &product->premises)
                if (is_plain_variable(*p))
                    vars_add(store, &change.coordinates, (*p)->vars[0]);
                else if ((*p)->total_degree == 1)
                    polys_add(store, &forms, *p);
    Text letters = {0};
    vec_each (linear, &forms) {
        Var letter = nth_letter(writing->prose, change.replacements.len);
        vec_push(store, &change.coordinates, letter);
        if (change_add(store, &change, poly_sub(store, *linear, poly_var(store, letter))))
            define_letter(writing, &letters, letter, *linear);
        else
            change.coordinates.len--;
    }
    form.letters = letters.at;
    form.left = products_changed(store, &form.left, &change);
    form.right = products_changed(store, &form.right, &change);
    bool is_determined = true;
    vec_each (multiple, &writing->identity->multiples)
        is_determined &= writing->shows_cofactors || (multiple->equation->total_degree == 1 &&
                                                      change_add(store, &change, multiple->equation));
    if (is_determined)
        hide_monomials(writing, &form, &change.coordinates);
    return form;
}

/* Gives a letter to each base whose repetitions are longer than a definition. */
static IdentityForm with_letters(const IdentityWriting *writing, IdentityForm form) {
    Store *store = writing->prose->store;
    PowerProducts *sides[] = {&form.left, &form.right};
    PolyVec uses = {0}, named = {0};
    for (int i = 0; i < 2; i++)
        vec_each (product, sides[i])
            vec_each (power, &product->powers)
                if (power->base->term_count > 1 && !is_goal_power(writing, *power))
                    vec_push(store, &uses, power->base);
    Text letters = {0};
    Map letter_of = {0};
    vec_each (base, &uses) {
        size_t count = 0;
        vec_each (other, &uses)
            count += *other == *base;
        if (count > 1 && (count - 1) * strlen(identity_base_text(writing, *base)) > LEAST_SAVING &&
            polys_add(store, &named, *base)) {
            Var letter = nth_letter(writing->prose, named.len - 1);
            define_letter(writing, &letters, letter, *base);
            map_put(store, &letter_of, (*base)->id, 0, poly_var(store, letter));
        }
    }
    for (int i = 0; i < 2; i++) {
        PowerProducts renamed = {0};
        vec_each (old, sides[i]) {
            PowerProduct product = {.weight = old->weight};
            vec_each (power, &old->powers) {
                const Poly *letter = map_get(&letter_of, power->base->id, 0);
                vec_push(store, &product.powers, (Factor){letter ? letter : power->base, power->exponent});
            }
            vec_push(store, &renamed, product);
        }
        *sides[i] = renamed;
    }
    form.letters = letters.at;
    return form;
}

static IdentityForm folded(const IdentityWriting *writing, IdentityForm form, int count) {
    Prose *prose = writing->prose;
    VarVec vars = vars_copy(prose->store, &prose->claim->vars);
    writer_sort_vars(prose->writer, vars.at, vars.len);
    vars.len = count;
    form.left = products_folded(prose->store, &form.left, &vars, &prose->roots);
    form.right = products_folded(prose->store, &form.right, &vars, &prose->roots);
    form.permuted = names_text(prose, &vars);
    return form;
}

static IdentityForm shortest_form(const IdentityWriting *writing, IdentityForm plain) {
    VEC(IdentityForm) forms = {0};
    Store *store = writing->prose->store;
    vec_push(store, &forms, plain);
    vec_push(store, &forms, in_coordinates(writing, plain));
    vec_push(store, &forms, with_letters(writing, plain));
    IdentityForm unnamed = forms.at[1].letters ? plain : forms.at[1];
    for (int count = FLINT_MIN(writing->prose->claim->vars.len, MOST_CYCLED); count > 1; count--)
        vec_push(store, &forms, folded(writing, unnamed, count));
    IdentityForm best = plain;
    size_t least = SIZE_MAX;
    vec_each (form, &forms) {
        size_t length = strlen(identity_text(writing, form)) + (form->letters ? strlen(form->letters) : 0) +
                        (form > forms.at ? LEAST_SAVING : 0);
        if (length < least)
            least = length, best = *form;
    }
    return best;
}

static const char *modulus_text(const IdentityWriting *writing) {
    Prose *prose = writing->prose;
    Text equations = {0};
    PolyVec listed = {0};
    vec_each (multiple, &writing->identity->multiples)
        if (polys_add(prose->store, &listed, multiple->equation))
            list_add(prose->store, &equations, ", ",
                     prose_fact(prose, (Premise){multiple->equation, REL_EQ}));
    if (!listed.len || writing->shows_cofactors)
        return "";
    return equations.len <= LONGEST_EQUATIONS
               ? prose_words(prose, ", modulo %s", equations.at)
               : prose_words(prose, listed.len > 1 ? ", modulo the equations" : ", modulo the equation");
}

static void explain_form(Prose *prose, const IdentityForm *form) {
    if (form->hidden)
        prose_line(prose,
                   prose_words(prose,
                               "where %s, the rest, is a polynomial in %s with %s positive coefficients",
                               writer_name(prose->writer, prose_letter(prose, "P")),
                               names_text(prose, &form->hidden_vars),
                               store_printf(prose->store, "%d", form->hidden)));
    if (form->permuted && (!prose->permuted || strcmp(prose->permuted, form->permuted) != 0)) {
        prose->permuted = form->permuted;
        prose->ranges_told = 0;
    }
    for (int i = 0; i < 2; i++)
        vec_each (product, i ? &form->right : &form->left)
            if (product->range && !(prose->ranges_told >> product->range & 1)) {
                prose->ranges_told |= 1U << product->range;
                prose_line(prose, prose_words(prose,
                                              product->range == OVER_CYCLIC
                                                  ? "where %s runs over the cyclic permutations of %s"
                                                  : "where %s runs over all permutations of %s",
                                              sum_range_name(prose, product->range), form->permuted));
            }
}

/* Sorts the summands into the sides. True if the identity shows the goal at sight: its multiplier is
 * positive, or the goal is strict and so is the right side without it. */
static bool take_sides(const IdentityWriting *writing, IdentityForm *form) {
    Prose *prose = writing->prose;
    Premise denial = writing->goal->denial;
    bool is_order = denial.poly && (denial.relation == REL_GE || denial.relation == REL_GT);
    bool is_direct = false, has_witness = false;
    vec_each (summand, &writing->identity->summands) {
        int count = 0;
        vec_each (factor, &summand->factors)
            count += *factor == denial.poly;
        bool is_left = is_order && count % 2;
        PowerProduct product = power_product(prose->store, summand, is_left ? denial.poly : NULL);
        bool has_goal = count > is_left || polys_contain(&summand->squares, denial.poly);
        bool is_strict = summand_is_strict(&prose->premises, summand);
        is_direct |= is_strict && !has_goal && is_left == (denial.relation == REL_GT);
        product.is_strict = is_strict && !has_witness && denial.relation != REL_GT;
        product.is_strict |= is_strict && has_goal;
        has_witness |= is_strict;
        if (is_left)
            fmpq_mul(product.weight, product.weight, writing->goal->scale);
        if (!fmpq_is_zero(product.weight))
            vec_push(prose->store, is_left ? &form->left : &form->right, product);
    }
    return is_direct && form->left.len;
}

/* Whether all that it says is that the square of a goal "= 0" is a sum of multiples of the equations. */
static bool is_membership(const Certificate *identity, Premise denial) {
    const Summand *only = identity->summands.len == 1 ? identity->summands.at : NULL;
    return denial.relation == REL_NE && only && identity->multiples.len && !only->factors.len &&
           only->squares.len == 1 && only->squares.at[0] == denial.poly;
}

void prose_identity(Prose *prose, const Certificate *identity, const ShownGoal *goal) {
    IdentityWriting writing = {prose, identity, goal, false};
    if (!prose->all && is_membership(identity, goal->denial)) {
        Text square = {0};
        add_power(prose->writer, &square, identity_goal_factor(&writing), 2);
        prose_line(prose, store_printf(prose->store, "%s = 0%s", square.at, modulus_text(&writing)));
        return;
    }
    size_t cofactors = 0;
    vec_each (multiple, &identity->multiples)
        cofactors += poly_is_constant(multiple->cofactor)
                         ? 0
                         : strlen(write_poly(prose->writer, multiple->cofactor)) +
                               strlen(write_poly(prose->writer, multiple->equation));
    writing.shows_cofactors = prose->all || cofactors <= LONGEST_COFACTORS;
    IdentityForm plain = {0};
    bool is_direct = take_sides(&writing, &plain);
    IdentityForm form = shortest_form(&writing, plain);
    if (form.letters)
        prose_line(prose, prose_words(prose, "with %s,", form.letters));
    const char *remark = "";
    if (!is_direct && goal->denial.poly)
        remark = prose_words(
            prose, ", which cannot be if %s",
            enclose(prose->store, prose->writer->notation->relations[relation_mirror(goal->denial.relation)],
                    goal->text, "0"));
    else if (!is_direct)
        remark = prose_words(prose, ", which cannot be");
    prose_line(prose, store_printf(prose->store, "%s%s%s", identity_text(&writing, &form),
                                   modulus_text(&writing), remark));
    explain_form(prose, &form);
}
