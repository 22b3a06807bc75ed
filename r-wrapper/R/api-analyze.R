# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Analyse a survey by every method that its questions allow, and make its report
#'
#' Births and marital status give fertility and the mean ages. Children ever born give child
#' mortality; that and the survival of kin give life tables by sex; and those give birth and death
#' rates, the growth rate and the stable age distribution. What the data does not allow is skipped,
#' with its reason. Several surveys are held against each other in trends, and by the methods for
#' two surveys. Birth and sibling histories add direct estimates to compare with.
#'
#' The findings lead with [joint_model()], our own model of all the answers, which by default
#' raises adult mortality above what they show. The choice `headline = "chain"` leads with the
#' published methods instead.
#'
#' With `by`, the whole population comes first and the areas are held against it. Where they are
#' many and small, their mortality is shrunk by [small_areas()].
#'
#' Save the report as HTML, or all its tables as xlsx, with [write_result()].
#'
#' @param survey A workbook from [template()], a TOML survey file, or a survey from
#'   [load_example()]. Or, with `date`, any workbook whose headers say which question each sheet
#'   answers. Or the tables themselves, named by question: `children`, `first_birth`, `births`,
#'   `last_birth`, `mother`, `father`, `eldest_mother`, `eldest_father`, `husband`, `wife`,
#'   `sister`, `brother`, `marital_status`, `population`, `deaths`, `parities`, `sisterhood` and
#'   `pregnancy_deaths`, with any `name`, `date` and `choices` beside them. Or, with `preset`,
#'   person records. Or a list of several of these.
#' @param date The survey's date, as a decimal year, a date or an ISO string, in place of the
#'   file's.
#' @param by The columns that tell areas apart, in place of the file's. Every table must have them.
#' @param choices Choices that outrank the file's and the defaults, by the names that the report
#'   shows, as in `list(family = "north")` or `list(fertility.method = "brass")`.
#' @param language The language of the report: "en", "es" or "fr".
#' @param errors By default impossible input stops the analysis, unless it is confined to some
#'   areas, which are then blanked. "raise" stops in that case too; "flag" also skips a step whose
#'   whole table is unusable. What was blanked or skipped is reported, with a warning.
#' @param preset "dhs", "mics6" or "ipums": `survey` is a file or data frame of person records from
#'   that source. The questions, weights, clusters and strata come from the records, and so does
#'   the date if they have dates of interview. Files of the same fieldwork make one survey.
#' @param boundaries With `by`, a file of the areas' boundaries for the report's maps: GeoJSON, a
#'   shapefile or a GeoPackage. A column of it must hold the areas' names or codes. It needs
#'   GeoPandas.
#' @returns An [indirecta_analysis]. `headline` has the figures that the `findings` lead with: a
#'   row for each area, `measure` and `sex`, with `date`, `estimate`, `se`, `lower`, `upper` and
#'   `flag`. They are the joint model's for three years before the last survey, with the published
#'   method's figure as `chain_estimate`, and as `uncorrected` the model's when it takes the
#'   answers as true. `table` has the published methods' figures for each `survey`: the `source`,
#'   `date` and `estimate`, its sampling error (`se`, `lower`, `upper`), its total error where that
#'   is known (`total_lower`, `total_upper`), its range over the model families (`family_lower`,
#'   `family_upper`) and with the mean ages a year either way (`mean_age_lower`, `mean_age_upper`),
#'   and `flag`. `sensitivity`, `checks`, `choices` and `skipped` are tables, and `results` has
#'   each step's own result. With `by`, `whole` is the whole population's analysis, and the joint
#'   model's rows of `headline` have `relative_lower` and `relative_upper`, for comparing an area
#'   with it.
#' @references Hill (1976), Encuesta Demografica Nacional de Honduras, fasciculo VII, CELADE A/129.
#' @seealso Whole surveys: [joint_model()], [run_app()]. Related: [load_example()],
#'   [small_areas()], [template()], [write_result()]. [indirecta-package] lists all the methods by
#'   subject.
#' @concept Whole surveys
#' @examplesIf indirecta_available()
#' analysis <- analyze(load_example("honduras_1972"), choices = list(family = "south"))
#' analysis
#' if (interactive()) write_result(analysis, tempfile(fileext = ".html"), language = "es")
#'
#' # Tables can be given directly, named by their question.
#' tables <- list(mother = load_example("honduras_1972_orphanhood"))
#' analyze(tables, date = 1972.67, choices = list(mother.mean_age = 26.92))$table
#' @export
analyze <- function(survey,
                    date = NULL,
                    by = NULL,
                    choices = NULL,
                    language = "en",
                    errors = NULL,
                    preset = NULL,
                    boundaries = NULL) {
  forward("analyze", match.call(), tables = "survey", files = "boundaries")
}
