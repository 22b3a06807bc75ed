"""The chain from survival ratios to the stable population, with standard errors."""

import numpy as np
from timing import repeated, seconds

import indirecta as ind

AREAS = 10_000

if __name__ == "__main__":
    counts = repeated(ind.load_example("honduras_1972_orphanhood")[["age", "alive", "dead"]], AREAS)
    counts["dead"] = np.random.default_rng(0).poisson(counts["dead"])
    mothers = ind.orphanhood(counts, mean_age=26.92, by="area")
    fit, male = ind.fit_life_table(mothers, l2=0.845), ind.logit_life_table(0, sex="male")
    people, births, deaths = (
        repeated(ind.load_example(f"honduras_1972_{name}").query(rows), AREAS)
        for name, rows in (
            ("population", "residence == 'total'"),
            ("fertility", "residence == 'total'"),
            ("deaths", "sex == 'male'"),
        )
    )
    fertility, tables = ind.pf_ratio(births, by="area"), {"female": fit, "male": male}
    jobs = {
        "fit_life_table with l2": lambda: ind.fit_life_table(mothers, l2=0.845),
        "fit_life_table in ten families": lambda: ind.fit_life_table(mothers),
        "life_table from counts": lambda: ind.life_table(deaths, by="area"),
        "stable_population": lambda: ind.stable_population(fertility, population=people, **tables),
        "reverse_survival": lambda: ind.reverse_survival(
            people, growth_rate=0.03, by="area", **tables
        ),
    }
    for name, job in jobs.items():
        print(f"{f'{name}: {AREAS:,} areas':<52}{seconds(job, repeat=3):>9.3g} s")
