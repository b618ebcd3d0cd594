"""Where KISSsoft is known to compute otherwise than the standards print, as published reports show.

The reports are those of release 2017 in gfsReboucas/Drivetrain and of 2026 in qizhou-hust/yuanqi-public, on GitHub.
"""

from traceable.registry import Symbol
from traceable.registry.conventions import Convention

_KISSSOFT = "KISSsoft"
_CYLINDRICAL = "gear_type in ('cylindrical',)"


MICROPITTING = (
    Convention(
        _KISSSOFT,
        "K_γ in the friction",
        "It counts K_γ among the load factors of the mean coefficient of friction, where the standard has none.",
        """mu_m = 0.045*(K_A*K_gamma*K_v*K_Halpha*K_Hbeta*F_bt*K_Bgamma/(b*v_Sigma_C*rho_n_C))**0.2
                  *(10**3*eta_thetaoil)**-0.05*X_R*X_L""",
        when="K_gamma > 1",
    ),
    Convention(
        _KISSSOFT,
        "a planet's share of the power in the bulk temperature",
        "It divides the stage's power among the planets, where this sheet takes the mesh's, seen from the carrier.",
        "P = P_planet",
        of_the_part=((Symbol("P_planet", "kW", "Power of the stage, for each planet"), "P/n_p"),),
    ),
    Convention(
        _KISSSOFT,
        "a convex ring",
        "It takes the relative radius of an internal mesh as that of two convex flanks.",
        "rho_t_Y = rho_t1_Y*abs(rho_t2_Y)/(rho_t1_Y + abs(rho_t2_Y))",
        when="z_2 < 0",
    ),
)

SCUFFING = (
    Convention(
        _KISSSOFT,
        "the pitch point's radius in the flash temperature",
        "It takes the relative radius of the pitch point all along the path, where Formula (5) has the local one.",
        "rho_rely = rho_y1['C']*rho_y2['C']/(rho_y1['C'] + rho_y2['C'])",
        when=_CYLINDRICAL,
    ),
    Convention(
        _KISSSOFT,
        "the velocity at the reference circle",
        "It takes v_t at the reference circle, where this sheet takes it at the working pitch circle.",
        "v_t = pi*d_1*n_1/60000",
        when=_CYLINDRICAL,
    ),
    *(
        Convention(
            _KISSSOFT,
            "micropitting's C_eff",
            "It takes the effective tip relief of the micropitting method for scuffing too.",
            f"C_eff = K_A*F_t/(b*{stiffness})",
            when=f"{_CYLINDRICAL} and {teeth}",
        )
        for stiffness, teeth in (("c_prime", "beta == 0"), ("c_gammaalpha", "beta > 0"))
    ),
)
