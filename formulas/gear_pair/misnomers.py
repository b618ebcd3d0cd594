"""What gear engineers type for quantities that go by another name here, or that no method here takes."""

from traceable.registry import Misnomer

_GEAR = "(?:[12]|pinion|wheel|gear)?"


def _of_a_gear(names: str, advice: str, unit: str | None = None) -> Misnomer:
    return Misnomer(f"(?:pinion|wheel|gear)?(?:{names}){_GEAR}", advice, unit)


_LOAD = (
    Misnomer(
        "(?:T|(?-i:M[td]?)|torque)(?:2|out|output|wheel|ab)|(?:wheel|output)torque|Abtriebs(?:dreh)?moment",
        "The load is stated at the pinion: state T_1, which is the wheel's torque times z_1/z_2, or the power P.",
        "N·m",
    ),
    Misnomer(
        "(?:pinion|input|nominal|rated)?(?:T|(?-i:M[td]?)|torque|Drehmoment|Moment)(?:1|in|nom|N|pinion)?",
        "State the pinion's nominal torque as T_1.",
        "N·m",
    ),
    Misnomer(
        "(?:n|speed|rpm|omega)(?:2|out|output|wheel|ab)|(?:wheel|output)(?:speed|rpm)|Abtriebsdrehzahl",
        "The speed is stated at the pinion: state n_1, which is the wheel's speed times z_2/z_1.",
        "min⁻¹",
    ),
    Misnomer(
        "(?:pinion|input|nominal|rated|rotational)?(?:n|speed|rpm|omega|Drehzahl)(?:1|in|nom|pinion)?",
        "State the pinion's speed as n_1.",
        "min⁻¹",
    ),
    Misnomer(
        "(?:input|nominal|rated|motor)?(?:P|N|power|Leistung|kW|hp)(?:[12]|in|out|nom|N)?",
        "State the transmitted power as P.",
        "kW",
    ),
    Misnomer("(?:pitchline)?(?:speed|velocity)", "The velocity follows from the pinion's speed: state n_1.", "m/s"),
    Misnomer("F|Fu|Wt|(?:tangential)?(?:force|load)", "The force follows from the torque T_1 or the power P.", "N"),
    Misnomer("Ko?|(?:service|application|overload)factor", "State the application factor as K_A.", ""),
    Misnomer("dynamicfactor|Cv", "State the dynamic factor, which is at least 1, as K_v, or leave it out.", ""),
    Misnomer(
        "KF(?:alpha|beta|a|b)",
        "That is a factor for the tooth root, which is not rated here. State those for contact stress, K_Halpha and "
        "K_Hbeta.",
    ),
    Misnomer("K[Hm]|KH[ab]", "State the face load factor as K_Hbeta, and the transverse one as K_Halpha.", ""),
)

_GEOMETRY = (
    Misnomer(
        "bw|F|(?:face)?width[12]?|(?:Zahn)?breite",
        "State the width that both gears share as b.",
        "mm",
    ),
    _of_a_gear("m|(?:normal)?module?", "State the normal module as m_n. It is the transverse one times cos β.", "mm"),
    Misnomer("DP|Pnd?|(?:normal)?diametralpitch", "State the normal diametral pitch as P_d, or the module as m_n."),
    _of_a_gear("N|N[PG]|teeth|(?:number|no)ofteeth|Z(?:ä|ae)hnezahl", "State the numbers of teeth, z_1 and z_2.", ""),
    Misnomer("i|mG|(?:gear|transmission)?ratio", "The ratio follows from the numbers of teeth: state z_1 and z_2.", ""),
    Misnomer(
        "alpha0?|phin|(?:normal)?pressureangle|Eingriffswinkel", "State the normal pressure angle as alpha_n.", "°"
    ),
    Misnomer("psi|helix(?:angle)?|Schr(?:ä|ae)gungswinkel", "State the helix angle as beta, for both gears.", "°"),
    Misnomer("aw|CD|cent(?:re|er)distance|Achsabstand", "State the working centre distance as a.", "mm"),
    _of_a_gear("profileshift|Profilverschiebung|xn", "State the profile shift coefficients, x_1 and x_2.", ""),
    _of_a_gear("do|OD|(?:tip|outside)diameter", "State the tip diameters, d_a1 and d_a2.", "mm"),
    _of_a_gear("df|rootdiameter", "The root diameters d_f1 and d_f2 follow from the dedendum h_fP_star.", "mm"),
    _of_a_gear("bore|(?:bore|inner)diameter", "State the inner diameters of the rims, d_i1 and d_i2.", "mm"),
    Misnomer("(?:bearing)?span|Lagerabstand", "State the pinion's bearing span as l.", "mm"),
    _of_a_gear(
        "Qv|quality|(?:accuracy|quality|tolerance)?(?:grade|class)|accuracy|Qualit(?:ä|ae)t",
        "State the tolerance class to ISO 1328-1 as Q, that of the coarser gear. An AGMA Q number is another scale.",
        "",
    ),
    _of_a_gear("(?:tip)?relief|Kopfr(?:ü|ue)cknahme", "State the amounts of tip relief, C_a1 and C_a2.", "µm"),
    _of_a_gear(
        "(?-i:L|l)a|(?:tip)?relieflength|dCa",
        "State the lengths of tip relief along the path of contact, L_Ca1 and L_Ca2.",
        "mm",
    ),
    _of_a_gear(
        "C[bc]|(?:lead)?crown(?:ing)?|(?:Breiten)?balligkeit", "State lead crowning as C_beta1 and C_beta2.", "µm"
    ),
    Misnomer("(?:mesh)?misalignment|tilt", "State it over the face width: with a sign as f_tilt, or as F_betay.", "µm"),
    _of_a_gear(
        "R(?:z|zH|zDIN|q|t|max|ms)|Sa|Sq",
        "The methods take the arithmetic mean roughness: state the measured Ra_1 and Ra_2. No other measure of "
        "roughness converts to it exactly.",
    ),
    _of_a_gear(
        "RaH|(?:surface|flank)?roughness|Rauheit", "State each flank's arithmetic mean roughness, Ra_1 and Ra_2."
    ),
)

