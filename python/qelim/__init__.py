"""Exact quantifier elimination, decision, solving and optimisation over the reals, for SymPy.

>>> import qelim, sympy
>>> a, x = sympy.symbols("a x")
>>> qelim.eliminate(qelim.ForAll(x, x**2 + a*x + 1 > 0))
(a > -2) & (a < 2)

`help(qelim.tasks)` lists the keywords that all functions take.
"""
from ._library import VERSION as _VERSION
from .criteria import definite, hurwitz, schur, semidefinite
from .errors import BadInput, Cancelled, Declined, Error, InputWarning, InternalError, LimitReached, Timeout
from .picture import Picture
from .proof import Proof
from .results import Branch, Case, Decision, Elimination, Optimum, Region, Solutions
from .symbolic import Exists, ForAll, Root
from .tasks import decide, eliminate, maximize, minimize, plot, prove, solve

__version__ = _VERSION

__all__ = [
    "decide", "eliminate", "maximize", "minimize", "plot", "prove", "solve",
    "Exists", "ForAll", "Root", "definite", "hurwitz", "schur", "semidefinite",
    "Branch", "Case", "Decision", "Elimination", "Optimum", "Picture", "Proof", "Region", "Solutions",
    "BadInput", "Cancelled", "Declined", "Error", "InputWarning", "InternalError", "LimitReached", "Timeout",
]
