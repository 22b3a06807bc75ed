"""What tables call things in English, Spanish, French and Portuguese.

Case, accents and the small words of a phrase (de, the, number of) do not count.
"""

SMALL_WORDS = (
    "a, as, au, avec, com, con, cuya, cuyo, d, da, das, de, del, des, do, dos, du, el, en, em, "
    "est, esta, in, is, l, la, las, le, les, los, nombre, num, number, numero, o, of, os, s, the, "
    "whose, with"
)

# The subjects that a word in a header can stand for.
KIN = {
    ("mother",): "mother, mothers, maternal, madre, madres, mere, meres, mae, maes, maternos",
    ("father",): "father, fathers, paternal, padre, padres, pere, peres, pai, pais, paternos",
    ("husband",): "husband, husbands, esposo, esposos, marido, maridos, mari, maris, epoux",
    ("wife",): "wife, wives, esposa, esposas, epouse, epouses",
    ("husband", "wife"): "spouse, spouses, conyuge, conyuges, conjoint, conjoints, conjuge",
    ("sister",): "sister, sisters, hermana, hermanas, soeur, soeurs, irma, irmas",
    ("brother",): "brother, brothers, hermano, hermanos, frere, freres, irmao, irmaos",
}
# Beside a kin word, these add nothing.
WITH_KIN = (
    "first, primer, primera, premier, premiere, primeiro, primeira, survival, status, orphanhood, "
    "supervivencia, sobrevivencia, condicion, orfandad, survie, orfandade"
)
MEN = ("father", "husband", "brother")

# These cannot describe a father, husband or brother.
FEMININE = {
    "alive": "viva, vivas, vivante, vivantes",
    "dead": "muerta, muertas, fallecida, fallecidas, morte, mortes, decedee, decedees, morta, "
    "mortas, falecida, falecidas, no viva, não viva, non vivante",
}
# These fit only the questions on parents.
FOR_PARENTS = {
    "alive": "not orphaned, non orphans, no huerfanos, non orphelins, nao orfaos",
    "dead": "orphans, orphaned, huerfanos, orphelins, orfaos",
    "proportion_alive": "proportion not orphaned, proporcion de no huerfanos, "
    "proportion de non orphelins, proporcao de nao orfaos",
}
# Everybody in the row, which is the right denominator only if everybody was asked.
EVERYBODY = "total, population, poblacion, poblacion total, populacao, persons, personas, pessoas"

