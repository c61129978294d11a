#include "common/linear/polyhedra.h"

enum { OF_VARIABLE, OF_POLYNOMIAL };

void polyhedron_add(Store *store, Polyhedron *polyhedron, const Poly *p, Relation relation) {
    if (poly_is_constant(p) && relation_holds(relation, poly_leading_sign(p)))
        return;
    relation = poly_leading_sign(p) == SIGN_NEGATIVE ? relation_mirror(relation) : relation;
    p = poly_primitive(store, p);
    vec_push(store, polyhedron,
             relation & REL_GT ? (Constraint){poly_neg(store, p), relation_mirror(relation)}
                               : (Constraint){p, relation});
}

Program program_new(Store *store) {
    return (Program){store, simplex_new(store), .value = fmpq_in(store)};
}

void program_free(Program *program) {
    map_free(program->store, &program->columns);
    store_release(program->store, program->simplex);
    store_release(program->store, program->value);
}

static Column variable_column(Program *program, Var var) {
    intptr_t known = (intptr_t)map_get(&program->columns, var, OF_VARIABLE);
    if (!known) {
        known = simplex_add_unknown(program->simplex) + 1;
        map_put(program->store, &program->columns, var, OF_VARIABLE, (void *)known);
    }
    return (Column)known - 1;
}

Column program_column(Program *program, const Poly *p) {
    if (p->var_count == 1 && fmpz_is_one(p->raw->coeffs))
        return variable_column(program, p->vars[0]);
    intptr_t known = (intptr_t)map_get(&program->columns, p->id, OF_POLYNOMIAL);
    if (!known) {
        Column *unknowns = store_array(program->store, Column, p->var_count);
        for (int i = 0; i < p->var_count; i++)
            unknowns[i] = variable_column(program, p->vars[i]);
        known = simplex_add_sum(program->simplex, unknowns, p->raw->coeffs, p->var_count) + 1;
        store_release(program->store, unknowns);
        map_put(program->store, &program->columns, p->id, OF_POLYNOMIAL, (void *)known);
    }
    return (Column)known - 1;
}

bool program_require(Program *program, const Poly *p, Relation relation, int reason) {
    if (poly_is_constant(p))
        return relation_holds(relation, poly_leading_sign(p));
    Column column = program_column(program, p);
    fmpq_zero(program->value);
    if (p->term_count > p->var_count)
        fmpz_neg(fmpq_numref(program->value), p->raw->coeffs + p->var_count);
    bool strict = !(relation & REL_EQ);
    return (relation & REL_GT ||
            simplex_bound(program->simplex, column, SIDE_UPPER, program->value, strict, reason)) &&
           (relation & REL_LT ||
            simplex_bound(program->simplex, column, SIDE_LOWER, program->value, strict, reason));
}

static bool implies(Program *program, Constraint row) {
    int mark = simplex_mark(program->simplex);
    bool implied = true;
    for (int side = 0; side < (row.relation == REL_EQ ? 2 : 1) && implied; side++) {
        Relation outside = row.relation != REL_EQ ? relation_not(row.relation) : side ? REL_LT : REL_GT;
        implied = !program_require(program, row.poly, outside, 0) || !simplex_check(program->simplex);
        simplex_undo(program->simplex, mark);
    }
    return implied;
}

static void require_rows(Program *program, const Constraint *rows, int count) {
    for (int i = 0; i < count; i++)
        if (rows[i].poly)
            program_require(program, rows[i].poly, rows[i].relation, 0);
}

/* Clears the redundant ones of these rows, while the program has all other rows. */
static void clear_redundant(Program *program, Constraint *rows, int count) {
    if (count == 1 && implies(program, rows[0]))
        rows[0].poly = NULL;
    if (count <= 1)
        return;
    int mark = simplex_mark(program->simplex);
    int half = count / 2;
    require_rows(program, rows, half);
    clear_redundant(program, rows + half, count - half);
    simplex_undo(program->simplex, mark);
    require_rows(program, rows + half, count - half);
    clear_redundant(program, rows, half);
    simplex_undo(program->simplex, mark);
}

static void drop_cleared(Polyhedron *polyhedron) {
    int kept = 0;
    vec_each (row, polyhedron)
        if (row->poly)
            polyhedron->at[kept++] = *row;
    polyhedron->len = kept;
}

bool polyhedron_minimise(Store *store, Polyhedron *polyhedron) {
    Program program = program_new(store);
    bool possible = true;
    /* A first pass, against the earlier rows alone, keeps the tableau near the size of the result. */
    for (int i = 0; i < polyhedron->len && possible; i++) {
        Constraint *row = &polyhedron->at[i];
        if (implies(&program, *row))
            row->poly = NULL;
        else
            possible =
                program_require(&program, row->poly, row->relation, 0) && simplex_check(program.simplex);
    }
    drop_cleared(polyhedron);
    simplex_undo(program.simplex, 0);
    if (possible)
        clear_redundant(&program, polyhedron->at, polyhedron->len);
    drop_cleared(polyhedron);
    program_free(&program);
    return possible;
}
