# Written by scripts/generate_r.py from the Python functions. Do not edit.

#' @details
#' [analyze()] takes a whole survey through every method that it allows. To run one method, start
#' with [orphanhood()] and [load_example()]. `browseVignettes("indirecta")` lists the tutorials.
#'
#' Every estimator returns an [indirecta_result], which works with [tidy()][tidy.indirecta_result],
#' [coef()][coef.indirecta_result], [predict()][predict.indirecta_result],
#' [plot()][plot.indirecta_result] and their kin.
#'
#' Data may be a data frame, tibble or data.table, or a file's path. dplyr groups serve as `by`,
#' and so does a formula such as `by = ~region + area`.
#'
#' Impossible input is an error of class `indirecta_input_error`. Blank or extrapolated estimates
#' give one warning of class `indirecta_warning`. If Python is not ready, the error has class
#' `indirecta_setup_error`: see [install_indirecta()].
#' @section Whole surveys:
#' * [analyze()]: Analyse a survey by every method that its questions allow, and make its report.
#' * [joint_model()]: Fit one surface of mortality and fertility to all the answers of one or
#'   several surveys.
#' * [run_app()]: Work at the plot in your browser: drop a table, try the methods and download the
#'   results.
#' @section Adult mortality from the survival of kin:
#' * [backdate()]: Find the proportions with a living parent 5 and 10 years before a survey.
#' * [orphanhood()]: Estimate adult mortality from the survival of parents.
#' * [pregnancy_related_mortality()]: Estimate pregnancy-related mortality from the deaths reported
#'   in a census.
#' * [sibling_survival()]: Estimate adult mortality from the survival of brothers or sisters.
#' * [sisterhood()]: Estimate maternal mortality by the indirect sisterhood method.
#' * [two_survey_orphanhood()]: Estimate adult mortality between two inquiries on the survival of
#'   parents.
#' * [widowhood()]: Estimate adult mortality from the survival of first spouses.
#' @section Child mortality:
#' * [child_mortality()]: Estimate child mortality from children ever born and surviving.
#' * [feeney_trend()]: Find the level and decline of infant mortality from two censuses, as Feeney
#'   does.
#' * [last_birth_survival()]: Estimate infant mortality from the survival of last year's births.
#' @section Fertility:
#' * [completed_fertility()]: Estimate total fertility from the parities of women aged 20 to 34.
#' * [el_badry()]: Correct for childless women who were recorded as "parity not stated".
#' * [parity_progression()]: Find the share of women with each number of children who went on to
#'   have another.
#' * [pf_ratio()]: Adjust current fertility rates to the parities that women report.
#' * [relational_gompertz()]: Fit a relational Gompertz model to parities and current fertility
#'   rates.
#' * [reverse_survival()]: Estimate births and the crude birth rate by surviving children back to
#'   their birth.
#' * [reverse_survival_fertility()]: Estimate total fertility in each of the 15 years before a
#'   census, by reverse survival.
#' @section Birth and sibling histories:
#' * [direct_adult_mortality()]: Estimate adult and pregnancy-related mortality directly from
#'   sibling histories.
#' * [direct_child_mortality()]: Estimate child mortality directly from full birth histories.
#' * [direct_fertility()]: Estimate fertility directly from birth histories.
#' * [own_children()]: Estimate fertility by age in each of the 15 years before a census, from own
#'   children.
#' @section Recorded deaths:
#' * [extinct_generations()]: Estimate the completeness of recorded deaths by synthetic extinct
#'   generations.
#' * [generalized_growth_balance()]: Estimate the completeness of recorded deaths by the
#'   generalized growth balance.
#' * [growth_balance()]: Estimate the completeness of recorded deaths by Brass's growth balance.
#' * [preston_coale()]: Estimate the completeness of recorded deaths by the Preston-Coale method.
#' @section Censuses:
#' * [age_heaping()]: Measure the preference for round ages by the indices of Whipple, Myers and
#'   Bachi.
#' * [age_sex_accuracy()]: Check a population's ages by its age ratios, its sex ratios and the
#'   United Nations index.
#' * [census_survival()]: Estimate adult life expectancy from the age distributions of two
#'   censuses.
#' @section Life tables and stable populations:
#' * [fit_life_table()]: Fit a life table to adult survival ratios, with or without child
#'   mortality.
#' * [life_table()]: Make a life table from deaths, rates, survivors or individual lives.
#' * [logit_life_table()]: Make a Brass logit life table.
#' * [model_life_table()]: Make a model life table.
#' * [stable_population()]: Find the growth rate and age structure that fertility and mortality
#'   lead to.
#' @section Mean ages:
#' * [mean_age_at_birth()]: Find the parents' mean age at the birth of their children.
#' * [mean_age_at_marriage()]: Find the mean age of those marrying for the first time, weighted by
#'   the population.
#' * [singulate_mean_age()]: Find the singulate mean age at marriage from the proportions never
#'   married.
#' @section Trends, two surveys and small areas:
#' * [fit_trend()]: Fit one trend through dated estimates from several methods and surveys.
#' * [hypothetical_cohort()]: Chain two surveys into the answers of a cohort that lives through the
#'   time between them.
#' * [small_areas()]: Estimate mortality for many small areas, shrinking each towards its region.
#' @section Reading, counting and saving:
#' * [decimal_date()]: Turn a date into a decimal year.
#' * [read_data()]: Read a table from a CSV, TSV, xlsx, xls, ods, Stata, SPSS or Parquet file.
#' * [read_result()]: Open a result or an analysis that was saved as JSON.
#' * [tabulate_records()]: Count person records into the table that an estimator takes.
#' * [template()]: Write a workbook to fill in with a survey's tables, for `analyze()`.
#' * [write_result()]: Save a result, an analysis or a data frame.
#' @section Examples and published tables:
#' * [get_table()]: Get a table of coefficients.
#' * [list_examples()]: List the example data.
#' * [list_tables()]: List the coefficient tables.
#' * [load_example()]: Load published example data.
#' @section Simulation and derived coefficients:
#' * [derive_coefficients()]: Derive the coefficients of an orphanhood or widowhood method for your
#'   own assumptions.
#' * [simulate_survey()]: Simulate a survey of a population whose mortality and fertility are
#'   known.
"_PACKAGE"