UNKNOWN = (
    "not stated, unknown, don't know, dk, ns, missing, not reported, no response, unspecified, "
    "ignorado, ignorada, ignorados, ignoradas, no declarado, no declarada, no sabe, ns nc, ns nr, "
    "sin información, sin declarar, no especificado, no especificada, desconocido, desconocida, "
    "non déclaré, non déclarée, non déclarés, nd, ne sait pas, nsp, inconnu, inconnue, "
    "non précisé, não declarado, não declarada, não sabe, sem declaração, sin dato, sin datos, "
    "sin respuesta, sans réponse, sem informação, no responde, no contesta, no answer, "
    "not known, does not know, no informado, não informado, se ignora, sin especificar, "
    "no respondió, no sabe no responde, no sabe no contesta, no especificados, no declarados, "
    "no indicado, non spécifié, non spécifiée, indéterminé, indéterminée, non réponse, "
    "non renseigné, não respondeu, não especificado, sem resposta, undeclared, not declared, "
    "not given, not specified, unstated, undetermined, refused, "
    "do not know, dk missing, don't know missing, na, nr"
)
# Beside one of those, these say only what is unknown, or of whom.
WITH_UNKNOWN = (
    "parity, paridez, paridad, parite, parturicao, ceb, hnv, women, mujeres, femmes, mulheres, "
    "fertility, fecundidad, fecondite, fecundidade, "
    "if, whether, si, se, alive, living, viva, vivo, vive, vivante, vivant, vie"
)
# Beside the name of a count, these say only that it is one.
WITH_COUNT = (
    "total, n, abs, absolute, absoluto, absolutos, count, frequency, casos, cantidad, effectif, "
    "sum, suma, somme, soma, persons, personas, personnes, pessoas, both, sexes, ambos, sexos"
)
# Under a column's name, these change nothing.
PLAIN_UNITS = (
    "number, numbers, people, years, anos, ans, annees, units, unidades, counts, freq, cases, "
    "women, mujeres, femmes, mulheres, children, hijos, enfants, filhos"
)
# Above the answers to a question, these only name the question.
TOPICS = (
    "marital status, estado civil, estado conyugal, situación conyugal, état matrimonial, "
    "situation matrimoniale, estado conjugal, answers, responses, respuestas, réponses, respostas"
)
AGE_WORDS = "age, ages, edad, edades, idade, idades, etario, etarios, etaria, etarias"
# Beside one of those, these leave it the column of ages.
WITH_AGE = (
    "group, groups, grupo, grupos, groupe, groupes, class, classes, tranche, tranches, faixa, "
    "faixas, rango, rangos, tramo, tramos, band, bracket, interval, category, five, 5, year, "
    "years, anos, annees, ans, quinquenal, quinquenales, quinquenais, quinquennal, quinquennaux, "
    "single, simple, simples, desplegada, completed, cumplidos, revolues, completos, present, "
    "current, actual, actuel, atual, fertil, reproductive, respondent, respondents, woman, women, "
    "mujer, mujeres, femme, femmes, mulher, mulheres, and, y, e, et, by, por, par, "
    "sex, sexo, sexe, "
    "area, region, regiao, province, provincia, department, departamento, district, distrito, "
    "municipio, residence, residencia, zona, milieu, urbana, urban, rural"
)
RESIDENCE = "urban, urbano, urbana, urbain, urbaine, rural, rurale"
# Beside a sex, a residence or a year, these add nothing.
WITH_DIVISION = (
    "total, area, areas, zona, zone, milieu, residence, residencia, sex, sexo, sexe, year, ano, "
    "annee, census, censo, recensement"
)
# The column of a long table that holds its numbers.
FREQUENCIES = "count, counts, freq, frequency, number of cases, casos, frecuencia, frequência"
VALUES = (
    f"{FREQUENCIES}, value, values, obs value, n, valor, cantidad, valeur, "
    "effectif, effectifs, quantidade"
)
# Above 0, 1, 2, ..., these say that women are classed by their children ever born.
NUMBER_OF_CHILDREN = (
    "children, hijos, enfants, filhos, parity, paridez, paridad, parité, parturição, live births"
)
WITH_CLASSES = (
    "women, mujeres, femmes, mulheres, by, por, par, segun, selon, segundo, cantidad, distribution"
)
NO_CHILDREN = (
    "none, no children, childless, ninguno, ningún hijo, sin hijos, aucun, aucun enfant, "
    "sans enfant, nenhum, nenhum filho, sem filhos"
)
# Beside "alive", these make it only some of the living.
AWAY = "elsewhere, away, abroad, another, other, fuera, otro, otra, ailleurs, autre, outro, fora"
DENIALS = "not, without, sin, non, sans, nao, sem"
YES, NO = "yes, si, oui, sim", "no, non, nao"

