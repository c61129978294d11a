"""Which of the caller's symbols each variable of the library stands for."""
from __future__ import annotations

import unicodedata

import sympy

from .errors import BadInput

_UNSUITABLE = {
    "an integer": "is_integer", "rational": "is_rational", "irrational": "is_irrational",
    "algebraic": "is_algebraic", "transcendental": "is_transcendental", "infinite": "is_infinite",
    "not an integer": "is_noninteger",
}
_SIGN_FACTS = ["is_zero", *(f"is_{kind}{fact}" for kind in ("", "extended_")
                            for fact in ("positive", "negative", "nonpositive", "nonnegative", "nonzero"))]


def possible_signs(symbol: sympy.Symbol) -> str:
    """Those of "<=>" that agree with all that is affirmed or denied of the symbol."""
    return "".join(sign for sign, number in zip("<=>", map(sympy.Integer, (-1, 0, 1)))
                   if all(getattr(symbol, fact) in (None, getattr(number, fact)) for fact in _SIGN_FACTS))


def _denied_kind(symbol: sympy.Symbol) -> str | None:
    """A denial that cuts holes into the reals."""
    facts = ["integer", "noninteger", "rational", "irrational", "algebraic", "transcendental", "even", "odd"]
    facts += ["prime", "composite"] if ">" in possible_signs(symbol) else []
    return next((f"not {fact}" for fact in facts if getattr(symbol, f"is_{fact}") is False), None)


def require_real(symbol: sympy.Symbol) -> None:
    """A symbol without assumptions counts as real."""
    if symbol.is_zero:
        return
    kind = next((kind for kind, fact in _UNSUITABLE.items() if getattr(symbol, fact)), None) or _denied_kind(symbol)
    if symbol.is_real is False or not possible_signs(symbol) or not symbol.is_commutative:
        kind = "not real"
    elif symbol.is_complex and not symbol.is_real:
        kind = "complex"
    if kind:
        raise BadInput(f"the symbol {symbol} is declared to be {kind}, but qelim's variables range over the reals")


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


class Names:
    """A symbol keeps its name where that is plain and not taken, so that it means the same in text."""

    def __init__(self) -> None:
        self.by_symbol: dict[sympy.Symbol, str] = {}
        self.by_name: dict[str, sympy.Symbol] = {}

    def name(self, symbol: sympy.Symbol) -> str:
        if symbol not in self.by_symbol:
            require_real(symbol)
            name = plain = "".join(map(_plain_character, unicodedata.normalize("NFC", symbol.name)))
            number = 1
            while not name or name in self.by_name or (name == plain and isinstance(symbol, sympy.Dummy)):
                name, number = f"{plain}#{number}", number + 1
            self.by_symbol[symbol], self.by_name[name] = name, symbol
        return self.by_symbol[symbol]

    def symbol(self, name: str) -> sympy.Symbol:
        return self.by_name[name] if name in self.by_name else sympy.Symbol(name)


def _plain_character(character: str) -> str:
    """The library may compose accents, and gives '=' a meaning in lists."""
    return character if character.isalnum() or (" " <= character <= "~" and character != "=") else "_"
