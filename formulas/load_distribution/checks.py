"""What the model refuses, what it warns of, and what it says about itself."""

from traceable.formulas.gear_pair.plausibility import PRACTICE
from traceable.formulas.gear_pair.shared import DOUBLE_HELICAL, rating
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.load_distribution import symbols
from traceable.formulas.load_distribution.model import HAS_RELIEF
from traceable.formulas.load_distribution.symbols import (
    COMPUTED,
    END_RELIEF,
    HAS_LEAD,
    HELIX_MODIFIED,
    PROFILE_RELIEF,
    any_given,
)
from traceable.registry import derived
from traceable.registry.clause import Clause

_MODEL = derived("A limit of our own model of the load distribution.")
_WITHIN_THE_MODEL = derived("20 % in load is the 10 % in stress to which the model is good.")
_PROVEN = "given(contact_pattern) and contact_pattern in ('favourable', 'ideal')"
_ONE_READING = derived("The case must say one thing.")


def declare(clause: Clause) -> None:
    _declare_method(clause)
    _declare_inputs(clause)
    _declare_slips(clause.under(COMPUTED))
    _declare_grid(clause)
    _declare_tips_and_edges(clause.under(COMPUTED))
    _declare_deviations(clause.under(COMPUTED))
    _declare_factors(clause.under(COMPUTED))
    _declare_notes(clause.under(COMPUTED))


def _declare_method(clause: Clause) -> None:
    result = rating(clause)
    clause.demand(
        result,
        "method in ('A',)",
        "The method and the stress field agree",
        'method = "B" contradicts stress_field, which is for Method A. Take one of the two out.',
        when="given(method) and given(stress_field)",
        origin=_ONE_READING,
    )
    clause.limit(
        result,
        COMPUTED,
        "The modifications are rated",
        "The case states modifications or deviations that only the computed load distribution takes into account, "
        'and this result is without them. To rate them, state method = "A" and name no stress_field.',
        when=any_given(each.name for each in (*symbols.MODIFICATIONS, *symbols.SETTINGS)),
        origin=_ONE_READING,
    )
    clause.under(COMPUTED).demand(
        result,
        "",
        "The values of a slice are the solver's",
        "The case states a value of one slice, such as its gap or load, or a result such as K_Hbeta_A. These follow "
        "from the equilibrium of all slices. Take it out, and state the modifications, c_prime or f_tilt.",
        when=any_given(each.name for each in (*symbols.OF_A_SLICE, *symbols.OF_THE_SOLUTION, *symbols.RESULTS)),
        origin=_MODEL,
    )


def _declare_inputs(clause: Clause) -> None:
    for reliefs, extent, name in ((PROFILE_RELIEF, "g_alpha", "path of contact"), (END_RELIEF, "b_B", "face width")):
        for amount, length in reliefs.items():
            clause.default(length, extent, when=f"{amount} == 0", origin=derived("Without relief, any length serves."))
            clause.demand(
                length,
                f"{length} <= {extent}",
                f"{length} lies within the {name}",
                f"{length} = {{{length}}} is longer than the {name}, {{{extent}}}. State the length over which the "
                f"relief {amount} acts, measured along the {name}.",
                origin=_MODEL,
            )
            clause.demand(
                "F_mesh",
                "",
                f"{length} has its amount",
                f"{length} is the length of a relief whose amount is missing. State {amount}, or take {length} out.",
                when=f"given({length}) and not given({amount})",
                origin=_ONE_READING,
            )
    for i, gear in GEARS:
        clause.demand(
            "F_mesh",
            any_given((f"C_a{i}", f"C_f{3 - i}", "C_alpha1", "C_alpha2")),
            f"The relief of the {gear}'s tip has an amount",
            f"profile_modification = {{profile_modification}} says that the {gear}'s tip is relieved, but not by how "
            f"much. The load distribution needs the drawing's figures: state C_a{i} and L_Ca{i}.",
            when=f"given(profile_modification) and profile_modification in ('both', '{gear}_tip')",
            origin=_ONE_READING,
        )
    clause.demand(
        "tip_contact",
        "beta == 0 or l_c == 0",
        "Coupled helical slices have tip contact",
        'With tip_contact = "no", coupled helical slices put a load on A that is an artefact of the model. '
        "Take tip_contact out.",
        when="tip_contact in ('no',)",
        origin=_MODEL,
    )


def _declare_slips(clause: Clause) -> None:
    for name in (*symbols.PROFILE_AMOUNTS, *symbols.LEAD_AMOUNTS, "f_tilt", "f_pitch", "F_betay"):
        clause.limit(
            rating(clause),
            f"abs({name}) >= '0.2 µm'",
            f"{name} is no figure in millimetres",
            f"{name} = {{{name}}} is less than can be made or measured. If the figure is in mm, write mm.",
            when=f"given({name}) and 0 < abs({name}) < '1 µm'",
            origin=PRACTICE,
        )


def _declare_grid(clause: Clause) -> None:
    clause.demand(
        "N_slices",
        "N_slices*N_positions <= 42000 and N_slices*N_positions*(epsilon_gamma + 3) <= 400000",
        "The grid is bounded",
        "{N_slices} slices at {N_positions} positions, with a total contact ratio of {epsilon_gamma}, are more than "
        "the solver takes. State a smaller N_slices or N_positions, or check the face width b.",
        origin=derived("The bound keeps a solution within some 100 MB."),
    )
    clause.limit(
        "N_slices",
        "b_B/N_slices <= m_n/2",
        "The slices are thin",
        "{N_slices} slices over {b_B} are each wider than half a module, and may miss a peak of the load. State a "
        "larger N_slices, or check the face width b.",
        origin=_MODEL,
    )
    clause.demand(
        "delta_mesh",
        "r_mesh <= 0.000001",
        "The equilibrium was found",
        "The load distribution did not converge: its residual is {r_mesh}. Check the load and the size of the "
        "modifications, or state l_c = 0, which is solved exactly.",
        origin=_MODEL,
    )


