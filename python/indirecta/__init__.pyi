# The public names. Each function here is also an R function and a command.

from .analysis.analyze import analyze
from .analysis.joint import joint_model
from .analysis.result import Analysis
from .app.launch import run_app
from .derivation.derive import derive_coefficients
from .errors import IndirectaWarning, InputError
from .files.read import read_data
from .labels.dates import decimal_date
from .methods.adult.maternal.pregnancy_related import pregnancy_related_mortality
from .methods.adult.maternal.sisterhood import sisterhood
from .methods.adult.parents.backdate import backdate
from .methods.adult.parents.orphanhood import orphanhood
from .methods.adult.parents.two_survey_orphanhood import two_survey_orphanhood
from .methods.adult.siblings import sibling_survival
from .methods.adult.spouses.widowhood import widowhood
from .methods.census.age_sex_ratios import age_sex_accuracy
from .methods.census.census_survival import census_survival
from .methods.census.heaping import age_heaping
from .methods.child.child_mortality import child_mortality
from .methods.child.feeney_trend import feeney_trend
from .methods.child.last_birth import last_birth_survival
from .methods.deaths.extinct_generations import extinct_generations
from .methods.deaths.generalized_growth_balance import generalized_growth_balance
from .methods.deaths.growth_balance import growth_balance
from .methods.deaths.preston_coale import preston_coale
from .methods.fertility.completed import completed_fertility
from .methods.fertility.el_badry import el_badry
from .methods.fertility.gompertz import relational_gompertz
from .methods.fertility.pf_ratio import pf_ratio
from .methods.fertility.progression import parity_progression
from .methods.fertility.reverse_survival import reverse_survival
from .methods.fertility.yearly_fertility import reverse_survival_fertility
from .methods.histories.birth_rates import direct_fertility
from .methods.histories.own_children import own_children
from .methods.histories.sibling_histories import direct_adult_mortality
from .methods.histories.synthetic_cohort import direct_child_mortality
from .methods.hypothetical_cohort import hypothetical_cohort
from .methods.life_tables.direct import life_table
from .methods.life_tables.fit import fit_life_table
from .methods.life_tables.logit import logit_life_table
from .methods.life_tables.model import model_life_table
from .methods.life_tables.stable_population import stable_population
from .methods.mean_ages.births import mean_age_at_birth
from .methods.mean_ages.marriage import mean_age_at_marriage
from .methods.mean_ages.singulate import singulate_mean_age
from .methods.small_areas.small_areas import small_areas
from .methods.trend.trend import fit_trend
from .records.tabulate import tabulate_records
from .report.export import read_result, write_result
from .report.template import template
from .results.result import Result
from .simulation.simulate import simulate_survey
from .store import get_table, list_examples, list_tables, load_example

__version__: str
__all__ = [
    "Analysis",
    "IndirectaWarning",
    "InputError",
    "Result",
    "age_heaping",
    "age_sex_accuracy",
    "analyze",
    "backdate",
    "census_survival",
    "child_mortality",
    "completed_fertility",
    "decimal_date",
    "derive_coefficients",
    "direct_adult_mortality",
    "direct_child_mortality",
    "direct_fertility",
    "el_badry",
    "extinct_generations",
    "feeney_trend",
    "fit_life_table",
    "fit_trend",
    "generalized_growth_balance",
    "get_table",
    "growth_balance",
    "hypothetical_cohort",
    "joint_model",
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
    "own_children",
    "parity_progression",
    "pf_ratio",
    "pregnancy_related_mortality",
    "preston_coale",
    "read_data",
    "read_result",
    "relational_gompertz",
    "reverse_survival",
    "reverse_survival_fertility",
    "run_app",
    "sibling_survival",
    "simulate_survey",
    "singulate_mean_age",
    "sisterhood",
    "small_areas",
    "stable_population",
    "tabulate_records",
    "template",
    "two_survey_orphanhood",
    "widowhood",
    "write_result",
]
