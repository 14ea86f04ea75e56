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

# The shares of each category in turn, by region. svyby gives no covariances for a calibrated design, but raking fixes each
# region's families, so that a share is a total over a constant.
sharesOf <- function(name, design) {
  if (is.null(design$postStrata)) return(svyby(reformulate(name), ~region, subset(design, family), svymean, covmat = TRUE))
  svytotal(model.matrix(reformulate(paste0("region:", name), intercept = FALSE), units) * units$family / totals[units$region], design)
}

# Each design is compared in every category of these tables, in both regions and their total.
compare <- function(label, design, columns, ..., tables = c("family_type", "size", "head_age")) {
  people <- persons[, .(household, person, region, relationship, age, sex, marital_status, weight)]
  fwrite(if (is.null(columns)) people else cbind(people, columns), at("roster.csv"))
  famest("distribute", at("roster.csv"), "--totals", at("totals.csv"), "--out", at("tables"), ...)
  ours <- fread(at("tables/families.csv"), colClasses = c(category = "character"))
  worst <- 0
  for (name in tables) {
    shares <- sharesOf(name, design)
    for (level in seq_along(levels(units[[name]]))) {
      inRegions <- 2 * level - 1:0
      total <- svycontrast(shares, replace(0 * coef(shares), inRegions, totals / sum(totals)))
      cells <- ours[characteristic == name & category == levels(units[[name]])[level]][match(c(names(totals), "total"), region)]
      theirs <- c(coef(shares)[inRegions], coef(total), unlist(SE(shares))[inRegions], SE(total))
      worst <- max(worst, abs(c(cells$share, cells$share_standard_error) - theirs) / pmax(theirs, 1e-6))
    }
  }
  cat(sprintf("%-38s largest relative difference %.1e\n", label, worst))
  stopifnot(worst < 1e-6)
}

clustered <- function(data = units, weights = ~weight) svydesign(~cluster, strata = ~stratum, nest = TRUE, weights = weights, data = data)
compare("households as clusters", svydesign(~household, weights = ~weight, data = units), NULL)
compare("strata and clusters", clustered(), persons[, .(stratum, cluster)])

# The survey's own replicates.
options(survey.replicates.mse = TRUE)
own <- persons[, ..replicates]
declared <- svrepdesign(data = units, weights = ~weight, repweights = "^replicate_", type = "other", scale = 4 / 80, rscales = rep(1, 80))
compare("a declared scale", declared, own, "--replicate-scale", "4/80")
successive <- svrepdesign(data = units, weights = ~weight, repweights = "^replicate_", type = "successive-difference")
compare("successive differences", successive, own, "--replicate-design", "successive_differences")

# Replicates that R makes of the made-up clusters, as factors for each person.
factorsOf <- function(design) {
  factors <- as.matrix(weights(design, "replication"))[match(persons$household, units$household), ]
  setNames(as.data.table(factors), paste0("replicate_", seq_len(ncol(factors))))
}
weightsOf <- function(design) factorsOf(design) * persons$weight

set.seed(1)
drawn <- as.svrepdesign(clustered(), "subbootstrap", replicates = 40)
bootstrap <- svrepdesign(data = units, weights = ~weight, repweights = as.matrix(weights(drawn, "replication")), type = "bootstrap", combined.weights = FALSE)
compare("bootstrap", bootstrap, weightsOf(bootstrap), "--replicate-design", "bootstrap")
compare("bootstrap, factors declared", bootstrap, factorsOf(bootstrap), "--replicate-design", "bootstrap", "--replicate-values", "factors")
compare("bootstrap, factors recognised", bootstrap, factorsOf(bootstrap), "--replicate-design", "bootstrap")

jackknife <- as.svrepdesign(svydesign(~cluster, weights = ~weight, data = units), "JK1")
compare("jackknife", jackknife, weightsOf(jackknife), "--replicate-design", "jackknife")
stratified <- as.svrepdesign(clustered(copy(units)[, cluster := cluster %% (2 + stratum)]), "JKn")
compare("jackknife, a scale for each replicate", stratified, weightsOf(stratified), "--replicate-design", "jackknife", "--replicate-scales", paste(stratified$rscales, collapse = ","))

pairs <- clustered(copy(units)[, `:=`(stratum = cluster, cluster = stratum %% 2)])
for (rho in c(0, 0.3)) {
  fay <- as.svrepdesign(pairs, "Fay", fay.rho = rho)
  compare(paste("Fay, rho", rho), fay, weightsOf(fay), "--replicate-design", "fay", "--fay-rho", rho)
}

# Strata within regions, of which one in the North has a single cluster.
lonely <- function(rows) copy(rows)[region == "North" & stratum == 0, cluster := 0][, stratum := paste(region, stratum)]
for (policy in c("certainty", "adjust", "average")) {
  options(survey.lonely.psu = policy)
  compare(paste("a single cluster,", policy), clustered(lonely(units)), lonely(persons)[, .(stratum, cluster)], "--single-cluster", policy)
}
options(survey.lonely.psu = "fail")

# Raking to made-up margins in each region. A household with no family is in a cell of its own, and keeps its weight.
margins <- CJ(region = names(totals), category = c(levels(units$family_type), "15-49", "50+"), sorted = FALSE)
margins[, characteristic := fifelse(category %in% c("15-49", "50+"), "head_age", "family_type")]
margins[, families := totals[region] * c(couple = 0.78, female_lone_parent = 0.16, male_lone_parent = 0.06, `15-49` = 0.48, `50+` = 0.52)[category]]
fwrite(margins, at("margins.csv"))
cellOf <- function(category) fifelse(units$family, paste(units$region, category), "none")
cells <- data.frame(type = cellOf(units$family_type), ages = cellOf(fifelse(units$age < 50, "15-49", "50+")))
known <- function(name, column) {
  rows <- margins[characteristic == name]
  setNames(data.frame(c(paste(rows$region, rows$category), "none"), c(rows$families, units[!(family), sum(weight)])), c(column, "Freq"))
}
raked <- function(design, ...) {
  design$variables <- cbind(as.data.frame(units), cells)
  rake(design, list(~type, ~ages), list(known("family_type", "type"), known("head_age", "ages")), control = list(maxit = 200, epsilon = 1e-11), ...)
}
unfixed <- c("size", "head_age")
compare("raked, replicates", raked(successive, compress = FALSE), own, "--replicate-design", "successive_differences", "--calibrate", at("margins.csv"), tables = unfixed)

# famest fits the residuals under the raked weights. So does calibrate when it starts from them, and it then moves no weight.
finalWeights <- weights(raked(clustered()))
fromRaked <- clustered(cbind(as.data.frame(units), cells, finalWeights), ~finalWeights)
inMargins <- ~ type + I(ages == "North 50+") + I(ages == "South 50+")
fromRaked <- calibrate(fromRaked, inMargins, colSums(model.matrix(inMargins, cells) * finalWeights))
compare("raked, strata and clusters", fromRaked, persons[, .(stratum, cluster)], "--calibrate", at("margins.csv"), tables = unfixed)
