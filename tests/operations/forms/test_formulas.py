"""Formulas as contracts print them."""

import pytest

from fwpub.operations.forms.tariff.formulas import read_formula, symbol

NAMES = "AP I L EG_ges BU MF CO2 AP_CO2 AP_GUE"
KNOWN = [*NAMES.split(), *(f"{name}_0" for name in NAMES.split()), "z", "GP", "E_Benchmark", "Preis_CO2"]
PLAIN = "AP_0 * (0.3 + 0.7 * I / I_0)"


@pytest.mark.parametrize(
    ("pasted", "meant"),
    [
        ("AP = AP₀ × (0,3 + 0,7 × I/I₀)", PLAIN),
        ("APneu = AP0 x (0,3 + 0,7 x I / I0).", PLAIN),
        ("= AP 0 · (0,3 + 0,7 I : I 0)", PLAIN),
        ("AP<sub>aktuell</sub> = AP <sub>0</sub> (0,3 +\n0,7I/I<sub>0</sub>)", PLAIN),
        ("𝐴𝑃 = 𝐴𝑃0 ∗ {0.3 + 0.7 ∗ 𝐼/𝐼0}", PLAIN),  # noqa: RUF001 - as Word's equation editor writes it
        (r"$$AP_{\text{Aktuell}} = AP_0 \left( 0{,}3 + 0,7 \frac{I}{I_0} \right)$$", PLAIN),
        (r"AP_0 \cdot \left(50\% \cdot \frac{I}{I_0} + 50 % L/L0 \right)", "AP_0 * (50% * I / I_0 + 50% * L / L_0)"),
        (r"\mathbf{AP_{Aktuell} = AP_0 \times EG_{ges} / EG_{ges0}}", "AP_0 * EG_ges / EG_ges_0"),
        (r"AP_{GUE, 0} \cdot \frac{L + BU}{L_0 + BU_0}", "AP_GUE_0 * (L + BU) / (L_0 + BU_0)"),
        (r"AP_{CO_20} * CO₂/CO₂₀", "AP_CO2_0 * CO2 / CO2_0"),
        (r"AP_0 * [(0,2 * \text{L}/\text{L}_0) + 0,8] * MF_{\text{Aktuell}}", "AP_0 * [(0.2 * L / L_0) + 0.8] * MF"),
        (r"E_{\text{Benchmark}} (1 − z) \text{Preis}_{\text{CO}_2}", "E_Benchmark * (1 - z) * Preis_CO2"),
        (r"AP0 (0,8 (0,15 + I/I0) + 0,2 (L/L0)(1 – z))", "AP_0 * (0.8 * (0.15 + I / I_0) + 0.2 * (L / L_0) * (1 - z))"),
        (r"1/\frac{I}{I_0} + \frac{L}{L_0} (1 - z)", "1 / (I / I_0) + L / L_0 * (1 - z)"),
        (r"\frac{I}{\frac{L}{L_0}}", "I / (L / L_0)"),
        ("MAX(AP0; prev(AP) I/prev(I))", "max(AP_0; prev(AP) * I / prev(I))"),
    ],
)
def test_a_pasted_formula(pasted, meant):
    assert read_formula(pasted, "AP", KNOWN) == meant


@pytest.mark.parametrize(
    ("pasted", "cause"),
    [
        ("AP0 (0,3 + 0,7 I\nI0)", "unclear what stands between"),
        ("AP0 (0,3 + 0,7 I I0)", "unclear what stands between"),
        ("(I + L)\n(I0 + L0)", "unclear what stands between"),
        ("0,7 I 101,9", "unclear what stands between"),
        ("I/2 L", "unclear what stands between"),
        ("I/I0 (1 - z)", "unclear what stands between"),
        ("CO2 × 1/10.000", "Write 10000 or 10,000"),
        ("AP0 × I/I0¹", "footnote"),
        ("½ I", "fraction"),
        ("GP = AP0 I/I0", "formula of GP"),
        ("AP = AP0 I/I0 = 12,3", "several equations"),
        ("AP0 W/W0", '"W", which has no row'),
        ("GP0 I/I0", "the base of GP"),
        ("AP0 I/I0 in ct/kWh", 'From "in ct" on'),
        (
            r"CO2 \times 1/10.000 \text{ macht den AP in Cent}",
            'Write 10000 or 10,000. From "macht den" on.*Delete them.$',
        ),
        (r"AP = AP_0 I \text{ und ebenso } XP = XP_0 I", "Keep only the formula of AP"),
        ("AP0 (0,5 Holz/Holz0 + 0,5 W)", '"Holz", which has no row.*"W", which has no row'),
        (r"\frac{I}", "incomplete"),
        (r"\sqrt{I}", "cannot have"),
        ("AP0 (I", "ends too early"),
        ("AP =", "ends too early"),
    ],
)
def test_what_could_mean_two_things_is_refused(pasted, cause):
    with pytest.raises(ValueError, match=cause):
        read_formula(pasted, "AP", KNOWN)


def test_a_name_is_read_as_in_a_formula():
    typed = ["EG_{ges}", "AP_aktuell", "CO₂", "E0", "NNE₀", "PM10"]
    assert list(map(symbol, typed)) == ["EG_ges", "AP", "CO2", "E_0", "NNE_0", "PM10"]
