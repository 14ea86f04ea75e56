# Exports six data sets of the survival package untouched, and compares famest with coxph and survfit on each, to 6 digits.
# Usage: Rscript tests/R/datasets.R FAMEST
suppressMessages(library(survival))
famest <- commandArgs(trailingOnly = TRUE)[1]
work <- tempfile()
dir.create(work)
at <- function(name) file.path(work, name)
tight <- coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 50)

run <- function(command, result, ...) {
  status <- system2(famest, c(command, at("data.csv"), "--out", at("out"), ...), stdout = FALSE, stderr = at("log"))
  if (status != 0) stop(paste(readLines(at("log")), collapse = "\n"))
  read.csv(at(file.path("out", result)))
}
agree <- function(label, ours, theirs) {
  ours <- unlist(ours)
  theirs <- unlist(theirs)
  stopifnot(length(ours) > 0, length(ours) == length(theirs))
  worst <- max(abs(ours - theirs) / pmax(abs(theirs), 1e-6))
  cat(sprintf("%-36s largest relative difference %.1e\n", label, worst))
  stopifnot(worst < 1e-6)
}

# `columns` are the flags that both commands take, and `levels` those that give a model R's factors and references.
compare <- function(label, data, response, covariates, by, columns = NULL, levels = NULL, terms = covariates) {
  write.csv(data, at("data.csv"))
  fit <- coxph(reformulate(terms, response), data, control = tight)
  ours <- run("hazard", "coefficients.csv", "--covariates", paste(covariates, collapse = ","), columns, levels)
  ours <- ours[match(gsub("factor|[()]", "", names(coef(fit))), sub("=", "", ours$term)), ]
  agree(paste("coxph,", label), ours[c("estimate", "standard_error")], list(coef(fit), sqrt(diag(vcov(fit)))))

  curves <- run("life-table", "kaplan_meier.csv", "--breaks", "0:5000:1000", "--by", by, columns)
  steps <- summary(survfit(reformulate(by, response), data))
  curves <- curves[order(match(paste0(by, "=", curves[[by]]), levels(steps$strata))), ]
  alive <- steps$surv > 0
  agree(paste("survfit,", label),
        c(curves[c("age", "at_risk", "events", "survival", "cumulative_hazard")], curves$survival_standard_error[alive]),
        c(steps[c("time", "n.risk", "n.event", "surv", "cumhaz")], steps$std.err[alive]))
}

compare("lung", lung, "Surv(time, status)", c("age", "sex", "ph.ecog", "wt.loss"), "ph.ecog", c("--event-value", 2))
compare("veteran", veteran, "Surv(time, status)", c("trt", "celltype", "karno"), "celltype", levels = c("--reference", "celltype=squamous"))
compare("heart", heart, "Surv(start, stop, event)", c("age", "year", "surgery", "transplant"), "surgery",
        levels = c("--factor", "transplant"))
compare("cgd", cgd, "Surv(tstart, tstop, status)", c("treat", "inherit", "age", "weight"), "treat", levels = c("--reference", "inherit=X-linked"))
compare("pbc", pbc, "Surv(time, status == 2)", c("age", "bili", "chol", "sex", "stage"), "trt", c("--event-value", 2),
        c("--reference", "sex=m", "--factor", "stage"), terms = c("age", "bili", "chol", "sex", "factor(stage)"))
compare("pbc, either event", pbc, "Surv(time, status > 0)", c("age", "albumin"), "sex", c("--event-value", "1,2"))
compare("mgus2, death", mgus2, "Surv(futime, death)", c("age", "sex", "dxyr", "hgb"), "sex", c("--time", "futime", "--event", "death"))
compare("mgus2, progression", mgus2, "Surv(ptime, pstat)", c("age", "sex", "mspike"), "sex", c("--time", "ptime", "--event", "pstat"))

# Durations taken as a difference of two ages are tied only up to their last bits.
aged <- transform(lung, time = (age + time / 365.25) - age)
stopifnot(length(unique(signif(aged$time, 15))) > length(unique(lung$time)))
compare("lung, in years", aged, "Surv(time, status)", c("age", "sex"), "sex", c("--event-value", 2))
