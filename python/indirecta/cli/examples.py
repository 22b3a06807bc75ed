"""An example of each command, as typed after `indirecta`. A subject's usual command is first.

The tests run them all. They supply the user's own files: women.dta, members.dta and census.csv.
"""

_MARITAL_STATUS = "--example honduras_1972_marital_status --by residence"
_TWO_SURVEYS = [
    "simulate-survey mother --e0 55 --date 2000.5 --seed 1 -o first.csv",
    "simulate-survey mother --e0 58 --date 2010.5 --seed 2 -o second.csv",
]
_LIFE_TABLES = [
    "model-life-table --sex female --e0 53 -o female.json",
    "model-life-table --sex male --e0 49 -o male.json",
]
_SAVED = "orphanhood --example honduras_1983 -o mothers.json"
_ONE_LINE = [
    "analyze --example honduras_1972 --output report.html",
    "joint-model --example honduras_1972 --years-back 5,10",
    "app",
    "orphanhood --example honduras_1972_orphanhood --mean-age 26.92 --date 1972.67",
    "widowhood --example bolivia_1975 --method hill_trussell",
    "sibling-survival --example bangladesh_2003_brothers --sibling brother",
    "sisterhood --example nigeria_2011_sisters --tfr 7.3",
    "pregnancy-related-mortality census.csv --death-factor 1.2",
    "child-mortality --example honduras_1972_children --by residence --date 1972.67",
    "last-birth-survival --example honduras_1972_last_birth",
    "pf-ratio --example bangladesh_1974 --plot pf.png",
    "relational-gompertz --example malawi_2008",
    "completed-fertility --example honduras_1972_fertility --by residence",
    "el-badry --example kenya_1989 --plot line.png --output corrected.csv",
    "parity-progression --example cambodia_2008_parities",
    "reverse-survival-fertility --example cambodia_2008 --q0-5 0.07,0.1,0.12 --q15-60 0.2",
    "direct-child-mortality women.dta --preset dhs",
    "direct-fertility women.dta --preset dhs",
    "direct-adult-mortality women.dta --preset dhs --sibling sister",
    "own-children members.dta --preset dhs --q0-5 0.1 --q15-60 0.2",
    "growth-balance --example el_salvador_1961 --omit-ages 15-19",
    "generalized-growth-balance --example south_africa_2007",
    "extinct-generations --example south_africa_2007 --sex male",
    "preston-coale --example el_salvador_1961 --growth-rate 0.03 --sex female",
    "age-heaping --example philippines_1990",
    "age-sex-accuracy --example pas_age_sex",
    "census-survival --example panama_1960_1970 --method preston_bennett",
    "model-life-table --family west --sex female --e0 60",
    "logit-life-table --alpha -0.2 --beta 0.9",
    "life-table --example honduras_1972_deaths --by sex",
    "singulate-mean-age " + _MARITAL_STATUS,
    "mean-age-at-marriage " + _MARITAL_STATUS,
    "mean-age-at-birth --example honduras_1972_fertility --by residence",
    "small-areas --example made_up_districts_children --by district --within region "
    "--date 2020.5 --output districts.xlsx",
    "template survey.xlsx",
    "read-data census.csv",
    "decimal-date 1983-10-16",
    "list-examples",
    "load-example honduras_1983 -o honduras.csv",
    "list-tables",
    "get-table manual_x_orphanhood",
    "simulate-survey children --e0 60 --seed 1 -o children.csv",
    "derive-coefficients brass_hill --family west --level 13 --growth-rate 0.01",
]
_WITH_STEPS = [
    [*_TWO_SURVEYS, "two-survey-orphanhood first.csv second.csv"],
    [*_TWO_SURVEYS, "hypothetical-cohort first.csv second.csv -o cohort.csv"],
    [
        "simulate-survey mother_death_year --seed 1 -o years.csv",
        "backdate years.csv --years-back 0,5",
    ],
    [
        "child-mortality --example gilbert_ellice --method feeney --by census -o infants.json",
        "feeney-trend infants.json",
    ],
    [
        *_LIFE_TABLES,
        "reverse-survival --example honduras_1972_population --by residence "
        "--female female.json --male male.json --growth-rate 0.033",
    ],
    [
        *_LIFE_TABLES,
        "pf-ratio --example bangladesh_1974 -o rates.json",
        "stable-population rates.json --female female.json --male male.json",
    ],
    [_SAVED, "fit-life-table mothers.json --l2 0.91"],
    [_SAVED, "fit-trend mothers.json --plot trend.png"],
    [_SAVED, "read-result mothers.json"],
    [_SAVED, "write-result mothers.json mothers.xlsx"],
    [
        "simulate-survey mother --form records --size 5000 --seed 1 -o people.csv",
        "tabulate-records people.csv --question mother --codes alive=1,dead=2",
    ],
]
EXAMPLES = {
    steps[-1].split()[0]: steps for steps in (*([line] for line in _ONE_LINE), *_WITH_STEPS)
}
