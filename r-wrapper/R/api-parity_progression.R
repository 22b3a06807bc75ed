# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the share of women with each number of children who went on to have another
#'
#' The ratios are final only from age 45. With last year's births by order, those of younger women
#' are also projected to the end of childbearing, at the present rates.
#'
#' @param data A data frame or a path, with the `women` of each `age` group and `parity` (0, 1, 2,
#'   ...), and optionally their `births` in the last year. Or a row for each age group, with a
#'   column of women for each number of children. The last parity is taken to hold all higher ones.
#' @param factor What to multiply the `births` by, where some went unreported: a number, the name
#'   of a column, or a result of [pf_ratio()]. The standard errors take it as exact.
#' @param not_stated "omit" leaves out the women whose parity is not stated. "el_badry" first
#'   counts some of them as childless, as [el_badry()] does, which needs several age groups.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no ratios, but their births still enter the projections of younger women.
#' @returns An [indirecta_result]. `table` has a row for each `age` (with its label `age_group`)
#'   and `parity`: `women`, the share who `reached` that parity, their `progression` to the next,
#'   and `flag`. With `births` it has the `projected` ratio and `projected_reached`. Both ratios
#'   come with `X_se`, `X_lower` and `X_upper`. `parameters` has the `top_parity`.
#' @references Brass (1985), for the projected ratios.
#' @seealso Fertility: [completed_fertility()], [el_badry()], [pf_ratio()],
#'   [relational_gompertz()], [reverse_survival()], [reverse_survival_fertility()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' parity_progression(load_example("cambodia_2008_parities"))
#' @export
parity_progression <- function(data,
                               factor = NULL,
                               not_stated = "omit",
                               by = NULL,
                               columns = NULL,
                               confidence = 0.95,
                               design_effect = 1,
                               errors = "raise",
                               omit_ages = NULL) {
  forward("parity_progression", match.call(), tables = "data")
}
