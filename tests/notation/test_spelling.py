"""How each notation spells symbols, numbers and units."""

import pytest
from lxml import etree

from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Number, Power, Word
from traceable.notation import mathml, omml, typst
from traceable.notation.latex import spell
from traceable.notation.spans import Span, is_flat, spans
from traceable.notation.walk import Walk

FILM = Name("lambda_GF_Y", "λ_GF,Y", "film")
box = Walk().box


@pytest.mark.parametrize(
    ("node", "latex"),
    [
        (FILM, r"\lambda_{\mathrm{GF,Y}}"),
        (Power(FILM, Number("2")), r"\lambda_{\mathrm{GF,Y}}^{2}"),
        (Name("tau", "Δτ_eff(y)"), r"\Delta\tau_{\mathrm{eff}}\left(y\right)"),
        (Name("Ra_1"), r"\mathrm{Ra} _ {\mathrm{1}}"),
        (Number("-2.2e-5"), r"-2.2{\cdot}10^{-5}"),
        (Number("1191", "N/mm²"), r"1191\thinspace\mathrm{N/mm}^{2}"),
        (parse("a/b"), r"\frac{a}{b}"),
        (parse("a**(1/3)"), r"a^{1\mathrm{/}3}"),
        (parse("root(a, 4)"), r"\sqrt[4]{a}"),
        (parse("abs(a)"), r"\left\vert a\right\vert"),
        (Word("a$b"), r"\mathrm{a}{\$}\mathrm{b}"),
    ],
)
def test_latex(node, latex):
    assert spell(box(node)) == latex


def test_latex_sets_no_space_after_a_decimal_comma():
    assert spell(Walk(decimal_comma=True).box(Number("1.5"))) == "1{,}5"


def test_mathml_sets_a_variable_in_italics_and_its_subscript_upright():
    assert mathml.spell(box(Name("h_Y"))) == "<msub><mi>h</mi><mtext>Y</mtext></msub>"
    assert mathml.spell(box(parse("a/sqrt(2)"))) == "<mfrac><mi>a</mi><msqrt><mn>2</mn></msqrt></mfrac>"


def test_mathml_links_a_symbol_and_its_subscript_but_not_its_exponent():
    links = etree.fromstring(mathml.spell(box(Power(FILM, Number("2"))))).iter("a")
    assert [(each.get("href"), each.text) for each in links] == [("#film", "𝜆"), ("#film", "GF,Y")]


def test_typst_links_only_to_what_the_document_holds():
    assert typst.spell(box(FILM), {"film": "a7"}) == 'to(#"a7", attach(λ, br: "GF,Y"))'
    assert typst.spell(box(FILM), {}) == 'attach(λ, br: "GF,Y")'


def test_a_word_stays_text_in_every_notation():
    word = '<b>&"#$\\'
    assert etree.fromstring(mathml.spell(box(Word(word)))).text == word
    assert "".join(etree.fromstring(f'<a xmlns:m="m" xmlns:w="w">{omml.spell(box(Word(word)))}</a>').itertext()) == word
    assert typst.spell(box(Word(word)), {}) == r'"<b>&\"#$\\"'


def test_a_quantity_needs_no_typesetting():
    assert spans(box(Number("-2e-5", "m²/N"))) == [
        Span("−2·10"),
        Span("−5", level="sup"),
        Span("\N{NO-BREAK SPACE}m"),
        Span("2", level="sup"),
        Span("/N"),
    ]
    assert is_flat(box(parse("a_1 <= b**2")))
    assert not any(is_flat(box(parse(source))) for source in ("a/b", "sqrt(a)", "a_1**2", "a**b_1"))
