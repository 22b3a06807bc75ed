"""The life tables of Hill (1976), Cuadro 11."""

import indirecta as ind

_CHOICES = {
    "female": {"alpha": -0.219, "beta": 0.88, "a0": 0.33},
    "male": {"alpha": -0.153, "beta": 0.87, "a0": 0.35},
}


def hill_table(sex, standard="general"):
    return ind.logit_life_table(**_CHOICES[sex], a1=1.8, sex=sex, standard=standard)
