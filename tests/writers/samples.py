"""Content made by hand, with every kind of block, the widest formulae, and text that is markup somewhere."""

from dataclasses import replace

import numpy as np

from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Number
from traceable.report.content import (
    BarChart,
    Bullets,
    Code,
    Column,
    Content,
    Curve,
    Equation,
    Figure,
    Heading,
    LineChart,
    Link,
    MapChart,
    Math,
    Paragraph,
    Row,
    Step,
    Strong,
    Table,
    TitleBlock,
)

SHOWN = {
    "p": "p_dyn,CP", "rho": "ρ_red,CP", "sigma": "σ_RS,max", "tau": "Δτ_eff,L,RS,CP(y)", "theta": "θ_fl,Y",
    "mu": "μ_m", "alpha": "α_wt", "eta": "η_θoil", "c": "c′", "nu": "ν_40", "eps": "ε_β", "lam": "λ_GF,Y",
}  # fmt: skip
FORMULAE = (
    "v_Y = v_r1 + v_r2",
    "tau = (0.149*p + y*E_r/(4*rho) - y**2*E_r/(16*rho**2*sqrt((p/E_r)**2 + (y/(4*rho))**2)))"
    " / (0.4*(y*E_r/(4*rho*p)) + 1.54)",
    "K_2 = (-tanh([0.1*(rho - 10)]) + 1)*[CHD**2/16*[y*(sigma/10*tanh([-2*(p/100 - 200)/100]) + sigma/10)]]",
    "theta = sqrt(pi)/2*(mu*p*10**6*abs(v_g)/(B_M1*sqrt(v_r1) + B_M2*sqrt(v_r2)))*sqrt(8*rho*(p/(1000*E_r)))",
    "mu = 0.045*(K_A*K_v*K_H*K_B*F_bt*K_C/(b*v_C*rho))**0.2*(10**3*eta)**-0.05*X_R*X_L",
    "X_G = root(sin(alpha)*cos(alpha), 4)*exp(-5.151*CHD)*c*log([log(nu + 0.7)])**(1/3)*'0.2 mm'",
    "X_Y = X_Y(eps=0.8)*v_Y['C'] + min(lam, over=points) - integral(theta, over=y)/reference.lam['A']",
    "X_W = sqrt(" + " + ".join(["(p*E_r - rho*y)**2"] * 6) + ")/abs(" + " - ".join(["K_A*K_v"] * 9) + ")",
)
FIGURES = ("1541.23456", "0.452318765", "226373.626", "-12.3456789", "2.00512345e-11")
POINTS = ("A", "AB", "B", "C", "D", "DE", "E")
AWKWARD = (
    "<script>alert(1)</script>",
    "{{ 7*7 }} {% raw %}",
    '#read("x") @a <b> // c',
    "$x$ costs $5",
    "C:\\new\\u003C \\",
    "a | b & c &amp; ]]> </style>",
    "*a* _b_ `c` [d](e) ~f~ 1. -- 'g'",
)


def dressed(source):
    """A parsed formula with printed names, each linked to the first step."""
    return parse(source).rewritten(
        lambda node: Name(node.name, SHOWN.get(node.name, ""), "step-1") if isinstance(node, Name) else None
    )


def substituted(formula):
    references = list(dict.fromkeys(formula.references()))
    figures = {reference: Number(FIGURES[place % len(FIGURES)]) for place, reference in enumerate(references)}
    return formula.rewritten(figures.get)


def step(number, source):
    left, formula = dressed(source).operands
    body = [Equation(left, (formula, substituted(formula), Number("153.604", "N/(m·s^0.5·K)")), is_result=True)]
    if number % 2:
        condition = dressed("0.8 < eps <= 1.2 and oil in ('mineral', 'pag_soluble') and not given(C_a1)")
        columns = (Column(("Point",)), *(Column((point,), align="right") for point in POINTS))
        values = ((Math(left),), *((Math(Number(FIGURES[place % 5][:7])),) for place in range(6)), ("unloaded",))
        body += Paragraph(("Applies for ", Math(condition), ".")), Table(columns, (Row(values),), marked=2)
    return Step(f"step-{number}", str(number), (f"Name of step {number}",), (f"Formula ({number})", "7.2"), tuple(body))


