"""Clauses 12 to 14.3: contact, flash and bulk temperature, and the friction behind them."""

from traceable.formulas.gear_pair.oil import LUBRICANT_FACTORS
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.tr15144_2010.temperature import BULK_OF_A_RING, STEEL
from traceable.formulas.ts6336_22.document import PART_22, as_in_2010
from traceable.registry import corrected

as_in_2010(PART_22.clause("12", "Contact temperature"), {78: 74})

flash = PART_22.clause("13", "Flash temperature")
as_in_2010(flash, {79: 75, 80: 76, 81: 77, 82: 78})
for name, value in STEEL.items():
    flash.default(name, value, table="Table 3")

bulk = PART_22.clause("14.1", "Bulk temperature")
as_in_2010(bulk, {83: 79})
bulk.adopt("", BULK_OF_A_RING)
bulk.adopt(
    "84",
    TR_2010["80"],
    origin=corrected("Formula (80) of ISO/TR 15144-1:2010 has π.", copy="P = 2*Ȧ*(n_1/60)*(T_1/1000)"),
)

friction = PART_22.clause("14.2", "Mean coefficient of friction")
as_in_2010(friction, {85: 81, 86: 82, 87: 83, 88: 84, 89: 85})
friction.adopt("", TR_2010.defining("v_Sigma_C", "rho_n_C"))
friction.table("Table 4", "X_L", "oil", LUBRICANT_FACTORS)

as_in_2010(PART_22.clause("14.3", "Load losses factor"), {90: 86, 91: 87})
