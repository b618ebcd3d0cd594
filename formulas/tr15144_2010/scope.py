"""Clause 1: the range in which the method was developed and compared."""

from traceable.formulas.gear_pair import cylindrical
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import derived

scope = TR_2010.clause("1", "Scope")
cylindrical.declare_as_external(scope)
_REFERENCE_DATA = "of the gears behind the method. Outside that range the result needs suitable reference data."
_COMPARED = "up to which the method agrees with others."
scope.limit(
    "lambda_GF_min",
    "'3 mm' <= m_n <= '11 mm'",
    "Module",
    f"The module {{m_n}} lies outside the 3 mm to 11 mm {_REFERENCE_DATA}",
)
scope.limit(
    "lambda_GF_min",
    "'8 m/s' <= v_t <= '60 m/s'",
    "Pitch line velocity",
    f"The pitch line velocity {{v_t}} lies outside the 8 m/s to 60 m/s {_REFERENCE_DATA}",
)
scope.limit(
    "lambda_GF_min",
    "v_t > '2 m/s'",
    "Lowest pitch line velocity",
    "The pitch line velocity {v_t} is not above 2 m/s. The method agrees with others only at higher speeds.",
)
scope.limit(
    "lambda_GF_min",
    "alpha_wn <= '25 °'",
    "Normal working pressure angle",
    f"The normal working pressure angle {{alpha_wn}} exceeds the 25° {_COMPARED}",
)
scope.limit("lambda_GF_min", "beta <= '25 °'", "Helix angle", f"The helix angle {{beta}} exceeds the 25° {_COMPARED}")
scope.limit(
    "lambda_GF_min",
    "epsilon_alphan < 2.5",
    "Virtual contact ratio",
    "The virtual contact ratio {epsilon_alphan} is not below 2.5, the bound for racks other than that of ISO 53.",
)

TR_2010.clause("").relation(
    "epsilon_alphan = epsilon_alpha/cos(beta_b)**2",
    origin=derived("Plain gear geometry, needed only to check the limits of the scope."),
)
