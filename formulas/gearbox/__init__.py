"""From the stages of a gearbox to the meshes that the standards rate, and what a table of load cases means."""

from traceable.formulas.gearbox.diagram import diagram
from traceable.formulas.gearbox.flow import CHAIN, PASSED_OVER
from traceable.formulas.gearbox.pair import GEARS, PAIR
from traceable.formulas.gearbox.planetary import PLANETARY
from traceable.registry import Misnomer
from traceable.registry.parts import FirstPart, LoadRules, Scheme

__all__ = ["STAGES"]

_MISNOMERS = (
    Misnomer(
        "(?:input|output|nominal|rated|rotor)?(?:T|(?-i:M[td]?)|torque|Drehmoment)(?:[12]|in|out|nom|sun|carrier|ring)?",
        "State the torque at the input as T_in, or the power P.",
        "N·m",
    ),
    Misnomer(
        "(?:input|output|nominal|rated|rotor)?(?:n|speed|rpm|Drehzahl)(?:[12]|in|out|nom|sun|carrier|ring)?",
        "State the speed of the input as n_in.",
        "min⁻¹",
    ),
    Misnomer("driver|driving|output", 'State the member at the `input`, and flow = "reversed" if the output drives.'),
    Misnomer("(?:held|stationary|locked|housing|ground(?:ed)?)", "State the member that is held as `fixed`."),
    Misnomer("type|stagetype", 'State the `kind` of the stage, as "planetary" or "pair".'),
    Misnomer("eta|Wirkungsgrad", "State the stage's `efficiency`.", ""),
    Misnomer("(?:n|N|number|no)?(?:of)?planets", "State the number of planets as n_p.", ""),
    Misnomer("sungear|ringmotion|Kvother", "A planetary stage sets that by itself. Take it out."),
    Misnomer("(?:z|x|da)(?:s|p|r|sun|planet|ring)", "State it in that gear's table, as z under [stage.sun]."),
)

_LOADS = LoadRules(
    efforts=("T_1", "T_in"),
    speeds=("n_1", "n_in"),
    powers=("P",),
    direction=("driver", "flow"),
    remarks={
        (
            True,
            True,
        ): "The torque is negative: rated by its size, on the other flanks, with driver and driven exchanged",
        (True, False): "Torque and speed are negative: rated by their size, on the other flanks, with the same driver",
        (False, True): "The speed is negative: rated by its size, with driver and driven exchanged",
    },
    included={
        "K_A": "Load cases already hold the application factor, so it counts twice. Unless that is meant, state 1."
    },
    of_light_rows="The load suits the teeth|.*[Rr]elief.*|Usual range of (?:T_1|T_in|P|n_1|n_in)"
    "|Unit load for the dynamic factor|The whole face carries load|Tolerance class of helical gears",
)

_OIL = ("oil", "lubrication", "theta_oil", "nu_40", "nu_100", "rho_15", "alpha_38", "eta_oil", "anti_scuff")
_OIL_TESTS = ("SKS", "theta_test", "lambda_GFT", "S_FZG", "theta_MT", "theta_flmaxT")
_FIRST = FirstPart(
    kind="pair",
    entries={"input": "pinion"},
    renamed={"T_1": "T_in", "n_1": "n_in", "driver": "flow"},
    reworded={"pinion": "forward", "wheel": "reversed"},
    shared=("P", "K_A", *_OIL, *_OIL_TESTS),
)

STAGES = Scheme(
    name="stage",
    joint="mesh",
    roles=GEARS,
    kinds={"planetary": PLANETARY, "pair": PAIR},
    chain=CHAIN,
    passed_over=PASSED_OVER,
    withheld=("T_1", "n_1", "driver", "n_planets", "sun_gear", "ring_motion", "K_v_other"),
    misnomers=_MISNOMERS,
    loads=_LOADS,
    first=_FIRST,
    overview=("P", "n_in", "T_in", "i", "n_out", "T_out"),
    diagram=diagram,
)
