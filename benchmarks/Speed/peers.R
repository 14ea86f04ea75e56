# What a demographer would script in R for each benchmark. Usage: Rscript peers.R JOB INPUT OUT
suppressMessages(library(data.table))
setDTthreads(2)
args <- commandArgs(trailingOnly = TRUE)
input <- args[2]
result <- file.path(args[3], "peer.csv")

recode <- function() fwrite(fread(input), result)

# R is spared the recode, and is given the families that famest has already found.
distribute <- function() {
  suppressMessages(library(survey))
  roster <- fread(input)
  roles <- fread(file.path(args[3], "recoded", "persons.csv"), select = c("household", "census_family", "role"))
  roles[, couple := any(role == "spouse"), by = .(household, census_family)]
  roster[, family_type := factor(fifelse(roles$couple, "couple", paste0(sex, "_lone_parent")))]
  design <- svrepdesign(data = roster[roles$role == "head"], weights = ~weight, repweights = "^replicate_", type = "other",
                        scale = 1 / 1000, rscales = rep(1, 1000), mse = TRUE)
  fwrite(svyby(~family_type, ~region, design, svymean), result)
}

# R is spared the robust errors that famest also computes, since on these episodes they take it many minutes.
cox <- function() {
  library(survival)
  fit <- coxph(Surv(start, stop, event) ~ union + x1 + x2 + x3, fread(input))
  fwrite(list(estimate = coef(fit), standard_error = sqrt(diag(fit$var))), result)
}

# The first year alone, with one dense pass for each horizon age.
tables <- function() {
  read <- function(name) fread(file.path(input, paste0(name, ".csv")))
  deaths <- read("mortality")[year == 1961]
  moves <- read("transitions")[year == 1961]
  births <- read("fertility")[year == 1961]
  presence <- c(read("child_presence")$probability, numeric(100))
  states <- CJ(parity = 0:4, children = 0:4, status = unique(deaths$status), sorted = FALSE)[children <= parity]
  at <- function(s, p, c) match(paste(s, p, c), states[, paste(status, parity, children)])
  n <- nrow(states)
  unit <- diag(n)
  flow <- function(to, rate) {
    m <- diag(rate, n)
    m[cbind(to, 1:n)] <- m[cbind(to, 1:n)] - rate
    m
  }
  ages <- lapply(0:99, function(y) {
    fertility <- fcoalesce(births[age == y][states, on = c("status", "parity"), rate], 0)
    m <- diag(deaths[age == y][states, on = "status", rate])
    for (k in which(moves$age == y)) m <- m + flow(at(moves$to[k], states$parity, states$children), moves$rate[k] * (states$status == moves$from[k]))
    born <- function(child) flow(at(states$status, pmin(states$parity + 1, 4), pmin(states$children + child, 4)), fertility)
    list(m = m, absent = born(0), present = born(1))
  })
  fwrite(rbindlist(lapply(0:100, function(x) {
    women <- 1000 * unit[, at("single", 0, 0)]
    for (y in seq_len(x) - 1) {
      m <- with(ages[[y + 1]], m + presence[x - y] * present + (1 - presence[x - y]) * absent)
      women <- (unit - m / 2) %*% solve(unit + m / 2, women)
    }
    cbind(age = x, states, women = as.vector(women))
  })), result)
}

get(args[1])()
