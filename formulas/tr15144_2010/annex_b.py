"""The relations that only the worked example prints: gear geometry, the loads, and the oil at two temperatures."""

from traceable.formulas.gear_pair import geometry, loads, oil
from traceable.formulas.micropitting import the_pair
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.formulas.tr15144_2010.lubricant import AT_16_DEGREES

TR_2010.clause("B.2.1", "Gear geometry").adopt("", geometry.PRINTED)
TR_2010.clause("B.2.3", "Loads").adopt("", loads.FORCES)
TR_2010.clause("B.2.4", "The oil at its inlet temperature and at 38 °C").adopt(
    "", oil.AT_OTHER_TEMPERATURES, AT_16_DEGREES
)
the_pair.declare(TR_2010.clause(""))
