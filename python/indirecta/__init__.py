"""Indirect demographic estimation: mortality and fertility from census and survey questions.

Each function named in `__all__` is also an R function and a command.
"""

from indirecta.analysis.analyze import analyze
from indirecta.analysis.result import Analysis
from indirecta.analysis.template import template
from indirecta.derivation.derive import derive_coefficients
from indirecta.errors import IndirectaWarning, InputError
from indirecta.files.read import read_data
from indirecta.inputs.dates import decimal_date
from indirecta.lifetables.direct import life_table
from indirecta.lifetables.fit import fit_life_table
from indirecta.lifetables.logit import logit_life_table
from indirecta.lifetables.model import model_life_table
from indirecta.methods.adult.parents.backdate import backdate
from indirecta.methods.adult.parents.hypothetical_cohort import hypothetical_cohort
from indirecta.methods.adult.parents.orphanhood import orphanhood
from indirecta.methods.adult.siblings import sibling_survival
from indirecta.methods.adult.spouses.widowhood import widowhood
from indirecta.methods.child.child_mortality import child_mortality
from indirecta.methods.child.feeney_trend import feeney_trend
from indirecta.methods.child.last_birth import last_birth_survival
from indirecta.methods.deaths.extinct_generations import extinct_generations
from indirecta.methods.deaths.generalized_growth_balance import generalized_growth_balance
from indirecta.methods.deaths.growth_balance import growth_balance
from indirecta.methods.deaths.preston_coale import preston_coale
from indirecta.methods.deaths.stable_population import stable_population
from indirecta.methods.fertility.completed import completed_fertility
from indirecta.methods.fertility.el_badry import el_badry
from indirecta.methods.fertility.gompertz import relational_gompertz
from indirecta.methods.fertility.pf_ratio import pf_ratio
from indirecta.methods.fertility.reverse_survival import reverse_survival
from indirecta.methods.mean_ages.births import mean_age_at_birth
from indirecta.methods.mean_ages.marriage import mean_age_at_marriage
from indirecta.methods.mean_ages.singulate import singulate_mean_age
from indirecta.methods.trend.trend import fit_trend
from indirecta.output.export import read_result, write_result
from indirecta.output.result import Result
from indirecta.records.tabulate import tabulate_records
from indirecta.resources import version as _version
from indirecta.simulation.simulate import simulate_survey
from indirecta.store import get_table, list_examples, list_tables, load_example

__version__ = _version()
__all__ = [
    "Analysis",
    "IndirectaWarning",
    "InputError",
    "Result",
    "analyze",
    "backdate",
    "child_mortality",
    "completed_fertility",
    "decimal_date",
    "derive_coefficients",
    "el_badry",
    "extinct_generations",
    "feeney_trend",
    "fit_life_table",
    "fit_trend",
    "generalized_growth_balance",
    "get_table",
    "growth_balance",
    "hypothetical_cohort",
    "last_birth_survival",
    "life_table",
    "list_examples",
    "list_tables",
    "load_example",
    "logit_life_table",
    "mean_age_at_birth",
    "mean_age_at_marriage",
    "model_life_table",
    "orphanhood",
    "pf_ratio",
    "preston_coale",
    "read_data",
    "read_result",
    "relational_gompertz",
    "reverse_survival",
    "sibling_survival",
    "simulate_survey",
    "singulate_mean_age",
    "stable_population",
    "tabulate_records",
    "template",
    "widowhood",
    "write_result",
]
