# Compares famest's hazard models with R's, to 6 digits, on data sets that ship with the survival package.
# Usage: Rscript tests/R/hazard.R FAMEST
suppressMessages(library(survival))
famest <- commandArgs(trailingOnly = TRUE)[1]
work <- tempfile()
dir.create(work)
set.seed(1)

# Both have tied times, changing covariates and late entry. The weights are made up.
heart <- transform(survival::heart, transplant = c("no", "yes")[transplant], w = 1 + id %% 7 / 4)
cgd <- transform(survival::cgd, start = tstart, stop = tstop, event = status, treat = as.character(treat), sex = as.character(sex),
                 site = as.integer(hos.cat), w = 1 + id %% 5 / 3)
for (r in 1:5) heart[[paste0("replicate_", r)]] <- heart$w * runif(103, 0.5, 1.5)[heart$id]

run <- function(data, ...) {
  write.csv(data, file.path(work, "e.csv"), row.names = FALSE)
  stopifnot(system2(famest, c("hazard", file.path(work, "e.csv"), "--out", work, ...), stdout = FALSE) == 0)
  read.csv(file.path(work, "coefficients.csv"))
}
agree <- function(label, ours, theirs) {
  worst <- max(abs(unlist(ours) / unlist(theirs) - 1))
  cat(sprintf("%-52s largest relative difference %.1e\n", label, worst))
  stopifnot(length(unlist(ours)) == length(unlist(theirs)), worst < 1e-6)
}
three <- c("estimate", "standard_error", "robust_standard_error")
sandwich <- function(bread, scores, cluster) sqrt(diag(bread %*% crossprod(rowsum(scores, cluster)) %*% bread))
tight <- coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 50)

for (ties in c("efron", "breslow")) {
  plain <- coxph(Surv(start, stop, event) ~ age + year + surgery + transplant, heart, ties = ties, control = tight)
  fit <- update(plain, cluster = id)
  ours <- run(heart, "--covariates", "age,year,surgery,transplant", "--ties", ties)
  agree(paste("Cox, heart,", ties), ours[three], list(coef(fit), sqrt(diag(fit$naive.var)), sqrt(diag(fit$var))))
  baseline <- basehaz(plain, centered = FALSE)
  steps <- read.csv(file.path(work, "baseline.csv"))
  agree("  its baseline", steps$cumulative_hazard, baseline$hazard[match(steps$time, baseline$time)])
  agree("  its test of proportionality", read.csv(file.path(work, "proportionality.csv"))$chi_square, cox.zph(plain, "identity")$table[, "chisq"])

  fit <- coxph(Surv(start, stop, event) ~ treat + sex + age + strata(site), cgd, weights = w, cluster = center, ties = ties, control = tight)
  ours <- run(cgd, "--covariates", "treat,sex,age", "--strata", "site", "--weight", "w", "--cluster", "center", "--ties", ties)
  agree(paste("Cox, cgd, weights, strata and clusters,", ties), ours[three], list(coef(fit), sqrt(diag(fit$naive.var)), sqrt(diag(fit$var))))
}

# Synthetic episodes, enough to be read in blocks and fitted in two halves.
many <- transform(data.frame(id = 1:30000, start = rpois(30000, 1), x = rnorm(30000), z = rbinom(30000, 1, 0.4), event = rbinom(30000, 1, 0.6)),
                  stop = start + ceiling(20 * rexp(30000, exp(0.3 * x - 0.5 * z))) / 4)
plain <- coxph(Surv(start, stop, event) ~ x + z, many, control = tight)
fit <- update(plain, cluster = id)
agree("Cox, 30,000 episodes", run(many, "--covariates", "x,z")[three], list(coef(fit), sqrt(diag(fit$naive.var)), sqrt(diag(fit$var))))
agree("  its test of proportionality", read.csv(file.path(work, "proportionality.csv"))$chi_square, cox.zph(plain, "identity")$table[, "chisq"])

beta <- function(weights) coef(coxph(Surv(start, stop, event) ~ age + transplant, heart, weights = weights, robust = FALSE, control = tight))
spread <- sqrt(rowMeans(sapply(1:5, function(r) (beta(heart[[paste0("replicate_", r)]]) - beta(heart$w))^2)))
agree("Cox, heart, replicate weights", run(heart, "--covariates", "age,transplant", "--weight", "w")$replicate_standard_error, spread)

poisson_fit <- function(formula, data, order) {
  fit <- glm(formula, poisson, data, weights = w, offset = log(stop - start), control = list(epsilon = 1e-14, maxit = 100))
  x <- model.matrix(fit)
  bread <- solve(crossprod(x * sqrt(data$w * fitted(fit))))
  lapply(list(coef(fit), sqrt(diag(bread)), sandwich(bread, x * data$w * (data$event - fitted(fit)), data$id)), `[`, order)
}
agree("Exponential, cgd", run(cgd, "--model", "exponential", "--covariates", "treat,age", "--weight", "w")[three], poisson_fit(event ~ treat + age, cgd, c(2, 3, 1)))
split <- survSplit(Surv(start, stop, event) ~ ., cgd[c("id", "start", "stop", "event", "treat", "age", "w")], cut = c(150, 300), episode = "piece")
for (model in c("piecewise", "poisson")) {
  ours <- run(cgd, "--model", model, "--breaks", "0:450:150", "--covariates", "treat,age", "--weight", "w")
  agree(paste0(model, ", cgd"), ours[three], poisson_fit(event ~ 0 + factor(piece) + treat + age, split, c(4, 5, 1, 2, 3)))
}

# Weibull and Gompertz: the likelihood as a textbook writes it, differentiated by R and maximised by nlminb.
data <- transform(heart, z = as.numeric(transplant == "yes"), start = start / 365, stop = stop / 365)
data <- transform(data, entered = as.numeric(start > 0), from = ifelse(start > 0, start, 1))
shapes <- list(
  weibull = ~ w * (event * (a + b * age + c * z + d + (exp(d) - 1) * log(stop)) - exp(a + b * age + c * z) * (stop^exp(d) - entered * from^exp(d))),
  gompertz = ~ w * (event * (a + b * age + c * z + d * stop) - exp(a + b * age + c * z) * (exp(d * stop) - exp(d * start)) / d))
for (model in names(shapes)) {
  expression <- deriv3(shapes[[model]], c("b", "c", "a", "d"))
  at <- function(p) eval(expression, c(data, list(b = p[1], c = p[2], a = p[3], d = p[4])))
  information <- function(p) -colSums(attr(at(p), "hessian"))
  top <- nlminb(c(0, 0, 0, -0.5), function(p) -sum(at(p)), function(p) -colSums(attr(at(p), "gradient")), information, control = list(rel.tol = 1e-14))$par
  bread <- solve(information(top))
  agree(paste0(model, ", heart"), run(data, "--model", model, "--covariates", "age,z", "--weight", "w")[three],
        list(top, sqrt(diag(bread)), sandwich(bread, attr(at(top), "gradient"), data$id)))
}
