# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Fit a life table to adult survival ratios, with or without child mortality
#'
#' With `l2`, Brass and Hill's iteration finds the logit table that passes through l(2): each ratio
#' gives a beta, and their mean is the table's. Without `l2`, the level is fitted by least squares
#' in each family of model life tables, and the family that fits best gives the table.
#'
#' @param data A result of `orphanhood`, `widowhood` or [sibling_survival()], which brings its
#'   `by`, sex and sampling errors. Or a data frame or a path with `from_age`, `to_age` and
#'   `survival`, and optionally `age` and `survival_se`.
#' @param l2 The proportion of this sex who survive to age 2: a number, the name of a column, or a
#'   result that has `l2` among its parameters. By default a column `l2`, if there is one.
#' @param l2_se The standard error of `l2`. By default the one that comes with it.
#' @param sex "female", "male" or "both". By default that of the result, or a column `sex`. With
#'   `l2` it only sets the default `a0` and `a1`.
#' @param fit_ages The lower bounds of the respondents' age groups to fit, as in the column `age`.
#'   By default 20 to 35 for orphanhood, 15 to 35 for first-born and eldest children, and otherwise
#'   every row that is not flagged `truncation_bias` or `adoption`.
#' @param standard With `l2`, the logit standard: "general" (Brass, the default),
#'   "general_abridged", "general_brass_hill", a model family such as "west" or "un_general", or
#'   your own life table with `age` and `lx`.
#' @param passes Stop after this many passes, as the papers do, instead of converging. 0 keeps
#'   `start_beta` as it is.
#' @param start_beta With `passes`, the beta to start from; 1 by default.
#' @param start_l_base With `passes`, start instead from these survivors at `from_age`.
#' @param a0 With `l2`, years lived by those who die before age 1. By default, the Coale-Demeny
#'   West rule.
#' @param a1 With `l2`, years lived after age 1 by those who die at 1-4. By default, the same rule.
#' @param family Without `l2`, the families to compare. By default all: "west", "north", "east",
#'   "south", "latin_american", "chilean", "south_asian", "far_eastern", "general" and
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param extrapolate Without `l2`, allow United Nations tables with life expectancy from 20 to 80,
#'   beyond the published 35 to 75.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param old_ages With `l2`, what gives mortality past age 60 and the ages fitted: the "standard",
#'   as in the papers, or the log-quadratic "model" for such child and adult mortality. With "auto"
#'   the standard gives way to the model where its death rate at 80-84 is over a quarter above the
#'   model's. By default "auto", but "standard" if you give `standard` or `passes`.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param l2_of_sex Another name for `l2`: survival to age 2 of the table's own sex.
#' @returns An [indirecta_result]. `table` is the life table: `age`, `width`, `lx` (radix 1), `qx`,
#'   `mx`, `Lx`, `Tx`, `ex` and `flag`. `parameters` has `e0`, `e25`, `q0_1`, `q0_5`, `q15_50`,
#'   `q15_60` and `q30_60`, with `alpha`, `beta`, `l2` and `l_base` (the survivors at `base_age`),
#'   or else `family`, `level` and `rmse`. If the input has sampling errors, each estimate X comes
#'   with `X_se`, `X_lower` and `X_upper`. `details` has `ratios`, with the survivors `l_end` and
#'   the `beta` or `fitted` ratio of each age group; `passes`, if they were counted; and without
#'   `l2` `families`, in order of fit.
#' @references Brass and Hill (1973), Cuadro 2; Hill (1976), Cuadros 8 to 11; Nault, Boleda and
#'   Legare (1984).
#' @seealso Life tables and stable populations: [life_table()], [logit_life_table()],
#'   [model_life_table()], [stable_population()]. [indirecta-package] lists all the methods by
#'   subject.
#' @concept Life tables and stable populations
#' @examplesIf indirecta_available()
#' mothers <- orphanhood(load_example("uganda_1969_mothers"), method = "brass_hill")
#' fit <- fit_life_table(mothers, l2 = 0.848)
#' fit$parameters[c("alpha", "beta", "e0")]
#' fit$details$ratios
#' plot(fit)
#'
#' # Without child mortality, rank the families of model life tables
#' fit_life_table(mothers)$details$families
#' @export
fit_life_table <- function(data,
                           l2 = NULL,
                           l2_se = NULL,
                           sex = NULL,
                           fit_ages = NULL,
                           standard = NULL,
                           passes = NULL,
                           start_beta = NULL,
                           start_l_base = NULL,
                           a0 = NULL,
                           a1 = NULL,
                           family = NULL,
                           edition = 1966,
                           by = NULL,
                           columns = NULL,
                           confidence = 0.95,
                           extrapolate = FALSE,
                           errors = "raise",
                           old_ages = NULL,
                           omit_ages = NULL,
                           l2_of_sex = NULL) {
  forward("fit_life_table", match.call(), tables = c("data", "standard"))
}
