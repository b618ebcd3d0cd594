"""What each release computes otherwise than the one before it. `verify` names these beside the values that follow."""

from traceable.registry import Correction


def _given(*names: str) -> str:
    return " or ".join(f"given({name})" for name in names)


_LOAD_PATH = Correction(
    "0.2.0",
    ("K_gamma", "K_mp"),
    "K_gamma and K_mp are one factor, which now reaches every standard, also where n_p, Phi or F_ex gives it.",
    when=_given("K_gamma", "K_mp", "n_p", "Phi", "F_ex"),
)
_BULK_TEMPERATURE = Correction(
    "0.2.0",
    ("theta_M",),
    "A bulk temperature that is stated as theta_M1, theta_M2 or theta_Mi now counts in micropitting too.",
    when=_given("theta_M1", "theta_M2", "theta_Mi"),
)
_STEEL = Correction(
    "0.2.0",
    tuple(f"{name}{gear}" for name in ("rho_M", "c_M", "lambda_M") for gear in "12"),
    "Scuffing now assumes the steel behind its own constants: 7800 kg/m³, 485 J/(kg·K) and 50 W/(m·K).",
)
_MATERIAL = Correction(
    "0.2.0",
    ("micropitting_material", "scuffing_material", "W_W", "X_W"),
    "micropitting_material and scuffing_material now stand in for one another.",
    when=_given("micropitting_material", "scuffing_material"),
)
_STIFFNESS = Correction(
    "0.2.0",
    ("c_prime", "c_gammaalpha", "c_gamma"),
    "A stiffness that is stated as c_prime, c_gammaalpha or c_gamma now serves every standard.",
    when=_given("c_prime", "c_gammaalpha", "c_gamma"),
)
_LAST_DEPTH = Correction(
    "0.2.0",
    ("y_RS_last",),
    "y_RS_last is now the last measured depth, also where the residual stress has come back to zero there.",
    when=_given("residual_stress", "residual_stress_1", "residual_stress_2"),
)

MICROPITTING = (_LOAD_PATH, _BULK_TEMPERATURE, _MATERIAL, _STIFFNESS)
SCUFFING = (_LOAD_PATH, _STEEL, _MATERIAL, _STIFFNESS)
FLANK_FRACTURE = (_LOAD_PATH, _LAST_DEPTH, _STIFFNESS)