def _declare_tips_and_edges(clause: Clause) -> None:
    result = rating(clause)
    clause.limit(
        result,
        "X_outside <= 0.001",
        "The tip corners are free of load",
        "Tip corners before A or beyond E carry up to {X_outside} of the force, and the load is {w_at_A} at A and "
        "{w_at_E} at E. A corner's stress is higher than any in this field, and is not rated. More tip relief takes "
        "the load off it.",
        origin=derived("A corner has no Hertzian radius, so its load counts in the equilibrium but has no stress."),
    )
    clause.limit(
        "w_slice",
        "0 < b_star < b_B",
        "The governing point lies within the face",
        "The governing point lies on an edge of the face. The stress at a sharp edge is higher than the model's, and "
        "is not rated. Crowning or end relief takes the load off it.",
        at_extreme=True,
        origin=_MODEL,
    )
    clause.limit(
        result,
        "l_c > 0",
        "The slices are coupled",
        "With l_c = 0 the slices do not support each other. That errs on the unsafe side, by up to 30 % in stress, "
        "above all at the ends of helical contact lines. Take l_c out.",
        when="given(l_c)",
        origin=_MODEL,
    )


def _declare_deviations(clause: Clause) -> None:
    result = rating(clause)
    credited = f"{any_given(('F_betay', 'F_betax', 'B_1', 'B_2'))} or {_PROVEN}"
    clause.limit(
        result,
        "given(f_tilt)",
        "The lead modifications count once",
        "This F_βy may already credit crowning and helix correction, and the model takes them again from the amounts. "
        "State f_tilt, the misalignment of the unmodified gears under load.",
        when=f"({credited}) and ({HAS_LEAD})",
        origin=_MODEL,
    )
    clause.limit(
        result,
        HAS_LEAD,
        "The helix modification has an amount",
        "helix_modification = {helix_modification} has no amount, so the load is computed for straight flanks, which "
        "spares the middle of the face. State the drawing's figures, such as C_beta1, C_Hbeta1 or C_I1.",
        when=HELIX_MODIFIED,
        origin=_ONE_READING,
    )
    clause.note(
        result,
        "The ends of the face",
        "b* runs towards the end at which the contact lines of the loaded flanks lie nearer the pinion's tip. On the "
        "other flanks of helical teeth, as under a reversed torque or in a planet's other mesh, that may be the other "
        "end. Check which end the modifications belong to.",
        when=f"({any_given((*END_RELIEF, 'C_Hbeta1', 'C_Hbeta2'))}) and beta > 0",
        origin=_MODEL,
    )
    clause.note(
        result,
        "One helix",
        "One helix is solved, with half of the force. Uneven sharing between the two belongs in K_gamma.",
        when=DOUBLE_HELICAL,
        origin=_MODEL,
    )
    for when, figure in (("given(Q)", " ISO 6336-1 would take f_pb = {f_pb}."), ("not given(Q)", "")):
        clause.under("not given(f_pitch)").note(
            result,
            "No pitch error",
            f"The load distribution is that of teeth without pitch error.{figure} State f_pitch to rate one.",
            when=when,
            origin=_MODEL,
        )


def _declare_factors(clause: Clause) -> None:
    result = rating(clause)
    for when, beside in (("given(K_Hbeta)", ", beside the stated K_Hbeta = {K_Hbeta}"), ("not given(K_Hbeta)", "")):
        clause.note(
            result,
            "Load factors",
            f"The computed load has a face load factor of {{K_Hbeta_A}}{beside}. The slices carry K_A, K_gamma and K_v "
            "once. Neither K_Hbeta nor K_Halpha multiplies the field: f_tilt and f_pitch stand for them.",
            when=when,
            origin=_MODEL,
        )
    clause.limit(
        result,
        "K_Hbeta <= 1.2*K_Hbeta_A",
        "The field holds the stated K_Hbeta",
        "The case states K_Hbeta = {K_Hbeta}, but the computed load has only {K_Hbeta_A}, and no stated factor "
        "multiplies it. Check that f_tilt = {f_tilt} holds all misalignment, shafts and manufacture included.",
        when="given(K_Hbeta)",
        origin=_WITHIN_THE_MODEL,
    )
    clause.under("not given(f_pitch)").limit(
        result,
        "K_Halpha <= 1.2",
        "The field holds the stated K_Halpha",
        "The case states K_Halpha = {K_Halpha}, but the load is computed for teeth without pitch error, and no stated "
        "factor multiplies it. State the error as f_pitch.",
        when="given(K_Halpha)",
        origin=_WITHIN_THE_MODEL,
    )


def _declare_notes(clause: Clause) -> None:
    result = rating(clause)
    clause.note(
        result,
        "Our own load distribution",
        "The stresses come from this program's own model of thin slices, (L1) to (L7), which no standard prescribes. "
        "It is good to about 10 % in stress. It is static and without friction, and leaves out the deflection of "
        "shafts, bearings, rims and housing beyond f_tilt, the coupling of neighbouring teeth, the overhang of a wider "
        "gear, wear and running-in. Relief does not change its curvature. Friction, bulk temperature and scuffing "
        "keep their standards' rules, and do not use this field.",
        origin=_MODEL,
    )
    clause.note(
        result,
        "Relief and stiffness",
        "Where the relief is near the deflection of the teeth, the stress at A and E is very sensitive to the single "
        "stiffness, here {c_prime}.",
        when=HAS_RELIEF,
        origin=_MODEL,
    )
