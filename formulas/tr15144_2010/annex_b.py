"""The relations that only the worked example prints: gear geometry, the loads, and the oil at two temperatures."""

from traceable.formulas.gear_pair import geometry
from traceable.formulas.tr15144_2010 import lubricant  # noqa: F401  (B.2.4 repeats its formulae)
from traceable.formulas.tr15144_2010.document import TR_2010

gears = TR_2010.clause("B.2.1", "Gear geometry")
gears.relation("m_t = m_n/cos(beta)")
gears.relation("u = z_2/z_1")
gears.relation("alpha_t = arctan(tan(alpha_n)/cos(beta))")
for i in "12":
    gears.relation(f"d_{i} = z_{i}*m_t")
    gears.relation(f"d_b{i} = d_{i}*cos(alpha_t)")
    gears.relation(f"epsilon_{i} = z_{i}/(2*pi)*[sqrt((d_a{i}/d_b{i})**2 - 1) - tan(alpha_wt)]")
gears.relation("d_w1 = 2*a/(u + 1)")
gears.relation("d_w2 = 2*a - d_w1")
gears.relation("alpha_wt = arccos([(z_1 + z_2)*m_t*cos(alpha_t)/(2*a)])")
gears.relation("beta_b = arcsin(sin(beta)*cos(alpha_n))")
gears.relation("p_et = m_t*pi*cos(alpha_t)")
gears.relation("epsilon_alpha = 1/p_et*(sqrt(d_a1**2/4 - d_b1**2/4) + sqrt(d_a2**2/4 - d_b2**2/4) - a*sin(alpha_wt))")
gears.relation("epsilon_beta = b*sin(beta)/(m_n*pi)")
gears.relation("epsilon_gamma = epsilon_alpha + epsilon_beta")
gears.relation("g_alpha = 0.5*(sqrt(d_a1**2 - d_b1**2) + sqrt(d_a2**2 - d_b2**2)) - a*sin(alpha_wt)")

ours = TR_2010.clause("")
geometry.declare_other_data(ours)
geometry.declare_agreement(ours)
geometry.declare_meshing(ours)

loads = TR_2010.clause("B.2.3", "Loads")
loads.relation("F_t = 2000*(T_1/d_1)", converts=1000)
loads.relation("F_bt = 2000*(T_1/d_b1)", converts=1000)

# The wording that turns the oil's formulae at bulk temperature into those at two other temperatures.
OTHER_TEMPERATURES = [
    {"theta_M": temperature} | {f"{quantity}_thetaM": f"{quantity}_{subscript}" for quantity in ("nu", "rho", "eta")}
    for subscript, temperature in (("thetaoil", "theta_oil"), ("38", "'38 °C'"))
]
oil = TR_2010.clause("B.2.4", "The oil at its inlet temperature and at 38 °C")
for wording in OTHER_TEMPERATURES:
    oil.adopt("", [*TR_2010["16"], *TR_2010["17"], *TR_2010["20"]], wording)
