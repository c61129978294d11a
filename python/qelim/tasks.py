"""The questions that qelim answers.

A formula is a SymPy formula, text in any of qelim's formats, or a list of these for their conjunction. Each
function takes these keywords:

    assume    a formula that the free variables satisfy
    order     the variable order, of which the last is eliminated first
    timeout   seconds, after which `Timeout` is raised
    memory    a limit on the whole process, such as "4G"
    progress  True for a line on standard error, or a function of the step and the seconds so far

`eliminate`, `decide` and `solve` with `detail="counts"` can work in pieces:

    client    a `dask.distributed.Client`, over whose cluster they are spread
    resume    a folder that keeps the finished ones, so that the same call goes on where it was stopped
    budget    the seconds of work on one before it is split

Any other keyword is an option of the command line, such as `method="cad"`, `form="dnf"` or `threads=2`.
"""
from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from ctypes import c_char_p
from dataclasses import dataclass
from typing import Any, Literal, overload

import sympy
from sympy.logic.boolalg import Boolean

from ._context import Context, Progress, encode
from ._library import Kind, Task, lib
from ._problem import Formula, Problem, Term, Variables, as_list
from ._reading import Reader
from .distribution.run import spread
from .errors import BadInput
from .picture import Picture, Window, window_text
from .proof import Proof
from .results import Decision, Elimination, Optimum, Solutions, read_elimination, read_optimum


@dataclass(frozen=True)
class _Plan:
    """Whether and how a problem is solved in pieces."""

    client: object
    resume: str | os.PathLike[str] | None
    budget: float | None

    @classmethod
    def taken_from(cls, options: dict[str, Any]) -> _Plan:
        return cls(options.pop("client", None), options.pop("resume", None), options.pop("budget", None))

    def __bool__(self) -> bool:
        return self.client is not None or self.resume is not None

    def run(self, problem: Problem, task: Task, parameters: bytes | None = None, unknowns: bytes | None = None) -> Reader:
        return spread(problem, task, parameters, unknowns, self.client, self.resume, self.budget)


_ONLY_SOME_IN_PIECES = 'client and resume serve only eliminate, decide, and solve with detail="counts" and without at'


def _new_problem(timeout: float | None = None, memory: int | str | None = None, progress: Progress | bool = False,
                 **options: object) -> Problem:
    if _Plan.taken_from(options):
        raise BadInput(_ONLY_SOME_IN_PIECES)
    if "output" in options:
        raise BadInput("answers are SymPy objects, so there is no option 'output'; SymPy's printers write other formats")
    return Problem(Context(options, timeout, memory, progress))


@overload
def eliminate(formula: Formula, *, generic: Literal[False] = ..., witness: Literal[False] = ...,
              **options: Any) -> Boolean: ...
@overload
def eliminate(formula: Formula, *, generic: bool = ..., witness: bool = ..., **options: Any) -> Any: ...
def eliminate(formula: Formula, *, for_: Variables = None, assume: Formula | None = None, order: Variables = None,
              at: Mapping[Any, Term] | str | None = None, generic: bool = False, witness: bool = False,
              **options: Any) -> Boolean | Elimination:
    """An equivalent formula without quantifiers, perhaps solved `for_` some variables, or with some fixed `at` values.

    With `generic` or `witness`, the result is an `Elimination`, which also has what was assumed not to vanish, or
    values for the outermost quantifiers.

    >>> from qelim import Exists
    >>> from sympy.abc import p, q, x
    >>> eliminate(Exists(x, sympy.Eq(x**2 + p*x + q, 0)))
    p**2 >= 4*q
    """
    plan = _Plan.taken_from(options)
    if plan and for_ is not None:
        raise BadInput("for_ cannot be combined with client or resume; use it in a second call, on the answer")
    if plan and at is not None:
        raise BadInput("at cannot be combined with client or resume; substitute the values first")
    problem = _new_problem(generic=generic, witness=witness, **options)
    text, assumptions, solved = problem.formula(formula), problem.conjuncts(assume), problem.variables(for_)
    problem.read(text, assumptions, order)
    problem.fix(at)
    if solved:
        reader = problem.compute(lib.qe_eliminate_for, solved)
    else:
        reader = plan.run(problem, Task.ELIMINATE) if plan else problem.compute(lib.qe_eliminate)
    answer = reader.bands() if solved else reader.formula(lib.qe_result_formula(reader.result))
    return read_elimination(reader, answer) if generic or witness else answer


@overload
def decide(formula: Formula, *, witness: Literal[True], **options: Any) -> Decision: ...
@overload
def decide(formula: Formula, *, witness: Literal[False] = ..., **options: Any) -> bool: ...
def decide(formula: Formula, *, assume: Formula | None = None, order: Variables = None, witness: bool = False,
           **options: Any) -> bool | Decision:
    """Whether the formula holds, for some values of its free variables.

    >>> decide("forall x. x^2 >= 0")
    True
    >>> decide("x^2 = 2 and x > 0", witness=True)
    Decision(truth=True, witness={x: sqrt(2)})
    """
    plan = _Plan.taken_from(options)
    problem = _new_problem(witness=witness, **options)
    problem.read(problem.formula(formula), problem.conjuncts(assume), order)
    reader = plan.run(problem, Task.DECIDE) if plan else problem.compute(lib.qe_decide)
    truth: bool = lib.qe_formula_kind(lib.qe_result_formula(reader.result)) == Kind.TRUE
    return Decision(truth, reader.values()) if witness else truth


