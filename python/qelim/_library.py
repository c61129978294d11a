"""libqelim through ctypes: the declarations of qelim.h that the package uses."""
from __future__ import annotations

import ctypes
import enum
import os
from collections.abc import Callable, Iterator
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from itertools import count
from pathlib import Path
from typing import Any


class Status(enum.IntEnum):
    OK, INTERNAL, BAD_INPUT, LIMIT, DECLINED, CANCELLED = range(6)


class Kind(enum.IntEnum):
    FALSE, TRUE, ATOM, ROOT, AND, OR = range(6)


class Operation(enum.IntEnum):
    POLY, ROOT, SUM, PRODUCT, QUOTIENT, SQRT, JUST_ABOVE, JUST_BELOW, FAR_ABOVE, FAR_BELOW, ODD_ROOT = range(11)


class Message(enum.IntEnum):
    WARNING, NOTE, EXPLANATION = range(3)


class Task(enum.IntEnum):
    ELIMINATE, DECIDE, COUNT = range(3)


INFINITE = 2**31 - 1

Listener = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_char_p)

_TYPES: dict[str, Any] = {
    "void": None, "bool": c_bool, "int": c_int, "size": c_size_t, "double": c_double, "text": c_char_p,
    "handle": c_void_p, "listener": Listener, "bool*": POINTER(c_bool), "int*": POINTER(c_int),
    "text*": POINTER(c_char_p), "handle*": POINTER(c_void_p),
}

# The result, the name and the arguments. Any pointer to a structure is a handle, and any enumeration an int.
_DECLARATIONS = """
text qe_version
handle qe_context_new
void qe_context_free handle
int qe_set_option handle text text
void qe_set_timeout handle double
void qe_set_memory_limit handle size
void qe_set_listener handle listener handle
void qe_cancel handle
text qe_phase handle
text qe_error_message handle
int qe_error_line handle
int qe_error_column handle
int qe_parse handle text text size handle*
int qe_parse_claim handle text text size handle*
int qe_parse_assumption handle handle text text size
int qe_parse_optimisation handle text text size handle*
int qe_parse_objective handle handle text text size
int qe_set_order handle handle text
int qe_problem_goal handle text* text*
void qe_problem_free handle
int qe_eliminate handle handle handle*
int qe_eliminate_for handle handle text handle*
int qe_decide handle handle handle*
int qe_prove handle handle handle*
int qe_solve handle handle text text text handle*
int qe_minimize handle handle text handle*
int qe_maximize handle handle text handle*
void qe_result_free handle
int qe_print handle handle text*
int qe_plot handle handle text text*
int qe_plot_problem handle handle text text*
int qe_slice handle handle text handle*
handle qe_result_formula handle
handle qe_result_nonzero handle size
handle qe_result_witness handle size int*
text qe_result_variable_name handle int
int qe_result_parameter handle size
int qe_result_unknown handle size
handle qe_result_excluded handle size
bool qe_result_certified handle
handle qe_result_condition handle size int*
handle qe_result_region handle size
int qe_region_count handle
handle qe_region_sample handle size
handle qe_region_lower handle size int*
handle qe_region_upper handle size int*
handle qe_result_point handle int*
handle qe_result_point_solution handle size size
handle qe_result_case handle size bool*
handle qe_result_case_value handle size size int*
int qe_term_operation handle
handle qe_term_operand handle size
handle qe_term_poly handle int*
int qe_region_bound_term handle handle handle size bool handle*
int qe_region_solution_term handle handle handle size size handle*
handle qe_result_branch handle size
handle qe_result_branch_value handle size size int*
handle qe_result_band handle size
int qe_result_band_bound handle size size bool handle*
int qe_result_optimum handle handle*
handle qe_result_optimum_case handle size int* handle*
handle qe_result_optimum_value handle size size int*
int qe_result_objective handle
int qe_formula_kind handle
handle qe_formula_operand handle size
handle qe_formula_poly handle
int qe_formula_relation handle
int qe_formula_variable handle
int qe_formula_index handle
bool qe_formula_negated handle
size qe_poly_terms handle
int qe_poly_variable handle size
int qe_poly_exponent handle size int
size qe_poly_coefficient handle size text size
handle qe_number_poly handle
int qe_number_index handle
int qe_split handle handle int text text handle*
int qe_advance handle text size double bool handle*
text qe_step_piece handle size
text qe_step_part handle
bool qe_step_decides handle
void qe_step_free handle
int qe_join handle handle text* size handle*
"""


def _load() -> ctypes.CDLL:
    carried = sorted(Path(__file__).parent.glob("libqelim.*"))
    path = os.environ.get("QELIM_LIBRARY") or (str(carried[0]) if carried else "libqelim.so.1")
    try:
        library = ctypes.CDLL(path)
        for result, name, *arguments in map(str.split, _DECLARATIONS.strip().splitlines()):
            function = getattr(library, name)
            function.restype = _TYPES[result]
            function.argtypes = [_TYPES[argument] for argument in arguments]
    except (OSError, AttributeError) as error:
        raise ImportError(f"cannot load libqelim: {error}. It needs FLINT and Jansson, and "
                          "QELIM_LIBRARY may give its path.") from None
    return library


lib = _load()
VERSION: str = lib.qe_version().decode()


def listed(function: Callable[..., int | None], owner: object, *outputs: object) -> Iterator[int]:
    """What a walking function gives for the indices 0, 1, ..., up to the NULL or -1 that ends the list."""
    for index in count():
        item = function(owner, index, *outputs)
        if item is None or item == -1:
            return
        yield item
