# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate mortality for many small areas, shrinking each towards its region
#'
#' An area with few deaths says little by itself. Its estimate is drawn towards its region's, and
#' the region's towards the whole's, by as much as their counts are uncertain. An area with no
#' death counts like any other. The area's own, direct estimate stands beside the shrunk one.
#'
#' @param data A data frame or a path, with the counts that [child_mortality()], [orphanhood()] or
#'   [sibling_survival()] takes, for each area of one census or survey. Rows that are a total of
#'   other areas are left out.
#' @param question Whose survival was asked: "children", "mother", "father", "sister" or "brother".
#' @param by The columns that name the areas.
#' @param within The column that names each area's region. Without it, areas are drawn towards the
#'   whole.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param mean_age For "mother" and "father": the parents' mean age at the birth of their children,
#'   weighted by births. It is a number, the name of a column or a result of [mean_age_at_birth()],
#'   and may differ between areas. By default a column `mean_age`.
#' @param sex For "children": their sex, "both" (the default), "female" or "male".
#' @param fit_ages The lower bounds of the age groups to pool. By default women aged 20-34 for
#'   children, people aged 15-39 for parents, and people aged 20-49 for siblings.
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param standard Find the common indices by a one-parameter logit on this standard instead of by
#'   level: "general" (Brass), a family such as "west" or "un_general", "aids", or your own life
#'   table with `age` and `lx`.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `table` has one row for each area: its `deaths` among the
#'   `people` reported on; `shift`, its log odds of death less the whole's; `own_weight`, the share
#'   of that shift which comes from its own answers; `years_before` and `date`; the index X, which
#'   is `q0_5` for children and `q15_60` for adults; `shift_direct` and `X_direct`, from its own
#'   answers alone; its `rank`, from the lowest mortality; and `flag`. `shift` and X come with
#'   `_se`, `_lower` and `_upper`, and those of X include the whole's sampling error.
#'   `X_total_lower` and `X_total_upper` allow for the method's own error too. `parameters` has
#'   `X_whole`, and the spreads of the true shifts, `area_sd` and `region_sd`. `details` has
#'   `whole`, `regions` and the whole's `age_groups`.
#' @references The model is our own, after Fay and Herriot (1979). The whole's level is by Trussell
#'   (1975) for children, Manual X for mothers, Brass and Hill (1973) for fathers, and Timaeus,
#'   Zaba and Ali (2001) for siblings.
#' @seealso Trends, two surveys and small areas: [fit_trend()], [hypothetical_cohort()]. Related:
#'   [analyze()], [child_mortality()], [mean_age_at_birth()], [orphanhood()], [sibling_survival()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Trends two surveys and small areas
#' @examplesIf indirecta_available()
#' e0 <- seq(60, 68, length.out = 30)
#' districts <- simulate_survey("children", areas = 30, size = 2000, e0 = e0, seed = 1)
#' districts$region <- (districts$area - 1) %/% 10
#' small_areas(districts, question = "children", by = "area", within = "region")
#' @export
small_areas <- function(data,
                        question = "children",
                        by = NULL,
                        within = NULL,
                        date = NULL,
                        mean_age = NULL,
                        sex = NULL,
                        fit_ages = NULL,
                        family = "west",
                        edition = 1966,
                        standard = NULL,
                        columns = NULL,
                        confidence = 0.95,
                        design_effect = 1,
                        extrapolate = FALSE,
                        errors = "raise",
                        omit_ages = NULL) {
  forward("small_areas", match.call(), tables = c("data", "standard"))
}
