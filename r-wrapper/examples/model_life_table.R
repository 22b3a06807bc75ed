model_life_table("west", sex = "female", level = 13)
model_life_table("latin_american", sex = "male", e0 = 60)
