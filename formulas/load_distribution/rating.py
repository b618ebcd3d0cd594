"""Gives a document the computed field: the procedure, its axes and plots, and what is read from it."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from traceable.formulas.gear_pair.shared import rating, topic
from traceable.formulas.load_distribution import checks, symbols
from traceable.formulas.load_distribution.model import COUPLED, HAS_RELIEF, MODEL, UNCOUPLED
from traceable.formulas.load_distribution.symbols import (
    COMPUTED,
    END_RELIEF,
    HAS_LEAD,
    HELIX_MODIFIED,
    PROFILE_RELIEF,
    any_given,
)
from traceable.registry import OTHERWISE, Computed, Curves, Dataset, Listing, Map, Rows, Span, Symbol, derived
from traceable.registry.axes import Plot
from traceable.registry.clause import Clause

_ALWAYS = (
    "F_mesh c_prime c_end l_c f_tilt f_pitch tip_contact N_slices N_positions "
    "b_B beta_b p_et g_alpha g_C d_b1 d_b2 rho_A rho_E rho_tip1 rho_tip2"
)
_TAKES = (
    dict.fromkeys(_ALWAYS.split(), "")
    | {amount: f"given({amount})" for amount in (*symbols.PROFILE_AMOUNTS, *symbols.LEAD_AMOUNTS)}
    | {length: f"given({amount})" for amount, length in (PROFILE_RELIEF | END_RELIEF).items()}
    | {"n_relief": HAS_RELIEF}
)
_LISTED = (
    (("Delta_y", "c_slice", "delta_mesh", "e_slice", "v_slice", "w_slice", "F_slice"), COUPLED),
    (("Delta_y", "c_slice", "delta_mesh", "e_slice", "w_slice", "F_slice"), UNCOUPLED),
)
_OF_THE_LISTING = (
    "One tooth pair follows the other, and the forces add up to F_mesh. This position is solved by itself, while the "
    "field interpolates between positions, so the governing slice may differ slightly from its steps."
)
NAME = "Method A, from this program's own load distribution: no standard's, and good to about 10 % in stress"
ON_THE_CREST = derived("At each step of the path the most loaded slice is rated, since the others fare better.")
_FOUND = derived("Found numerically, from the equilibrium (L2) at each mesh position.")


@lru_cache(maxsize=512)  # so that the standards of a case share one solution. Most are below 50 kB, none is 1 MB
def _solution(inputs: tuple[tuple[str, float], ...]) -> Dataset:
    from traceable.formulas.load_distribution.solution import Solution

    return Solution(dict(inputs))


def _solved(inputs: Mapping[str, float]) -> Dataset:
    return _solution(tuple(inputs.items()))


def section(result: Symbol) -> tuple[Symbol, ...]:
    """The symbols, for a document that has this result at its governing point."""
    signs = (
        Symbol(f"{result.name}_{word}", "", f"{result.title}, with a {sense} f_tilt", shown=f"{result.label},{sign}")
        for word, sign, sense in (("plus", "+", "positive"), ("minus", "−", "negative"))
    )
    contact = Computed(
        "contact", "", "Load distribution", shown="equilibrium", takes=_TAKES, procedure=_solved, when=COMPUTED
    )
    inputs = (symbols.METHOD, *symbols.MODIFICATIONS, *symbols.SETTINGS)
    return (
        *inputs,
        *signs,
        contact,
        *symbols.OF_THE_MESH,
        *symbols.OF_THE_SOLUTION,
        *symbols.OF_A_SLICE,
        *symbols.RESULTS,
    )


def by_method_b(headline: Symbol) -> Symbol:
    return Symbol(f"{headline.name}_B", "", "For comparison, by Method B", shown=f"{headline.label},B")


def beside(headline: str) -> tuple[str, ...]:
    return (f"{headline}_B", *(symbol.name for symbol in symbols.RESULTS))


class Axes:
    """`position` and `stress` are a document's names for the place on the path and the nominal stress there."""

    def __init__(self, position: str, stress: str) -> None:
        self.flank = Rows("flank", "contact", (position, "b_star"), exported=(stress,))
        self.crest = Rows("crest", "contact", (position, "b_star"))
        self.face = Span("face", "b_star", "0", "b_B")
        self.passage = Span("passage", "s_passage", "-b_B*tan(beta_b)", "g_alpha")
        self.all = (self.flank, self.crest, self.face, self.passage)

    def plots(self, path: Span) -> tuple[Plot, ...]:
        has_profile = f"{COMPUTED} and ({any_given(symbols.PROFILE_AMOUNTS)})"
        caption = "The slices that bear at the governing mesh position"
        return (
            *(
                Listing(caption, self.flank, listed, f"{COMPUTED} and {when}", ("s_mesh",), "F_slice", _OF_THE_LISTING)
                for listed, when in _LISTED
            ),
            Curves("Profile modifications of both gears together", path, ("e_profile",), has_profile),
            Curves("Lead modifications and misalignment", self.face, ("e_lead", "e_tilt"), COMPUTED),
            Curves("Transmission error while one tooth pair passes", self.passage, ("delta_passage",), COMPUTED),
            Map("Load per face width", self.flank, "w_slice", COMPUTED),
            Map("Hertzian stress at the full load", self.flank, "p_slice", COMPUTED),
        )


