"""The full references of the works that the steps cite by author and year."""

from collections.abc import Iterable

# A step that cites any of a key's phrases gets that reference. Titles are never translated.
_WORKS = {
    ("Brass (1971)", "Brass's general standard"): "Brass, W. (1971). On the scale of mortality. "
    "In Biological Aspects of Demography. London: Taylor and Francis, 69–110.",
    ("Brass and Hill (1973)",): "Brass, W. and Hill, K. (1973). Estimating adult mortality from "
    "orphanhood. Congrès International de la Population, vol. 3. Liège: IUSSP.",
    ("Brass and others (1968)",): "Brass, W. and others (1968). The Demography of Tropical "
    "Africa. Princeton: Princeton University Press.",
    ("Coale and Demeny",): "Coale, A. J. and Demeny, P. (1966). Regional Model Life Tables and "
    "Stable Populations. Princeton University Press. Second edition, with B. Vaughan (1983), "
    "Academic Press.",
    ("Feeney (1977)",): "Feeney, G. (1977). Estimación de tasas de mortalidad infantil a partir "
    "de información de sobrevivencia de hijos clasificados por edad de la madre. Santiago: CELADE.",
    ("Hajnal (1953)",): "Hajnal, J. (1953). Age at marriage and proportions marrying. Population "
    "Studies 7(2).",
    ("Henry (1960)",): "Henry, L. (1960). Mesure indirecte de la mortalité des adultes. "
    "Population 15(3), 457–466.",
    ("Hill (1976)",): "Hill, K. (1976). Encuesta Demográfica Nacional de Honduras, fascículo VII: "
    "Análisis de preguntas retrospectivas. CELADE, A/129.",
    ("Moultrie", "Tools for"): "Moultrie and others (2013). Tools for Demographic Estimation. "
    "IUSSP.",
    ("Sullivan (1972)",): "Sullivan, J. M. (1972). Models for the estimation of the probabilities "
    "of dying between birth and exact ages of early childhood. Population Studies 26(1), 79–97.",
    ("United Nations (1982)", "Palloni"): "United Nations (1982). Model Life Tables for "
    "Developing Countries. Population Studies 77.",
    ("Manual X", "Trussell"): "United Nations (1983). Manual X: Indirect Techniques for "
    "Demographic Estimation. Population Studies 81.",
    ("World Population Prospects", "priors derived"): "United Nations, Department of Economic and "
    "Social Affairs, Population Division (2019). World Population Prospects 2019.",
    ("Wilmoth",): "Wilmoth, J., Zureick, S., Canudas-Romo, V., Inoue, M. and Sawyer, C. (2012). A "
    "flexible two-dimensional mortality model for use in indirect estimation. Population Studies "
    "66(1), 1–28.",
}


def references(citations: Iterable[str]) -> list[str]:
    """Hill's is always there, since the order of the methods is his."""
    cited = " ".join([*citations, "Hill (1976)"])
    return [work for phrases, work in _WORKS.items() if any(p in cited for p in phrases)]
