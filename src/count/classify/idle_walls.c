#include "count/classify/idle_walls.h"

#include "common/ideal/determinant.h"

static const Ticks MOST_TICKS = 1000 * TICKS_PER_MS;

/* The question is asked on one line, along a variable of the wall. */
typedef struct {
    const SystemPiece *piece;
    const VarVec *parameters;
    const PolyVec *tested;
    const Poly *wall;
    Var along;
} Probe;

static const Poly *on_line(Store *store, const Probe *probe, const Poly *p) {
    for (int i = 0; i < probe->parameters->len; i++)
        if (probe->parameters->at[i] != probe->along)
            p = poly_substitute(store, p, probe->parameters->at[i], poly_int(store, 5 + i * (3 * i + 5)),
                                poly_int(store, 1));
    return p;
}

static void require(Store *store, bool condition) {
    if (!condition)
        store_fail(store, STATUS_DECLINED, "the wall may be a true one");
}

static void require_no_zero(Store *store, PolyVec *equations, const VarVec *vars, const Poly *p) {
    vec_push(store, equations, p);
    Basis basis = groebner_basis(store, equations, vars);
    bool trivial = basis_is_trivial(&basis);
    basis_free(store, &basis);
    equations->len--;
    require(store, trivial);
}

static void prove_idle(Store *store, void *data) {
    const Probe *probe = data;
    const System *system = &probe->piece->system;
    const Poly *points = on_line(store, probe, probe->wall);
    require(store, !poly_is_constant(points));
    vec_each (escape, &probe->piece->basis.escapes)
        require(store, poly_is_constant(poly_gcd(store, points, on_line(store, probe, *escape))));
    PolyVec equations = {0};
    vec_each (p, &system->equations)
        vec_push(store, &equations, on_line(store, probe, *p));
    vec_push(store, &equations, points);
    VarVec vars = vars_copy(store, &system->unknowns);
    vec_push(store, &vars, probe->along);
    vec_each (g, probe->tested)
        require_no_zero(store, &equations, &vars, on_line(store, probe, *g));
    require_no_zero(store, &equations, &vars, jacobian_determinant(store, &equations, &system->unknowns));
    vec_free(store, &equations);
    vec_free(store, &vars);
}

bool wall_is_idle(Store *store, const SystemPiece *piece, const VarVec *parameters, const PolyVec *tested,
                  const Poly *wall) {
    int lowest = 0;
    for (int i = 1; i < wall->var_count; i++)
        lowest = wall->degrees[i] < wall->degrees[lowest] ? i : lowest;
    Probe probe = {piece, parameters, tested, wall, wall->vars[lowest]};
    return piece->system.equations.len == piece->system.unknowns.len &&
           store_try(store, MOST_TICKS, prove_idle, &probe);
}