_ours, _READINGS = topic()
_ours.relation("delta_mesh = read(contact, 'approach', s_mesh)", origin=_FOUND)
_ours.relation("delta_passage = read(contact, 'approach', s_passage)", origin=_FOUND)
_ours.relation("q_mean = read(contact, 'mean', g_Y, b_star)", origin=_FOUND)
_ours.relation("Delta_y = read(contact, 'width', b_star)", origin=derived("A slice at an edge is half as wide."))
for _name, _figure in (
    ("r_mesh", "residual"),
    ("X_outside", "share outside"),
    ("w_at_A", "load at A"),
    ("w_at_E", "load at E"),
):
    _ours.relation(f"{_name} = read(contact, {_figure!r})", origin=_FOUND)
_ours.relation("b_crest_C = read(contact, 'crest', g_C)", origin=_FOUND)
_ours = _ours.under(COMPUTED)
_ours.relation(
    "p_H_Y_A = p_slice/sqrt(K_A*K_v)",
    origin=derived("The slices are solved at the full load. Method A restores K_A and K_v, and K_γ stays in."),
)
_ours.relation("p_H_max = max(p_H_Y_A, over=crest)", is_aside=True, origin=derived("The peak of the computed field."))
_ours.relation("delta_range = read(contact, 'range')", origin=_FOUND)
_ours.relation(
    "K_Hbeta_A = read(contact, 'peak over mean')",
    origin=derived("The load of each slice is summed through a tooth's passage, and the peak set against the mean."),
)


def declare(clause: Clause, *, lower_is_worse: bool) -> None:
    """The document itself takes its stress by Method A, and its result over the crest, where `COMPUTED` holds."""
    clause.adopt("", [*MODEL.entries, *_READINGS])
    _declare_sign(clause.under(COMPUTED), lower_is_worse)
    headline = clause.document.results[0]
    beside = derived("Method B knows adequate tip relief, K_Hα and K_Hβ, in place of the modifications and deviations.")
    clause.relation(f"{headline}_B = {headline}(method='B')", when=COMPUTED, is_aside=True, origin=beside)
    checks.declare(clause)


def _declare_sign(clause: Clause, lower_is_worse: bool) -> None:
    result = rating(clause)
    once = derived("The slices take the lead modifications from their amounts, so F_βy must not credit them again.")
    is_credited = f"{HELIX_MODIFIED} and ({HAS_LEAD}) and not given(F_betay)"
    clause.relation("f_unsigned = F_betay(helix_modification='none')", when=is_credited, origin=once)
    clause.relation("f_unsigned = F_betay", when=OTHERWISE, origin=once)
    worse = derived("F_βy has no sign. The pair is solved with both, and the whole sheet is for the worse.")
    clause.relation(f"{result}_plus = {result}(f_tilt=f_unsigned)", is_aside=True, origin=worse)
    clause.relation(f"{result}_minus = {result}(f_tilt=-f_unsigned)", is_aside=True, origin=worse)
    # Of a symmetric pair the two differ by rounding alone, which must not decide.
    low, high = ("minus", "plus") if lower_is_worse else ("plus", "minus")
    is_minus = f"{result}_{low} < 0.999999*{result}_{high}"
    clause.relation("f_tilt = -f_unsigned", when=is_minus, is_settled=True, origin=worse)
    clause.relation("f_tilt = f_unsigned", when=f"not {is_minus}", is_settled=True, origin=worse)