def prove(claim: Formula, *, assume: Formula | None = None, **options: Any) -> Proof:
    """A proof that the claim holds for all values of its free variables, or a counterexample.

    If the claim is true but no proof is found, `Declined` is raised.

    >>> proof = prove("x^2 + 1 >= 2*x")
    >>> print(proof)
    true, since
      x^2 + 1 - 2*x = (x - 1)^2
    >>> proof.check()
    True
    """
    problem = _new_problem(**options)
    problem.read(problem.formula(claim), problem.conjuncts(assume), parse=lib.qe_parse_claim)
    reader = problem.compute(lib.qe_prove)

    def written(output: str) -> str:
        problem.context.set_option("output", output)
        return problem.context.text(lib.qe_print, reader.result)

    data = json.loads(written("json"))
    coq = written("coq") if "steps" in data else None
    return Proof(data["result"], reader.values(), written("text"), written("latex"), coq, data if coq else None)


def solve(system: Formula | sympy.Expr, unknowns: Variables = None, *, params: Variables = None,
          at: Mapping[Any, Term] | str | None = None, detail: str = "solutions", assume: Formula | None = None,
          order: Variables = None, **options: Any) -> Solutions:
    """The real solutions, in each region of the parameters or `at` one point.

    An expression stands for the equation that it is zero. If only `unknowns` are named, the other symbols of a SymPy
    system are the parameters. `detail` is "counts", "conditions", "solutions", or "formulas" for `branches`.

    >>> from sympy.abc import a, x
    >>> solve(x**2 - a, params=a).conditions
    {0: a < 0, 2: a > 0}
    >>> solve(x**2 - a, at={a: 2}).solutions
    [{x: -sqrt(2)}, {x: sqrt(2)}]
    >>> solve(x**2 - a, params=a, detail="formulas").branches[1]
    Branch(when=a > 0, values={x: sqrt(a)}, free=[])
    """
    plan = _Plan.taken_from(options)
    if plan and (detail != "counts" or at is not None):
        raise BadInput(_ONLY_SOME_IN_PIECES)
    problem = _new_problem(detail=detail, **options)
    if not isinstance(system, str) and system is not None:
        system = [sympy.Eq(part.as_expr(), 0, evaluate=False) if isinstance(part, (sympy.Expr, sympy.Poly)) else part
                  for part in as_list(system)]
    text, assumptions = problem.formula(system), problem.conjuncts(assume)
    sought = as_list(unknowns)
    lists = [problem.variables(params), problem.variables(sought or None), problem.point(at)]
    if sought and params is None and at is None and not problem.has_text:
        named = {name.strip() for item in sought if isinstance(item, str) for name in item.split(",")}
        lists[0] = problem.variables([x for x in problem.writer.free if x not in sought and x.name not in named])
    problem.read(text, assumptions, order)
    if lists == [None, None, None]:
        implied = c_char_p(), c_char_p()
        lib.qe_problem_goal(problem.handle, *implied)
        lists[:2] = [names.value for names in implied]
    reader = plan.run(problem, Task.COUNT, *lists[:2]) if plan else problem.compute(lib.qe_solve, *lists)
    return Solutions(reader, problem.context.options)


def _optimise(function: Callable[..., int], far: sympy.Expr, objective: Term, constraint: Formula | None,
              params: Variables, assume: Formula | None = None, order: Variables = None, **options: Any) -> Optimum:
    problem = _new_problem(**options)
    constraints = as_list(constraint)
    term = problem.objective(objective, constraints)
    whole = isinstance(objective, str) and constraint is None
    text = term if whole else problem.formula(constraints)
    assumptions, parameters = problem.conjuncts(assume), problem.variables(params)
    problem.read(text, assumptions, order, None if whole else term, lib.qe_parse_optimisation if whole else lib.qe_parse)
    return read_optimum(problem.compute(function, parameters), far, problem.helper)


def minimize(objective: Term, constraint: Formula | None = None, *, params: Variables = None, **options: Any) -> Optimum:
    """The exact global minimum, or infimum, perhaps as a function of `params`.

    >>> minimize("x^2 + (x*y - 1)^2")
    Optimum(status='unattained', value=0, at=None)
    """
    return _optimise(lib.qe_minimize, -sympy.oo, objective, constraint, params, **options)


def maximize(objective: Term, constraint: Formula | None = None, *, params: Variables = None, **options: Any) -> Optimum:
    """The exact global maximum, or supremum, perhaps as a function of `params`.

    >>> from sympy.abc import x
    >>> maximize(x*(1 - x), x > 0)
    Optimum(status='attained', value=1/4, at={x: 1/2})
    """
    return _optimise(lib.qe_maximize, sympy.oo, objective, constraint, params, **options)


def plot(formula: Formula, window: Window | str | None = None, *, at: Mapping[Any, Term] | str | None = None,
         assume: Formula | None = None, order: Variables = None, **options: Any) -> Picture:
    """The set where a formula in one or two free variables holds; `at` fixes any others. It needs no elimination.

    `window` is like `{a: (0, 1)}`.
    """
    problem = _new_problem(**options)
    problem.read(problem.formula(formula), problem.conjuncts(assume), order)
    problem.fix(at)
    shown = window_text(window, problem.names)
    return Picture(problem.context.text(lib.qe_plot_problem, problem.handle, encode(shown) if shown else None))
