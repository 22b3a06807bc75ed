corrected <- el_badry(load_example("kenya_1989"))
corrected[c("age", "women", "childless", "non_response")]

# The line that the correction rests on
plot(share_not_stated ~ share_childless, corrected)
abline(corrected$intercept[1], corrected$slope[1])
