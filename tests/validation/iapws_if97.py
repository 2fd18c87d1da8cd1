"""The verification points of the IAPWS-IF97 steam tables."""

from cogen_core.plant.steam.properties import at_temperature, boiling_point_f

from .checks import PRINTED, Check, OutsideSource

# Restated here, so that the engine's own conversions are under test.
MPA_PER_PSI = 0.006894757293168
ATMOSPHERE_PSIA = 14.696
RANKINE_PER_KELVIN = 1.8
RANKINE_AT_0_F = 459.67
KJ_PER_KG_PER_BTU_PER_LB = 2.326


def psig(mpa):
    return mpa / MPA_PER_PSI - ATMOSPHERE_PSIA


def enthalpy(kelvin, mpa, kj_per_kg):
    steam = at_temperature(psig(mpa), kelvin * RANKINE_PER_KELVIN - RANKINE_AT_0_F)
    ours = steam.enthalpy_btu_per_lb * KJ_PER_KG_PER_BTU_PER_LB
    return Check(PRINTED, f"Enthalpy at {kelvin} K and {mpa} MPa, kJ/kg", kj_per_kg, ours, tolerance=1e-5, decimals=5)


def checks():
    yield enthalpy(kelvin=300, mpa=3, kj_per_kg=115.331273)
    yield enthalpy(kelvin=700, mpa=0.0035, kj_per_kg=3335.68375)
    boiling_kelvin = (boiling_point_f(psig(1)) + RANKINE_AT_0_F) / RANKINE_PER_KELVIN
    yield Check(PRINTED, "Boiling point at 1 MPa, K", 453.035632, boiling_kelvin, tolerance=1e-6, decimals=6)


SOURCE = OutsideSource(
    name="IAPWS-IF97",
    shows="The steam tables, and our conversion of their units.",
    citation="The standard's own verification points.",
    fed_in="Pressure and temperature.",
    computed="The properties, through the `seuif97` library.",
    checks=checks,
)