def charts():
    x = np.linspace(0, 45, 120)
    ticks = tuple(zip((0, 6.5, 13, 14, 32, 38.5, 45), POINTS, strict=True))
    film = 0.14 + 0.1 * np.sin(x / 15)
    curves = (
        Curve("λ_GF,Y", x, np.where((x > 40) & (x < 42), np.nan, film)),
        Curve("λ_GF,Y with tip relief", x, film * 1.2),
        Curve("λ_GFP", x, np.full_like(x, 0.22), "dashed"),
        Curve("Rated points", x[::17], film[::17], "points"),
    )
    across, up = (axis.ravel() for axis in np.meshgrid(x, np.linspace(-10, 10, 40)))
    stress = np.where(across + up > 50, np.nan, 1200 + 300 * np.sin(across / 9) + 9 * up)
    return (
        LineChart("g_Y in mm", "Specific film thickness λ_GF,Y", curves, ticks, (0, 0.14)),
        MapChart("g_Y in mm", "Face width in mm", "p_dyn,Y in N/mm²", across, up, stress, "max", ticks, (14.1, 10)),
        BarChart("Change of S_λ in %", (("θ_oil + 10 K", -14.25, False), ("Ra_1", 7.5, True), ("K_v", 0.031, False))),
    )


def sheet(steps=8, figures=True):
    title = TitleBlock(
        "Intermediate stage of a wind turbine gearbox",
        "Calculation sheet",
        "CS-4711",
        "3f9a61c07be2",
        (("Project", "Test rig"), ("Revision", "B"), ("Standard", "ISO/TR 15144-1:2010"), ("Digest", "3f9a61c0" * 8)),
        (("Prepared", "Design office"), ("Checked", ""), ("Approved", "")),
    )
    inputs = Table(
        (Column(("Symbol",)), Column(("As typed",), 2), Column(("Value",), 2, "right"), Column(("Source",), 4)),
        (
            Row(((Math(dressed("nu")),), (Code("210 cSt"),), (Math(Number("210.5", "mm²/s")),), ("Data sheet",)), "in"),
            Row(((Math(dressed("c")),), (), (Math(Number("-2.005e-11", "K·N^-0.75")),), ("Default",)), tone="warning"),
        ),
    )
    front = (
        Heading(1, "Result", "result"),
        Paragraph((Strong("Not met: "), Math(dressed("lam < 1.25")), ", see ", Link("step 1", "step-1")), "fail"),
        Bullets((("The speed is outside the limits.",), ("See the ", Link("inputs", "in"), "."))),
    )
    blocks = (
        Heading(1, "Inputs", "inputs"),
        inputs,
        Heading(1, "Calculation", "calculation", new_page=True),
        Heading(2, "Flash temperature", "flash"),
        *(step(number + 1, FORMULAE[number % len(FORMULAE)]) for number in range(steps)),
        Heading(3, "For review", "review"),
        replace(step(steps + 1, FORMULAE[1]), review_box=True),
        *(Figure(("The course of ", Math(dressed("lam"))), chart) for chart in (charts() if figures else ())),
    )
    return Content(title, front, blocks, '{"format": 1, "title": "</script><!-- µ \\\\u003C"}')


def saying(*texts):
    """A sheet that has each of the texts in every place where a user's words can stand."""
    whole = " ".join(texts)
    title = TitleBlock(whole, "Sheet", texts[0], "3f9a", tuple((text, text) for text in texts), (("By", texts[-1]),))
    blocks = []
    for number, text in enumerate(texts):
        table = Table((Column((text,)), Column(("Code",))), (Row(((text,), (Code(text),))),))
        blocks += (
            Heading(1, text, f"heading {number} {text}"),
            Paragraph((text,)),
            Bullets(((Strong(text),), (Link(text, f"heading {number} {text}"),))),
            Step(f"step-{number}", str(number), (text,), (text,), (table,)),
        )
    return Content(title, (), tuple(blocks), "{}")
