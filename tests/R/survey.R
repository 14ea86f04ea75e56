# Compares famest's shares and standard errors with those of R's survey package, to 6 digits.
# Usage: Rscript tests/R/survey.R FAMEST ROSTER, where the roster is the ACS one with its 80 replicates.
suppressMessages({ library(survey); library(data.table) })
args <- commandArgs(trailingOnly = TRUE)
work <- tempfile()
dir.create(work)
at <- function(name) file.path(work, name)
famest <- function(...) stopifnot(system2(args[1], c(...), stdout = FALSE) == 0)

roster <- fread(args[2])
replicates <- grep("^replicate_", names(roster), value = TRUE)
famest("recode", args[2], "--out", at("recoded"))
persons <- merge(roster, fread(at("recoded/persons.csv")), by = c("household", "person"))

# The survey has one region and no design columns, so made-up ones stand in. Clusters cut across the regions.
persons[, `:=`(region = c("North", "South")[1 + (household %/% 7) %% 2], stratum = household %% 5, cluster = (household %/% 5) %% 23)]
totals <- c(North = 100000, South = 150000)
fwrite(data.table(region = names(totals), families = totals), at("totals.csv"))

# One row a family, and one for each household with none, which stays in the design.
persons[, `:=`(members = .N, couple = any(role == "spouse")), by = .(household, census_family)]
units <- persons[role == "head" | (relationship == "head" & !household %in% household[role == "head"])]
units[, family := role == "head"]
units[, family_type := factor(fifelse(couple | !family, "couple", paste0(sex, "_lone_parent")))]
units[, size := factor(fifelse(members >= 7, "7+", as.character(pmax(members, 2))))]
units[, head_age := cut(age, c(-1, 24, 34, 44, 54, 64, Inf), c("15-24", "25-34", "35-44", "45-54", "55-64", "65+"))]

compare <- function(label, design, columns, ...) {
  fwrite(persons[, c("household", "person", "region", "relationship", "age", "sex", "marital_status", "weight", columns), with = FALSE], at("roster.csv"))
  famest("distribute", at("roster.csv"), "--totals", at("totals.csv"), "--out", at("tables"), ...)
  ours <- fread(at("tables/families.csv"), colClasses = c(category = "character"))
  worst <- 0
  for (name in c("family_type", "size", "head_age")) {
    for (level in levels(units[[name]])) {
      marked <- update(design, y = 0)
      marked$variables$y <- as.numeric(marked$variables[[name]] == level)
      shares <- svyby(~y, ~region, subset(marked, family), svymean, covmat = TRUE)
      total <- svycontrast(shares, totals / sum(totals))
      cells <- ours[characteristic == name & category == level][match(c(names(totals), "total"), region)]
      theirs <- c(coef(shares), coef(total), SE(shares), SE(total))
      worst <- max(worst, abs(c(cells$share, cells$share_standard_error) - theirs) / pmax(theirs, 1e-6))
    }
  }
  cat(sprintf("%-34s largest relative difference %.1e\n", label, worst))
  stopifnot(worst < 1e-6)
}

replicated <- svrepdesign(data = units, weights = ~weight, repweights = "^replicate_", type = "other", scale = 4 / 80, rscales = rep(1, 80), mse = TRUE)
compare("80 replicates", replicated, replicates, "--replicate-scale", "4/80")
compare("households as clusters", svydesign(~household, weights = ~weight, data = units), NULL)
compare("strata and clusters", svydesign(~cluster, strata = ~stratum, nest = TRUE, weights = ~weight, data = units), c("stratum", "cluster"))