_MATERIAL = (
    _of_a_gear(
        "(?:HRC|HR[AB]|HBW?|HV\\d*|(?:surface|core|case)?(?:hardness|H(?:ä|ae)rte|HRC|HBW?))(?:surface|core|case)?",
        "Flank fracture takes Vickers hardness: state HV_surface and HV_core, in HV. Rockwell and Brinell have no "
        "exact conversion; ISO 18265 has tables.",
    ),
    _of_a_gear("Eht|ECD|(?:effective)?casedepth|t550", "State the case hardening depth at 550 HV as CHD.", "mm"),
    _of_a_gear("UTS|sigmaB|tensilestrength", "Flank fracture takes the tensile strength as R_m.", "N/mm²"),
    _of_a_gear("young'?s?(?:modulus)?|modulus|EModul", "State the moduli of elasticity, E_1 and E_2.", "N/mm²"),
    _of_a_gear("poissons?(?:ratio)?", "State Poisson's ratios, nu_1 and nu_2.", ""),
    _of_a_gear(
        "steel|Werkstoff|heattreatment",
        "Each rating has its own list: state material, micropitting_material or scuffing_material.",
    ),
    _of_a_gear(
        "sigma[HF](?:lim|P|E)?|S[HF](?:min)?",
        "That belongs to pitting or to the tooth root, which are not rated here. Take it out; the load factors need "
        "sigma_Hlim alone.",
    ),
    Misnomer(
        "(?-i:S)(?:min|(?:lambda|B)?(?:req|required|erf|per))?|(?:required|minimum|min)?safety(?:factor)?",
        "Each rating has its own requirement: S_lambda_min for micropitting, S_B_min for scuffing, and A_FF_per for "
        "flank fracture.",
        "",
    ),
)

_OIL = (
    _of_a_gear(
        "(?:T|theta)bulk|TM|bulktemp(?:erature)?",
        "State a measured bulk temperature as theta_M, or leave it out.",
        "°C",
    ),
    Misnomer(
        "(?:oil|sump|inlet|(?:Ö|Oe)l)?(?:T|theta|temp|temperature?)(?:oil|sump|inlet|in|(?:Ö|Oe)l)?",
        "State the oil's inlet or sump temperature as theta_oil.",
        "°C",
    ),
    Misnomer(
        "(?:ISO)?VG|(?:oil|kinematic)?visc(?:osity)?(?:grade|40|100)?|Viskosit(?:ä|ae)t|K?V(?:40|100)|VI|nu(?:oil|50)",
        "State the kinematic viscosities at 40 °C and 100 °C from the oil's data sheet, as nu_40 and nu_100.",
    ),
    Misnomer(
        "rho(?:oil|20)?|(?:oil)?density|Dichte",
        "State the oil's density at 15 °C as rho_15. Those of the gears are rho_M1 and rho_M2.",
        "kg/m³",
    ),
    Misnomer("oiltype|baseoil|lubricant|Schmierstoff", "State the kind of base oil as oil."),
    Misnomer(
        "FZG|FLS|GFT?|(?:FZG|failure)?(?:load)?stage|Kraftstufe",
        "State the failure load stage of the scuffing test as S_FZG, and that of the micropitting test as SKS.",
    ),
    Misnomer("mu|friction(?:coefficient)?", "State a measured mean coefficient of friction as mu_m.", ""),
)

# The first that fits is told.
MISNOMERS = (*_LOAD, *_GEOMETRY, *_MATERIAL, *_OIL)
