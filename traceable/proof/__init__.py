"""The unit proof. It sorts each formula into one of three kinds, or fails.

coherent         both sides have one unit, or differ by the scale that the declaration states
with conversion  its constants hold the declared conversion, which is what the units require
empirical        its constants or arguments hide units, and the proof works them out
"""

from traceable.proof.verdicts import KINDS, Kind, Proof, prove, prove_document

__all__ = ["KINDS", "Kind", "Proof", "prove", "prove_document"]