SYNONYMS = {
    "age": "ages, age group, age groups, age band, age range, age years, age group years, "
    "agegroup, agegrp, five year age groups, "
    "age of respondent, respondent age, age group of respondent, age of woman, age of women, "
    "age group of women, edad, edades, grupo de edad, grupos de edad, grupo de edades, "
    "grupos de edades, grupo etario, grupos quinquenales de edad, edad años, edad del informante, "
    "edad de la mujer, edad de las mujeres, groupe d'âge, groupes d'âge, groupe d'âges, "
    "groupes d'âges, classe d'âge, tranche d'âge, âge de la femme, idade, idades, grupo de idade, "
    "grupos de idade, faixa etária, idade da mulher, age in completed years, age last birthday, "
    "five-year age group, grupo quinquenal de edad, edad quinquenal, edad en años cumplidos, "
    "grupos etarios, âge en années révolues, groupe d'âge quinquennal, faixas etárias",
    "years_since_first_birth": "time since first birth, tsfb, años desde el primer nacimiento, "
    "années depuis la première naissance, anos desde o primeiro nascimento",
    "alive": "living, surviving, still alive, vivo, vivos, sobreviviente, sobrevivientes, vivant, "
    "vivants, en vie, survivants, sobrevivente, sobreviventes",
    "dead": "deceased, died, not alive, muerto, muertos, fallecido, fallecidos, mort, morts, "
    "décédé, décédés, morto, mortos, falecido, falecidos, no vivo, não vivo, non vivant, "
    "not living, not surviving",
    "respondents": "total respondents, informantes, total de informantes, entrevistados, "
    "encuestados, declarantes, répondants, enquêtés, respondentes",
    "not_stated": UNKNOWN,
    "proportion_alive": "proportion surviving, proportion living, prop alive, proporción viva, "
    "proporción vivo, proporción vivas, proporción vivos, proportion en vie, proportion vivante, "
    "proportion vivant, proporção viva, proporção vivo, proporção vivas, proporção vivos",
    "women": "total women, all women, mujeres, total de mujeres, femmes, total des femmes, "
    "effectif des femmes, mulheres, total de mulheres, female population, "
    "población femenina, population féminine, população feminina",
    "childless": "childless women, women without children, sin hijos, mujeres sin hijos, "
    "sans enfant, sans enfants, femmes sans enfant, sem filhos, mulheres sem filhos",
    "children_born": "ceb, children ever born, total children ever born, ever born, "
    "children born alive, children ever born alive, hnv, hijos nacidos vivos, nacidos vivos, "
    "total de hijos nacidos vivos, hijos tenidos, hijos nacidos, hijos tenidos nacidos vivos, "
    "enfants nés vivants, nés vivants, enfants déjà nés, filhos nascidos vivos, nascidos vivos, "
    "filhos tidos, filhos tidos nascidos vivos, lifetime births, hijos nacidos vivos tenidos, "
    "hijos nacidos vivos de la población femenina, enfants nés, naissances vivantes totales, "
    "filhos nascidos",
    "children_surviving": "cs, surviving children, children alive, children still alive, "
    "living children, children living, surviving, hs, hijos sobrevivientes, sobrevivientes, "
    "hijos supervivientes, total de hijos sobrevivientes, hijos vivos, hijos actualmente vivos, "
    "enfants survivants, survivants, enfants en vie, enfants encore en vie, filhos sobreviventes, "
    "sobreviventes, filhos vivos, children still living, hijos vivos actualmente, "
    "enfants vivants, enfants encore vivants, filhos tidos vivos, filhos atualmente vivos",
    "children_dead": "cd, dead children, children deceased, children who died, hijos fallecidos, "
    "hijos muertos, enfants décédés, enfants morts, filhos mortos, filhos falecidos",
    "parity": "children ever born mean, hijos nacidos vivos promedio, "
    "promedio de hijos nacidos vivos, average children ever born, "
    "mean parity, average parity, mean ceb, mean children ever born, paridez, "
    "paridez media, paridad, paridad media, parité, parité moyenne, parturição, parturição média",
    "proportion_dead": "proportion of children dead, prop dead, proporción de fallecidos, "
    "proporción de hijos fallecidos, proporción de hijos muertos, proportion d'enfants décédés, "
    "proportion de décédés, proporção de filhos mortos, proporção de mortos",
    "births": "births last year, births in the past year, births in the last 12 months, "
    "recent births, nacimientos, nacimientos del último año, hijos nacidos en el último año, "
    "nacidos en el último año, naissances, naissances des 12 derniers mois, nascimentos, "
    "nascimentos no último ano, filhos nascidos no último ano, births in the last year, "
    "births in the past 12 months, births in the previous year, children born last year, "
    "children born in the last 12 months, nacimientos en los últimos 12 meses, "
    "hijos nacidos vivos en el último año, hijos nacidos vivos en los últimos 12 meses, "
    "naissances des douze derniers mois, naissances vivantes des 12 derniers mois, "
    "nascimentos nos últimos 12 meses, filhos nascidos vivos nos últimos 12 meses",
    "first_births": "primeros nacimientos, premières naissances, primeiros nascimentos",
    "rate": "asfr, fertility rate, age-specific fertility rate, tasa de fecundidad, "
    "tasa específica de fecundidad, taux de fécondité, taxa de fecundidade, "
    "taxa específica de fecundidade",
    "population": "pop, población, habitantes, effectif, effectifs, população, inhabitants, "
    "habitants, resident population, enumerated population, mid-year population, "
    "población censada, población residente, population résidente, população residente",
    "population_1": "population1, pop1, pop 1, población 1, população 1",
    "population_2": "population2, pop2, pop 2, población 2, população 2",
    "deaths": "defunciones, muertes, décès, óbitos, mortes, death, dths, registered deaths, "
    "reported deaths, recorded deaths, defunciones registradas, décès enregistrés, "
    "óbitos registrados",
    "pregnancy_deaths": "pregnancy-related deaths, defunciones relacionadas con el embarazo, "
    "décès liés à la grossesse, óbitos relacionados à gravidez",
    "net_migrants": "net migration, migrantes netos, migración neta, saldo migratorio, "
    "solde migratoire, migration nette, migrantes líquidos, mig, net mig, netmig, "
    "migração líquida",
    "single": "never married, soltero, soltera, solteros, solteras, célibataire, célibataires, "
    "solteiro, solteira, solteiros, solteiras, single never married, jamais marié, "
    "jamais mariée, nunca casado, nunca casada, nunca unido, nunca unida",
    "mx": "nmx, m(x), nm(x), m(x;n), death rate, mortality rate, age-specific death rate, asdr, "
    "tasa de mortalidad, tasa central de mortalidad, taux de mortalité, taxa de mortalidade",
    "qx": "nqx, q(x), nq(x), q(x;n), probability of dying, probabilidad de morir, "
    "quotient de mortalité, probabilidade de morte",
    "sex": "sexo, sexe",
    "death_year": "year of death, año de muerte, año de fallecimiento, año de defunción, "
    "année du décès, ano do óbito, ano de falecimento",
    "sample_size": "unweighted n, unweighted cases, tamaño de la muestra, "
    "taille de l'échantillon, tamanho da amostra",
    "mean_age": "edad media, âge moyen, idade média",
    "date": "survey date, census date, fecha, fecha del censo, date du recensement, data",
}

# What a column holds settles whether 1.586 is over a thousand or under two.
COUNTS = (
    "pregnancy_deaths, "
    "alive, dead, respondents, not_stated, women, childless, children_born, children_surviving, "
    "children_dead, births, first_births, population, population_1, population_2, deaths, "
    "net_migrants, single, never_in_union, all_women, sample_size"
)
MEASURE_WORDS = (
    "proportion, proporcion, proporcao, percent, porcentaje, pourcentage, rate, tasa, taux, taxa, "
    "percentage, porcentagem, percentual, ratio, razon, rapport, razao, median, mediana, "
    "mean, average, media, promedio, moyen, moyenne, parity, smam, variance, years, date, "
    "q, mx, qx, ex, increment"
)
LABEL_WORDS = (
    "area, code, codigo, cod, id, ubigeo, geocode, region, regiao, province, provincia, state, "
    "estado, district, distrito, department, departamento, departement, municipality, municipio, "
    "commune, comuna, canton, county, country, zone, zona, residence, survey, census, sex"
)

TOTALS = (
    "all, all ages, grand total, sum, todos, todas, todas las edades, suma, ensemble, tous âges, "
    "tous les âges, todas as idades, soma, all age groups, todos los grupos de edad"
)
